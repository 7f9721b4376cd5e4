//! What only `lcd-replay` asks of a model. A new model needs none of it until that command is to play to it.

use std::vec::Vec;

use super::Received;

/// How bytes reach a chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DataLines {
    /// On eight lines, or a serial bus.
    WholeBytes,
    Four,
    /// On four, with the high nibble of a byte already gone by.
    FourFromLowNibble,
}

/// A model that can join a capture which began after its chip was started.
pub trait Resume {
    /// Whether the first bytes of a capture, which the model has been given, start the chip.
    fn was_started(&self, first: &[Received], lines: DataLines) -> bool;

    /// Becomes a chip that was started in the usual way, and shows a blank screen.
    fn assume_started(&mut self, lines: DataLines);

    /// Drops what is kept only for tests to ask about.
    fn forget_history(&mut self) {}
}

impl Received {
    /// The commands before the first data. Data that comes first of all is a stray strobe.
    pub(super) fn leading_commands(bytes: &[Self]) -> Vec<u8> {
        let bytes = if let [Self::Data(_), rest @ ..] = bytes { rest } else { bytes };
        bytes
            .iter()
            .map_while(|byte| if let Self::Command(byte) = byte { Some(*byte) } else { None })
            .collect()
    }
}
