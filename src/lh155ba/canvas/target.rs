//! The `DrawTarget`.

use core::{convert::Infallible, ops::Range};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

use super::Mapping;
use crate::{
    draw::area::{self, OutOfColors},
    lh155ba::frame::{Dots, LineSet, WORD, solid, span},
};

/// If more dots than this are drawn at once, it is faster to compare every line at the flush than to
/// record the line of each dot.
const FEW_DOTS: usize = 8;

/// The picture of an [`Lh155ba`](crate::lh155ba::Lh155ba), or one band of the picture.
///
/// It is a `DrawTarget`. It also has the methods of the fast path: [`draw_text`](Self::draw_text),
/// [`draw_proportional_text`](Self::draw_proportional_text) and [`draw_bitmap`](Self::draw_bitmap).
#[derive(Debug)]
pub struct Canvas<'a> {
    /// The lines of the whole picture, or of one band. Dots outside them are ignored.
    pub(crate) lines: &'a mut [Dots],
    /// The COM of the first of the lines.
    pub(crate) first_com: u32,
    pub(crate) mapping: &'a Mapping,
    pub(crate) touched: &'a mut LineSet,
}

impl Canvas<'_> {
    fn line(&mut self, com: u32) -> Option<&mut Dots> {
        self.lines.get_mut(com.wrapping_sub(self.first_com) as usize)
    }

    /// Marks some positions along the COMs as touched. Returns the lines that this canvas holds for
    /// those positions, and the COM of the first of them.
    pub(super) fn touch(&mut self, down: &Range<u32>) -> (u32, &mut [Dots]) {
        let coms = self.mapping.com.outputs(down);
        let start = coms.start.saturating_sub(self.first_com) as usize;
        let end = (coms.end.saturating_sub(self.first_com) as usize).min(self.lines.len());
        self.touched.insert_all(start..end);
        (coms.start.max(self.first_com), self.lines.get_mut(start..end).unwrap_or_default())
    }

    /// Returns the dot's COM if the dot is on the canvas. The caller must mark that line as touched.
    // This runs for every dot. Without inlining, redrawing a screen takes over 5% longer.
    #[inline(always)]
    fn set_dot(&mut self, point: Point, color: BinaryColor) -> Option<u32> {
        let (seg, com) = self.mapping.outputs(point)?;
        self.line(com)?.set_dot(seg, color);
        Some(com)
    }

    /// Draws `count` dots, 1 to 32, of a visible row. The rightmost is in bit 0 of `bits`.
    fn set_dots(&mut self, x: u32, y: u32, bits: u32, count: u32) {
        let leftmost_highest = bits << (WORD.wrapping_sub(count) % WORD);
        let Mapping { transposed, seg, com } = self.mapping;
        if *transposed {
            return self.set_dots_across_lines(x..x + count, seg.output(y), leftmost_highest);
        }
        let first = seg.outputs(&(x..x + count)).start;
        let in_seg_order = if seg.is_reversed { bits.reverse_bits() } else { leftmost_highest };
        let com = com.output(y);
        let Some(line) = self.line(com) else { return };

        // The rotation moves the dots that belong to the next word to the start of this word.
        let bits = in_seg_order.rotate_right(first);
        let in_first_word = span(first, count);
        let in_next_word = span(0, count).rotate_right(first) & !in_first_word;
        line.paint(first, in_first_word, bits & in_first_word);
        if in_next_word != 0 {
            line.paint(first + WORD, in_next_word, bits & in_next_word);
        }
        self.touched.insert(com as usize);
    }

    /// When the picture is rotated, a row lies on one SEG of many lines. The first dot is the highest
    /// bit of `bits`.
    fn set_dots_across_lines(&mut self, down: Range<u32>, seg: u32, mut bits: u32) {
        for position in down {
            let com = self.mapping.com.output(position);
            if let Some(line) = self.line(com) {
                line.set_dot(seg, (bits & span(0, 1) != 0).into());
                self.touched.insert(com as usize);
            }
            bits <<= 1;
        }
    }

    /// Fills a word of every line at a time.
    fn fill(&mut self, along: &Range<u32>, down: &Range<u32>, color: BinaryColor) {
        let mut segs = self.mapping.seg.outputs(along);
        let (_, lines) = self.touch(down);
        while !segs.is_empty() {
            let count = (segs.end - segs.start).min(WORD - segs.start % WORD);
            let dots = span(segs.start, count);
            for line in lines.iter_mut() {
                line.paint(segs.start, dots, dots & solid(color));
            }
            segs.start += count;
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
        let pixels = pixels.into_iter();
        let are_few = pixels.size_hint().1.is_some_and(|most| most <= FEW_DOTS);
        if !are_few {
            *self.touched = LineSet::ALL;
        }
        for Pixel(point, color) in pixels {
            if let Some(com) = self.set_dot(point, color)
                && are_few
            {
                self.touched.insert(com as usize);
            }
        }
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = BinaryColor>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        area::for_each_row(area, self.size(), colors.into_iter(), |mut columns, y, colors| {
            while !columns.is_empty() {
                let wanted = (columns.end - columns.start).min(WORD);
                let (bits, count) = area::take_bits(colors, wanted);
                if count > 0 {
                    self.set_dots(columns.start, y, bits, count);
                }
                if count < wanted {
                    return Err(OutOfColors);
                }
                columns.start += count;
            }
            Ok(())
        });
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        if let Some((columns, rows)) = area::visible(area, self.size()) {
            let (along, down) = self.mapping.turn(columns, rows);
            self.fill(&along, &down, color);
        }
        Ok(())
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        match color {
            BinaryColor::Off => {
                self.lines.fill(Dots::BLANK);
                *self.touched = LineSet::ALL;
                Ok(())
            }
            // Outputs that the glass does not use stay dark, so that they are never resent.
            BinaryColor::On => self.fill_solid(&self.bounding_box(), color),
        }
    }
}
