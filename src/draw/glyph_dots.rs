//! Glyphs and sprites as images for a graphic display.

use embedded_graphics::{
    image::{GetPixel, ImageDrawable},
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
};

use super::area;
use crate::font::{Glyph, Sprite};

const CELL: Size = Size::new(5, 8);

/// The dots of a [`Sprite`], which embedded-graphics' `Image` draws on any `BinaryColor` display.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SpriteDots(Sprite);

impl Sprite {
    /// Returns the sprite as dots, with 5x8 for each cell and no gaps.
    pub const fn dots(&self) -> SpriteDots {
        SpriteDots(*self)
    }
}

/// In dots.
impl OriginDimensions for Glyph {
    fn size(&self) -> Size {
        CELL
    }
}

impl OriginDimensions for SpriteDots {
    fn size(&self) -> Size {
        let Size { width, height } = self.0.size();
        Size::new(width.saturating_mul(CELL.width), height.saturating_mul(CELL.height))
    }
}

impl GetPixel for SpriteDots {
    type Color = BinaryColor;

    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        let (x, y, cells) =
            (u32::try_from(point.x).ok()?, u32::try_from(point.y).ok()?, self.0.size());
        let (column, row) = (x / CELL.width, y / CELL.height);
        let index =
            (column < cells.width && row < cells.height).then(|| row * cells.width + column)?;
        self.0
            .glyphs
            .get(index as usize)?
            .pixel(Point::new((x % CELL.width) as i32, (y % CELL.height) as i32))
    }
}

macro_rules! impl_image {
    ($($image:ty),*) => {$(
        impl ImageDrawable for $image {
            type Color = BinaryColor;

            fn draw<T: DrawTarget<Color = BinaryColor>>(&self, target: &mut T) -> Result<(), T::Error> {
                self.draw_sub_image(target, &self.bounding_box())
            }

            fn draw_sub_image<T: DrawTarget<Color = BinaryColor>>(&self, target: &mut T, part: &Rectangle) -> Result<(), T::Error> {
                let visible = area::overlap(part, &self.bounding_box());
                let Some(Rectangle { size, .. }) = visible.rectangle() else { return Ok(()) };
                target.fill_contiguous(&Rectangle::new(Point::zero(), size), visible.points().filter_map(|dot| self.pixel(dot)))
            }
        }
    )*};
}

impl_image!(Glyph, SpriteDots);
