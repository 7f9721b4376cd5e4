//! What the glass of an LH155BA shows.

use embedded_graphics::prelude::*;

use super::{Lh155baModel, OpenPoint};
use crate::sim::{
    Chip, Dots,
    models::bit,
    pictures::{Layer, Module, Part, dots_from},
};

impl Lh155baModel {
    pub(super) fn shows_dots(&self) -> bool {
        let (control, power) = (self.registers.basic[0x8], self.registers.basic[0xB]);
        bit(control, 0) && !bit(power, 2) && (self.external_supply || bit(power, 1))
    }

    pub(super) fn dots(&self, powered: bool) -> Dots {
        let basic = &self.registers.basic;
        let scanned = 64 - 16 * usize::from(self.registers.drive >> 2);
        let top =
            if self.reads_otherwise(OpenPoint::ReversedScanPosition) { scanned - 1 } else { 63 };
        let start = usize::from(basic[0x5] << 4 | basic[0x4]);
        dots_from(self.glass[0], self.glass[1], |x, y| {
            let output = |axis: usize, at| {
                self.offset[axis] + if self.mirrored[axis] { self.glass[axis] - 1 - at } else { at }
            };
            let (seg, com) = (output(0, x), output(1, y));
            let line = if bit(basic[0x8], 3) { top.wrapping_sub(com) } else { com };
            let is_driven = powered && self.shows_dots() && line < scanned && seg < 128;
            is_driven
                && (bit(basic[0x8], 1)
                    || bit(self.ram[(start + line) % 64][seg / 8], seg as u8 % 8)
                        != bit(basic[0x9], 3))
        })
    }

    /// The icon and the segment display need the oscillator, or a clock on EXA.
    fn has_icon_clock(&self) -> bool {
        bit(self.registers.basic[0xE], 1) || !self.slave && !bit(self.registers.basic[0xB], 2)
    }

    fn icon(&self, powered: bool) -> bool {
        powered && self.has_icon_clock() && bit(self.registers.basic[0xE], 0)
    }

    fn segments(&self, powered: bool) -> Dots {
        let basic = &self.registers.basic;
        let is_supplied = self.registers.segment_supply == 0b10 && !bit(basic[0xE], 3);
        let on = powered
            && is_supplied
            && self.has_icon_clock()
            && bit(basic[0x8], 2)
            && !bit(basic[0xB], 2);
        dots_from(12, 3, |x, y| on && bit(self.ram[0x40 + y][x / 8], x as u8 % 8))
    }

    pub(super) fn glass_in_a_frame(&self, powered: bool) -> Module {
        const PITCH: usize = 5;
        const HEADER: usize = 22;
        let size = Size::new(
            (self.glass[0] * PITCH).max(180) as u32 - 1,
            (HEADER + self.glass[1] * PITCH) as u32 - 1,
        );
        let segments =
            Layer::grid(Part::Segment, self.segments(powered), [10, 4], |x, y| [12 * x, 5 * y]);
        let icon = Layer::grid(
            Part::Icon,
            dots_from(1, 1, |_, _| self.icon(powered)),
            [14, 14],
            |_, _| [size.width as usize - 14, 0],
        );
        let main = Layer::grid(Part::Dot, self.dots(powered), [PITCH - 1; 2], |x, y| {
            [x * PITCH, HEADER + y * PITCH]
        });
        Module {
            palette: self.palette,
            size,
            margin: Size::new_equal(12),
            main,
            others: std::vec![segments, icon],
        }
    }
}

impl Chip<Lh155baModel> {
    /// The dots on the glass.
    pub fn dots(&self) -> Dots {
        self.model(|model, now| model.dots(now.is_some()))
    }

    /// Returns the segment display as dots. The columns are SEGS0 to SEGS11, and the rows are COMS0 to
    /// COMS2.
    pub fn segments(&self) -> Dots {
        self.model(|model, now| model.segments(now.is_some()))
    }

    /// Whether the icon shows.
    pub fn icon(&self) -> bool {
        self.model(|model, now| model.icon(now.is_some()))
    }

    /// Returns whether the display was ever on while a part of the graphic RAM had not been written.
    pub fn has_shown_random_ram(&self) -> bool {
        self.model(|model, _| model.has_shown_noise)
    }
}
