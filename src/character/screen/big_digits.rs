//! Large digits that fit the CGRAM slots.

use embedded_graphics::{prelude::*, primitives::Rectangle, text::Alignment};

use super::Cell;
use crate::{
    draw::{number::length_of_number, row},
    font::Glyph,
};

/// Digits that are three cells wide and two cells high. They take at most five CGRAM slots.
///
/// `-`, `.` and `:` are large too. Any other character, such as a unit, is shown at its normal size in
/// the lower row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BigDigits<'a> {
    text: &'a str,
    top_left: Point,
    field: Option<(u32, Alignment)>,
    style: Style,
    has_wide_blanks: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Style {
    Bold,
    Narrow,
}

impl<'a> BigDigits<'a> {
    /// Creates the text with its top left at `position`. Drawing it returns the point after the last
    /// character.
    pub const fn new(text: &'a str, top_left: Point) -> Self {
        Self { text, top_left, field: None, style: Style::Bold, has_wide_blanks: false }
    }

    /// Draws thinner digits that need no blank column between them, so that `12:34:56` fits 20 columns.
    /// They take at most six slots.
    #[must_use]
    pub const fn narrow(mut self) -> Self {
        self.style = Style::Narrow;
        self
    }

    /// Makes a space as wide as a digit, so that the digits of `" 9:59"` and `"10:00"` have the same places.
    #[must_use]
    pub const fn wide_blanks(mut self) -> Self {
        self.has_wide_blanks = true;
        self
    }

    /// Aligns the text in `width` cells, and blanks the rest of them.
    ///
    /// Text that is too long is cut, but the places of a number that would be cut show a dash.
    #[must_use]
    pub const fn in_field(mut self, width: u32, alignment: Alignment) -> Self {
        self.field = Some((width, alignment));
        self
    }
}

/// The upper and the lower row of a large character, written in the symbols that [`piece`] takes.
fn shape(character: char) -> Option<[&'static [u8]; 2]> {
    Some(match character {
        '0' => [b"#^#", b"#_#"],
        '1' => [b"^# ", b"_#_"],
        '2' => [b"==#", b"#__"],
        '3' => [b"^=#", b"__#"],
        '4' => [b"#_#", b"  #"],
        '5' => [b"#==", b"__#"],
        '6' => [b"#==", b"#_#"],
        '7' => [b"^^#", b"  #"],
        '8' => [b"#=#", b"#_#"],
        '9' => [b"#=#", b"__#"],
        '-' => [b"__", b"  "],
        '.' => [b" ", b"o"],
        ':' => [b"o", b"o"],
        _ => return None,
    })
}

/// The vertical strokes are thin and lie near the middle of the digit, which leaves a space between
/// neighbouring digits.
fn narrow_shape(character: char) -> Option<[&'static [u8]; 2]> {
    Some(match character {
        '0' => [b"[^]", b"[_]"],
        '1' => [b"  ]", b"  ]"],
        '2' => [b" =]", b"[_ "],
        '3' => [b" =]", b" _]"],
        '4' => [b"[_]", b"  ]"],
        '5' => [b"[= ", b" _]"],
        '6' => [b"[= ", b"[_]"],
        '7' => [b" ^]", b"  ]"],
        '8' => [b"[=]", b"[_]"],
        '9' => [b"[=]", b" _]"],
        _ => return shape(character),
    })
}

/// The glyph of one symbol: a full cell, a thin vertical stroke, a bar at the top, at the bottom or at
/// both, a dot, or a blank.
fn piece(symbol: u8) -> Cell {
    Cell::Glyph(Glyph::from_columns(match symbol {
        b'#' => [0xFF; 5],
        b'[' => [0, 0, 0, 0xFF, 0xFF],
        b']' => [0xFF, 0xFF, 0, 0, 0],
        b'^' => [0x03; 5],
        b'_' => [0xC0; 5],
        b'=' => [0xC3; 5],
        b'o' => [0, 0x70, 0x70, 0x70, 0],
        _ => [0; 5],
    }))
}

