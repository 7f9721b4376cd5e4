//! Which registers a flush sets, and in what order.

use crate::{
    bus::Packet,
    lh155ba::{
        Alternation, Command,
        command::Encoded,
        settings::{BitOrder, Settings},
    },
};

/// The registers that are set before RAM is written. The booster's factor comes before PON.
pub fn before_ram(settings: &Settings) -> [Encoded; 6] {
    [
        settings.drive().encode(),
        Command::SegmentSupply { external: settings.segment_display }.encode(),
        Command::SetContrast(settings.contrast).encode(),
        settings.power(settings.asleep).encode(),
        Command::SetAlternation(settings.alternation.unwrap_or(Alternation::MIN)).encode(),
        // SWAP puts a byte's highest bit on the lowest SEG, as the picture has it.
        settings.mode(settings.inverted, BitOrder::HighestFirst).encode(),
    ]
}

/// The registers that are set afterwards, ending with the one that turns the glass on.
pub fn after_ram(settings: &Settings) -> [Encoded; 3] {
    [
        Command::SetStartLine(settings.start_line).encode(),
        Command::Icon { clock: settings.icon_clock, on: settings.icon }.encode(),
        settings.display_control().encode(),
    ]
}

/// What was last sent to the registers and the segment RAM.
#[derive(Debug)]
pub struct Sent {
    pub before_ram: [u8; 6],
    pub after_ram: [u8; 3],
    pub segments: [u8; 6],
    /// REV, which a read of RAM must leave as it is when it turns SWAP off.
    pub inverted: bool,
}

impl Sent {
    pub const NOTHING: Self =
        Self { before_ram: [0; 6], after_ram: [0; 3], segments: [0; 6], inverted: false };
}

/// Which of the wanted values to send.
#[derive(Clone, Copy, PartialEq)]
pub enum Resend {
    All,
    Changed,
}

impl Resend {
    /// Returns whether `wanted` must be sent, and records it as sent.
    pub fn takes(self, wanted: u8, sent: &mut u8) -> bool {
        core::mem::replace(sent, wanted) != wanted || self == Self::All
    }

    pub fn update(self, wanted: &[Encoded], sent: &mut [u8], packet: &mut Packet) {
        for (command, sent) in wanted.iter().zip(sent) {
            if self.takes(command.value, sent) {
                command.append_to(packet);
            }
        }
    }
}
