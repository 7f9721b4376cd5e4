//! What a cell shows.

use embedded_graphics::prelude::*;

use crate::font::Glyph;

/// What one cell shows. This is the colour type of a [`CharacterLcd`](crate::character::CharacterLcd).
///
/// It is also the colour type of a [`TextLcd`](crate::character::TextLcd), which can show only some of
/// these values, and of a [`Terminal`](crate::Terminal).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Cell {
    /// A character, from the ROM or a glyph set. A character that no font has shows as the replacement
    /// glyph.
    Char(char),
    /// A letter and a combining mark. If no font has a glyph for the pair, the letter is shown alone.
    Combined(char, char),
    /// A raw ROM code. Codes below 0x10 address CGRAM, which `CharacterLcd` manages itself, so there
    /// they show as the replacement glyph.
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
