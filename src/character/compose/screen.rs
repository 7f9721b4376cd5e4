//! The screen of a `CharacterLcd`.

use core::ops::Range;

use super::{
    Dots, Gaps,
    census::{self, Tally},
    content::{Changed, Content},
    slots::Composer,
    stand_ins::Sweep,
};
use crate::{
    character::{
        Cell, Chip,
        chip::{Blank, PerCell},
        flush::{CellSource, Composed, Known, State},
        screen::{Screen, Width, width_in_a_font},
    },
    font::substitutes,
};

/// Cells that hold any character or drawing, and get their codes at the next flush.
#[derive(Debug)]
pub struct ComposedScreen<C: Chip> {
    changed: Changed,
    pub approximated: u8,
    /// It is `Some` while a flush is choosing the stand-ins, which can take several steps.
    sweep: Option<Sweep>,
    /// The fingerprint of the cells when the sweep began, or `None` once they have differed from it.
    /// Without it, a program that redraws the same picture before each step would never get `Done`.
    swept_picture: Option<u32>,
    /// If the last character written was a subscript, this is the cell after it.
    after_subscript: Option<u8>,
    pub state: State<C>,
    cells: PerCell<C, Content>,
}

impl<C: Chip> ComposedScreen<C> {
    pub const fn new(chip: C) -> Self {
        Self {
            changed: Changed::Glyphs,
            approximated: 0,
            sweep: None,
            swept_picture: None,
            after_subscript: None,
            state: State::new(chip),
            cells: Blank::BLANK,
        }
    }

    pub fn dots(&mut self, gaps: Gaps) -> Dots<'_> {
        let glass = self.state.chip.geometry().size();
        Dots {
            cells: self.cells.get_mut(..glass.cells().into()).unwrap_or_default(),
            changed: &mut self.changed,
            glass,
            fonts: self.state.chip.fonts(),
            gaps,
        }
    }

    /// How many cells show a box, or `?` in place of their character.
    pub fn missing(&self) -> usize {
        self.cells
            .iter()
            .zip(self.state.codes.iter())
            .filter(|(content, code)| content.is_missing(**code))
            .count()
    }

    fn follows_a_digit(&self, number: u8) -> bool {
        let zero = self.state.chip.fonts().and_then(|fonts| fonts.rom.ascii.code('0'));
        match (self.cells.get(usize::from(number).wrapping_sub(1)), zero) {
            (Some(Content::Rom(code)), Some(zero)) => code.wrapping_sub(zero) < 10,
            _ => false,
        }
    }

    fn look_up(&self, cell: Cell) -> Content {
        self.state.chip.fonts().map_or(Content::BLANK, |fonts| fonts.resolve(cell))
    }

    fn set(&mut self, number: u8, content: Content) {
        if let Some(old) = self.cells.get_mut(usize::from(number)) {
            if !matches!((&*old, &content), (Content::Rom(_), Content::Rom(_))) {
                self.changed = Changed::Glyphs;
            } else if self.changed == Changed::Nothing {
                self.changed = Changed::RomCodes;
            }
            *old = content;
        }
    }

    fn begin_to_compose(&mut self) -> Composed {
        // A setting may have changed which cells are in use.
        if self.state.known != Known::Everything {
            self.changed = Changed::Glyphs;
        }
        match core::mem::replace(&mut self.changed, Changed::Nothing) {
            Changed::Nothing => return Composed::Current,
            Changed::RomCodes => self.copy_rom_codes(),
            Changed::Glyphs => self.assign_slots(),
        }
        self.state.has_new_codes = true;
        if self.sweep.is_none() {
            return Composed::Current;
        }
        self.swept_picture = Some(census::fingerprint(&self.cells));
        Composed::Paused
    }

    /// This is enough if only cells with ROM codes have changed. CGRAM and the codes of the other cells
    /// then stay as they are.
    fn copy_rom_codes(&mut self) {
        for (code, content) in self.state.codes.iter_mut().zip(self.cells.iter()) {
            if let Content::Rom(in_rom) = content {
                *code = *in_rom;
            }
        }
    }

    // Because this is not inlined, its tallies are not on the stack while packets are sent. That saves
    // 5% of the stack.
    #[inline(never)]
    fn assign_slots(&mut self) {
        let State { chip, cgram, codes, sent, .. } = &mut self.state;
        let Some(fonts) = chip.fonts() else { return };
        let geometry = chip.geometry_in_use();
        let mut composer = Composer {
            rom: fonts.rom,
            cells: self.cells.get(..geometry.size().cells().into()).unwrap_or_default(),
            shown: &sent.codes,
            cgram,
            usable_slots: geometry.cgram_slots,
        };
        let mut tallies: PerCell<C, Tally> = Blank::BLANK;
        (self.approximated, self.sweep) = composer.compose(codes, &mut tallies);
    }

    /// The last call does no work, so that its step has time to begin the next pass.
    fn continue_sweep(&mut self, mut sweep: Sweep) -> Composed {
        let State { chip, cgram, codes, .. } = &mut self.state;
        if chip.geometry_in_use().size().cells() != sweep.cell_count {
            // A setting has changed the layout between two steps.
            self.changed = Changed::Glyphs;
            self.swept_picture = None;
        } else if self.changed != Changed::Nothing {
            self.swept_picture.take_if(|picture| *picture != census::fingerprint(&self.cells));
        }
        if let Some(fonts) = chip.fonts().filter(|_| !sweep.is_finished()) {
            self.approximated += sweep.advance(fonts.rom, cgram, &mut self.cells, codes);
            self.sweep = Some(sweep);
            return Composed::Paused;
        }
        self.sweep = None;
        if self.swept_picture.is_some() { Composed::Current } else { Composed::Outdated }
    }
}