impl Drawable for BigDigits<'_> {
    type Color = Cell;
    type Output = Point;

    fn draw<T: DrawTarget<Color = Cell>>(&self, target: &mut T) -> Result<Point, T::Error> {
        let Some((width, alignment)) = self.field else {
            return self.draw_text(self.top_left, u32::MAX, target);
        };
        let row = |down| Rectangle::new(below(self.top_left, down), Size::new(width, 1));
        let end = Point::new(self.top_left.x.saturating_add_unsigned(width), self.top_left.y);
        target.fill_solid(&row(1), Cell::BLANK)?;
        target.fill_solid(&row(0), Cell::BLANK)?;
        let length = self.columns().count() as u32;
        let left = self.top_left.x.saturating_add_unsigned(row::indent(alignment, length, width));
        let shown = self.start_of_a_cut_number(width).unwrap_or(width);
        let after = self.draw_text(Point::new(left, self.top_left.y), shown, target)?;
        if shown < width {
            target.fill_solid(&Rectangle::new(after, Size::new(width - shown, 1)), piece(b'_'))?;
        }
        Ok(end)
    }
}

fn below(point: Point, rows: i32) -> Point {
    Point::new(point.x, point.y.saturating_add(rows))
}

/// A part of a character that is one cell wide.
struct Column {
    upper: Cell,
    lower: Cell,
}

impl Column {
    fn small(character: char) -> Self {
        Self { upper: Cell::BLANK, lower: Cell::Char(character) }
    }

    /// Returns `None` past the character's last column.
    fn of(character: char, shape: Option<[&[u8]; 2]>, index: usize) -> Option<Self> {
        let Some([upper, lower]) = shape else {
            return (index == 0).then(|| Self::small(character));
        };
        Some(Self { upper: piece(*upper.get(index)?), lower: piece(*lower.get(index)?) })
    }
}

impl BigDigits<'_> {
    /// Two bold digits are separated by a blank column.
    fn columns(&self) -> impl Iterator<Item = Column> {
        let mut follows_a_digit = false;
        self.text.chars().flat_map(move |character| {
            let is_a_blank_digit = character == ' ' && self.has_wide_blanks;
            let is_a_digit = character.is_ascii_digit() || is_a_blank_digit;
            let needs_a_gap = follows_a_digit && is_a_digit && self.style == Style::Bold;
            follows_a_digit = is_a_digit;
            let shape = match self.style {
                _ if is_a_blank_digit => Some([&b"   "[..]; 2]),
                Style::Bold => shape(character),
                Style::Narrow => narrow_shape(character),
            };
            let gap = needs_a_gap.then(|| Column::small(' '));
            gap.into_iter()
                .chain((0..3).map_while(move |index| Column::of(character, shape, index)))
        })
    }

    /// The first column of the number that a field of this `width` would cut.
    fn start_of_a_cut_number(&self, width: u32) -> Option<u32> {
        let columns_before = |end: usize| {
            Self { text: self.text.get(..end).unwrap_or_default(), ..*self }.columns().count()
                as u32
        };
        self.text.char_indices().find_map(|(start, _)| {
            let mut rest = self.text.get(start..)?.char_indices();
            let length = length_of_number(rest.clone().map(|(_, character)| character));
            let (last, numeral) = rest.nth(length.checked_sub(1)? as usize)?;
            (columns_before(start + last + numeral.len_utf8()) > width)
                .then(|| columns_before(start).min(width))
        })
    }

    /// Draws at most `most` columns, and returns the point after the last.
    fn draw_text<T: DrawTarget<Color = Cell>>(
        &self,
        mut at: Point,
        most: u32,
        target: &mut T,
    ) -> Result<Point, T::Error> {
        for (_, column) in (0..most).zip(self.columns()) {
            row::draw([column.lower], below(at, 1), target)?;
            at = row::draw([column.upper], at, target)?;
        }
        Ok(at)
    }
}
