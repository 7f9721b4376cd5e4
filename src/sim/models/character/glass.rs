//! What the glass of a character chip shows.

use embedded_graphics::prelude::*;

use super::{CharacterModel, Kind, Ram};
use crate::font::Glyph;
use crate::sim::{
    Chip, Dots,
    models::{bit, cycles},
    pictures::{Layer, Module, Part, dots_from},
};

const UNKNOWN_SHAPE: [u8; 8] = [0x15, 0x0A, 0x15, 0x0A, 0x15, 0x0A, 0x15, 0x0A];

impl CharacterModel {
    pub(super) fn is_showing(&self) -> bool {
        bit(self.registers.display, 2) && !self.is_halted() && self.has_drive()
    }

    /// Whether the blinking cursor, icons and row are in the second half of their period.
    fn is_blinked(&self, now: u64) -> bool {
        let phase = cycles(self.kind.spec().blink_cycles, self.oscillator_hz);
        (now - self.powered_at) / phase.max(1) % 2 == 1
    }

    fn cell_height(&self) -> usize {
        if self.registers.tall_font && self.rows == 1 { 11 } else { 8 }
    }

    /// The DDRAM address that a cell shows, if its line is scanned.
    fn address_at(&self, column: usize, row: usize) -> Option<u8> {
        let half = self.columns.div_ceil(2);
        let (line, place) = match self.kind.is_banked() {
            true => (0, row * self.columns + column),
            false if self.split => (column / half, column % half),
            false => (row % 2, row / 2 * self.columns + column),
        };
        (line == 0 || self.registers.two_lines)
            .then(|| (0x40 * line + (place + self.registers.shift) % self.line_length()) as u8)
    }

    /// The code in a cell, if that is scanned.
    pub(super) fn code_at(&self, column: usize, row: usize) -> Option<u8> {
        let is_shown = (0..self.scanned_lines()).any(|line| self.source_of(line) == Some((row, 0)));
        let address = self.address_at(column, row).filter(|_| is_shown)?;
        Some(self.ram[Ram::Display as usize][usize::from(address)])
    }

    /// The dots of a code, if they are known.
    pub(super) fn glyph(&self, code: u8) -> Option<Glyph> {
        if code < self.cgram_slots || code < 0x10 && self.cgram_slots == 8 {
            let rows = &self.ram[Ram::Characters as usize][usize::from(code % 8) * 8..];
            return rows.first_chunk().copied().map(Glyph::from_rows);
        }
        self.rom.glyph(code).filter(|_| code != 0x5C || self.rom.shapes_are_known)
    }

    fn scanned_lines(&self) -> usize {
        match self.kind {
            Kind::Lh1592 => 32 - 8 * usize::from(self.banked.mode & 1),
            Kind::Apu0594 => 16 - 8 * usize::from(self.banked.mode & 1),
            _ => self.rows * self.cell_height(),
        }
    }

    fn cell_line(&self, address: u8, line: usize, blinked: bool) -> u8 {
        let code = self.ram[Ram::Display as usize][usize::from(address)];
        let rows = self.glyph(code).map_or(UNKNOWN_SHAPE, |glyph| glyph.rows());
        let mut dots = rows.get(line).copied().unwrap_or(0);
        if self.registers.ram == Ram::Display && self.registers.address == address {
            if bit(self.registers.display, 1) && line == self.cell_height() - 1 {
                dots = 0x1F;
            }
            if bit(self.registers.display, 0) && blinked {
                let is_block = !self.kind.is_banked()
                    || self.kind == Kind::Apu0594 && bit(self.banked.function, 1);
                dots = if is_block { 0x1F } else { !dots };
            }
        }
        dots
    }

    /// The row of text, and the line within that row, that a scan line shows. We infer that the rows
    /// below a double-height row move down.
    fn source_of(&self, mut line: usize) -> Option<(usize, usize)> {
        for row in 0..4 {
            let scale = 1 + usize::from(bit(self.doubled_rows(), row));
            match line.checked_sub(self.cell_height() * scale) {
                Some(rest) => line = rest,
                None => return Some((row.into(), line / scale)),
            }
        }
        None
    }

    fn after_all_on_and_inverse(&self, lit: bool) -> bool {
        bit(self.banked.control, 0) || lit != bit(self.banked.control, 1)
    }

    /// Like `source_of`, for a line of the glass.
    pub(super) fn source_at(&self, y: usize) -> Option<(usize, usize)> {
        let (height, scanned) = (self.rows * self.cell_height(), self.scanned_lines());
        let common = Some(if self.mirror_y { height - 1 - y } else { y })
            .filter(|&common| common < scanned)?;
        let reversed = self.kind == Kind::Lh1592 && bit(self.banked.mode, 1);
        self.source_of(if reversed { scanned - 1 - common } else { common })
    }

