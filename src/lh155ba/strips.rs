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
    /// A part whose `left` is below this needs no clipping.
    uncut_lefts: u32,
    top: i32,
    rows: Range<u32>,
    /// Unless the canvas is transposed, the lines of those rows, and the row of the first.
    lines: Range<usize>,
    first_row: u32,
    /// Which dots are drawn, and which of those lit.
    rules: [Rule; 2],
    only_lights: bool,
}

/// Where the bits of each line come from, and where they go.
struct Strip<'a> {
    data: &'a [u8],
    index: usize,
    /// From one line's bits to the next one's, wrapping if that is backwards.
    step: usize,
    rotation: u32,
    word: usize,
    dots: u32,
    rules: &'a [Rule; 2],
}

impl Strip<'_> {
    /// `fetch` gives the bits at an index, the first highest.
    #[inline(never)]
    fn paint(&self, lines: &mut [Dots], fetch: impl Fn(&[u8], usize) -> u32) {
        let (mut index, drawn, lit) =
            (self.index, self.rules[0].within(self.dots), self.rules[1].within(self.dots));
        for line in lines {
            let bits = fetch(self.data, index).rotate_right(self.rotation);
            line.paint(self.word, !drawn.apply(bits), lit.apply(bits));
            index = index.wrapping_add(self.step);
        }
    }

    /// [`paint`](Self::paint) for the commonest case: transparent text, with rows of one or two `BYTES`.
    #[inline(never)]
    fn light<const BYTES: usize, const MIRRORED: bool>(&self, lines: &mut [Dots]) -> Option<()> {
        // Two views of equal length let one bounds check cover a row's first and last byte.
        let (mut index, lasts) = (self.index, self.data.get(BYTES - 1..)?);
        let firsts = self.data.get(..lasts.len())?;
        for line in lines {
            let (first, last) = (*firsts.get(index)?, *lasts.get(index)?);
            let bits = if MIRRORED {
                (mirrored(last) << (8 * BYTES - 8) | mirrored(first)).rotate_right(self.rotation)
            } else {
                (u32::from(first) << (8 * BYTES - 8) | u32::from(last))
                    .rotate_right(self.rotation.wrapping_add(8 * BYTES as u32))
            };
            if bits & self.dots != 0 {
                line.paint(self.word, u32::MAX, bits & self.dots);
            }
            index = index.wrapping_add(self.step);
        }
        None
    }
}

/// A Cortex-M0 has no instruction to reverse bits.
#[inline(always)]
fn mirrored(byte: u8) -> u32 {
    static TABLE: [u8; 256] = {
        let (mut bytes, mut byte) = ([0; 256], 0);
        while byte < bytes.len() {
            bytes[byte] = (byte as u8).reverse_bits();
            byte += 1;
        }
        bytes
    };
    TABLE[usize::from(byte)].into()
}

/// `N` bytes from `index` at the top of a word, with zeros past the end, or that word reversed.
#[inline(always)]
fn bytes_at<const N: usize, const MIRRORED: bool>(data: &[u8], index: usize) -> u32 {
    let rest = data.get(index..).unwrap_or_default();
    let byte = |bytes: &[u8], place: usize| {
        bytes.get(place).map_or(0, |&byte| match MIRRORED {
            true => mirrored(byte) << (8 * place),
            false => u32::from(byte) << (24 - 8 * place),
        })
    };
    let word = |bytes: &[u8]| byte(bytes, 0) | byte(bytes, 1) | byte(bytes, 2) | byte(bytes, 3);
    rest.first_chunk::<N>().map_or_else(|| word(rest), |bytes| word(bytes))
}

impl<'a> Blitter<'a> {
    pub fn new(
        canvas: &mut Canvas<'_>,
        source: &Bitmap<'a>,
        top: i32,
        size: Size,
        paint: Paint,
    ) -> Self {
        let rows = area::clip(top, size.height, canvas.size().height);
        let (lines, first_row) = if rows.is_empty() || canvas.mapping.transposed {
            (0..0, 0)
        } else {
            canvas.touch(&rows)
        };
        let rules = [Rule::new(paint, |_| u32::MAX), Rule::new(paint, solid)];
        let (data, stride, only_lights) =
            (source.data, source.stride(), paint == Paint::TRANSPARENT);
        Self {
            data,
            stride,
            width: size.width,
            canvas_width: canvas.size().width,
            uncut_lefts: (canvas.size().width + 1).saturating_sub(size.width),
            top,
            rows,
            lines,
            first_row,
            rules,
            only_lights,
        }
    }

