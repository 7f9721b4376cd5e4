//! A part of one row, as something to write on.

use core::{fmt, ops::Range};

use embedded_graphics::{prelude::*, text::Alignment};

use super::{
    Cell, Screen,
    number::NumberWatch,
    text::{self, Width},
};
use crate::draw::{area, row};

/// Some cells of one row, which hold just what is written to them.
///
/// It starts blank. Text that is too long is cut, which is no error, but a number that would be cut
/// shows as dashes. Control characters, `\n` among them, take no cell. The cursor does not move.
///
/// ```
/// use core::fmt::Write;
/// use embedded_graphics::{prelude::*, text::Alignment};
/// # use lcd_graphics::character::*;
/// # let mut lcd = CharacterLcd::new((), (), Rw1063::<16, 2>::new());
///
/// write!(lcd.row(0), "SSID: {}", "MyHomeNetwork")?;
/// write!(lcd.field(Point::new(10, 1), 6).aligned(Alignment::Right), "{}°C", 21)?;
/// # Ok::<(), core::fmt::Error>(())
/// ```
#[derive(Debug)]
pub struct Field<'a> {
    screen: Screen<'a>,
    row: i32,
    columns: Range<u32>,
    alignment: Alignment,
    /// How many cells have been written, those past the end included.
    length: u32,
    /// The blank cells before the text.
    indent: u32,
    /// The letter just written, which a combining mark may still join.
    letter: Option<char>,
    number: NumberWatch,
}

impl<'a> Field<'a> {
    pub(crate) fn new(screen: Screen<'a>, left: Point, width: u32) -> Self {
        let mut field = Self {
            columns: area::clip(left.x, width, screen.columns.into()),
            screen,
            row: left.y,
            alignment: Alignment::Left,
            length: 0,
            indent: 0,
            letter: None,
            number: NumberWatch::default(),
        };
        field.fill_from(0, Cell::BLANK);
        field
    }

    /// Says where text that is shorter than the field stands.
    #[must_use]
    pub fn aligned(mut self, alignment: Alignment) -> Self {
        self.alignment = alignment;
        self.align();
        self
    }

    /// Appends a [`Glyph`](crate::font::Glyph), a `char` or any [`Cell`].
    pub fn write_cell(&mut self, cell: impl Into<Cell>) {
        self.set_indent(0);
        self.append(cell.into());
        self.align();
    }

    fn width(&self) -> u32 {
        self.columns.end - self.columns.start
    }

    fn point(&self, place: u32) -> Point {
        Point::new((self.columns.start + place) as i32, self.row)
    }

    fn put(&mut self, place: u32, cell: Cell) {
        if place < self.width() {
            self.screen.put(self.point(place), cell);
        }
    }

    fn fill_from(&mut self, place: u32, cell: Cell) {
        self.screen.fill_row(
            self.row,
            self.columns.start.saturating_add(place)..self.columns.end,
            cell,
        );
    }

    fn append(&mut self, cell: Cell) {
        self.letter = if let Cell::Char(letter) = cell { Some(letter) } else { None };
        let number_start = self.number.take(self.letter.unwrap_or(' '), self.length);
        match number_start {
            Some(start) if self.length >= self.width() => self.fill_from(start, Cell::Char('-')),
            _ => self.put(self.length, cell),
        }
        self.length = self.length.saturating_add(1);
    }

    fn write(&mut self, character: char) {
        match (text::width(character), self.letter.take()) {
            (Width::One(letter), _) => self.append(letter.into()),
            (Width::Two(letter, sound_mark), _) => {
                self.append(letter.into());
                self.append(sound_mark.into());
            }
            (Width::Mark, Some(letter)) => {
                self.put(self.length - 1, Cell::Combined(letter, character))
            }
            _ => {}
        }
    }

    /// More text may follow at any time, so each write ends with the text in its final place.
    fn align(&mut self) {
        self.set_indent(row::indent(self.alignment, self.length, self.width()));
    }

    fn set_indent(&mut self, indent: u32) {
        if indent != self.indent {
            let first = self.point(self.indent);
            self.screen.slide(
                first,
                self.length.min(self.width()),
                indent as i32 - self.indent as i32,
            );
            self.indent = indent;
        }
    }
}

/// It never fails.
impl fmt::Write for Field<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.set_indent(0);
        text.chars().for_each(|character| self.write(character));
        self.align();
        Ok(())
    }
}
