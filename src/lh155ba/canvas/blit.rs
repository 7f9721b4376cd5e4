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
            let piece = Piece {
                columns: area::clip(part.left, part.width, size.width),
                source_x: part.source_x.wrapping_add(area::hidden(part.left)),
                source_y: part.source_y.wrapping_add(hidden_rows),
            };
            match &mut copier {
                Copier::Upright(strips) => strips.copy(piece),
                Copier::Turned(blocks) => blocks.copy(piece),
            }
        }
    }
}
