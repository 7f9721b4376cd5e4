//! The driver as something to draw and write on.

use core::{convert::Infallible, fmt};

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::{
    Cell, CharacterLcd, Chip, Dots, Field,
    screen::{Gaps, Pen, Screen},
};
use crate::draw::area;

impl<B, D, C: Chip> CharacterLcd<B, D, C> {
    fn screen(&mut self) -> Screen<'_> {
        self.pen_and_screen().1
    }

    fn pen_and_screen(&mut self) -> (&mut Pen, Screen<'_>) {
        let geometry = self.chip.geometry();
        let screen = Screen {
            cells: self.cells.get_mut(..geometry.cells()).unwrap_or_default(),
            changed: &mut self.changed,
            columns: geometry.columns,
            rows: geometry.rows,
            fonts: self.chip.fonts(),
        };
        (&mut self.pen, screen)
    }

    /// Blanks a row, counted from 0, and returns it to write on. Text is cut at its end.
    pub fn row(&mut self, y: i32) -> Field<'_> {
        self.field(Point::new(0, y), u32::MAX)
    }

    /// Blanks `width` cells from `left` on, and returns them to write on. Only those that are on the
    /// screen count.
    pub fn field(&mut self, left: Point, width: u32) -> Field<'_> {
        Field::new(self.screen(), left, width)
    }

    /// Writes a [`Glyph`](crate::font::Glyph), a `char` or any [`Cell`] at the cursor, which moves on.
    pub fn write_cell(&mut self, cell: impl Into<Cell>) {
        let (pen, mut screen) = self.pen_and_screen();
        pen.put(cell.into(), &mut screen);
    }

    /// Blanks the cells from the cursor to the end of its row. The cursor stays.
    pub fn clear_to_end_of_row(&mut self) {
        let (pen, mut screen) = self.pen_and_screen();
        pen.clear_to_end_of_row(&mut screen);
    }

    /// Blanks every cell, and moves the cursor to the top left.
    pub fn clear_screen(&mut self) {
        let Ok(()) = self.clear(Cell::BLANK);
    }

    /// Where `write!` goes on, which is also where the [cursor](Self::set_cursor) shows.
    pub fn cursor_position(&self) -> Point {
        self.pen.position(self.size())
    }

    /// Moves the cursor to the cell that is nearest to `position`.
    pub fn set_cursor_position(&mut self, position: Point) {
        self.pen = Pen::nearest(position, self.size());
    }

    /// The same screen as a `BinaryColor` target, with 5x8 dots a cell.
    pub fn dots(&mut self) -> Dots<'_> {
        Dots { screen: self.screen(), gaps: Gaps::Ignored }
    }

    /// Like [`dots`](Self::dots), but with one unseen dot between cells, as on the glass, so that
    /// circles stay round and slopes straight. A cell begins every 6x9 dots.
    pub fn dots_with_gaps(&mut self) -> Dots<'_> {
        Dots { screen: self.screen(), gaps: Gaps::Counted }
    }
}

/// Writes at the cursor, wraps at the end of a row, and scrolls once text goes past the last row.
///
/// `\n` starts a new row and `\r` goes back to the start of this one. A backspace rubs out a cell, a
/// form feed clears the screen, and other control characters take no cell.
impl<B, D, C: Chip> fmt::Write for CharacterLcd<B, D, C> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let (pen, mut screen) = self.pen_and_screen();
        for character in text.chars() {
            pen.write(character, &mut screen);
        }
        Ok(())
    }
}

/// In cells.
impl<B, D, C: Chip> OriginDimensions for CharacterLcd<B, D, C> {
    fn size(&self) -> Size {
        let geometry = self.chip.geometry();
        Size::new(geometry.columns.into(), geometry.rows.into())
    }
}

impl<B, D, C: Chip> DrawTarget for CharacterLcd<B, D, C> {
    type Color = Cell;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Cell>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        let mut screen = self.screen();
        for Pixel(point, cell) in pixels {
            screen.put(point, cell);
        }
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = Cell>>(
        &mut self,
        area: &Rectangle,
        cells: I,
    ) -> Result<(), Infallible> {
        let mut screen = self.screen();
        area::for_each_color(area, screen.size(), cells.into_iter(), |point, cell| {
            screen.put(point, cell)
        });
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, cell: Cell) -> Result<(), Infallible> {
        let mut screen = self.screen();
        area::for_each_point(area, screen.size(), |point| screen.put(point, cell));
        Ok(())
    }

    fn clear(&mut self, cell: Cell) -> Result<(), Infallible> {
        self.screen().fill(cell);
        self.pen = Pen::HOME;
        Ok(())
    }
}
