//! The phases of a bus cycle, which are the same for reads and writes.

use super::Width;
use crate::bus::{EdgeTime, Micros, Pacing, Protocol, Wait};

/// A cycle takes three steps, and a wait follows each.
#[derive(Clone, Copy)]
pub(super) enum Phase {
    SetUp,
    BeginStrobe,
    EndStrobe,
}

impl Phase {
    pub const ALL: [Self; 3] = [Self::SetUp, Self::BeginStrobe, Self::EndStrobe];
}

/// How much of a byte one cycle carries.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Part {
    Whole,
    HighNibble,
    LowNibble,
    /// The high nibble alone, which a chip in 8-bit mode takes as a whole command.
    LoneNibble,
}

impl Part {
    /// The cycles that a byte takes on a port of the width `W`.
    pub fn of_a_byte<W: Width>() -> &'static [Self] {
        if W::LINES == 8 { &[Self::Whole] } else { &[Self::HighNibble, Self::LowNibble] }
    }

    /// The one cycle that a byte takes before the chip has been told the width `W`.
    pub fn of_a_single_strobe<W: Width>() -> &'static [Self] {
        if W::LINES == 8 { &[Self::Whole] } else { &[Self::LoneNibble] }
    }

    /// What the port carries when `byte` is written.
    pub fn take_from(self, byte: u8) -> u8 {
        match self {
            Self::Whole => byte,
            Self::HighNibble | Self::LoneNibble => byte >> 4,
            Self::LowNibble => byte & 0x0F,
        }
    }

    /// Adds what the port carried to a byte that is being read.
    pub fn put_into(self, byte: &mut u8, lines: u8) {
        *byte = match self {
            Self::Whole => lines,
            Self::HighNibble | Self::LoneNibble => lines << 4,
            Self::LowNibble => *byte | lines & 0x0F,
        };
    }

    /// The wait that follows one phase of a cycle. `pulse` is the length of the cycle's strobe.
    pub fn wait(self, phase: Phase, pulse: EdgeTime, protocol: &Protocol, pacing: Pacing) -> Wait {
        // The chip becomes busy only when it has received a whole byte.
        let busy = if self == Self::HighNibble { Micros::ZERO } else { protocol.byte_time.rounded };
        match phase {
            Phase::SetUp => pacing.between_edges(protocol.strobes.setup),
            Phase::BeginStrobe => pacing.between_edges(pulse),
            Phase::EndStrobe if busy == Micros::ZERO => pacing.between_edges(protocol.strobes.rest),
            Phase::EndStrobe => pacing.while_busy(busy),
        }
    }
}
