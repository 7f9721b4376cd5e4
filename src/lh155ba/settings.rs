//! Everything but the dots, and the registers that hold it.

use core::ops::Range;

use super::{Alternation, Bias, Boost, Command, Duty, IconClock, Line, Supply, command::Encoded};
use crate::{Contrast, value::bounded};

bounded! {
    /// A common line of the segment display, COMS0 to COMS2.
    SegmentRow, 0..=2
}

bounded! {
    /// A segment line of the segment display, SEGS0 to SEGS11.
    SegmentColumn, 0..=11
}

/// The registers that are set before RAM is written. The booster's factor comes before PON.
pub(super) const BEFORE_RAM: Range<u8> = 0..6;
/// Those that are set afterwards, ending with the one that turns the glass on.
pub(super) const AFTER_RAM: Range<u8> = 6..9;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(4))] // Copied as words, with no call to `memcpy`.
pub(super) struct Settings {
    /// The segment RAM, two bytes a row.
    pub segments: [u8; 6],
    pub duty: Duty,
    pub bias: Bias,
    pub supply: Supply,
    pub contrast: Contrast,
    pub alternation: Option<Alternation>,
    pub icon_clock: IconClock,
    pub segment_display: bool,
    pub inverted: bool,
    pub all_on: bool,
    pub display_on: bool,
    pub asleep: bool,
    pub icon: bool,
    pub start_line: Line,
}

impl Settings {
    pub const DEFAULT: Self = Self {
        duty: Duty::Lines64,
        bias: Bias::OneNinth,
        supply: Supply::Internal(Boost::Times4),
        // Public drivers use 12 to 14.
        contrast: Contrast::saturating(13),
        alternation: None,
        icon_clock: IconClock::Internal,
        segment_display: false,
        inverted: false,
        all_on: false,
        display_on: true,
        asleep: false,
        icon: false,
        start_line: Line::MIN,
        segments: [0; 6],
    };

    /// The command that sets register number `index`.
    #[inline(never)]
    pub fn register(&self, index: u8) -> Encoded {
        match index {
            0 => {
                let boost = match self.supply {
                    Supply::Internal(boost) => boost,
                    Supply::External => Boost::Times2,
                };
                Command::Drive { duty: self.duty, boost }.encode()
            }
            1 => Command::SegmentSupply { external: self.segment_display }.encode(),
            2 => Command::SetContrast(self.contrast).encode(),
            3 => self.power(self.asleep).encode(),
            4 => Command::SetAlternation(self.alternation.unwrap_or(Alternation::MIN)).encode(),
            // SWAP puts a byte's highest bit on the lowest SEG, as in the frame.
            5 => self.mode(BitOrder::HighestFirst).encode(),
            6 => Command::SetStartLine(self.start_line).encode(),
            7 => Command::Icon { clock: self.icon_clock, on: self.icon }.encode(),
            _ => Command::DisplayControl {
                reverse_scan: false,
                segments_on: self.segment_display && self.display_on,
                all_on: self.all_on,
                display_on: self.display_on,
            }
            .encode(),
        }
    }

    #[inline(always)]
    pub fn power(&self, asleep: bool) -> Command {
        Command::Power { bias: self.bias, asleep, supply_on: self.supply != Supply::External }
    }

    #[inline(always)]
    pub fn mode(&self, order: BitOrder) -> Command {
        Command::DisplayMode {
            inverted: self.inverted,
            alternate: self.alternation.is_some(),
            swap_bits: matches!(order, BitOrder::HighestFirst),
            reflect: false,
        }
    }

    pub fn set_segment(&mut self, row: SegmentRow, column: SegmentColumn, on: bool) {
        let (index, bit) = (2 * row.get() + column.get() / 8, column.get() % 8);
        if let Some(byte) = self.segments.get_mut(usize::from(index)) {
            *byte = *byte & !(1 << bit) | u8::from(on) << bit;
        }
    }
}

/// Which bit of a byte goes to the lowest SEG.
pub(super) enum BitOrder {
    HighestFirst,
    LowestFirst,
}

pub(super) const DISPLAY_OFF: Command = Command::DisplayControl {
    reverse_scan: false,
    segments_on: false,
    all_on: false,
    display_on: false,
};
