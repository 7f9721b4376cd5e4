//! Gives each cell a ROM code or a CGRAM slot. Each distinct glyph is handled once.

use core::num::NonZeroU8;

use super::{
    census::{self, Tally},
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
const NO_SLOT: u8 = SLOTS;

/// A glyph's claim to a slot.
#[derive(Clone, Copy)]
struct Claim {
    /// A higher strength wins. Zero means that there is no claim.
    strength: u16,
    first_cell: u8,
}

impl Claim {
    const NONE: Self = Self { strength: 0, first_cell: u8::MAX };

    fn new(content: &Content, first_cell: usize, uses: u8, has_a_slot: bool) -> Self {
        // What each cell would lose counts first, and then how many cells there are.
        let need = u16::from_be_bytes([content.need() as u8, uses]);
        // In a tie, a glyph that has a slot keeps it, so that an unchanged screen does not flicker.
        Self { strength: 2 * need + u16::from(has_a_slot), first_cell: first_cell as u8 }
    }
}

/// The strongest claims, with the strongest first. Of two equal claims, the one that is earlier on the
/// screen wins.
struct Winners([Claim; SLOTS as usize]);

impl Winners {
    fn enter(&mut self, claim: Claim) {
        let mut place = self.0.len();
        while place > 0 && claim.strength > self.0[place - 1].strength {
            if place < self.0.len() {
                self.0[place] = self.0[place - 1];
            }
            place -= 1;
        }
        if let Some(winner) = self.0.get_mut(place) {
            *winner = claim;
        }
    }
}

pub struct Composer<'a> {
    pub rom: &'a Rom,
    pub cells: &'a mut [Content],
    /// The codes that are on the glass now.
    pub shown: &'a [u8],
    pub cgram: &'a mut Cgram,
    pub usable_slots: u8,
}

