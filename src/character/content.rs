//! What the screen holds for each cell, and a flush turns into a code.

use crate::font::Glyph;

/// Every ROM of these chips has its blank here, because it is what Clear writes.
pub const SPACE: u8 = 0x20;

/// A cell once its character has been looked up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Rom(u8),
    /// A character that needs a CGRAM slot, and the ROM code that stands in for it without one.
    Text {
        glyph: Glyph,
        stand_in: u8,
    },
    Drawing(Glyph),
}

impl Content {
    pub const BLANK: Self = Self::Rom(SPACE);

    /// The dots, unless they are the ROM's.
    pub fn own_glyph(&self) -> Option<&Glyph> {
        match self {
            Self::Rom(_) => None,
            Self::Text { glyph, .. } | Self::Drawing(glyph) => Some(glyph),
        }
    }
}
