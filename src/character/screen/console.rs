//! Text with a cursor, which wraps and scrolls.

use embedded_graphics::prelude::*;

use super::{
    Cell, Screen,
    text::{self, Width},
};

/// Where the next written character goes.
#[derive(Clone, Copy, Debug)]
pub struct Pen {
    /// After a full row this is one past the last column, so that a `\n` then moves down only once.
    column: u8,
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
        if column < size.width as i32 {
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

    fn new_line(&mut self, screen: &mut Screen<'_>) {
        self.column = 0;
        if self.row + 1 < screen.rows {
            self.row += 1;
        } else {
            screen.scroll_up();
        }
    }

    fn type_letter(&mut self, letter: char, screen: &mut Screen<'_>) {
        if self.column >= screen.columns {
            self.new_line(screen);
        }
        screen.put(Point::new(self.column.into(), self.row.into()), Cell::Char(letter));
        self.column += 1;
        self.letter = Some(letter);
    }
}
