//! Copying a bitmap whose columns run along the chip's lines, as they do at 90° and 270°.
//!
//! It is cut into blocks of up to 8x8 dots. Transposing a block turns eight rows into eight columns,
//! each of which is then one write to a line.

use core::ops::Range;

use super::{
    Bitmap, Canvas, Paint,
    bitmap::{Brush, Piece},
    mapping::Axis,
};
use crate::lh155ba::frame::{Dots, span};

const SIDE: u32 = 8;

pub(super) struct Blocks<'a> {
    canvas: Canvas<'a>,
    bitmap: Bitmap<'a>,
    brush: Brush,
    segs: Range<u32>,
    /// The visible row that is drawn on the first of the SEGs.
    first_row: u32,
    /// The distance in bytes between the bitmap's rows for two neighbouring SEGs. It is negative if the
    /// SEG numbers increase upwards.
    step: isize,
}

impl<'a> Blocks<'a> {
    pub fn new(
        canvas: &'a mut Canvas<'_>,
        bitmap: Bitmap<'a>,
        rows: &Range<u32>,
        paint: Paint,
    ) -> Self {
        let axis: Axis = canvas.mapping.seg;
        let segs = axis.outputs(rows);
        let first_row = axis.position(segs.start).wrapping_sub(rows.start);
        let stride = bitmap.stride() as isize;
        let step = if axis.is_reversed { -stride } else { stride };
        let canvas = Canvas { lines: canvas.lines, touched: canvas.touched, ..*canvas };
        Self { canvas, bitmap, brush: Brush::new(paint), segs, first_row, step }
    }

    pub fn copy(&mut self, Piece { mut columns, mut source_x, source_y }: Piece) {
        let row = source_y.wrapping_add(self.first_row) as usize;
        let row_start = row.wrapping_mul(self.step.unsigned_abs());
        while !columns.is_empty() {
            let width = (columns.end - columns.start).min(SIDE);
            let first_byte = row_start.wrapping_add(source_x as usize / 8);
            self.copy_columns(columns.start..columns.start + width, first_byte, source_x % 8);
            columns.start += width;
            source_x = source_x.wrapping_add(width);
        }
    }

    /// Copies up to eight columns, which begin `skipped_bits` into the byte `at`.
    fn copy_columns(&mut self, columns: Range<u32>, mut at: usize, skipped_bits: u32) {
        let coms = self.canvas.mapping.com;
        let (first_com, lines) = self.canvas.touch(&columns);
        let Some(further_lines) = (lines.len() as u32).checked_sub(1) else { return };
        // A band may hold only some of the columns, and the blocks begin with the leftmost of those.
        let leftmost_com = if coms.is_reversed { first_com + further_lines } else { first_com };
        let hidden_columns = coms.position(leftmost_com).wrapping_sub(columns.start) % SIDE;
        let window = self.bitmap.window(skipped_bits + hidden_columns, further_lines + 1);

        let mut seg = self.segs.start;
        while seg < self.segs.end {
            let height = (self.segs.end - seg).min(SIDE - seg % SIDE);
            let mut rows = [0; SIDE as usize];
            let used = (seg % SIDE) as usize..(seg % SIDE + height) as usize;
            at = window.read(at, self.step, rows.get_mut(used).unwrap_or_default());

            if u64::from_ne_bytes(rows) != 0 || self.brush.has_paper() {
                let block = Block::new(rows, span(seg % SIDE, height), &self.brush);
                if coms.is_reversed {
                    block.paint(lines.iter_mut().rev(), seg);
                } else {
                    block.paint(lines.iter_mut(), seg);
                }
            }
            seg += height;
        }
    }
}

/// The dots to darken and to light in one byte of each of eight lines.
struct Block {
    dark: [[u8; 4]; 2],
    lit: [[u8; 4]; 2],
}

impl Block {
    /// The highest byte of `used_rows` has a bit for each of the `rows` that is to be drawn.
    fn new(rows: [u8; 8], used_rows: u32, brush: &Brush) -> Self {
        let dots = u32::from_ne_bytes([used_rows.to_be_bytes()[0]; 4]);
        let [left, right] = transposed(rows);
        let (left, right) = (brush.strokes(dots, left), brush.strokes(dots, right));
        Self {
            dark: [left.dark.to_be_bytes(), right.dark.to_be_bytes()],
            lit: [left.lit.to_be_bytes(), right.lit.to_be_bytes()],
        }
    }

    /// Paints the byte that holds `seg`. The line of the leftmost column comes first.
    fn paint<'a>(&self, lines: impl Iterator<Item = &'a mut Dots>, seg: u32) {
        let columns = self.dark.as_flattened().iter().zip(self.lit.as_flattened());
        for (line, (dark, lit)) in lines.zip(columns) {
            let byte = line.byte_mut(seg as usize / 8);
            *byte = *byte & !dark | lit;
        }
    }
}

/// Turns eight rows, with the leftmost dot in the highest bit, into eight columns, with the top dot in
/// the highest bit. It returns the left four and the right four columns as two words.
///
/// Transposing a square swaps its upper right and lower left quarters, and then transposes each
/// quarter. All the quarters of one size are swapped at once.
fn transposed([a, b, c, d, e, f, g, h]: [u8; 8]) -> [u32; 2] {
    let upper = u32::from_be_bytes([a, b, c, d]);
    let lower = u32::from_be_bytes([e, f, g, h]);
    let swapped = (upper ^ lower >> 4) & 0x0F0F_0F0F;
    [transpose_quarters(upper ^ swapped), transpose_quarters(lower ^ swapped << 4)]
}

/// Transposes the two 4x4 squares that lie side by side in four rows.
fn transpose_quarters(rows: u32) -> u32 {
    let swap = |bits: u32, chosen: u32, distance: u32| {
        let differing = (bits ^ bits >> distance) & chosen;
        bits ^ differing ^ differing << distance
    };
    swap(swap(rows, 0x0000_CCCC, 14), 0x00AA_00AA, 7)
}
