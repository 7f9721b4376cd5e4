//! From cells to ROM codes and CGRAM slots.

use core::cmp::Reverse;

use super::cgram::{Cgram, SLOTS, SlotSet};
use crate::{
    character::content::{Content, SPACE},
    font::{Glyph, Rom},
};

/// Stands in the codes for a cell that waits for a slot. No ROM code and no slot has this value.
const WAITING: u8 = SLOTS;

/// A glyph's claim to a slot. The greater claim wins, and the fields count in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Claim {
    /// Each cell that shows the glyph would be wrong without the slot.
    uses: u8,
    /// Keeping a glyph where it is stops a still screen from flickering.
    has_a_slot: bool,
    /// The first on the screen settles what is left, the same way at every flush.
    first_cell: Reverse<u8>,
}

type Winners = [Option<Claim>; SLOTS as usize];

pub struct Composer<'a> {
    pub rom: &'a Rom,
    pub cells: &'a [Content],
    /// The codes that are on the glass now.
    pub shown: &'a [u8],
    pub cgram: &'a mut Cgram,
    pub usable_slots: usize,
}

impl Composer<'_> {
    /// Fills `codes` and updates CGRAM. Returns how many cells had to be approximated.
    pub fn compose(&mut self, codes: &mut [u8]) -> u8 {
        for (code, content) in codes.iter_mut().zip(self.cells) {
            *code = self.rom_code(content).unwrap_or(WAITING);
        }
        let mut winners = [None; SLOTS as usize];
        self.rank(codes, &mut winners);
        let kept = self.give_slots(&winners);

        let mut approximated = 0;
        for (code, content) in codes.iter_mut().zip(self.cells) {
            let Some(glyph) = content.own_glyph().filter(|_| *code == WAITING) else { continue };
            *code = self.cgram.slot_of(glyph).unwrap_or_else(|| {
                approximated += 1;
                match content {
                    Content::Text { stand_in, .. } => *stand_in,
                    _ => self.nearest(glyph, kept),
                }
            });
        }
        approximated
    }

    fn rom_code(&self, content: &Content) -> Option<u8> {
        match content {
            Content::Rom(code) => Some(*code),
            Content::Text { .. } => None,
            Content::Drawing(glyph) if *glyph == Glyph::BLANK => Some(SPACE),
            // A glyph that has a slot was already looked for in the ROM.
            Content::Drawing(glyph) if self.cgram.slot_of(glyph).is_some() => None,
            Content::Drawing(glyph) => self.rom.shapes_are_known.then(|| self.rom.find(glyph))?,
        }
    }

    /// Puts the greatest claims into `winners`, the greatest first.
    fn rank(&self, codes: &[u8], winners: &mut Winners) {
        for (index, _) in codes.iter().enumerate().filter(|&(_, &code)| code == WAITING) {
            let mut claim = self.claim_of(index);
            for winner in winners.iter_mut().take(self.usable_slots) {
                if claim > *winner {
                    core::mem::swap(winner, &mut claim);
                }
            }
        }
    }

    /// Only the first cell that shows a glyph makes its claim.
    fn claim_of(&self, index: usize) -> Option<Claim> {
        let glyph = self.cells.get(index)?.own_glyph()?;
        let mut uses = 0;
        for (other, content) in self.cells.iter().enumerate() {
            if content.own_glyph() == Some(glyph) {
                if other < index {
                    return None;
                }
                uses += 1;
            }
        }
        let has_a_slot = self.cgram.slot_of(glyph).is_some();
        Some(Claim { uses, has_a_slot, first_cell: Reverse(index as u8) })
    }

    /// Returns the slots of the winners. Those that have one keep it before the others choose.
    fn give_slots(&mut self, winners: &Winners) -> SlotSet {
        let cells = self.cells;
        let glyph_of = |claim: &Option<Claim>| {
            cells.get(usize::from(claim.as_ref()?.first_cell.0))?.own_glyph()
        };
        let mut kept = SlotSet::NONE;
        for glyph in winners.iter().filter_map(glyph_of) {
            if let Some(slot) = self.cgram.slot_of(glyph) {
                kept.insert(slot);
            }
        }
        for glyph in winners.iter().filter_map(glyph_of) {
            if self.cgram.slot_of(glyph).is_none() {
                kept.insert(self.cgram.load(glyph, kept, self.shown));
            }
        }
        kept
    }

    /// The code whose dots differ least from `glyph`.
    fn nearest(&self, glyph: &Glyph, kept: SlotSet) -> u8 {
        let mut best = SPACE;
        let mut least = glyph.distance(&Glyph::BLANK);
        for code in 0..=u8::MAX {
            if let Some(distance) = self.shape(code, kept).map(|shape| glyph.distance(shape))
                && distance < least
            {
                least = distance;
                best = code;
            }
        }
        best
    }

    fn shape(&self, code: u8, kept: SlotSet) -> Option<&Glyph> {
        if kept.contains(code) {
            return Some(self.cgram.glyph(code));
        }
        self.rom.shape(code).filter(|_| self.rom.shapes_are_known && code >= Rom::LOWEST_CODE)
    }
}