impl Composer<'_> {
    /// Fills `codes` and updates CGRAM. Returns how many cells had to be approximated.
    pub fn compose(&mut self, codes: &mut [u8], tallies: &mut [Tally]) -> u8 {
        census::count(self.cells, tallies);
        let winners = self.rank(codes, tallies);
        let kept = self.give_slots(&winners);
        self.settle_glyphs(codes, tallies);
        self.settle_cells(codes, tallies, kept)
    }

    /// Gives a ROM code to each cell and glyph that the ROM has, and ranks the other glyphs by their
    /// claims.
    fn rank(&self, codes: &mut [u8], tallies: &[Tally]) -> Winners {
        let mut winners = Winners([Claim::NONE; SLOTS as usize]);
        for (index, ((code, content), tally)) in
            codes.iter_mut().zip(&*self.cells).zip(tallies).enumerate()
        {
            if let Content::Rom(in_rom) = content {
                *code = *in_rom;
            } else if tally.is_first()
                && let Some(glyph) = content.own_glyph()
            {
                let has_a_slot = *glyph != Glyph::BLANK && self.cgram.slot_of(glyph).is_some();
                // The ROM has already been searched for text, and for a glyph that has a slot.
                let is_new = !has_a_slot
                    && matches!(
                        content,
                        Content::Drawing { search: RomSearch::NOT_YET, .. }
                            | Content::Marked { .. }
                    );
                *code = if is_new { self.rom_code(glyph) } else { NO_SLOT };
                if *code == NO_SLOT {
                    winners.enter(Claim::new(content, index, tally.uses, has_a_slot));
                }
            }
        }
        winners
    }

    fn rom_code(&self, drawing: &Glyph) -> u8 {
        match *drawing == Glyph::BLANK {
            true => SPACE,
            false if self.rom.shapes_are_known => self.rom.find(drawing).unwrap_or(NO_SLOT),
            false => NO_SLOT,
        }
    }

    /// Returns the slots of the winners. A winner that already has a slot keeps it, and the others then
    /// take free ones.
    fn give_slots(&mut self, winners: &Winners) -> SlotSet {
        let winners = winners.0.get(..self.usable_slots.into()).unwrap_or_default();
        let glyph_of = |claim: &Claim| self.cells.get(usize::from(claim.first_cell))?.own_glyph();
        let mut kept = SlotSet::NONE;
        for glyph in winners.iter().filter_map(glyph_of) {
            if let Some(slot) = self.cgram.slot_of(glyph) {
                kept.insert(slot);
            }
        }
        let mut shown = None;
        for glyph in winners.iter().filter_map(glyph_of) {
            if self.cgram.slot_of(glyph).is_none() {
                let shown = *shown.get_or_insert_with(|| SlotSet::among(self.shown));
                kept.insert(self.cgram.load(glyph, self.usable_slots, kept, shown));
            }
        }
        kept
    }

    /// Gives the first cell of each glyph its slot, if it got one.
    fn settle_glyphs(&self, codes: &mut [u8], tallies: &[Tally]) {
        for ((code, content), tally) in codes.iter_mut().zip(&*self.cells).zip(tallies) {
            if tally.is_first()
                && *code == NO_SLOT
                && let Some(glyph) = content.own_glyph()
            {
                *code = self.cgram.slot_of(glyph).unwrap_or(NO_SLOT);
            }
        }
    }

    /// Gives every other cell the code of its glyph, or else the best replacement. Returns the number
    /// of cells that got a replacement.
    fn settle_cells(&mut self, codes: &mut [u8], tallies: &[Tally], kept: SlotSet) -> u8 {
        let mut approximated = 0;
        // This goes backwards, so that the first cell of a glyph is still `NO_SLOT` when the later
        // cells of that glyph read it.
        for (index, tally) in tallies.iter().enumerate().rev() {
            let Some(first) = tally.first_cell(index) else { continue };
            let (Some(&glyphs_code), Some(content)) = (codes.get(first), self.cells.get(index))
            else {
                continue;
            };
            let code = match content {
                _ if glyphs_code != NO_SLOT => glyphs_code,
                Content::Rom(in_rom) | Content::Preferred { in_rom, .. } => *in_rom,
                Content::Text { stand_in, .. } => {
                    approximated += 1;
                    *stand_in
                }
                Content::Drawing { .. } | Content::Marked { .. } => {
                    approximated += 1;
                    character_under(self.rom, content).unwrap_or_else(|| self.nearest(first, kept))
                }
            };
            if let Some(place) = codes.get_mut(index) {
                *place = code;
            }
        }
        approximated
    }

    /// The code whose dots differ least from those of a cell. In a tie, the blank is preferred, and
    /// then a slot.
    fn nearest(&mut self, cell: usize, kept: SlotSet) -> u8 {
        let Some(content) = self.cells.get_mut(cell) else { return SPACE };
        let Some(&glyph) = content.own_glyph() else { return SPACE };
        let mut best = SPACE;
        let mut least_distance = glyph.ink();
        for slot in (0..SLOTS).filter(|&slot| kept.contains(slot)) {
            let distance = glyph.distance(self.cgram.glyph(slot));
            if distance < least_distance {
                best = slot;
                least_distance = distance;
            }
        }
        let mut unkept = RomSearch::NOT_YET;
        let search =
            if let Content::Drawing { search, .. } = content { search } else { &mut unkept };
        nearer_in_rom(self.rom, &glyph, least_distance, search).unwrap_or(best)
    }
}

/// The nearest code that differs from `glyph` in fewer than `limit` dots.
fn nearer_in_rom(rom: &Rom, glyph: &Glyph, limit: u8, search: &mut RomSearch) -> Option<u8> {
    if rom.shapes_are_known && search.nearest.is_none() && search.limit < limit {
        *search = RomSearch { limit, nearest: rom.nearest(glyph, limit).and_then(NonZeroU8::new) };
    }
    let code = search.nearest?.get();
    (glyph.distance(rom.shape(code)?) < limit).then_some(code)
}
