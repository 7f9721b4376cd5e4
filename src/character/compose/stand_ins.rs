//! Finds the nearest code for each drawing that got no slot.
//!
//! That searches the ROM, so it is done a few cells at a time. A cell may be drawn on in between. Its code
//! is therefore always worked out from what it holds at that moment.

use core::num::NonZeroU8;

use super::{
    content::{Content, RomSearch},
    underlying::character_under,
};
use crate::{
    character::{
        chip::SPACE,
        flush::{Cgram, SLOTS, SlotSet},
    },
    font::{Glyph, Rom},
};

/// The temporary code of a glyph that has no slot. No ROM code and no slot has this value.
pub const NO_SLOT: u8 = SLOTS;
/// Like [`NO_SLOT`], for a glyph that an earlier cell has too.
pub const REPEATED: u8 = SLOTS + 1;

/// The work of one step, in units of at most 1,000 Cortex-M0 instructions. The last cell may exceed it.
const EFFORT_OF_A_STEP: u8 = 36;
const EFFORT_OF_A_CELL: u8 = 3;
const EFFORT_OF_A_SEARCH: u8 = 12;

/// How far the search for stand-ins has come. It only moves forwards, so it ends whatever is drawn.
#[derive(Clone, Copy, Debug)]
pub struct Sweep {
    pub next_cell: u8,
    pub cell_count: u8,
    /// The slots whose glyphs can serve as stand-ins.
    pub kept: SlotSet,
}

impl Sweep {
    pub fn is_finished(&self) -> bool {
        self.next_cell >= self.cell_count
    }

    /// Replaces some of the temporary codes, and returns how many of those cells are approximated.
    pub fn advance(
        &mut self,
        rom: &Rom,
        cgram: &Cgram,
        cells: &mut [Content],
        codes: &mut [u8],
    ) -> u8 {
        let (mut effort, mut approximated) = (0, 0);
        while effort < EFFORT_OF_A_STEP && !self.is_finished() {
            let cell = usize::from(self.next_cell);
            self.next_cell += 1;
            let Some(code @ &mut (NO_SLOT | REPEATED)) = codes.get_mut(cell) else { continue };
            let Some((earlier, [content, ..])) = cells.split_at_mut_checked(cell) else { continue };
            effort += EFFORT_OF_A_CELL;
            if *code == REPEATED {
                inherit_search(content, earlier);
            }
            *code = match (rom_code(rom, content), &*content) {
                (Some(in_rom), _)
                | (_, &Content::Rom(in_rom) | &Content::Preferred { in_rom, .. }) => in_rom,
                (_, &Content::Text { stand_in, .. }) => stand_in,
                _ => {
                    approximated += 1;
                    character_under(rom, content)
                        .unwrap_or_else(|| self.nearest(rom, cgram, content, &mut effort))
                }
            };
        }
        approximated
    }

    /// The code whose dots differ least from those of a cell. In a tie, the blank is preferred, and
    /// then a slot.
    fn nearest(&self, rom: &Rom, cgram: &Cgram, content: &mut Content, effort: &mut u8) -> u8 {
        let Some(&glyph) = content.own_glyph() else { return SPACE };
        let mut best = SPACE;
        let mut limit = glyph.ink();
        for slot in (0..SLOTS).filter(|&slot| self.kept.contains(slot)) {
            let distance = glyph.distance(cgram.glyph(slot));
            if distance < limit {
                best = slot;
                limit = distance;
            }
        }
        let mut unkept = RomSearch::NOT_YET;
        let search =
            if let Content::Drawing { search, .. } = content { search } else { &mut unkept };
        if rom.shapes_are_known && search.nearest.is_none() && search.limit < limit {
            *effort += EFFORT_OF_A_SEARCH;
            *search =
                RomSearch { limit, nearest: rom.nearest(&glyph, limit).and_then(NonZeroU8::new) };
        }
        let is_nearer =
            |&code: &u8| rom.shape(code).is_some_and(|shape| glyph.distance(shape) < limit);
        search.nearest.map(NonZeroU8::get).filter(is_nearer).unwrap_or(best)
    }
}

/// The ROM code that has exactly the dots of a drawing. The ROM has already been searched for text, and for
/// a drawing that has kept the result of a search.
pub fn rom_code(rom: &Rom, content: &Content) -> Option<u8> {
    let (Content::Drawing { glyph, search: RomSearch::NOT_YET } | Content::Marked { glyph, .. }) =
        content
    else {
        return None;
    };
    match *glyph == Glyph::BLANK {
        true => Some(SPACE),
        false if rom.shapes_are_known => rom.find(glyph),
        false => None,
    }
}

/// Takes the result of the search from the nearest earlier cell with the same drawing.
fn inherit_search(content: &mut Content, earlier: &[Content]) {
    if let Content::Drawing { glyph, search: RomSearch::NOT_YET } = *content
        && let Some(twin) = earlier
            .iter()
            .rfind(|other| matches!(other, Content::Drawing { glyph: dots, .. } if *dots == glyph))
    {
        *content = *twin;
    }
}
