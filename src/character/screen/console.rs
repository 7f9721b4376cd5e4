//! Text with a cursor, which wraps and scrolls.

use embedded_graphics::prelude::*;

use super::{
    Cell, Screen,
    text::{self, Width},
};
use crate::font::kin::{BACKSPACE, FORM_FEED};

/// Where the next written character goes.
#[derive(Clone, Copy, Debug)]
pub struct Pen {
    /// After a full row this is one past the last column, so that a `\n` then moves down only once.
    column: u8,
    /// After a `\n` on the last row this is one past it, so that only further text scrolls.
    row: u8,
    /// The letter just written, which a combining mark may still join.
    letter: Option<char>,
}

impl Pen {
    pub const HOME: Self = Self { column: 0, row: 0, letter: None };

    /// A pen on the cell that is nearest to `position`.
    pub fn nearest(position: Point, size: Size) -> Self {
        let nearest = |value: i32, count: u32| value.min(count as i32 - 1).max(0) as u8;
        Self {
            column: nearest(position.x, size.width),
            row: nearest(position.y, size.height),
            letter: None,
        }
    }

    /// Where the cursor shows. After a full row that is the start of the next, if there is one.
    pub fn position(&self, size: Size) -> Point {
        let (column, row) = (i32::from(self.column), i32::from(self.row));
        if row >= size.height as i32 {
            Point::new(0, row - 1)
        } else if column < size.width as i32 {
            Point::new(column, row)
        } else if row + 1 < size.height as i32 {
            Point::new(0, row + 1)
        } else {
            Point::new(column - 1, row)
        }
    }

    pub fn write(&mut self, character: char, screen: &mut Screen<'_>) {
        let last_letter = self.letter.take();
        match character {
            '\n' => self.new_line(screen),
            '\r' => self.column = 0,
            BACKSPACE => self.rub_out(screen),
            FORM_FEED => {
                screen.fill(Cell::BLANK);
                *self = Self::HOME;
            }
            _ => match (text::width(character), last_letter) {
                (Width::One(letter), _) => self.type_letter(letter, screen),
                (Width::Two(letter, sound_mark), _) => {
                    self.type_letter(letter, screen);
                    self.type_letter(sound_mark, screen);
                }
                (Width::Mark, Some(letter)) => {
                    let last_cell = Point::new(i32::from(self.column) - 1, self.row.into());
                    screen.put(last_cell, Cell::Combined(letter, character));
                }
                _ => {}
            },
        }
    }

    pub fn put(&mut self, cell: Cell, screen: &mut Screen<'_>) {
        if self.column >= screen.columns {
            self.new_line(screen);
        }
        self.scroll_if_due(screen);
        screen.put(self.point(), cell);
        self.column += 1;
        self.letter = None;
    }

    pub fn clear_to_end_of_row(&mut self, screen: &mut Screen<'_>) {
        for column in self.column..screen.columns {
            screen.put(Point::new(column.into(), self.row.into()), Cell::BLANK);
        }
    }

    fn point(&self) -> Point {
        Point::new(self.column.into(), self.row.into())
    }

    fn new_line(&mut self, screen: &mut Screen<'_>) {
        self.scroll_if_due(screen);
        self.column = 0;
        self.row += 1;
    }

    fn scroll_if_due(&mut self, screen: &mut Screen<'_>) {
        if self.row >= screen.rows {
            screen.scroll_up();
            self.row -= 1;
        }
    }

    /// Blanks the cell before the pen, which may be the last of the row above, and goes there.
    fn rub_out(&mut self, screen: &mut Screen<'_>) {
        if self.column == 0 {
            let Some(above) = self.row.checked_sub(1) else { return };
            self.row = above;
            self.column = screen.columns;
        }
        self.column -= 1;
        screen.put(self.point(), Cell::BLANK);
    }

    fn type_letter(&mut self, letter: char, screen: &mut Screen<'_>) {
        self.put(Cell::Char(letter), screen);
        self.letter = Some(letter);
    }
}
