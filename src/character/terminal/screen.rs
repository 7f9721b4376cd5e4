//! The cells of a `Terminal`, whose characters are looked up as they are written.

use core::{ops::Range, panic::AssertUnwindSafe};

use embedded_graphics::mono_font::MonoFont;

use crate::{
    character::{
        Cell,
        chip::GlassSize,
        screen::{Screen, Width, width_in_a_font},
    },
    font::{Glyph, GlyphSet, LATIN_1, substitutes},
};

/// Unicode keeps this code free, so every font gives its replacement glyph for it.
const NO_CHARACTER: char = char::MAX;

/// What a cell shows. It takes six bytes, because a terminal has hundreds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Content {
    Blank,
    /// A character as it was written, and the index in the font of the glyph that shows it.
    Letter {
        character: [u8; 3],
        index: [u8; 2],
    },
    Glyph(Glyph),
    /// No font has a readable form of the character.
    Missing,
}

impl Content {
    fn letter(character: char, index: usize) -> Self {
        let [a, b, c, _] = u32::from(character).to_le_bytes();
        u16::try_from(index).map_or(Self::Missing, |index| Self::Letter {
            character: [a, b, c],
            index: index.to_le_bytes(),
        })
    }

    pub fn cell(self) -> Cell {
        match self {
            Self::Blank => Cell::BLANK,
            Self::Letter { character: [a, b, c], .. } => {
                char::from_u32(u32::from_le_bytes([a, b, c, 0])).map_or(Cell::BLANK, Cell::Char)
            }
            Self::Glyph(glyph) => Cell::Glyph(glyph),
            Self::Missing => Cell::Char(char::REPLACEMENT_CHARACTER),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    pub content: Content,
    pub is_inverted: bool,
}

impl Place {
    const BLANK: Self = Self { content: Content::Blank, is_inverted: false };
}

/// It may have more cells than a byte can number, so the numbers count from the start of the current row.
#[derive(Debug)]
pub(crate) struct TerminalScreen<const COLUMNS: usize, const ROWS: usize> {
    /// A font's mapping is a trait object, which promises nothing about unwinding. It is only read.
    pub font: AssertUnwindSafe<&'static MonoFont<'static>>,
    pub sets: &'static [GlyphSet],
    /// The search for this can take as long as for any character, so its result is kept.
    replacement: Option<usize>,
    current_row: u8,
    pub rows: [[Place; COLUMNS]; ROWS],
}

impl<const COLUMNS: usize, const ROWS: usize> TerminalScreen<COLUMNS, ROWS> {
    pub const fn new(font: &'static MonoFont<'static>) -> Self {
        Self {
            font: AssertUnwindSafe(font),
            sets: &[],
            replacement: None,
            current_row: 0,
            rows: [[Place::BLANK; COLUMNS]; ROWS],
        }
    }

    /// The index of the glyph that the font shows for a character that it lacks.
    pub fn replacement(&self) -> usize {
        self.replacement.unwrap_or_else(|| self.font.glyph_mapping.index(NO_CHARACTER))
    }

    /// `written` is the character of which this `form` may be a substitute.
    fn look_up(&self, form: char, written: char) -> Option<Content> {
        if form == ' ' {
            return Some(Content::Blank);
        }
        let in_sets = self.sets.iter().find_map(|set| set.entry(form));
        let index = self.font.glyph_mapping.index(form);
        // A font cannot be asked whether it has a character, but most have `?` as their replacement.
        let is_in_the_font = index != self.replacement() || form == '?';
        match in_sets {
            Some(entry) if entry.is_over_rom() || !is_in_the_font => {
                Some(Content::Glyph(entry.glyph))
            }
            _ => is_in_the_font.then(|| Content::letter(written, index)),
        }
    }

    fn resolve(&mut self, cell: Cell) -> Place {
        self.replacement = Some(self.replacement());
        let character = match cell {
            Cell::Glyph(glyph) => return Place { content: Content::Glyph(glyph), ..Place::BLANK },
            Cell::Char(character) => character,
            Cell::Combined(letter, mark) => self
                .sets
                .iter()
                .chain([&LATIN_1])
                .find_map(|set| set.compose(letter, mark))
                .unwrap_or(letter),
            Cell::Code(code @ b' '..=b'~') => code.into(),
            Cell::Code(_) => NO_CHARACTER,
        };
        let found =
            substitutes::first_with_a_glyph(character, |form| self.look_up(form, character));
        let stand_in = || {
            let plain = Some(LATIN_1.entry(character)?.plain()).filter(|&plain| plain != '?')?;
            self.look_up(plain, character)
        };
        Place { content: found.or_else(stand_in).unwrap_or(Content::Missing), ..Place::BLANK }
    }

    fn place(&mut self, number: u8) -> Option<&mut Place> {
        self.rows.get_mut(usize::from(self.current_row))?.get_mut(usize::from(number))
    }

    /// A subscript that is shown as a digit would change the number before it.
    fn would_join_a_number(&mut self, number: u8, cell: Cell) -> bool {
        let before = self.place(number.wrapping_sub(1)).map(|before| before.content.cell());
        matches!((before, cell), (Some(Cell::Char('0'..='9')), Cell::Char(own)) if substitutes::is_subscript(own) && self.look_up(own, own).is_none())
    }
}

impl<const COLUMNS: usize, const ROWS: usize> Screen for TerminalScreen<COLUMNS, ROWS> {
    fn width(&self, character: char) -> Width {
        width_in_a_font(character, || self.look_up(character, character).is_some())
    }

    fn put(&mut self, number: u8, cell: Cell) {
        let cell =
            if self.would_join_a_number(number, cell) { Cell::Char(NO_CHARACTER) } else { cell };
        self.fill(number..number.saturating_add(1), cell);
    }

    fn fill(&mut self, numbers: Range<u8>, cell: Cell) {
        let resolved = self.resolve(cell);
        for number in numbers {
            if let Some(place) = self.place(number) {
                *place = resolved;
            }
        }
    }

    fn move_cell(&mut self, from: u8, to: u8) {
        if let Some(moved) = self.place(from).map(|place| core::mem::replace(place, Place::BLANK))
            && let Some(target) = self.place(to)
        {
            *target = moved;
        }
    }

    fn enter_row(&mut self, row: u8, _: GlassSize) -> u8 {
        self.current_row = row;
        0
    }

    fn fill_all(&mut self, _: GlassSize, cell: Cell) {
        let resolved = self.resolve(cell);
        self.rows.as_flattened_mut().fill(resolved);
    }

    fn scroll(&mut self, _: GlassSize) {
        let mut below = [Place::BLANK; COLUMNS];
        self.rows.iter_mut().rev().for_each(|row| core::mem::swap(row, &mut below));
    }
}
