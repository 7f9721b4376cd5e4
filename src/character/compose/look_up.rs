//! Looking characters up in the ROM and the glyph sets.

use super::content::{Content, Need};
use crate::{
    character::{
        Cell,
        chip::{Blank, SPACE},
    },
    font::{Fonts, Glyph, Rom, substitutes},
};

impl Fonts {
    pub(super) fn resolve(&self, cell: Cell) -> Content {
        let character = match cell {
            Cell::Glyph(glyph) => return Content::drawing(glyph),
            Cell::Code(code @ Rom::LOWEST_CODE..) => return Content::Rom(code),
            Cell::Char(' ') => return Content::BLANK,
            Cell::Code(_) => char::REPLACEMENT_CHARACTER,
            Cell::Char(character) => character,
            Cell::Combined(letter, mark) => {
                self.all_sets().find_map(|set| set.compose(letter, mark)).unwrap_or(letter)
            }
        };
        let found = substitutes::first_with_a_glyph(character, |form| self.look_up(form));
        found.or_else(|| self.look_up(char::REPLACEMENT_CHARACTER)).unwrap_or(Content::BLANK)
    }

    pub(super) fn has(&self, character: char) -> bool {
        self.look_up(character).is_some()
    }

    fn look_up(&self, character: char) -> Option<Content> {
        let Some(in_rom) = self.rom.code(character) else { return self.look_up_in_sets(character) };
        for set in self.sets.iter().filter(|set| set.has_any_over_rom) {
            if let Some(entry) = set.entry(character).filter(|entry| entry.is_over_rom()) {
                let glyph = self.rom.lowered(character, &entry.glyph).unwrap_or(entry.glyph);
                return Some(
                    self.look_alike(&glyph).unwrap_or(Content::Preferred { glyph, in_rom }),
                );
            }
        }
        Some(Content::Rom(in_rom))
    }

    fn look_up_in_sets(&self, character: char) -> Option<Content> {
        let entry = self.all_sets().find_map(|set| set.entry(character))?;
        let lowered = self.rom.lowered(character, &entry.glyph);
        let glyph = lowered.as_ref().unwrap_or(&entry.glyph);
        self.look_alike(glyph).or_else(|| {
            let stand_in = self.rom.code(entry.plain()).or_else(|| self.rom.code('?'));
            let need = match (character, entry.plain()) {
                (char::REPLACEMENT_CHARACTER, _) => Need::None,
                (_, '?') => Need::Meaning,
                _ => Need::Accent,
            };
            Some(Content::Text { glyph: *glyph, stand_in: stand_in.unwrap_or(SPACE), need })
        })
    }

    fn look_alike(&self, glyph: &Glyph) -> Option<Content> {
        if *glyph == Glyph::BLANK {
            Some(Content::BLANK)
        } else {
            self.rom.find(glyph).map(Content::Rom)
        }
    }
}
