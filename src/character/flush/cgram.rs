//! The slots for glyphs that the ROM lacks.

use core::ops::Range;

use crate::font::Glyph;

/// The most slots that a chip has. A slot's number is also the code that shows it.
pub const SLOTS: u8 = 8;

/// Some of the slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SlotSet(u8);

impl SlotSet {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(u8::MAX);

    /// The slots that are shown by any of `codes`.
    pub fn among(codes: &[u8]) -> Self {
        let mut set = Self::NONE;
        codes.iter().filter(|&&code| code < SLOTS).for_each(|&slot| set.insert(slot));
        set
    }

    pub fn contains(self, slot: u8) -> bool {
        slot < SLOTS && self.0 >> slot & 1 == 1
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub fn insert(&mut self, slot: u8) {
        self.0 |= 1 << (slot % SLOTS);
    }
}

/// What CGRAM holds, or will hold after this flush. A blank slot is free, because blank cells use the
/// ROM.
#[derive(Clone, Debug)]
pub struct Cgram {
    glyphs: [Glyph; SLOTS as usize],
    unsent: SlotSet,
}

impl Cgram {
    pub const EMPTY: Self = Self { glyphs: [Glyph::BLANK; SLOTS as usize], unsent: SlotSet::NONE };

    pub fn glyph(&self, slot: u8) -> &Glyph {
        &self.glyphs[usize::from(slot % SLOTS)]
    }

    pub fn slot_of(&self, glyph: &Glyph) -> Option<u8> {
        (0..SLOTS).find(|&slot| self.glyph(slot) == glyph)
    }

    /// Puts `glyph` into one of the `usable` slots that is not `kept`, and returns that slot.
    ///
    /// An empty slot is the first choice, because an old glyph may be needed again. A slot that is
    /// `shown` is the last choice, because its cells would show the new glyph until they are rewritten.
    pub fn load(&mut self, glyph: &Glyph, usable: u8, kept: SlotSet, shown: SlotSet) -> u8 {
        let mut best = 0;
        let mut least_loss = u8::MAX;
        for slot in (0..usable).filter(|&slot| !kept.contains(slot)) {
            let is_used = *self.glyph(slot) != Glyph::BLANK;
            let is_shown = shown.contains(slot);
            let loss = u8::from(is_used) + u8::from(is_shown);
            if loss < least_loss {
                least_loss = loss;
                best = slot;
            }
        }
        self.set(best, glyph);
        best
    }

    pub fn set(&mut self, slot: u8, glyph: &Glyph) {
        if self.glyph(slot) != glyph {
            self.glyphs[usize::from(slot % SLOTS)].copy_from(glyph);
            self.unsent.insert(slot);
        }
    }

    pub fn mark_all_unsent(&mut self) {
        self.unsent = SlotSet::ALL;
    }

    /// Returns the first of `slots` that has not been sent yet, and records it as sent.
    pub fn take_unsent(&mut self, mut slots: Range<u8>) -> Option<u8> {
        let slot = slots.find(|&slot| self.unsent.contains(slot))?;
        self.unsent.0 &= !(1 << (slot % SLOTS));
        Some(slot)
    }
}