impl<C: Chip> Screen for ComposedScreen<C> {
    fn width(&self, character: char) -> Width {
        // A ROM has a voiced kana only as its two parts.
        let is_kana = matches!(character, 'ァ'..='ヶ');
        width_in_a_font(character, || {
            !is_kana && self.state.chip.fonts().is_some_and(|fonts| fonts.has(character))
        })
    }

    fn put(&mut self, number: u8, cell: Cell) {
        let follows_a_subscript = self.after_subscript.take() == Some(number);
        let mut content = self.look_up(cell);
        if matches!(cell, Cell::Char(character) if substitutes::is_subscript(character)) {
            if matches!(content, Content::Rom(_))
                && !follows_a_subscript
                && self.follows_a_digit(number)
            {
                content = self.look_up(Cell::Char(char::REPLACEMENT_CHARACTER));
            }
            self.after_subscript = Some(number + 1);
        }
        self.set(number, content);
    }

    fn takes_runs() -> bool {
        true
    }

    fn put_ascii(&mut self, first: u8, text: &[u8]) {
        let Some(fonts) = self.state.chip.fonts() else { return };
        self.after_subscript = None;
        let is_rom_final = !fonts.sets.iter().any(|set| set.has_any_over_rom);
        for (number, &ascii) in (first..u8::MAX).zip(text) {
            match fonts.rom.ascii.code(ascii.into()) {
                Some(code) if is_rom_final => self.set(number, Content::Rom(code)),
                _ => self.put(number, Cell::Char(ascii.into())),
            }
        }
    }

    fn fill(&mut self, numbers: Range<u8>, cell: Cell) {
        let content = self.look_up(cell);
        numbers.for_each(|number| self.set(number, content));
    }

    fn move_cell(&mut self, from: u8, to: u8) {
        if let Some(&content) = self.cells.get(usize::from(from)) {
            self.set(from, Content::BLANK);
            self.set(to, content);
        }
    }
}

impl<C: Chip> CellSource for ComposedScreen<C> {
    type Chip = C;

    fn state(&self) -> &State<C> {
        &self.state
    }

    fn state_mut(&mut self) -> &mut State<C> {
        &mut self.state
    }

    fn compose(&mut self) -> Composed {
        match self.sweep {
            None => self.begin_to_compose(),
            Some(sweep) => self.continue_sweep(sweep),
        }
    }
}
