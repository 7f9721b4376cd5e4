//! The tables that a character chip's config names.

use super::{GlyphSet, LATIN_1, Rom};

/// The ROM and the glyph sets in which characters are looked up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fonts {
    pub rom: &'static Rom,
    pub sets: &'static [GlyphSet],
}

impl Fonts {
    pub const fn new(rom: &'static Rom) -> Self {
        Self { rom, sets: &[] }
    }

    /// The user's sets, then Latin-1.
    pub fn all_sets(&self) -> impl Iterator<Item = &'static GlyphSet> {
        self.sets.iter().chain([&LATIN_1])
    }
}
