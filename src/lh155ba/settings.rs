//! The settings that the user wants, apart from the picture.

use super::{Alternation, Bias, Boost, Command, Duty, IconClock, Line, Supply};
use crate::{
    Contrast,
    value::{bounded, with_bit},
};

bounded! {
    /// A common line of the segment display, COMS0 to COMS2.
    SegmentRow, 0..=2
}

bounded! {
    /// A segment line of the segment display, SEGS0 to SEGS11.
    SegmentColumn, 0..=11
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
// It is aligned to a word so that it is copied without `memcpy`. That saves a fifth of the flash of a
// driver that draws in bands.
#[repr(C, align(4))]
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
    pub asleep: bool,
    pub icon: bool,
    pub start_line: Line,
    pub display_on: bool,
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

    pub fn drive(&self) -> Command {
        let boost = match self.supply {
            Supply::Internal(boost) => boost,
            // The booster is off. `Times2` is avoided here, because the datasheet both lists and
            // forbids its code.
            Supply::External => Boost::Times3,
        };
        Command::Drive { duty: self.duty, boost }
    }

    pub fn display_control(&self) -> Command {
        Command::DisplayControl {
            reverse_scan: false,
            segments_on: self.segment_display && self.display_on,
            all_on: self.all_on,
            display_on: self.display_on,
        }
    }

    pub fn power(&self, asleep: bool) -> Command {
        Command::Power { bias: self.bias, asleep, supply_on: self.supply != Supply::External }
    }

    pub fn mode(&self, inverted: bool, order: BitOrder) -> Command {
        Command::DisplayMode {
            inverted,
            alternate: self.alternation.is_some(),
            swap_bits: matches!(order, BitOrder::HighestFirst),
            reflect: false,
        }
    }

    pub fn set_segment(&mut self, row: SegmentRow, column: SegmentColumn, on: bool) {
        let index = 2 * row.get() + column.get() / 8;
        if let Some(byte) = self.segments.get_mut(usize::from(index)) {
            *byte = with_bit(*byte, column.get() % 8, on);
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
