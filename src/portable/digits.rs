//! The traits for the digits of the LC7584N.

use core::{convert::Infallible, fmt::Write};

use embedded_graphics::{prelude::*, primitives::Rectangle, text::Alignment};

use super::{TextDisplay, TextField};
use crate::{
    character::{Cell, Cursor},
    draw::area,
    font::Glyph,
    lc7584n::{Digit, DigitField, Lc7584n},
};

/// Dots and ROM codes have no character, except for those that are the same in every ROM.
fn character_of(cell: Cell) -> char {
    match cell {
        Cell::Char(character) | Cell::Combined(character, _) => character,
        Cell::Code(code @ b' '..=b'~') => code.into(),
        Cell::Glyph(glyph) if glyph == Glyph::BLANK => ' ',
        Cell::Code(_) | Cell::Glyph(_) => char::REPLACEMENT_CHARACTER,
    }
}

/// The inherent `field` takes the number of a digit, and this one takes a point.
impl<B, D> TextDisplay for Lc7584n<B, D> {
    type Field<'a>
        = DigitField<'a>
    where
        Self: 'a;

    fn size(&self) -> Size {
        Self::size(self)
    }

    fn field(&mut self, left: Point, width: u32) -> DigitField<'_> {
        let digits =
            area::clip(left.x, if left.y == 0 { width } else { 0 }, Self::size(self).width);
        Self::field(self, digits.start as usize, digits.len())
    }

    fn draw_cells<T: Drawable<Color = Cell>>(&mut self, drawable: &T) -> T::Output {
        let Ok(output) = drawable.draw(&mut AsCells(self));
        output
    }

    fn clear_screen(&mut self) {
        Self::clear_screen(self);
    }

    fn set_cursor(&mut self, _: Cursor) {}

    fn set_cursor_position(&mut self, _: Point) {}

    fn missing(&self) -> usize {
        Self::missing(self)
    }
}

impl TextField for DigitField<'_> {
    fn set_alignment(&mut self, alignment: Alignment) {
        Self::set_alignment(self, alignment);
    }

    fn set_truncated(&mut self) {
        Self::set_truncated(self);
    }

    fn write_cell(&mut self, cell: impl Into<Cell>) {
        // A field never fails.
        let _ = self.write_char(character_of(cell.into()));
    }
}

struct AsCells<'a, B, D>(&'a mut Lc7584n<B, D>);

impl<B, D> OriginDimensions for AsCells<'_, B, D> {
    fn size(&self) -> Size {
        Lc7584n::size(self.0)
    }
}

impl<B, D> DrawTarget for AsCells<'_, B, D> {
    type Color = Cell;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Cell>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        self.0.draw_iter(
            pixels
                .into_iter()
                .map(|Pixel(point, cell)| Pixel(point, Digit::new(character_of(cell)))),
        )
    }

    fn fill_contiguous<I: IntoIterator<Item = Cell>>(
        &mut self,
        area: &Rectangle,
        cells: I,
    ) -> Result<(), Infallible> {
        self.0.fill_contiguous(area, cells.into_iter().map(|cell| Digit::new(character_of(cell))))
    }

    fn fill_solid(&mut self, area: &Rectangle, cell: Cell) -> Result<(), Infallible> {
        self.0.fill_solid(area, Digit::new(character_of(cell)))
    }
}
