//! The methods of a model that only `lcd-replay` needs. A new model does not need them until
//! `lcd-replay` supports it.

use std::vec::Vec;

use super::Received;

/// How bytes reach a chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DataLines {
    /// On eight lines, or a serial bus.
    WholeBytes,
    Four,
    /// On four lines, and the high nibble of the first byte was sent before the capture began.
    FourFromLowNibble,
}

/// A model that can join a capture which began after its chip was started.
pub trait Resume {
    /// Whether the first bytes of a capture contain a start-up. The model has already received those
    /// bytes.
    fn was_started(&self, first: &[Received], lines: DataLines) -> bool;

    /// Puts the model into the state after a usual start-up, with a blank screen.
    fn assume_started(&mut self, lines: DataLines);

    /// Drops the records that only tests need, so that memory does not grow.
    fn forget_history(&mut self) {}
}

impl Received {
    /// The commands before the first data byte. Data at the very beginning is skipped, because it comes
    /// from a stray strobe.
    pub(super) fn leading_commands(bytes: &[Self]) -> Vec<u8> {
        let bytes = if let [Self::Data(_), rest @ ..] = bytes { rest } else { bytes };
        bytes
            .iter()
            .map_while(|byte| if let Self::Command(byte) = byte { Some(*byte) } else { None })
            .collect()
    }
}
