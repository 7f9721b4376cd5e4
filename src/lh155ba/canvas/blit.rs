//! Clipping parts of a bitmap, and copying them in the way that suits the rotation.

use embedded_graphics::prelude::*;

use super::{Bitmap, Canvas, Paint, bitmap::Piece, blocks::Blocks, strips::Strips};
use crate::draw::area;

/// A rectangle of a bitmap, and the `x` on the canvas at which it is drawn.
pub(super) struct Part {
    pub source_x: u32,
    pub source_y: u32,
    pub width: u32,
    pub left: i32,
}

impl Part {
    pub fn clipped(&self, canvas_width: u32, hidden_rows: u32) -> Piece {
        Piece {
            columns: area::clip(self.left, self.width, canvas_width),
            source_x: self.source_x.wrapping_add(area::hidden(self.left)),
            source_y: self.source_y.wrapping_add(hidden_rows),
        }
    }
}

enum Copier<'a> {
    Upright(Strips<'a>),
    Turned(Blocks<'a>),
}

impl Canvas<'_> {
    /// Draws a 1-bit image. The result is the same as with `Image` and `ImageRaw`, but this is many
    /// times faster.
    pub fn draw_bitmap(&mut self, bitmap: &Bitmap<'_>, top_left: Point, paint: Paint) {
        let Size { width, height } = bitmap.size();
        let whole = Part { source_x: 0, source_y: 0, width, left: top_left.x };
        self.copy_parts(bitmap, top_left.y, height, paint, core::iter::once(whole));
    }

    /// Copies parts that all have the same `top` and `height`, as the glyphs of a line do.
    pub(super) fn copy_parts(
        &mut self,
        bitmap: &Bitmap<'_>,
        top: i32,
        height: u32,
        paint: Paint,
        parts: impl Iterator<Item = Part>,
    ) {
        // An 8-bit MCU needs a loop or a long sequence for each operation on a word. Copying by words would
        // take over half of an Uno's flash.
        if cfg!(target_arch = "avr") {
            return self.copy_dot_by_dot(bitmap, top, height, paint, parts);
        }
        let size = self.size();
        let rows = area::clip(top, height, size.height);
        if rows.is_empty() {
            return;
        }
        let hidden_rows = area::hidden(top);
        let mut copier = if self.mapping.transposed {
            Copier::Turned(Blocks::new(self, *bitmap, &rows, paint))
        } else {
            Copier::Upright(Strips::new(self, *bitmap, &rows, paint))
        };
        for part in parts {
            let piece = part.clipped(size.width, hidden_rows);
            match &mut copier {
                Copier::Upright(strips) => strips.copy(piece),
                Copier::Turned(blocks) => blocks.copy(piece),
            }
        }
    }
}
