//! Gives the CGRAM slots to the glyphs that need them most. Each distinct glyph is handled once.

use super::{
    census::{self, Tally},
    content::Content,
    stand_ins::{NO_SLOT, REPEATED, Sweep, rom_code},
};
use crate::{
    character::flush::{Cgram, SLOTS, SlotSet},
    font::{Glyph, Rom},
};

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
    fn would_take(&self, claim: Claim) -> bool {
        self.0.last().is_some_and(|weakest| claim.strength > weakest.strength)
    }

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
    pub cells: &'a [Content],
    /// The codes that are on the glass now.
    pub shown: &'a [u8],
    pub cgram: &'a mut Cgram,
    pub usable_slots: u8,
}

impl Composer<'_> {
    /// Fills `codes` and updates CGRAM. Returns how many characters got a stand-in, and the sweep that is
    /// still needed if a drawing got no slot.
    pub fn compose(&mut self, codes: &mut [u8], tallies: &mut [Tally]) -> (u8, Option<Sweep>) {
        census::count(self.cells, tallies);
        let winners = self.rank(codes, tallies);
        let kept = self.give_slots(&winners, codes);
        self.settle_cells(codes, tallies, kept)
    }

    /// Gives a ROM code to each cell and glyph that the ROM has, and ranks the other glyphs by their
    /// claims.
    fn rank(&self, codes: &mut [u8], tallies: &[Tally]) -> Winners {
        let mut winners = Winners([Claim::NONE; SLOTS as usize]);
        for (index, ((code, content), tally)) in
            codes.iter_mut().zip(self.cells).zip(tallies).enumerate()
        {
            if let Content::Rom(in_rom) = content {
                *code = *in_rom;
            } else if tally.is_first()
                && let Some(glyph) = content.own_glyph()
            {
                let has_a_slot = *glyph != Glyph::BLANK && self.cgram.slot_of(glyph).is_some();
                let claim = Claim::new(content, index, tally.uses, has_a_slot);
                *code = NO_SLOT;
                // The sweep searches the ROM for a glyph that could get no slot anyway.
                if winners.would_take(claim) {
                    match if has_a_slot { None } else { rom_code(self.rom, content) } {
                        Some(in_rom) => *code = in_rom,
                        None => winners.enter(claim),
                    }
                }
            }
        }
        winners
    }

    /// Gives the first cell of each winner its slot, and returns those slots. A winner that already has a
    /// slot keeps it, and the others then take free ones.
    fn give_slots(&mut self, winners: &Winners, codes: &mut [u8]) -> SlotSet {
        let winners = winners.0.get(..self.usable_slots.into()).unwrap_or_default();
        let glyph_of = |claim: &Claim| self.cells.get(usize::from(claim.first_cell))?.own_glyph();
        let mut kept = SlotSet::NONE;
        for glyph in winners.iter().filter_map(glyph_of) {
            if let Some(slot) = self.cgram.slot_of(glyph) {
                kept.insert(slot);
            }
        }
        let mut shown = None;
        for claim in winners {
            let (Some(glyph), Some(code)) =
                (glyph_of(claim), codes.get_mut(usize::from(claim.first_cell)))
            else {
                break;
            };
            *code = self.cgram.slot_of(glyph).unwrap_or_else(|| {
                let shown = *shown.get_or_insert_with(|| SlotSet::among(self.shown));
                self.cgram.load(glyph, self.usable_slots, kept, shown)
            });
            kept.insert(*code);
        }
        kept
    }

    /// Gives every other cell the code of its glyph, or else its stand-in, or leaves it to a sweep.
    fn settle_cells(
        &self,
        codes: &mut [u8],
        tallies: &[Tally],
        kept: SlotSet,
    ) -> (u8, Option<Sweep>) {
        let (mut approximated, mut sweep) = (0, None);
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
                    sweep = Some(Sweep {
                        next_cell: index as u8,
                        cell_count: self.cells.len() as u8,
                        kept,
                    });
                    if first == index { NO_SLOT } else { REPEATED }
                }
            };
            if let Some(place) = codes.get_mut(index) {
                *place = code;
            }
        }
        (approximated, sweep)
    }
}
