//! Drawing and `write!`, for both drivers and the terminal.

use core::{convert::Infallible, fmt};

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::{
    Cell, CharacterLcd, Chip, Field, TextLcd,
    screen::{Console, Pen, Screen},
    terminal::Terminal,
};
use crate::draw::area;

macro_rules! console {
    ($lcd:ident) => {
        Console { size: $lcd.glass(), pen: &mut $lcd.pen, screen: &mut $lcd.screen }
    };
}

macro_rules! impl_target {
    ([$($parameter:tt)*] $lcd:ty) => {
        impl<$($parameter)*> $lcd {
            /// Returns the number of columns and rows.
            // Both `OriginDimensions` and `TextDisplay` have this method, so a call would be ambiguous without it.
            pub fn size(&self) -> Size {
                self.glass().into()
            }

            /// Does nothing outside the screen.
            pub(super) fn put(&mut self, point: Point, cell: Cell) {
                let glass = self.glass();
                if (point.x as u32) < glass.columns.into() && (point.y as u32) < glass.rows.into() {
                    let number = self.screen.enter_row(point.y as u8, glass) + point.x as u8;
                    self.screen.put(number, cell);
                }
            }

            /// Blanks a row, counted from 0, and returns it as a target for `write!`. Text is cut at
            /// the end of the row.
            pub fn row(&mut self, y: i32) -> Field<'_> {
                self.field(Point::new(0, y), u32::MAX)
            }

            /// Blanks `width` cells, starting at `left`, and returns them as a target for `write!`.
            /// Cells outside the screen are not part of the field.
            pub fn field(&mut self, left: Point, width: u32) -> Field<'_> {
                let glass = self.glass();
                Field::new(&mut self.screen, glass, left, width)
            }

            /// Writes a [`Glyph`](crate::font::Glyph), a `char` or any [`Cell`] at the cursor, and
            /// advances the cursor.
            pub fn write_cell(&mut self, cell: impl Into<Cell>) {
                console!(self).put(cell.into());
            }

            /// Blanks the cells from the cursor to the end of its row. The cursor does not move.
            pub fn clear_to_end_of_row(&mut self) {
                console!(self).clear_to_end_of_row();
            }

            /// Blanks every cell, and moves the cursor to the top left.
            pub fn clear_screen(&mut self) {
                console!(self).clear(Cell::BLANK);
            }

            /// Returns the cell at which `write!` continues. The [cursor](Self::set_cursor) is shown
            /// there.
            pub fn cursor_position(&self) -> Point {
                self.pen.cursor_position(self.glass())
            }

            /// Moves the cursor to the cell that is nearest to `position`.
            pub fn set_cursor_position(&mut self, position: Point) {
                self.pen = Pen::nearest(position, self.glass());
            }
        }

        /// Writes at the cursor, wraps at the end of a row, and scrolls once text goes past the last row.
        ///
        /// `\n` starts a new row and `\r` goes back to the start of this one. A backspace erases a cell, a
        /// form feed clears the screen, and other control characters take no cell.
        impl<$($parameter)*> fmt::Write for $lcd {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                let mut console = console!(self);
                for character in text.chars() {
                    console.write(character);
                }
                Ok(())
            }
        }

        /// In cells.
        impl<$($parameter)*> OriginDimensions for $lcd {
            fn size(&self) -> Size {
                self.glass().into()
            }
        }

        impl<$($parameter)*> DrawTarget for $lcd {
            type Color = Cell;
            type Error = Infallible;

            fn draw_iter<I: IntoIterator<Item = Pixel<Cell>>>(
                &mut self,
                pixels: I,
            ) -> Result<(), Infallible> {
                for Pixel(point, cell) in pixels {
                    self.put(point, cell);
                }
                Ok(())
            }

            fn fill_contiguous<I: IntoIterator<Item = Cell>>(
                &mut self,
                area: &Rectangle,
                cells: I,
            ) -> Result<(), Infallible> {
                area::for_each_color(area, self.size(), cells.into_iter(), |point, cell| {
                    self.put(point, cell)
                });
                Ok(())
            }

            fn fill_solid(&mut self, area: &Rectangle, cell: Cell) -> Result<(), Infallible> {
                area::for_each_point(area, self.size(), |point| self.put(point, cell));
                Ok(())
            }

            fn clear(&mut self, cell: Cell) -> Result<(), Infallible> {
                console!(self).clear(cell);
                Ok(())
            }
        }
    };
}

impl_target!([B, D, C: Chip] CharacterLcd<B, D, C>);
impl_target!([B, D, C: Chip] TextLcd<B, D, C>);
impl_target!([const COLUMNS: usize, const ROWS: usize] Terminal<COLUMNS, ROWS>);
