//! The cell target, and text with a cursor.

use core::{convert::Infallible, fmt};

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::{
    Cell, CharacterLcd, Chip,
    cell::{self, SPACE, Stored, Width},
};
use crate::draw::area;

/// Where the next written character goes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pen {
    /// One past the last column after a full row, so that a `\n` then moves down only once.
    column: u8,
    row: u8,
    /// The letter just written, which a combining mark may still join.
    letter: Option<char>,
}

impl Pen {
    pub const HOME: Self = Self { column: 0, row: 0, letter: None };
}

impl<B, D, C: Chip> CharacterLcd<B, D, C> {
    pub(super) fn columns(&self) -> u8 {
        self.chip.geometry().columns
    }

    pub(super) fn rows(&self) -> u8 {
        self.chip.geometry().rows
    }

    pub(super) fn index(&self, point: Point) -> Option<usize> {
        let (x, y, columns) = (point.x as u32, point.y as u32, u32::from(self.columns()));
        (x < columns && y < self.rows().into()).then(|| (y * columns + x) as usize)
    }

    fn put(&mut self, point: Point, cell: Cell) {
        if let Some(stored) =
            self.index(point).and_then(|index| C::flat_mut(&mut self.cells).get_mut(index))
        {
            *stored = self.chip.fonts().resolve(cell);
        }
    }

    /// Where `write!` goes on, which is also where the [cursor](Self::set_cursor) shows.
    pub fn cursor_position(&self) -> Point {
        let Pen { column, row, .. } = self.pen;
        let (column, row) = match column < self.columns() {
            true => (column, row),
            false if row + 1 < self.rows() => (0, row + 1),
            false => (column - 1, row),
        };
        Point::new(column.into(), row.into())
    }

    /// Moves the cursor to the cell that is nearest to `position`.
    pub fn set_cursor_position(&mut self, position: Point) {
        let nearest = |value: i32, count: u8| value.max(0).min(i32::from(count) - 1) as u8;
        self.pen = Pen {
            column: nearest(position.x, self.columns()),
            row: nearest(position.y, self.rows()),
            letter: None,
        };
    }

    fn new_line(&mut self) {
        self.pen.column = 0;
        if self.pen.row + 1 < self.rows() {
            self.pen.row += 1;
            return;
        }
        let (columns, used) =
            (usize::from(self.columns()), usize::from(self.columns() * self.rows()));
        let cells = C::flat_mut(&mut self.cells);
        for index in 0..used {
            let below = cells.get(index + columns).filter(|_| index + columns < used).copied();
            if let Some(cell) = cells.get_mut(index) {
                *cell = below.unwrap_or(Stored::Rom(SPACE));
            }
        }
    }

    fn type_letter(&mut self, letter: char) {
        if self.pen.column >= self.columns() {
            self.new_line();
        }
        self.put(Point::new(self.pen.column.into(), self.pen.row.into()), Cell::Char(letter));
        self.pen.column += 1;
        self.pen.letter = Some(letter);
    }
}

/// Writes at the cursor, wraps at the end of a row, and scrolls at the bottom. `\n` starts a new
/// row, `\r` goes back to the start of this one, and `clear` goes to the top left.
impl<B, D, C: Chip> fmt::Write for CharacterLcd<B, D, C> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            match (character, cell::width(character), self.pen.letter.take()) {
                ('\n', ..) => self.new_line(),
                ('\r', ..) => self.pen.column = 0,
                (_, Width::One(letter), _) => self.type_letter(letter),
                (_, Width::Two(letter, mark), _) => {
                    [letter, mark].into_iter().for_each(|part| self.type_letter(part))
                }
                (mark, Width::Mark, Some(letter)) => {
                    self.put(
                        Point::new(i32::from(self.pen.column) - 1, self.pen.row.into()),
                        Cell::Combined(letter, mark),
                    );
                }
                _ => {}
            }
        }
        Ok(())
    }
}

/// In cells.
impl<B, D, C: Chip> OriginDimensions for CharacterLcd<B, D, C> {
    fn size(&self) -> Size {
        Size::new(self.columns().into(), self.rows().into())
    }
}

impl<B, D, C: Chip> DrawTarget for CharacterLcd<B, D, C> {
    type Color = Cell;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Cell>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        pixels.into_iter().for_each(|Pixel(point, cell)| self.put(point, cell));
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
        C::flat_mut(&mut self.cells).fill(self.chip.fonts().resolve(cell));
        self.pen = Pen::HOME;
        Ok(())
    }
}
