//! The dot target.

use core::convert::Infallible;

use embedded_graphics::{
    image::GetPixel, pixelcolor::BinaryColor, prelude::*, primitives::Rectangle,
};

use super::{
    CharacterLcd, Chip,
    cell::{Fonts, Stored},
};
use crate::{draw::area, font::Glyph};

const CELL: Size = Size::new(5, 8);

/// The screen of a [`CharacterLcd`] as dots. Drawing on a cell that holds text adds to its dots.
#[derive(Debug)]
pub struct Dots<'a> {
    cells: &'a mut [Stored],
    fonts: Fonts,
    grid: Size,
    /// Dots between cells.
    gap: u32,
}

impl<B, D, C: Chip> CharacterLcd<B, D, C> {
    /// The same screen as a `BinaryColor` target, with 5x8 dots a cell.
    pub fn dots(&mut self) -> Dots<'_> {
        Dots {
            grid: self.size(),
            fonts: self.chip.fonts(),
            cells: C::flat_mut(&mut self.cells),
            gap: 0,
        }
    }

    /// Like [`dots`](Self::dots), but with one unseen dot between cells, as on the glass, so that
    /// circles stay round and slopes straight. A cell begins every 6x9 dots.
    pub fn dots_with_gaps(&mut self) -> Dots<'_> {
        Dots { gap: 1, ..self.dots() }
    }
}

impl Dots<'_> {
    /// The cell of a point, and the point within it. In a gap, that lies outside the glyph.
    fn locate(&self, point: Point) -> Option<(usize, Point)> {
        let (x, y, size) = (point.x as u32, point.y as u32, self.size());
        if x >= size.width || y >= size.height {
            return None;
        }
        let (across, down) = (CELL.width + (self.gap & 1), CELL.height + (self.gap & 1));
        Some((
            (y / down * self.grid.width + x / across) as usize,
            Point::new((x % across) as i32, (y % down) as i32),
        ))
    }

    fn set_dot(&mut self, point: Point, color: BinaryColor) {
        if let Some((index, dot)) = self.locate(point)
            && let Some(cell) = self.cells.get_mut(index)
        {
            let mut glyph = self.fonts.dots(cell);
            // A cell that does not change stays text. Darkening must still wipe an unknown shape.
            let is_unknown = matches!(cell, Stored::Rom(_)) && glyph == Glyph::BLANK;
            if glyph.pixel(dot).is_some_and(|old| old != color || is_unknown) {
                glyph.set_dot(dot.x as usize, dot.y as usize, color);
                *cell = Stored::Drawing(glyph);
            }
        }
    }
}

impl OriginDimensions for Dots<'_> {
    fn size(&self) -> Size {
        let gaps = Size::new_equal(self.gap);
        (CELL + gaps).component_mul(self.grid).saturating_sub(gaps)
    }
}

/// Reads back what was drawn, before any approximation.
impl GetPixel for Dots<'_> {
    type Color = BinaryColor;

    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        let (index, dot) = self.locate(point)?;
        Some(self.fonts.dots(self.cells.get(index)?).pixel(dot).unwrap_or(BinaryColor::Off))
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
        self.cells.fill(Stored::Drawing(if color.is_on() { Glyph::FULL } else { Glyph::BLANK }));
        Ok(())
    }
}
