//! A part of one row, as a target for `write!`.

use core::fmt;

use embedded_graphics::{prelude::*, text::Alignment};

use super::{Cell, Screen, Width};
use crate::{
    character::chip::GlassSize,
    draw::{area, number::NumberWatch, row},
};

/// Some cells of one row, as a target for `write!`. The text replaces everything that these cells held.
///
/// A new field is blank. Text that is too long is cut without an error, but a number that would be cut
/// shows as dashes. Control characters, including `\n`, take no cell. The cursor does not move.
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
pub struct Field<'a> {
    screen: &'a mut dyn Screen,
    first_cell: u8,
    width: u8,
    alignment: Alignment,
    /// Moving text is linked only into a program that sets an alignment.
    shift_text: Option<fn(&mut Field<'_>, Placing)>,
    /// This is `append_ascii` if the screen takes runs. Otherwise that code is not linked.
    append_run: Option<for<'t> fn(&mut Field<'_>, &'t str) -> &'t str>,
    /// How many cells have been written, including those past the end of the field. The count stops at
    /// 255.
    length: u8,
    /// The blank cells before the text.
    indent: u8,
    /// The letter that was just written. A combining mark may still be added to it.
    letter: Option<char>,
    /// A field that cuts plainly has none.
    number: Option<NumberWatch>,
}

#[derive(Clone, Copy)]
enum Placing {
    /// At the left of the field.
    ForWriting,
    Aligned,
}

impl<'a> Field<'a> {
    pub(in crate::character) fn new<S: Screen>(
        screen: &'a mut S,
        size: GlassSize,
        left: Point,
        width: u32,
    ) -> Self {
        let columns = area::clip(left.x, width, size.columns.into());
        let (first_cell, width) = match u8::try_from(left.y) {
            Ok(y) if y < size.rows => (
                screen.enter_row(y, size) + columns.start as u8,
                (columns.end - columns.start) as u8,
            ),
            _ => (0, 0),
        };
        let mut field = Self {
            screen,
            first_cell,
            width,
            alignment: Alignment::Left,
            shift_text: None,
            append_run: if S::takes_runs() {
                Some(|field, text| field.append_ascii(text))
            } else {
                None
            },
            length: 0,
            indent: 0,
            letter: None,
            number: Some(NumberWatch::NONE),
        };
        field.fill_from(0, Cell::BLANK);
        field
    }

    /// Sets the alignment of text that is shorter than the field.
    #[must_use]
    pub fn aligned(mut self, alignment: Alignment) -> Self {
        self.set_alignment(alignment);
        self
    }

    /// Cuts the text anywhere, even within a number. This is for names.
    #[must_use]
    pub fn truncated(mut self) -> Self {
        self.set_truncated();
        self
    }

    pub(crate) fn set_alignment(&mut self, alignment: Alignment) {
        self.alignment = alignment;
        self.shift_text = Some(|field, placing| field.move_text(placing));
        self.place(Placing::Aligned);
    }

    pub(crate) fn set_truncated(&mut self) {
        self.number = None;
    }

    /// Appends a [`Glyph`](crate::font::Glyph), a `char` or any [`Cell`].
    pub fn write_cell(&mut self, cell: impl Into<Cell>) {
        self.place(Placing::ForWriting);
        match cell.into() {
            Cell::Char(letter) => self.append_letter(letter),
            cell => {
                self.letter = None;
                self.number = self.number.and(Some(NumberWatch::NONE));
                self.put(self.length, cell);
                self.length = self.length.saturating_add(1);
            }
        }
        self.place(Placing::Aligned);
    }

    fn put(&mut self, place: u8, cell: Cell) {
        if place < self.width {
            self.screen.put(self.first_cell + place, cell);
        }
    }

    fn fill_from(&mut self, place: u8, cell: Cell) {
        let first = self.first_cell.saturating_add(place);
        self.screen.fill(first..self.first_cell + self.width, cell);
    }

    fn append_letter(&mut self, letter: char) {
        let place = self.length;
        self.length = place.saturating_add(1);
        self.letter = Some(letter);
        match self.number.as_mut().and_then(|number| number.take(letter, place)) {
            Some(start) if place >= self.width => self.fill_from(start, Cell::Char('-')),
            _ => self.put(place, Cell::Char(letter)),
        }
    }

    /// Appends the printable ASCII at the start of `text` as far as it fits, and returns the rest.
    ///
    /// Most text is ASCII, and handling it as one run halves the time for a row.
    fn append_ascii<'t>(&mut self, text: &'t str) -> &'t str {
        let room = self.width.saturating_sub(self.length).into();
        let count = text.bytes().take(room).take_while(|byte| matches!(byte, b' '..=b'~')).count();
        let Some((run, rest)) = text.split_at_checked(count) else { return text };
        if let Some(&last) = run.as_bytes().last() {
            self.screen.put_ascii(self.first_cell + self.length, run.as_bytes());
            if let Some(number) = &mut self.number {
                number.take_ascii(run.as_bytes(), self.length);
            }
            self.length += count as u8;
            self.letter = Some(last.into());
        }
        rest
    }

    fn write(&mut self, character: char) {
        match (self.screen.width(character), self.letter.take()) {
            (Width::One(letter), _) => self.append_letter(letter),
            (Width::Two(first, second), _) => {
                self.append_letter(first);
                self.append_letter(second);
            }
            (Width::Mark, Some(letter)) => {
                self.put(self.length - 1, Cell::Combined(letter, character))
            }
            _ => {}
        }
    }

    /// The field cannot know whether more text will follow, so each write ends by moving the text to
    /// its aligned position.
    fn place(&mut self, placing: Placing) {
        if let Some(shift_text) = self.shift_text {
            shift_text(self, placing);
        }
    }

    fn move_text(&mut self, placing: Placing) {
        let indent = match placing {
            Placing::ForWriting => 0,
            Placing::Aligned => {
                row::indent(self.alignment, self.length.into(), self.width.into()) as u8
            }
        };
        let old_indent = core::mem::replace(&mut self.indent, indent);
        if indent == old_indent {
            return;
        }
        let count = self.length.min(self.width);
        for step in 0..count {
            // The cell at the front of the movement goes first, so that no cell is overwritten before
            // it has moved.
            let cell = self.first_cell + if indent > old_indent { count - 1 - step } else { step };
            self.screen.move_cell(cell + old_indent, cell + indent);
        }
    }
}

/// It never fails.
impl fmt::Write for Field<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.place(Placing::ForWriting);
        let rest = self.append_run.map_or(text, |append_run| append_run(self, text));
        rest.chars().for_each(|character| self.write(character));
        self.place(Placing::Aligned);
        Ok(())
    }
}

impl fmt::Debug for Field<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Field").field("width", &self.width).finish_non_exhaustive()
    }
}
