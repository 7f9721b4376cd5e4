//! From cells to ROM codes and CGRAM slots.

use super::cell::{SPACE, Stored};
use crate::font::{Glyph, Rom};

pub(super) const SLOTS: usize = 8;

/// Stands in the codes for a cell that waits for a slot. No ROM code and no slot has this value.
const WAITING: u8 = SLOTS as u8;

/// What CGRAM holds, or will after this flush. A blank slot is free, as blank cells use the ROM.
#[derive(Clone, Debug)]
pub(super) struct Cgram {
    pub glyphs: [Glyph; SLOTS],
    /// The slots that have yet to be written, a bit each.
    pub unsent: u8,
}

impl Cgram {
    pub const EMPTY: Self = Self { glyphs: [Glyph::BLANK; SLOTS], unsent: 0 };

    #[inline(never)]
    fn slot_of(&self, glyph: &Glyph) -> Option<usize> {
        self.glyphs.iter().position(|held| held == glyph)
    }
}

fn glyph_of(cell: &Stored) -> Option<&Glyph> {
    match cell {
        Stored::Rom(_) => None,
        Stored::Text(glyph, _) | Stored::Drawing(glyph) => Some(glyph),
    }
}

pub(super) struct Composer<'a> {
    pub rom: &'a Rom,
    pub cells: &'a [Stored],
    /// The codes that are on the glass now.
    pub shown: &'a [u8],
    pub cgram: &'a mut Cgram,
    pub usable_slots: usize,
}

impl Composer<'_> {
    /// Fills `codes` and updates CGRAM. Returns how many cells had to be approximated.
    #[inline(never)]
    pub fn compose(&mut self, codes: &mut [u8]) -> u8 {
        let mut waiting = false;
        for (code, cell) in codes.iter_mut().zip(self.cells) {
            *code = self.rom_code(cell).unwrap_or(WAITING);
            waiting |= *code == WAITING;
        }
        if !waiting {
            return 0;
        }
        let winners = self.most_used(codes);
        let kept = self.load(&winners);

        let mut approximated = 0;
        for (code, cell) in codes.iter_mut().zip(self.cells).filter(|(code, _)| **code == WAITING) {
            let slot = glyph_of(cell).and_then(|glyph| self.cgram.slot_of(glyph));
            approximated += u8::from(slot.is_none());
            *code = match (slot, cell) {
                (Some(slot), _) => slot as u8,
                (None, Stored::Drawing(glyph)) => self.nearest(glyph, kept),
                (None, Stored::Text(_, plain) | Stored::Rom(plain)) => *plain,
            };
        }
        approximated
    }

    fn rom_code(&self, cell: &Stored) -> Option<u8> {
        match cell {
            Stored::Rom(code) => Some(*code),
            Stored::Drawing(glyph) if *glyph == Glyph::BLANK => Some(SPACE),
            // A glyph that has a slot was already looked for in the ROM.
            Stored::Drawing(glyph)
                if self.rom.shapes_are_known && self.cgram.slot_of(glyph).is_none() =>
            {
                self.rom.find(glyph)
            }
            _ => None,
        }
    }

    /// Ties go to the glyphs that have a slot, then to the first on the screen, so nothing flickers.
    fn most_used(&self, codes: &[u8]) -> [(u16, Glyph); SLOTS] {
        let mut winners = [(0, Glyph::BLANK); SLOTS];
        for (cell, _) in self.cells.iter().zip(codes).filter(|(_, code)| **code == WAITING) {
            let Some(glyph) =
                glyph_of(cell).filter(|&glyph| winners.iter().all(|winner| winner.1 != *glyph))
            else {
                continue;
            };
            let uses =
                self.cells.iter().filter(|other| glyph_of(other) == Some(glyph)).count() as u16;
            let mut candidate = (2 * uses + u16::from(self.cgram.slot_of(glyph).is_some()), *glyph);
            let mut placed = false;
            for winner in winners.iter_mut().take(self.usable_slots) {
                placed |= candidate.0 > winner.0;
                if placed {
                    core::mem::swap(winner, &mut candidate);
                }
            }
        }
        winners
    }

    /// Gives each winner a slot, and returns those slots, a bit each.
    fn load(&mut self, winners: &[(u16, Glyph); SLOTS]) -> u8 {
        let winners = || winners.iter().filter(|winner| winner.0 > 0).map(|winner| &winner.1);
        let mut kept = winners()
            .filter_map(|glyph| self.cgram.slot_of(glyph))
            .fold(0, |kept, slot| kept | 1 << slot);
        let on_glass = self
            .shown
            .iter()
            .filter(|&&code| code < WAITING)
            .fold(0_u8, |slots, &code| slots | 1 << code);
        for glyph in winners() {
            if self.cgram.slot_of(glyph).is_some() {
                continue;
            }
            // An old glyph may be wanted again, and one on the glass would change before its cells do.
            let cost = |slot: usize| match kept >> slot & 1 {
                0 => {
                    u8::from(self.cgram.glyphs[slot % SLOTS] != Glyph::BLANK)
                        + (on_glass >> slot & 1)
                }
                _ => u8::MAX,
            };
            let slot = (0..SLOTS).min_by_key(|&slot| cost(slot)).unwrap_or(0) % SLOTS;
            self.cgram.glyphs[slot] = *glyph;
            self.cgram.unsent |= 1 << slot;
            kept |= 1 << slot;
        }
        kept
    }

    fn nearest(&self, glyph: &Glyph, kept: u8) -> u8 {
        let mut best = (glyph.distance(&Glyph::BLANK), SPACE);
        let mut consider = |code, other: &Glyph| {
            let distance = glyph.distance(other);
            if distance < best.0 {
                best = (distance, code);
            }
        };
        for (slot, other) in
            self.cgram.glyphs.iter().enumerate().filter(|(slot, _)| kept >> slot & 1 == 1)
        {
            consider(slot as u8, other);
        }
        if self.rom.shapes_are_known {
            self.rom.entries().for_each(|(code, other)| consider(code, other));
        }
        best.1
    }
}
