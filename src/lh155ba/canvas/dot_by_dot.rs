//! Copying a bitmap with the least code, for an 8-bit MCU.

use embedded_graphics::prelude::*;

use super::{Bitmap, Canvas, Paint, bitmap::Piece, blit::Part};
use crate::draw::area;

impl Canvas<'_> {
    /// Does what `copy_parts` does.
    pub(super) fn copy_dot_by_dot(
        &mut self,
        bitmap: &Bitmap<'_>,
        top: i32,
        height: u32,
        paint: Paint,
        parts: impl Iterator<Item = Part>,
    ) {
        let size = self.size();
        let rows = area::clip(top, height, size.height);
        for part in parts {
            let Piece { columns, source_x, source_y } = part.clipped(size.width, area::hidden(top));
            let mut row_start = (source_y as usize).wrapping_mul(bitmap.stride());
            // A place on the glass fits into a byte.
            for y in rows.start as u8..rows.end as u8 {
                for (x, bit) in
                    (columns.start as u8..columns.end as u8).zip(source_x as usize..usize::MAX)
                {
                    let byte =
                        bitmap.data.get(row_start.wrapping_add(bit / 8)).copied().unwrap_or(0);
                    if let Some(color) = paint.color_of(byte << (bit % 8) >= 0x80) {
                        let Ok(()) = self.draw_iter([Pixel(Point::new(x.into(), y.into()), color)]);
                    }
                }
                row_start = row_start.wrapping_add(bitmap.stride());
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use embedded_graphics::{
        image::{Image, ImageRaw},
        pixelcolor::BinaryColor,
    };

    use super::*;
    use crate::lh155ba::{Config, Lh155ba, Rotation};

    #[test]
    fn it_draws_what_embedded_graphics_draws() {
        let data = [0xC3, 0x80, 0x5A, 0x40, 0x0F, 0xC0];
        for rotation in [Rotation::Deg0, Rotation::Deg90] {
            for at in [Point::new(-3, -1), Point::new(60, 62), Point::new(500, 0)] {
                let [mut ours, mut theirs] =
                    [(); 2].map(|()| Lh155ba::new((), (), Config::new().rotation(rotation)));
                let part = Part { source_x: 0, source_y: 0, width: 10, left: at.x };
                ours.canvas().copy_dot_by_dot(
                    &Bitmap::new(&data, 10),
                    at.y,
                    3,
                    Paint::OPAQUE,
                    [part].into_iter(),
                );
                let Ok(()) =
                    Image::new(&ImageRaw::<BinaryColor>::new(&data, 10), at).draw(&mut theirs);
                let (ours, theirs) = (ours.canvas(), theirs.canvas());
                assert!(ours.lines.iter().zip(&*theirs.lines).all(|(a, b)| a.bytes() == b.bytes()));
            }
        }
    }
}
