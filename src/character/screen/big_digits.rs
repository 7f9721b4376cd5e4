//! Large digits that fit the CGRAM slots.

use embedded_graphics::prelude::*;

use super::Cell;
use crate::{draw::row, font::Glyph};

/// Digits three cells wide and two high, in at most five slots.
///
/// `-`, `.` and `:` are big too. Any other character stands in the lower row, as a unit would.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BigDigits<'a> {
    text: &'a str,
    top_left: Point,
}

impl<'a> BigDigits<'a> {
    /// Drawing it returns the point after the last character.
    pub const fn new(text: &'a str, top_left: Point) -> Self {
        Self { text, top_left }
    }
}

/// The upper and the lower row of a big character, as the symbols of [`piece`].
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

/// A full cell, a bar at the top, at the bottom or at both, a dot, or a blank.
fn piece(symbol: u8) -> Cell {
    Cell::Glyph(Glyph::from_columns(match symbol {
        b'#' => [0xFF; 5],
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
        let upper_end = self.draw_row(Half::Upper, target)?;
        self.draw_row(Half::Lower, target)?;
        Ok(upper_end)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Half {
    Upper,
    Lower,
}

impl BigDigits<'_> {
    /// Returns the point after the last cell.
    fn draw_row<T: DrawTarget<Color = Cell>>(
        &self,
        half: Half,
        target: &mut T,
    ) -> Result<Point, T::Error> {
        let mut at = Point::new(self.top_left.x, self.top_left.y.saturating_add(half as i32));
        let mut follows_a_digit = false;
        for character in self.text.chars() {
            if follows_a_digit && character.is_ascii_digit() {
                at = row::draw([Cell::BLANK], at, target)?;
            }
            at = match shape(character) {
                Some(rows) => {
                    row::draw(rows[half as usize].iter().copied().map(piece), at, target)?
                }
                None if half == Half::Lower => row::draw([Cell::Char(character)], at, target)?,
                None => row::draw([Cell::BLANK], at, target)?,
            };
            follows_a_digit = character.is_ascii_digit();
        }
        Ok(at)
    }
}
