//! Looking characters up in the ROM and the glyph sets.

use super::Cell;
use crate::{
    character::content::{Content, SPACE},
    font::{Glyph, GlyphSet, LATIN_1, Rom, kin},
};

/// Where characters come from.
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
    fn all_sets(&self) -> impl Iterator<Item = &'static GlyphSet> {
        self.sets.iter().chain([&LATIN_1])
    }

    pub fn resolve(&self, cell: Cell) -> Content {
        let character = match cell {
            Cell::Glyph(glyph) => return Content::Drawing(glyph),
            Cell::Code(code @ Rom::LOWEST_CODE..) => return Content::Rom(code),
            Cell::Char(' ') => return Content::BLANK,
            Cell::Code(_) => char::REPLACEMENT_CHARACTER,
            Cell::Char(character) => character,
            Cell::Combined(letter, mark) => {
                self.all_sets().find_map(|set| set.compose(letter, mark)).unwrap_or(letter)
            }
        };
        let fallback = kin::plain_punctuation(character).unwrap_or(char::REPLACEMENT_CHARACTER);
        self.look_up(character).or_else(|| self.look_up(fallback)).unwrap_or(Content::BLANK)
    }

    fn look_up(&self, character: char) -> Option<Content> {
        let in_rom = self.rom.code(character);
        let entry = self.all_sets().find_map(|set| set.entry(character));
        let Some(entry) = entry.filter(|entry| in_rom.is_none() || entry.is_over_rom()) else {
            return in_rom.map(Content::Rom);
        };
        if entry.glyph == Glyph::BLANK {
            return Some(Content::BLANK);
        }
        if let Some(look_alike) = self.rom.find(&entry.glyph) {
            return Some(Content::Rom(look_alike));
        }
        let stand_in =
            in_rom.or_else(|| self.rom.code(entry.plain())).or_else(|| self.rom.code('?'));
        Some(Content::Text { glyph: entry.glyph, stand_in: stand_in.unwrap_or(SPACE) })
    }

    /// A ROM code whose shape is not known has no dots.
    pub fn dots(&self, content: &Content) -> Glyph {
        match *content {
            Content::Rom(code) => self.rom.glyph(code).unwrap_or_default(),
            Content::Text { glyph, .. } | Content::Drawing(glyph) => glyph,
        }
    }
}
