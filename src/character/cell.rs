//! What a cell shows, and how text becomes cells.

use embedded_graphics::{
    prelude::*,
    text::{
        Baseline,
        renderer::{CharacterStyle, TextMetrics, TextRenderer},
    },
};

use crate::{
    draw::row,
    font::{Glyph, GlyphSet, LATIN_1, Rom},
};

/// What one cell shows: the colour of a [`CharacterLcd`](super::CharacterLcd).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Cell {
    /// A character, from the ROM or a glyph set. One that is unknown shows the replacement glyph.
    Char(char),
    /// A letter and a combining mark. Without a glyph for the pair, the letter shows alone.
    Combined(char, char),
    /// A raw ROM code. Those below 0x10 belong to the driver's CGRAM, and show the replacement glyph.
    Code(u8),
    /// Any 5x8 dots.
    Glyph(Glyph),
}

impl Cell {
    /// An empty cell.
    pub const BLANK: Self = Self::Char(' ');
}

impl Default for Cell {
    fn default() -> Self {
        Self::BLANK
    }
}

impl PixelColor for Cell {
    type Raw = ();
}

impl From<char> for Cell {
    fn from(character: char) -> Self {
        Self::Char(character)
    }
}

impl From<Glyph> for Cell {
    fn from(glyph: Glyph) -> Self {
        Self::Glyph(glyph)
    }
}

/// The text style of cells. A row is one line whatever the baseline, so `y` is the row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct CellStyle;

impl CellStyle {
    /// The style.
    pub const fn new() -> Self {
        Self
    }
}

impl TextRenderer for CellStyle {
    type Color = Cell;

    fn draw_string<T: DrawTarget<Color = Cell>>(
        &self,
        text: &str,
        at: Point,
        _: Baseline,
        target: &mut T,
    ) -> Result<Point, T::Error> {
        row::draw(Cells::new(text), at, target)
    }

    fn draw_whitespace<T: DrawTarget<Color = Cell>>(
        &self,
        width: u32,
        at: Point,
        _: Baseline,
        target: &mut T,
    ) -> Result<Point, T::Error> {
        row::draw_blanks(width, at, target)
    }

    fn measure_string(&self, text: &str, at: Point, _: Baseline) -> TextMetrics {
        row::metrics(Cells::new(text).count() as u32, at)
    }

    fn line_height(&self) -> u32 {
        1
    }
}

impl CharacterStyle for CellStyle {
    type Color = Cell;
}

/// How many cells a character takes.
pub(super) enum Width {
    Invisible,
    /// It joins the cell before.
    Mark,
    One(char),
    /// Voiced katakana, which the ROM has as a letter and a sound mark.
    Two(char, char),
}

pub(super) fn width(character: char) -> Width {
    // Bit n stands for U+30AC + n, ガ to ポ.
    const VOICED: u64 = 0x1_2490_2A55_5555;
    const SEMI_VOICED: u64 = 0x2_4920_0000_0000;
    match character {
        '\t' => Width::One(' '),
        '\u{300}'..='\u{36F}' => Width::Mark,
        '\u{200B}'..='\u{200F}' | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}' => Width::Invisible,
        'ヴ' => Width::Two('ウ', '゛'),
        'ガ'..='ポ' => {
            let index = character as usize - 'ガ' as usize;
            let has = |set: &[u8; 8]| set[index / 8 % 8] >> (index % 8) & 1 == 1;
            let before = |places| char::from_u32(character as u32 - places).unwrap_or(character);
            if has(&const { VOICED.to_le_bytes() }) {
                Width::Two(before(1), '゛')
            } else if has(&const { SEMI_VOICED.to_le_bytes() }) {
                Width::Two(before(2), '゜')
            } else {
                Width::One(character)
            }
        }
        _ => Width::One(character),
    }
}

struct Cells<'a> {
    characters: core::str::Chars<'a>,
    /// The cell that the next character may still add a mark to, and one that must follow it.
    held: [Option<Cell>; 2],
}

impl<'a> Cells<'a> {
    fn new(text: &'a str) -> Self {
        Self { characters: text.chars(), held: [None; 2] }
    }
}

impl Iterator for Cells<'_> {
    type Item = Cell;

    fn next(&mut self) -> Option<Cell> {
        while self.held[1].is_none()
            && let Some(character) = self.characters.next()
        {
            let next = match (width(character), self.held[0]) {
                (Width::One(letter), _) => [Some(Cell::Char(letter)), None],
                (Width::Two(letter, mark), _) => [Some(Cell::Char(letter)), Some(Cell::Char(mark))],
                (Width::Mark, Some(Cell::Char(letter))) => {
                    self.held[0] = Some(Cell::Combined(letter, character));
                    continue;
                }
                _ => continue,
            };
            if let [done @ Some(_), _] = core::mem::replace(&mut self.held, next) {
                return done;
            }
        }
        let [done, next] = self.held;
        self.held = [next, None];
        done
    }
}

/// Every ROM of these chips has its blank here: it is what Clear writes.
pub(super) const SPACE: u8 = 0x20;

/// A cell once its character has been looked up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stored {
    Rom(u8),
    /// A character that needs CGRAM, and the ROM code to show without it.
    Text(Glyph, u8),
    Drawing(Glyph),
}

/// Where characters come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fonts {
    pub rom: &'static Rom,
    pub sets: &'static [GlyphSet],
}

impl Fonts {
    fn all_sets(&self) -> impl Iterator<Item = &'static GlyphSet> {
        let sets = self.sets;
        (0..sets.len() + 1).map(move |index| sets.get(index).unwrap_or(&LATIN_1))
    }

    #[inline(never)]
    pub(super) fn resolve(&self, cell: Cell) -> Stored {
        let character = match cell {
            Cell::Glyph(glyph) => return Stored::Drawing(glyph),
            Cell::Code(code @ Rom::LOWEST_CODE..) => return Stored::Rom(code),
            Cell::Char(' ') => return Stored::Rom(SPACE),
            Cell::Code(_) => char::REPLACEMENT_CHARACTER,
            Cell::Char(character) => character,
            Cell::Combined(letter, mark) => {
                self.all_sets().find_map(|set| set.compose(letter, mark)).unwrap_or(letter)
            }
        };
        self.look_up(character)
            .or_else(|| self.look_up(char::REPLACEMENT_CHARACTER))
            .unwrap_or(Stored::Rom(SPACE))
    }

    #[inline(never)]
    fn look_up(&self, character: char) -> Option<Stored> {
        if let Some(code) = self.rom.code(character) {
            return Some(Stored::Rom(code));
        }
        let entry = self.all_sets().find_map(|set| set.entry(character))?;
        let look_alike =
            if entry.glyph == Glyph::BLANK { Some(SPACE) } else { self.rom.find(&entry.glyph) };
        Some(match look_alike {
            Some(code) => Stored::Rom(code),
            None => Stored::Text(
                entry.glyph,
                self.rom.code(entry.plain.into()).or_else(|| self.rom.code('?')).unwrap_or(SPACE),
            ),
        })
    }

    pub(super) fn dots(&self, cell: &Stored) -> Glyph {
        match *cell {
            Stored::Rom(code) => self.rom.glyph(code).unwrap_or_default(),
            Stored::Text(glyph, _) | Stored::Drawing(glyph) => glyph,
        }
    }
}