    /// Copies the part that begins at `from` to `left`.
    #[inline(always)]
    pub fn copy(&self, canvas: &mut Canvas<'_>, from: (u32, u32), left: i32) {
        let columns = if (left as u32) < self.uncut_lefts {
            left as u32..left as u32 + self.width
        } else {
            area::clip(left, self.width, self.canvas_width)
        };
        let to_source = (from.0.wrapping_sub(left as u32), from.1.wrapping_sub(self.top as u32));
        if !self.lines.is_empty() {
            self.copy_rows(canvas, columns, to_source);
        } else if canvas.mapping.transposed && !columns.is_empty() && !self.rows.is_empty() {
            self.copy_columns(canvas, columns, to_source);
        }
    }

    #[inline(always)]
    fn strip(&self, seg: u32, count: u32, index: usize, step: usize, rotation: u32) -> Strip<'_> {
        Strip {
            data: self.data,
            index,
            step,
            rotation,
            word: seg as usize / 32,
            dots: span(seg, count),
            rules: &self.rules,
        }
    }

    /// The image's rows run along the chip's lines.
    #[inline(always)]
    fn copy_rows(&self, canvas: &mut Canvas<'_>, mut columns: Range<u32>, (dx, dy): (u32, u32)) {
        let (axis, lines) =
            (&canvas.mapping.seg, canvas.lines.get_mut(self.lines.clone()).unwrap_or_default());
        let step =
            if canvas.mapping.com.is_reversed() { self.stride.wrapping_neg() } else { self.stride };
        let row = (self.first_row.wrapping_add(dy) as usize).wrapping_mul(self.stride);
        while !columns.is_empty() {
            let (x, seg) = (columns.start.wrapping_add(dx), axis.output(columns.start) as u32);
            let (index, skip, most) =
                (row.wrapping_add(x as usize / 8), x % 8, columns.end - columns.start);
            let room = if axis.is_reversed() { seg % 32 + 1 } else { 32 - seg % 32 };
            let count = most.min(room).min(32 - skip);
            columns.start += count;
            if axis.is_reversed() {
                let strip = self.strip(seg + 1 - count, count, index, step, seg + skip + 1);
                self.copy_strip::<true>(&strip, skip + count, lines);
            } else {
                let strip = self.strip(seg, count, index, step, seg.wrapping_sub(skip));
                self.copy_strip::<false>(&strip, skip + count, lines);
            }
        }
    }

    /// The strip ends `reach` bits into each of its rows.
    #[inline(always)]
    fn copy_strip<const MIRRORED: bool>(&self, strip: &Strip<'_>, reach: u32, lines: &mut [Dots]) {
        match reach {
            ..=8 if self.only_lights => _ = strip.light::<1, MIRRORED>(lines),
            ..=16 if self.only_lights => _ = strip.light::<2, MIRRORED>(lines),
            _ => strip.paint(lines, bytes_at::<4, MIRRORED>),
        }
    }

    /// The image's columns run along the chip's lines. Here an index counts bits.
    #[inline(never)]
    fn copy_columns(&self, canvas: &mut Canvas<'_>, columns: Range<u32>, (dx, dy): (u32, u32)) {
        let (lines, x) = canvas.touch(&columns);
        let (axis, lines) = (&canvas.mapping.seg, canvas.lines.get_mut(lines).unwrap_or_default());
        let step = if canvas.mapping.com.is_reversed() { usize::MAX } else { 1 };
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
                    bits | (bytes_at::<1, false>(data, bit / 8) << (bit % 8) & FIRST_DOT)
                        >> (row % 32)
                })
            });
            (seg, left) = (seg + count, left - count);
        }
    }
}
