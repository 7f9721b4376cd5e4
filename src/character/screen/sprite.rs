//! Drawing a [`Sprite`] as cells.

use embedded_graphics::{image::ImageDrawable, prelude::*, primitives::Rectangle};

use super::Cell;
use crate::{draw::area, font::Sprite};

impl ImageDrawable for Sprite {
    type Color = Cell;

    fn draw<T: DrawTarget<Color = Cell>>(&self, target: &mut T) -> Result<(), T::Error> {
        self.draw_sub_image(target, &self.bounding_box())
    }

    fn draw_sub_image<T: DrawTarget<Color = Cell>>(
        &self,
        target: &mut T,
        part: &Rectangle,
    ) -> Result<(), T::Error> {
        let Some((columns, rows)) = area::visible(part, self.size()) else {
            return Ok(());
        };
        let size = Size::new(columns.len() as u32, rows.len() as u32);
        let indices =
            rows.flat_map(|y| columns.clone().map(move |x| (y * self.size().width + x) as usize));
        let cells =
            indices.filter_map(|index| self.glyphs.get(index)).map(|&glyph| Cell::Glyph(glyph));
        target.fill_contiguous(&Rectangle::new(Point::zero(), size), cells)
    }
}
