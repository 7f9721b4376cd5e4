//! Copying a bitmap whose rows run along the chip's lines.
//!
//! The bitmap is cut into vertical strips, so that a strip lies within one word of each line. The shift
//! and the mask are then calculated once for each strip, and each row takes one read and one write.

use core::ops::Range;

use super::{
    Bitmap, Canvas, Paint,
    bitmap::{Brush, Piece, Strokes},
    mapping::Axis,
};
use crate::lh155ba::frame::{Dots, WORD, span};

pub(super) struct Strips<'a> {
    bitmap: Bitmap<'a>,
    brush: Brush,
    is_transparent: bool,
    segs: Axis,
    lines: &'a mut [Dots],
    /// The visible row that is drawn on the first of the lines.
    first_row: u32,
    /// The distance in bytes between the bitmap's rows for two neighbouring lines. It is negative if
    /// the glass is upside down.
    step: isize,
}

struct Strip {
    /// The byte of the bitmap in which the first line's dots begin.
    first_byte: usize,
    /// How many more bytes of each row the dots extend into.
    further_bytes: usize,
    /// Any SEG of the word that the strip lies in, and the strip's dots in that word.
    seg: u32,
    dots: u32,
    /// How far right a row's bits must be rotated to reach those dots.
    rotation: u32,
}

impl<'a> Strips<'a> {
    pub fn new(
        canvas: &'a mut Canvas<'_>,
        bitmap: Bitmap<'a>,
        rows: &Range<u32>,
        paint: Paint,
    ) -> Self {
        let (segs, coms) = (canvas.mapping.seg, canvas.mapping.com);
        let (first_com, lines) = canvas.touch(rows);
        let first_row = coms.position(first_com).wrapping_sub(rows.start);
        let stride = bitmap.stride() as isize;
        let step = if coms.is_reversed { -stride } else { stride };
        Self {
            bitmap,
            brush: Brush::new(paint),
            is_transparent: paint == Paint::TRANSPARENT,
            segs,
            lines,
            first_row,
            step,
        }
    }

    // Inlining this and the two functions below saves three calls for each glyph, which is 6% of the
    // time of the fast path for text.
    #[inline(always)]
    pub fn copy(&mut self, Piece { mut columns, mut source_x, source_y }: Piece) {
        let row = source_y.wrapping_add(self.first_row) as usize;
        let row_start = row.wrapping_mul(self.step.unsigned_abs());
        while !columns.is_empty() {
            let seg = self.segs.output(columns.start);
            let room_in_word =
                if self.segs.is_reversed { seg % WORD + 1 } else { WORD - seg % WORD };
            let skipped_bits = source_x % 8;
            let width = (columns.end - columns.start).min(room_in_word).min(WORD - skipped_bits);

            let first_byte = row_start.wrapping_add(source_x as usize / 8);
            let further_bytes = (skipped_bits + width - 1) as usize / 8;
            if self.segs.is_reversed {
                let dots = span(seg.wrapping_sub(width - 1), width);
                let strip = Strip {
                    first_byte,
                    further_bytes,
                    seg,
                    dots,
                    rotation: seg.wrapping_add(skipped_bits + 1),
                };
                self.copy_strip(&strip, mirrored);
            } else {
                let dots = span(seg, width);
                let strip = Strip {
                    first_byte,
                    further_bytes,
                    seg,
                    dots,
                    rotation: seg.wrapping_sub(skipped_bits),
                };
                self.copy_strip(&strip, upright);
            }
            columns.start += width;
            source_x = source_x.wrapping_add(width);
        }
    }

    /// `join` combines the bytes of a row into a word.
    #[inline(always)]
    fn copy_strip(&mut self, strip: &Strip, join: impl Fn([u8; 4]) -> u32) {
        if strip.further_bytes <= 1 && self.is_transparent {
            self.light_narrow_strip(strip, join);
        } else {
            self.paint_strip(strip, join);
        }
    }

    fn paint_strip(&mut self, strip: &Strip, join: impl Fn([u8; 4]) -> u32) {
        let mut at = strip.first_byte;
        for line in self.lines.iter_mut() {
            let bits = join(self.bitmap.four_bytes(at)).rotate_right(strip.rotation);
            let Strokes { dark, lit } = self.brush.strokes(strip.dots, bits);
            line.paint(strip.seg, dark, lit);
            at = at.wrapping_add_signed(self.step);
        }
    }

    /// Like `copy_strip`, but with half the reads and no brush. This is for the most common case, which
    /// is transparent text.
    #[inline(always)]
    fn light_narrow_strip(&mut self, strip: &Strip, join: impl Fn([u8; 4]) -> u32) {
        // Two views of equal length let one bounds check cover a row's first byte and its last.
        let lasts = self.bitmap.data.get(strip.further_bytes..).unwrap_or_default();
        let firsts = self.bitmap.data.get(..lasts.len()).unwrap_or_default();
        let mut at = strip.first_byte;
        for line in self.lines.iter_mut() {
            let (Some(&first), Some(&last)) = (firsts.get(at), lasts.get(at)) else { return };
            let lit = join([0, 0, first, last]).rotate_right(strip.rotation.wrapping_add(16))
                & strip.dots;
            if lit != 0 {
                line.paint(strip.seg, 0, lit);
            }
            at = at.wrapping_add_signed(self.step);
        }
    }
}

/// The 32 bits of four bytes, the leftmost dot highest.
fn upright([a, b, c, d]: [u8; 4]) -> u32 {
    u32::from(a) << 24 | u32::from(b) << 16 | u32::from(c) << 8 | u32::from(d)
}

/// The 32 bits of four bytes in reverse order. A Cortex-M0 has no instruction for that, and a table
/// is much quicker than the shifts that `reverse_bits` becomes.
fn mirrored([a, b, c, d]: [u8; 4]) -> u32 {
    const REVERSED: &[u8; 256] = &{
        let mut table = [0; 256];
        let mut byte = 0;
        while byte < table.len() {
            table[byte] = (byte as u8).reverse_bits();
            byte += 1;
        }
        table
    };
    let reversed = |byte: u8| REVERSED[usize::from(byte)];
    u32::from_le_bytes([reversed(a), reversed(b), reversed(c), reversed(d)])
}
