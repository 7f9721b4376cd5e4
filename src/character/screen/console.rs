//! Text with a cursor, which wraps and scrolls.

use embedded_graphics::prelude::*;

use super::{Cell, Screen, Width};
use crate::{
    character::chip::GlassSize,
    font::substitutes::{BACKSPACE, FORM_FEED},
};

/// Where the next written character goes.
#[derive(Clone, Copy, Debug)]
pub struct Pen {
    /// After a full row this is one past the last column, so that a following `\n` moves down only
    /// once.
    column: u8,
    /// After a `\n` on the last row this is one past the last row, so that the screen scrolls only when
    /// more text follows.
    row: u8,
    /// The letter that was just written. A combining mark may still be added to it.
    letter: Option<char>,
}

impl Pen {
    pub const HOME: Self = Self { column: 0, row: 0, letter: None };

    /// A pen on the cell that is nearest to `position`.
    pub fn nearest(position: Point, size: GlassSize) -> Self {
        let nearest = |value: i32, count: u8| value.min(i32::from(count) - 1).max(0) as u8;
        Self {
            column: nearest(position.x, size.columns),
            row: nearest(position.y, size.rows),
            letter: None,
        }
    }

    /// The column and the row in which the cursor is shown. After a full row, that is the first cell of the
    /// next row, if there is one.
    fn cursor(&self, size: GlassSize) -> (u8, u8) {
        let last_row = size.rows - 1;
        match self.column < size.columns {
            _ if self.row > last_row => (0, last_row),
            true => (self.column, self.row),
            false if self.row == last_row => (size.columns - 1, last_row),
            false => (0, self.row + 1),
        }
    }

    /// The number of that cell, on a display whose cells a byte can number.
    pub fn cursor_cell(&self, size: GlassSize) -> u8 {
        let (column, row) = self.cursor(size);
        row * size.columns + column
    }

    pub fn cursor_position(&self, size: GlassSize) -> Point {
        let (column, row) = self.cursor(size);
        Point::new(column.into(), row.into())
    }
}

/// A screen together with the position at which it is written.
pub struct Console<'a, S> {
    pub pen: &'a mut Pen,
    pub screen: &'a mut S,
    pub size: GlassSize,
}

impl<S: Screen> Console<'_, S> {
    pub fn write(&mut self, character: char) {
        let last_letter = self.pen.letter.take();
        match character {
            ' '..='~' => self.type_letter(character),
            '\n' => self.new_line(),
            '\r' => self.pen.column = 0,
            BACKSPACE => self.erase_previous(),
            FORM_FEED => self.clear(Cell::BLANK),
            _ => match (self.screen.width(character), last_letter) {
                (Width::One(letter), _) => self.type_letter(letter),
                (Width::Two(first, second), _) => {
                    self.type_letter(first);
                    self.type_letter(second);
                }
                (Width::Mark, Some(letter)) => {
                    let before = self.cell() - 1;
                    self.screen.put(before, Cell::Combined(letter, character));
                }
                _ => {}
            },
        }
    }

    pub fn put(&mut self, cell: Cell) {
        if self.pen.column >= self.size.columns {
            self.new_line();
        }
        self.scroll_if_due();
        self.replace(cell);
        self.pen.column += 1;
        self.pen.letter = None;
    }

    pub fn clear(&mut self, cell: Cell) {
        self.screen.fill_all(self.size, cell);
        *self.pen = Pen::HOME;
    }

    pub fn clear_to_end_of_row(&mut self) {
        if self.pen.row < self.size.rows {
            let first = self.screen.enter_row(self.pen.row, self.size);
            self.screen.fill(first + self.pen.column..first + self.size.columns, Cell::BLANK);
        }
    }

    fn cell(&mut self) -> u8 {
        self.screen.enter_row(self.pen.row, self.size) + self.pen.column
    }

    fn replace(&mut self, cell: Cell) {
        let number = self.cell();
        self.screen.put(number, cell);
    }

    fn new_line(&mut self) {
        self.scroll_if_due();
        self.pen.column = 0;
        self.pen.row += 1;
    }

    fn scroll_if_due(&mut self) {
        if self.pen.row >= self.size.rows {
            self.screen.scroll(self.size);
            self.pen.row -= 1;
        }
    }

    /// Blanks the cell before the pen, and moves the pen there. That cell may be the last one of the
    /// row above.
    fn erase_previous(&mut self) {
        if self.pen.column == 0 {
            let Some(above) = self.pen.row.checked_sub(1) else { return };
            self.pen.row = above;
            self.pen.column = self.size.columns;
        }
        self.pen.column -= 1;
        self.replace(Cell::BLANK);
    }

    fn type_letter(&mut self, letter: char) {
        self.put(Cell::Char(letter));
        self.pen.letter = Some(letter);
    }
}
