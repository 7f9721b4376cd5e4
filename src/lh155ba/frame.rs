//! The `DrawTarget`: dots in the chip's own order.

use core::{convert::Infallible, ops::Range};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

use super::{
    changes::Touched,
    dots::{Dots, solid, span},
    mapping::Mapping,
};
use crate::area;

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

impl Canvas<'_> {
    #[inline(always)]
    fn set_dot(
        &mut self,
        point: Point,
        color: BinaryColor,
        mark: impl FnOnce(&mut Touched, usize),
    ) {
        if let Some((seg, com)) = self.mapping.outputs(point)
            && let Some(line) = self.lines.get_mut(com)
        {
            let (byte, dot) = (line.byte_mut(seg / 8), 0x80 >> (seg % 8));
            match color {
                BinaryColor::On => *byte |= dot,
                BinaryColor::Off => *byte &= !dot,
            }
            mark(self.touched, com);
        }
    }

    /// Draws 1 to 32 dots of a visible row, the leftmost in bit `count - 1`.
    #[inline(never)]
    fn set_dots(&mut self, x: u32, y: u32, dots: u32, count: u32) {
        let Mapping { transposed, seg, com } = self.mapping;
        if *transposed {
            for index in 0..count {
                let lit = dots >> (count - 1 - index) & 1 == 1;
                self.set_dot(Point::new((x + index) as i32, y as i32), lit.into(), Touched::mark);
            }
        } else if let Some(line) = self.lines.get_mut(com.output(y)) {
            let dots = if seg.is_reversed() { dots.reverse_bits() } else { dots << (32 - count) };
            let seg = seg.lowest_output(&(x..x + count));
            let shift = seg as u32 % 32;
            let (here, all) = (span(shift, count), span(0, count).rotate_right(shift));
            let dots = dots.rotate_right(shift);
            line.paint(seg / 32, !here, dots & here);
            if all != here {
                line.paint(seg / 32 + 1, !(all ^ here), dots & !here);
            }
            self.touched.mark(com.output(y));
        }
    }

    /// Marks the lines of some positions as drawn on. Returns those that a band has, and the position
    /// of the first. `down` is not empty.
    #[inline(always)]
    pub(super) fn touch(&mut self, down: &Range<u32>) -> (Range<usize>, u32) {
        let com = &self.mapping.com;
        let lowest = i32::from(com.lowest_output(down) as i8);
        let first = lowest.max(0);
        let end = (lowest + (down.end - down.start) as i32).min(self.lines.len() as i32).max(first);
        (first..end).for_each(|line| self.touched.mark(line as usize));
        let skipped = (first - lowest) as u32;
        (
            first as usize..end as usize,
            if com.is_reversed() {
                (down.end - 1).wrapping_sub(skipped)
            } else {
                down.start + skipped
            },
        )
    }

    fn fill(&mut self, along: Range<u32>, down: Range<u32>, color: BinaryColor) {
        let mut seg = self.mapping.seg.lowest_output(&along) as u32;
        let (end, (lines, _)) = (seg + (along.end - along.start), self.touch(&down));
        let lines = self.lines.get_mut(lines).unwrap_or_default();
        while seg < end {
            let count = (end - seg).min(32 - seg % 32);
            let dots = span(seg, count);
            lines
                .iter_mut()
                .for_each(|line| line.paint(seg as usize / 32, !dots, solid(color) & dots));
            seg += count;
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
        // For more than a few dots, it is quicker to compare every line at the flush than to mark each.
        let pixels = pixels.into_iter();
        let are_few = pixels.size_hint().1.is_some_and(|most| most <= 8);
        if !are_few {
            *self.touched = Touched::ALL;
        }
        for Pixel(point, color) in pixels {
            self.set_dot(point, color, |touched, line| {
                if are_few {
                    touched.mark(line)
                }
            });
        }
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
                self.lines.fill(Dots::BLANK);
                *self.touched = Touched::ALL;
                Ok(())
            }
            // Outputs that the glass does not use stay dark, so that they are never resent.
            BinaryColor::On => self.fill_solid(&self.bounding_box(), color),
        }
    }
}
