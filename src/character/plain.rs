//! The screen of a `TextLcd`.

use core::ops::Range;

use super::{
    Cell, Chip,
    chip::SPACE,
    flush::{CellSource, Composed, MISSING, SLOTS, SlotSet, State},
    screen::{Screen, Width},
};
use crate::font::{AsciiCodes, Glyph, Rom};

/// Which code shows each character.
#[derive(Debug)]
struct Charset {
    ascii: AsciiCodes,
    /// No character below this one has a slot. So for most text, `in_slots` is not searched.
    lowest_in_slots: char,
    /// The character that each slot shows. A character has at most one slot.
    in_slots: [Option<char>; SLOTS as usize],
}

impl Charset {
    fn give_slot(&mut self, slot: u8, character: char) {
        for (number, shown) in (0..SLOTS).zip(&mut self.in_slots) {
            if number == slot {
                *shown = Some(character);
            } else if *shown == Some(character) {
                *shown = None;
            }
        }
        self.lowest_in_slots = self.lowest_in_slots.min(character);
    }

    fn code(&self, character: char) -> u8 {
        if character >= self.lowest_in_slots
            && let Some(slot) = self.in_slots.iter().position(|&shown| shown == Some(character))
        {
            return slot as u8;
        }
        match self.ascii.code(character) {
            Some(code) => code,
            None if character == ' ' => SPACE,
            None => MISSING,
        }
    }
}

/// Cells that get their codes as they are written.
#[derive(Debug)]
pub struct PlainScreen<C: Chip> {
    slots_in_use: SlotSet,
    charset: Charset,
    pub state: State<C>,
}

impl<C: Chip> PlainScreen<C> {
    pub fn new(chip: C, ascii: AsciiCodes) -> Self {
        let charset =
            Charset { ascii, lowest_in_slots: char::MAX, in_slots: [None; SLOTS as usize] };
        let mut state = State::new(chip);
        state.question_mark = ascii.code('?').unwrap_or(SPACE);
        Self { slots_in_use: SlotSet::NONE, charset, state }
    }

    pub fn set_glyph(&mut self, slot: u8, character: char, glyph: &Glyph) {
        if slot < self.state.chip.geometry().cgram_slots {
            self.slots_in_use.insert(slot);
            self.charset.give_slot(slot, character);
            self.state.cgram.set(slot, glyph);
        }
    }

    /// A slot is spare if the user has not set it, and no cell shows it.
    pub fn load_into_a_spare_slot(&mut self, glyph: &Glyph) {
        let State { chip, cgram, codes, sent, .. } = &mut self.state;
        if *glyph == Glyph::BLANK || cgram.slot_of(glyph).is_some() {
            return;
        }
        let (usable, kept) =
            (chip.geometry().cgram_slots, SlotSet::among(codes).union(self.slots_in_use));
        if (0..usable).any(|slot| !kept.contains(slot)) {
            cgram.load(glyph, usable, kept, SlotSet::among(&sent.codes));
        }
    }

    fn code(&self, cell: Cell) -> u8 {
        let code = match cell {
            Cell::Char(character) => return self.charset.code(character),
            Cell::Code(code @ Rom::LOWEST_CODE..) => Some(code),
            Cell::Code(code) => Some(code).filter(|&slot| self.slots_in_use.contains(slot)),
            Cell::Glyph(glyph) if glyph == Glyph::BLANK => Some(SPACE),
            Cell::Glyph(glyph) => self.state.cgram.slot_of(&glyph),
            Cell::Combined(..) => None,
        };
        code.unwrap_or(MISSING)
    }
}

impl<C: Chip> Screen for PlainScreen<C> {
    fn width(&self, character: char) -> Width {
        Width::plain(character)
    }

    fn put(&mut self, number: u8, cell: Cell) {
        let code = self.code(cell);
        if let Some(place) = self.state.codes_to_change().get_mut(usize::from(number)) {
            *place = code;
        }
    }

    fn fill(&mut self, numbers: Range<u8>, cell: Cell) {
        let code = self.code(cell);
        if let Some(codes) =
            self.state.codes_to_change().get_mut(numbers.start.into()..numbers.end.into())
        {
            codes.fill(code);
        }
    }

    fn move_cell(&mut self, from: u8, to: u8) {
        let codes = self.state.codes_to_change();
        if let Some(code) =
            codes.get_mut(usize::from(from)).map(|code| core::mem::replace(code, SPACE))
            && let Some(target) = codes.get_mut(usize::from(to))
        {
            *target = code;
        }
    }
}

impl<C: Chip> CellSource for PlainScreen<C> {
    type Chip = C;

    fn state(&self) -> &State<C> {
        &self.state
    }

    fn state_mut(&mut self) -> &mut State<C> {
        &mut self.state
    }

    fn compose(&mut self) -> Composed {
        // The program chose these slots, so it will have chosen the same ones before a warm start.
        self.state.doubtful_slots = self.state.doubtful_slots.without(self.slots_in_use);
        Composed::Current
    }
}