    pub(super) fn dots(&self, now: Option<u64>) -> Dots {
        let height = self.rows * self.cell_height();
        let dot = |x: usize, y: usize| {
            let blinked = self.is_blinked(now.filter(|_| self.is_showing())?);
            let (row, line) = self.source_at(y)?;
            let lit =
                bit(self.cell_line(self.address_at(x / 5, row)?, line, blinked), 4 - (x % 5) as u8);
            // We infer from the name of its bit, LREV, that a blinking row is inverted.
            Some(
                self.after_all_on_and_inverse(lit != (blinked && self.blinking_row() == Some(row))),
            )
        };
        dots_from(5 * self.columns, height, |x, y| dot(x, y) == Some(true))
    }

    fn icon_count(&self) -> usize {
        if self.kind == Kind::St7032 { 80 } else { 5 * self.columns.min(16) }
    }

    fn icons(&self, now: Option<u64>) -> Dots {
        let blinked = now
            .filter(|_| self.is_showing() && (self.has_icon_row() || self.extension.shows_icons))
            .map(|now| self.is_blinked(now) && bit(self.banked.function, 4));
        dots_from(self.icon_count(), 1, |x, _| {
            let byte = self.ram[Ram::Icons as usize][x / 5];
            let blinks = bit(byte, 7) || bit(byte, 6) && x % 5 == 0;
            blinked.is_some_and(|blinked| {
                self.after_all_on_and_inverse(bit(byte, 4 - (x % 5) as u8) && !(blinked && blinks))
            })
        })
    }

    fn annunciators(&self, now: Option<u64>) -> Dots {
        let (lower, upper) = (self.banked.lower_annunciators, self.banked.upper_annunciators);
        let (count, enable) = if self.kind == Kind::Lh1592 { (8, 2) } else { (10, 5) };
        let on = now.is_some() && bit(upper, enable) && !bit(self.banked.power, 2);
        dots_from(count, 1, |x, _| {
            on && if x < 6 { bit(lower, x as u8) } else { bit(upper, x as u8 - 6) }
        })
    }

    pub(super) fn glass_in_a_frame(&self, now: Option<u64>) -> Module {
        // The sizes are the MC21605's, at 20 pixels to the millimetre. Its dots are 0.55 x 0.65 mm at a
        // pitch of 0.60 x 0.70, its cells have a pitch of 3.55 x 5.95, and its window is 66 x 16. Most
        // HD44780 modules have the same glass.
        let (dot, cell, margin, header) = match self.kind {
            Kind::Lh1592 | Kind::Apu0594 => ([8, 8], [48, 67], Size::new_equal(20), 40),
            Kind::St7032 => ([8, 8], [48, 67], Size::new_equal(20), 22),
            _ => ([12, 14], [71, 7 + 14 * self.cell_height()], Size::new(98, 45), 0),
        };
        let palette = if self.is_backlit { self.palette } else { self.palette.unlit() };
        let place = |x: usize, y: usize| {
            [
                x / 5 * cell[0] + x % 5 * dot[0],
                header + y / self.cell_height() * cell[1] + y % self.cell_height() * dot[1],
            ]
        };
        let [right, bottom] = place(5 * self.columns - 1, self.rows * self.cell_height() - 1);
        let size = Size::new((right + dot[0] - 1) as u32, (bottom + dot[1] - 1) as u32);
        let mut others = std::vec::Vec::new();
        if self.kind.is_banked() {
            others.push(Layer::grid(
                Part::Annunciator,
                self.annunciators(now),
                [24, 10],
                |x, _| [32 * x, 0],
            ));
        }
        if header > 0 {
            let icons = self.icons(now);
            let above_cells = dots_from(self.icon_count().min(5 * self.columns), 1, |x, _| {
                icons.get_pixel(Point::new(x as i32, 0)).is_on()
            });
            others.push(Layer::grid(Part::Icon, above_cells, [dot[0] - 1, 12], |x, _| {
                [place(x, 0)[0], header - 22]
            }));
        }
        let part = Part::CellDot(Size::new(5, self.cell_height() as u32));
        Module {
            palette,
            size,
            margin,
            main: Layer::grid(part, self.dots(now), dot.map(|pitch| pitch - 1), place),
            others,
        }
    }
}

impl Chip<CharacterModel> {
    /// Returns the dots on the glass, with no gaps between the cells. They include the cursor if it is
    /// visible at this time.
    pub fn dots(&self) -> Dots {
        self.model(|model, now| model.dots(now))
    }

    /// The icon row of an LH1592, APU0594 or ST7032.
    pub fn icons(&self) -> Dots {
        self.model(|model, now| model.icons(now))
    }

    /// The annunciators of an LH1592 or APU0594, as a row of dots.
    pub fn annunciators(&self) -> Dots {
        self.model(|model, now| model.annunciators(now))
    }

    /// Whether the backlight is on. Only a backpack can turn it off.
    pub fn is_backlit(&self) -> bool {
        self.model(|model, _| model.is_backlit)
    }

    /// Returns whether the display was ever on while a part of DDRAM had not been written.
    pub fn has_shown_random_ram(&self) -> bool {
        self.model(|model, _| model.has_shown_noise)
    }
}
