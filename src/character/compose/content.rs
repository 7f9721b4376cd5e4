//! What the screen holds for each cell. A flush turns it into a code.

use core::num::NonZeroU8;

use crate::{
    character::chip::{Blank, SPACE},
    font::Glyph,
};

/// A cell once its character has been looked up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
// At this size and alignment a cell is copied as two words, without `memcpy`. That saves 12% of the
// time for a screen of text.
#[repr(align(4))]
pub enum Content {
    Rom(u8),
    /// A character that needs a CGRAM slot, with the ROM code that is shown if it gets no slot.
    Text {
        glyph: Glyph,
        stand_in: u8,
        need: Need,
    },
    /// A character that the ROM has too. The ROM's shape is used only if this glyph gets no slot.
    Preferred {
        glyph: Glyph,
        in_rom: u8,
    },
    Drawing {
        glyph: Glyph,
        search: RomSearch,
    },
    /// A character that has been drawn over, with the ROM code of the character alone.
    Marked {
        glyph: Glyph,
        plain: u8,
        /// Whether the character had the ROM's own dots. If so, a flush can check that they are still
        /// there.
        was_in_rom: bool,
    },
}

/// How much a cell loses if its glyph gets no slot, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    /// It loses nothing. Either the ROM has the character too, or no font has it and its box becomes
    /// `?`.
    None,
    /// It shows a readable stand-in, such as e for é.
    Accent,
    /// It shows `?`, or another drawing.
    Meaning,
}

/// What a flush found when it searched the ROM for a drawing. That is its most expensive work, so the cell
/// keeps the result until it changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RomSearch {
    /// The search accepted only glyphs that differ in fewer dots than this.
    pub limit: u8,
    pub nearest: Option<NonZeroU8>,
}

impl RomSearch {
    pub const NOT_YET: Self = Self { limit: 0, nearest: None };
}

impl Blank for Content {
    const BLANK: Self = Self::Rom(SPACE);
}

impl Content {
    pub const fn drawing(glyph: Glyph) -> Self {
        Self::Drawing { glyph, search: RomSearch::NOT_YET }
    }

    pub fn need(&self) -> Need {
        match self {
            Self::Rom(_) | Self::Preferred { .. } => Need::None,
            Self::Text { need, .. } => *need,
            Self::Drawing { .. } | Self::Marked { .. } => Need::Meaning,
        }
    }

    /// Whether this is text that shows as a box or as `?`, if the cell gets that `code`.
    pub fn is_missing(&self, code: u8) -> bool {
        match *self {
            Self::Text { need: Need::None, .. } => true,
            Self::Text { need: Need::Meaning, stand_in, .. } => code == stand_in,
            _ => false,
        }
    }

    /// The cell's dots, or `None` if it shows a ROM code.
    pub fn own_glyph(&self) -> Option<&Glyph> {
        match self {
            Self::Rom(_) => None,
            Self::Text { glyph, .. }
            | Self::Preferred { glyph, .. }
            | Self::Marked { glyph, .. }
            | Self::Drawing { glyph, .. } => Some(glyph),
        }
    }
}

/// What has been drawn since the last flush. The variants are ordered by the work that they cause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Changed {
    Nothing,
    /// Only ROM codes were replaced, and only by other ROM codes, so CGRAM does not change.
    RomCodes,
    Glyphs,
}
