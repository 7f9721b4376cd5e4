//! The `DrawTarget`: dots in the chip's own order.

use core::{convert::Infallible, ops::Range};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

use super::mapping::Mapping;
use crate::area;

/// One line of dots, SEG0 in the highest bit of the first word.
pub(super) type Dots = [u32; 4];

pub(super) const FIRST_DOT: u32 = 1 << 31;

/// The lines that were drawn on since the last flush, one bit for two lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Touched(pub u32);

impl Touched {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(u32::MAX);

    #[inline(always)]
    pub fn mark(&mut self, line: usize) {
        self.0 |= 1 << (line / 2 % 32);
    }
}

/// The picture of an [`Lh155ba`](super::Lh155ba), or one band of it, to draw on.
///
/// Besides being a `DrawTarget`, it has the fast [`draw_text`](Self::draw_text) and
/// [`draw_bitmap`](Self::draw_bitmap).
#[derive(Debug)]
pub struct Canvas<'a> {
    pub(super) lines: &'a mut [Dots],
    pub(super) mapping: &'a Mapping,
    pub(super) touched: &'a mut Touched,
}

/// A word that has every dot in `color`.
pub(super) fn solid(color: BinaryColor) -> u32 {
    if color.is_on() { u32::MAX } else { 0 }
}

/// A word whose first `count` dots are set, for 1 to 32 dots.
pub(super) fn first_dots(count: u32) -> u32 {
    u32::MAX.wrapping_shl(32u32.wrapping_sub(count))
}

/// Copies the dots of `value` that `mask` selects into `line`, the highest bit going to `seg`.
#[inline(always)]
pub(super) fn merge(line: &mut Dots, seg: usize, value: u32, mask: u32) {
    let (word, shift) = (seg / 32 % 4, seg % 32);
    line[word] ^= (line[word] ^ value >> shift) & mask >> shift;
    // In two shifts, because one of 32 places would overflow.
    let rest = mask << 1 << (31 - shift);
    if rest != 0 {
        let next = &mut line[(word + 1) % 4];
        *next ^= (*next ^ value << 1 << (31 - shift)) & rest;
    }
}

impl Canvas<'_> {
    #[inline(always)]
    fn set_dot(&mut self, point: Point, color: BinaryColor) {
        if let Some((seg, com)) = self.mapping.outputs(point)
            && let Some(line) = self.lines.get_mut(com)
        {
            let (word, dot) = (&mut line[seg / 32 % 4], FIRST_DOT >> (seg % 32));
            match color {
                BinaryColor::On => *word |= dot,
                BinaryColor::Off => *word &= !dot,
            }
            self.touched.mark(com);
        }
    }

    /// Draws 1 to 32 dots of a visible row, the leftmost in bit `count - 1`.
    #[inline(never)]
    fn set_dots(&mut self, x: u32, y: u32, dots: u32, count: u32) {
        let Mapping { transposed, seg, com } = self.mapping;
        if *transposed || seg.is_reversed() {
            for index in 0..count {
                let lit = dots >> (count - 1 - index) & 1 == 1;
                self.set_dot(Point::new((x + index) as i32, y as i32), lit.into());
            }
        } else if let Some(line) = self.lines.get_mut(com.output(y)) {
            merge(line, seg.output(x), dots << (32 - count), first_dots(count));
            self.touched.mark(com.output(y));
        }
    }

    fn fill(&mut self, along: Range<u32>, down: Range<u32>, color: BinaryColor) {
        let first = self.mapping.seg.lowest_output(&along);
        let end = first + along.len();
        for word in first / 32..end.div_ceil(32) {
            let mask = u32::MAX >> first.saturating_sub(32 * word)
                & first_dots((end - 32 * word).min(32) as u32);
            let value = solid(color) & mask;
            for position in down.clone() {
                let com = self.mapping.com.output(position);
                if let Some(line) = self.lines.get_mut(com) {
                    line[word % 4] = line[word % 4] & !mask | value;
                    self.touched.mark(com);
                }
            }
        }
    }
}

impl OriginDimensions for Canvas<'_> {
    fn size(&self) -> Size {
        self.mapping.size()
    }
}

impl DrawTarget for Canvas<'_> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        pixels.into_iter().for_each(|Pixel(point, color)| self.set_dot(point, color));
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = BinaryColor>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        area::for_each_row(area, self.size(), colors.into_iter(), |columns, y, colors| {
            let mut x = columns.start;
            while x < columns.end {
                let wanted = (columns.end - x).min(32);
                let (mut dots, mut count) = (0, 0);
                while count < wanted
                    && let Some(color) = colors.next()
                {
                    dots = dots << 1 | u32::from(color.is_on());
                    count += 1;
                }
                if count > 0 {
                    self.set_dots(x, y, dots, count);
                }
                if count < wanted {
                    return None;
                }
                x += wanted;
            }
            Some(())
        });
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        if let Some((columns, rows)) = area::visible(area, self.size()) {
            let (along, down) = self.mapping.turn(columns, rows);
            self.fill(along, down, color);
        }
        Ok(())
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        match color {
            BinaryColor::Off => {
                self.lines.fill([0; 4]);
                *self.touched = Touched::ALL;
                Ok(())
            }
            // Outputs that the glass does not use stay dark, so that they are never resent.
            BinaryColor::On => self.fill_solid(&self.bounding_box(), color),
        }
    }
}
