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
    fn slot_of(&self, glyph: &Glyph) -> Option<u8> {
        self.glyphs.iter().position(|held| held == glyph).map(|slot| slot as u8)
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
        for (code, cell) in codes.iter_mut().zip(self.cells) {
            *code = match cell {
                Stored::Rom(code) => *code,
                Stored::Text(..) => WAITING,
                Stored::Drawing(glyph) => self.drawn_code(glyph),
            };
        }
        let mut winners = [Rank::default(); SLOTS];
        self.rank(codes, &mut winners);
        let kept = self.load(&winners);

        let mut approximated = 0;
        for (code, cell) in codes.iter_mut().zip(self.cells) {
            if let (WAITING, Some(glyph)) = (*code, glyph_of(cell)) {
                *code = self.cgram.slot_of(glyph).unwrap_or_else(|| {
                    approximated += 1;
                    if let Stored::Text(_, plain) = cell {
                        *plain
                    } else {
                        self.nearest(glyph, kept)
                    }
                });
            }
        }
        approximated
    }

    #[inline(never)]
    fn drawn_code(&self, glyph: &Glyph) -> u8 {
        // A glyph that has a slot was already looked for in the ROM.
        let may_be_in_rom = self.rom.shapes_are_known && self.cgram.slot_of(glyph).is_none();
        if *glyph == Glyph::BLANK {
            SPACE
        } else {
            may_be_in_rom.then(|| self.rom.find(glyph)).flatten().unwrap_or(WAITING)
        }
    }

    /// The most used win. Ties go to the glyphs that have a slot, then to the first on the screen, so
    /// nothing flickers.
    #[inline(never)]
    fn rank(&self, codes: &[u8], winners: &mut [Rank; SLOTS]) {
        for (index, cell) in self.cells.iter().enumerate() {
            let (Some(glyph), Some(&WAITING)) = (glyph_of(cell), codes.get(index)) else {
                continue;
            };
            let (mut uses, mut first) = (0, index);
            for (other, cell) in self.cells.iter().enumerate() {
                if glyph_of(cell) == Some(glyph) {
                    (uses, first) = (uses + 1, first.min(other));
                }
            }
            if first == index {
                let score = 2 * uses + u8::from(self.cgram.slot_of(glyph).is_some());
                let mut candidate = Rank(u16::from_be_bytes([score, !(index as u8)]));
                for winner in winners.iter_mut().take(self.usable_slots) {
                    (*winner, candidate) = (candidate.max(*winner), candidate.min(*winner));
                }
            }
        }
    }

    /// Gives each winner a slot, and returns those slots, a bit each.
    #[inline(never)]
    fn load(&mut self, winners: &[Rank; SLOTS]) -> u8 {
        let mut kept = 0;
        // Those that have a slot keep it before the others choose.
        for turn in 0..2 * SLOTS {
            let Some(glyph) = self.cells.get(winners[turn % SLOTS].cell()).and_then(glyph_of)
            else {
                continue;
            };
            if let Some(slot) = self.cgram.slot_of(glyph) {
                kept |= 1 << (slot % 8);
            } else if turn >= SLOTS {
                let slot = self.spare_slot(kept) % SLOTS;
                self.cgram.glyphs[slot].copy_from(glyph);
                self.cgram.unsent |= 1 << slot;
                kept |= 1 << slot;
            }
        }
        kept
    }

    /// An old glyph may be wanted again, and one on the glass would change before its cells do.
    fn spare_slot(&self, kept: u8) -> usize {
        let mut best = (u8::MAX, 0);
        for (slot, glyph) in self.cgram.glyphs.iter().enumerate() {
            let cost = u8::from(*glyph != Glyph::BLANK)
                + u8::from(self.shown.iter().any(|&code| usize::from(code) == slot));
            if kept >> slot & 1 == 0 && cost < best.0 {
                best = (cost, slot);
            }
        }
        best.1
    }

    #[inline(never)]
    fn nearest(&self, glyph: &Glyph, kept: u8) -> u8 {
        let mut best = (glyph.distance(&Glyph::BLANK), SPACE);
        for code in 0..=u8::MAX {
            let other = match self.cgram.glyphs.get(usize::from(code)) {
                Some(other) => Some(other).filter(|_| kept >> (code % 8) & 1 == 1),
                None => self
                    .rom
                    .shape(code)
                    .filter(|_| self.rom.shapes_are_known && code >= Rom::LOWEST_CODE),
            };
            if let Some(distance) =
                other.map(|other| glyph.distance(other)).filter(|&distance| distance < best.0)
            {
                best = (distance, code);
            }
        }
        best.1
    }
}

/// A glyph's score above the inverted index of its first cell, so that the greater wins. The default
/// is no glyph.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Rank(u16);

impl Rank {
    fn cell(self) -> usize {
        usize::from(!(self.0 as u8))
    }
}
