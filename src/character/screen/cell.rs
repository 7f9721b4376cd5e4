//! What a cell shows.

use embedded_graphics::prelude::*;

use crate::font::Glyph;

/// What one cell shows: the colour of a [`CharacterLcd`](crate::character::CharacterLcd).
///
/// It is also the colour of a [`TextLcd`](crate::character::TextLcd), which shows fewer cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Cell {
    /// A character, from the ROM or a glyph set. One that is unknown shows the replacement glyph.
    Char(char),
    /// A letter and a combining mark. Without a glyph for the pair, the letter shows alone.
    Combined(char, char),
    /// A raw ROM code. Those below 0x10 belong to the driver's CGRAM, and show the replacement glyph.
    Code(u8),
    /// Any 5x8 dots.
    Glyph(Glyph),
}

impl Cell {
    /// An empty cell.
    pub const BLANK: Self = Self::Char(' ');
}

impl Default for Cell {
    fn default() -> Self {
        Self::BLANK
    }
}

impl PixelColor for Cell {
    type Raw = ();
}

impl From<char> for Cell {
    fn from(character: char) -> Self {
        Self::Char(character)
    }
}

impl From<Glyph> for Cell {
    fn from(glyph: Glyph) -> Self {
        Self::Glyph(glyph)
    }
}
