//! The dot target.

use core::convert::Infallible;

use embedded_graphics::{
    image::GetPixel, pixelcolor::BinaryColor, prelude::*, primitives::Rectangle,
};

use super::Screen;
use crate::{character::content::Content, draw::area, font::Glyph};

const CELL: Size = Size::new(5, 8);

/// Whether the space between two cells counts as a dot.
#[derive(Clone, Copy, Debug)]
pub enum Gaps {
    Ignored = 0,
    Counted = 1,
}

/// The screen of a [`CharacterLcd`](crate::character::CharacterLcd) as dots. Drawing on a cell that
/// holds text adds to its dots.
#[derive(Debug)]
pub struct Dots<'a> {
    pub(crate) screen: Screen<'a>,
    pub(crate) gaps: Gaps,
}

impl Dots<'_> {
    /// The dots from one cell to the next.
    fn pitch(&self) -> Size {
        CELL + Size::new_equal(self.gaps as u32)
    }

    /// The cell of a point, and the point within it. In a gap, that lies outside the glyph.
    fn locate(&self, point: Point) -> Option<(usize, Point)> {
        let (x, y) = (point.x as u32, point.y as u32);
        if x >= self.size().width || y >= self.size().height {
            return None;
        }
        let pitch = self.pitch();
        let cell = y.checked_div(pitch.height)? * u32::from(self.screen.columns)
            + x.checked_div(pitch.width)?;
        Some((cell as usize, Point::new((x % pitch.width) as i32, (y % pitch.height) as i32)))
    }

    fn set_dot(&mut self, point: Point, color: BinaryColor) {
        if let Some((index, dot)) = self.locate(point)
            && let Some(content) = self.screen.cells.get_mut(index)
        {
            let mut glyph = self.screen.fonts.dots(content);
            // A cell that does not change stays text. Darkening must still wipe an unknown shape.
            let is_unknown = matches!(content, Content::Rom(_)) && glyph == Glyph::BLANK;
            if glyph.pixel(dot).is_some_and(|old| old != color || is_unknown) {
                glyph.set_dot(dot.x as usize, dot.y as usize, color);
                *content = Content::Drawing(glyph);
            }
        }
    }
}

impl OriginDimensions for Dots<'_> {
    fn size(&self) -> Size {
        let last_gap = Size::new_equal(self.gaps as u32);
        self.pitch().component_mul(self.screen.size()).saturating_sub(last_gap)
    }
}

/// Reads back what was drawn, before any approximation.
impl GetPixel for Dots<'_> {
    type Color = BinaryColor;

    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        let (index, dot) = self.locate(point)?;
        let glyph = self.screen.fonts.dots(self.screen.cells.get(index)?);
        Some(glyph.pixel(dot).unwrap_or(BinaryColor::Off))
    }
}

impl DrawTarget for Dots<'_> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        pixels.into_iter().for_each(|Pixel(point, color)| self.set_dot(point, color));
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = BinaryColor>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        area::for_each_color(area, self.size(), colors.into_iter(), |point, color| {
            self.set_dot(point, color)
        });
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        area::for_each_point(area, self.size(), |point| self.set_dot(point, color));
        Ok(())
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        self.screen.fill(if color.is_on() { Glyph::FULL } else { Glyph::BLANK }.into());
        Ok(())
    }
}
