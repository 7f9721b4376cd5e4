//! Recognising a character that has been inverted or marked, so that it never shows as another one.

use super::content::Content;
use crate::font::{Glyph, Rom};

/// A mark adds at most this many dots to a character, which is enough for a line above and below it.
const LARGEST_MARK: u8 = 14;
/// No letter has more dots than this, even with a line under it.
const MOST_INK: u8 = 29;
const LAST_ROW: Glyph = Glyph::from_columns([0x80; 5]);
const FIRST_ROW: Glyph = Glyph::from_columns([0x01; 5]);

/// The ROM code of the character that a drawing shows, if it shows one.
pub fn character_under(rom: &Rom, content: &Content) -> Option<u8> {
    let glyph = content.own_glyph()?;
    let inverse = Glyph::FULL.overlaid(&Glyph::BLANK, glyph);
    if let Content::Marked { plain, was_in_rom, .. } = *content {
        let is_still_in = |dots: &Glyph| {
            rom.shape(plain).is_some_and(|own| {
                dots.overlaid(own, own) == *dots && dots.distance(own) <= LARGEST_MARK
            })
        };
        if !was_in_rom || is_still_in(glyph) || is_still_in(&inverse) {
            return Some(plain);
        }
    }
    // This finds text that was drawn dot by dot in the ROM's shapes. The row that the ROM's letters do
    // not use may hold a line.
    let free_row = if rom.stands_low { &FIRST_ROW } else { &LAST_ROW };
    [&inverse, glyph].into_iter().find_map(|dots| {
        let has_a_line = dots.overlaid(free_row, free_row) == *dots;
        // A drawing that is neither inverted nor marked is not treated as text, even if an assumed ROM
        // has its shape.
        (has_a_line || dots != glyph).then_some(())?;
        let code =
            rom.find(&if has_a_line { dots.overlaid(&Glyph::BLANK, free_row) } else { *dots })?;
        // A bar that is nearly full looks like an inverted line character, but it must stay a bar.
        (!matches!(code, b' ' | b'_' | b'|') && dots.ink() <= MOST_INK).then_some(code)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::font::A00_ROM;

    fn under(rows: [u8; 8]) -> Option<u8> {
        character_under(&A00_ROM, &Content::drawing(Glyph::from_rows(rows)))
    }

    #[test]
    fn an_inverted_or_underlined_letter_is_found_and_a_bar_is_not() {
        let t = [0x1F, 4, 4, 4, 4, 4, 4, 0];
        assert_eq!(under(t.map(|row| row ^ 0x1F)), Some(b'T'));
        assert_eq!(under([0x1F, 4, 4, 4, 4, 4, 4, 0x1F]), Some(b'T'));
        assert_eq!(under([0, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F]), None);
        assert_eq!(under([0x1E; 8]), None);
    }
}
