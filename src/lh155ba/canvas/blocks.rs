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
use crate::lh155ba::frame::{WORD, span};

const SIDE: u32 = 8;

pub(super) struct Blocks<'a> {
    canvas: Canvas<'a>,
    bitmap: Bitmap<'a>,
    brush: Brush,
    segs: Range<u32>,
    /// Which of the visible rows goes to the first of the SEGs.
    first_row: u32,
    /// The bytes from one SEG's row to the next one's. It is negative if the SEGs run upwards.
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
        let first_column = coms.position(first_com).wrapping_sub(columns.start) as usize;
        let column_step = if coms.is_reversed { -1 } else { 1 };

        let mut seg = self.segs.start;
        while seg < self.segs.end && !lines.is_empty() {
            let height = (self.segs.end - seg).min(SIDE).min(WORD - seg % WORD);
            let mut rows = [0; SIDE as usize];
            for row in rows.iter_mut().take(height as usize) {
                let pair = self.bitmap.two_bytes(at);
                *row = (u16::from_be_bytes(pair) << skipped_bits >> 8) as u8;
                at = at.wrapping_add_signed(self.step);
            }

            let block = transposed(rows);
            let dots = span(seg, height);
            let mut column = first_column;
            for line in lines.iter_mut() {
                let bits = u32::from(block[column % block.len()]) << 24 >> (seg % WORD);
                self.brush.apply(line, seg, dots, bits);
                column = column.wrapping_add_signed(column_step);
            }
            seg += height;
        }
    }
}

/// Turns eight rows, the leftmost dot highest, into eight columns, the top dot highest.
///
/// Mirroring a square along its diagonal swaps its upper right and lower left quarters, and then
/// mirrors each quarter. All the quarters of one size are swapped at once.
fn transposed([a, b, c, d, e, f, g, h]: [u8; 8]) -> [u8; 8] {
    let upper = u32::from_be_bytes([a, b, c, d]);
    let lower = u32::from_be_bytes([e, f, g, h]);
    let swapped = (upper ^ lower >> 4) & 0x0F0F_0F0F;
    let [a, b, c, d] = transpose_quarters(upper ^ swapped).to_be_bytes();
    let [e, f, g, h] = transpose_quarters(lower ^ swapped << 4).to_be_bytes();
    [a, b, c, d, e, f, g, h]
}

/// Mirrors the two 4x4 squares that lie side by side in four rows.
fn transpose_quarters(rows: u32) -> u32 {
    let swap = |bits: u32, chosen: u32, distance: u32| {
        let differing = (bits ^ bits >> distance) & chosen;
        bits ^ differing ^ differing << distance
    };
    swap(swap(rows, 0x0000_CCCC, 14), 0x00AA_00AA, 7)
}
