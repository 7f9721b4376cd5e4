//! Copying 1-bit images in strips, each within one word of the lines that it crosses.

use core::ops::Range;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

use super::{
    Bitmap, Canvas, Paint,
    dots::{Dots, FIRST_DOT, solid, span},
};
use crate::area;

/// A word for each word of source bits, as `bits & and ^ xor`.
#[derive(Clone, Copy)]
struct Rule {
    and: u32,
    xor: u32,
}

impl Rule {
    fn new(paint: Paint, word: impl Fn(BinaryColor) -> u32) -> Self {
        let (for_set, for_clear) = (paint.ink.map_or(0, &word), paint.paper.map_or(0, &word));
        Self { and: for_set ^ for_clear, xor: for_clear }
    }

    #[inline(always)]
    fn within(self, dots: u32) -> Self {
        Self { and: self.and & dots, xor: self.xor & dots }
    }

    #[inline(always)]
    fn apply(self, bits: u32) -> u32 {
        bits & self.and ^ self.xor
    }
}

/// Copies parts of an image that have one size to places that have one `y`, as glyphs do.
pub(super) struct Blitter<'a> {
    data: &'a [u8],
    stride: usize,
    width: u32,
    canvas_width: u32,
    top: i32,
    rows: Range<u32>,
    drawn: Rule,
    lit: Rule,
}

/// Where the bits of each line come from, and where they go.
struct Strip<'a> {
    data: &'a [u8],
    index: usize,
    /// From one line's bits to the next one's, wrapping if that is backwards.
    step: usize,
    rotation: u32,
    word: usize,
    drawn: Rule,
    lit: Rule,
}

impl Strip<'_> {
    /// `fetch` gives the bits at an index, the first highest.
    #[inline(never)]
    fn paint(&self, lines: &mut [Dots], fetch: impl Fn(&[u8], usize) -> u32) {
        let mut index = self.index;
        for line in lines {
            let bits = fetch(self.data, index).rotate_right(self.rotation);
            index = index.wrapping_add(self.step);
            let drawn = self.drawn.apply(bits);
            if drawn != 0 {
                line.paint(self.word, !drawn, self.lit.apply(bits));
            }
        }
    }
}

/// `N` bytes from `index` at the top of a word, with zeros past the end.
#[inline(always)]
fn bytes_at<const N: usize>(data: &[u8], index: usize) -> u32 {
    let rest = data.get(index..).unwrap_or_default();
    let byte = |bytes: &[u8], place: usize| {
        bytes.get(place).map_or(0, |&byte| u32::from(byte) << (24 - 8 * place))
    };
    let word = |bytes: &[u8]| byte(bytes, 0) | byte(bytes, 1) | byte(bytes, 2) | byte(bytes, 3);
    rest.first_chunk::<N>().map_or_else(|| word(rest), |bytes| word(bytes))
}

impl<'a> Blitter<'a> {
    pub fn new(
        canvas: &Canvas<'_>,
        source: &Bitmap<'a>,
        top: i32,
        size: Size,
        paint: Paint,
    ) -> Self {
        Self {
            data: source.data,
            stride: source.stride(),
            width: size.width,
            canvas_width: canvas.size().width,
            top,
            rows: area::clip(top, size.height, canvas.size().height),
            drawn: Rule::new(paint, |_| u32::MAX),
            lit: Rule::new(paint, solid),
        }
    }

    /// Copies the part that begins at `from` to `left`.
    #[inline(always)]
    pub fn copy(&self, canvas: &mut Canvas<'_>, from: (u32, u32), left: i32) {
        let columns = area::clip(left, self.width, self.canvas_width);
        if columns.is_empty() || self.rows.is_empty() {
            return;
        }
        let to_source = (from.0.wrapping_sub(left as u32), from.1.wrapping_sub(self.top as u32));
        if canvas.mapping.transposed {
            self.copy_columns(canvas, columns, to_source);
        } else {
            self.copy_rows(canvas, columns, to_source);
        }
    }

    #[inline(always)]
    fn strip(&self, seg: u32, count: u32, index: usize, step: usize, rotation: u32) -> Strip<'a> {
        let dots = span(seg, count);
        Strip {
            data: self.data,
            index,
            step,
            rotation,
            word: seg as usize / 32,
            drawn: self.drawn.within(dots),
            lit: self.lit.within(dots),
        }
    }

    /// The image's rows run along the chip's lines.
    #[inline(always)]
    fn copy_rows(&self, canvas: &mut Canvas<'_>, mut columns: Range<u32>, (dx, dy): (u32, u32)) {
        let (axis, is_upside_down) = (&canvas.mapping.seg, canvas.mapping.com.is_reversed());
        let (lines, skipped) = canvas.lines_of(&self.rows);
        let (y, step) = match is_upside_down {
            true => ((self.rows.end - 1).wrapping_sub(skipped), self.stride.wrapping_neg()),
            false => (self.rows.start + skipped, self.stride),
        };
        let row = (y.wrapping_add(dy) as usize).wrapping_mul(self.stride);
        while !columns.is_empty() {
            let (x, seg) = (columns.start.wrapping_add(dx), axis.output(columns.start) as u32);
            let (index, skip, most) =
                (row.wrapping_add(x as usize / 8), x % 8, columns.end - columns.start);
            let room = if axis.is_reversed() { seg % 32 + 1 } else { 32 - seg % 32 };
            let count = most.min(room).min(32 - skip);
            columns.start += count;
            if axis.is_reversed() {
                let strip = self.strip(seg + 1 - count, count, index, step, seg + skip + 1);
                strip.paint(lines, |data, index| bytes_at::<4>(data, index).reverse_bits());
            } else {
                let strip = self.strip(seg, count, index, step, seg.wrapping_sub(skip));
                if skip + count <= 16 {
                    strip.paint(lines, bytes_at::<2>)
                } else {
                    strip.paint(lines, bytes_at::<4>)
                }
            }
        }
    }

    /// The image's columns run along the chip's lines. Here an index counts bits.
    #[inline(never)]
    fn copy_columns(&self, canvas: &mut Canvas<'_>, columns: Range<u32>, (dx, dy): (u32, u32)) {
        let (axis, is_mirrored) = (&canvas.mapping.seg, canvas.mapping.com.is_reversed());
        let (lines, skipped) = canvas.lines_of(&columns);
        let (x, step) = if is_mirrored {
            ((columns.end - 1).wrapping_sub(skipped), usize::MAX)
        } else {
            (columns.start + skipped, 1)
        };
        let (row_bits, mut seg, mut left) = (
            self.stride.wrapping_mul(8),
            axis.lowest_output(&self.rows) as u32,
            self.rows.len() as u32,
        );
        while left > 0 {
            let count = left.min(32 - seg % 32);
            let (y, down) = if axis.is_reversed() {
                (self.rows.start + left - 1, row_bits.wrapping_neg())
            } else {
                (self.rows.end - left, row_bits)
            };
            let index = (y.wrapping_add(dy) as usize)
                .wrapping_mul(row_bits)
                .wrapping_add(x.wrapping_add(dx) as usize);
            self.strip(seg, count, index, step, seg).paint(lines, |data, first| {
                (0..count).fold(0, |bits, row| {
                    let bit = first.wrapping_add(down.wrapping_mul(row as usize));
                    bits | (bytes_at::<1>(data, bit / 8) << (bit % 8) & FIRST_DOT) >> (row % 32)
                })
            });
            (seg, left) = (seg + count, left - count);
        }
    }
}
