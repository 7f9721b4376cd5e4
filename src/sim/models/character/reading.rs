//! Reads the glass as text.

use std::{string::String, vec, vec::Vec};

use embedded_graphics::prelude::*;

use super::CharacterModel;
use crate::{
    font::{CYRILLIC, GREEK, Glyph, LATIN_1, LATIN_EXTENDED_A},
    sim::{Chip, Dots},
};

/// Stands for dots that are no known character.
const UNKNOWN: char = '▯';

#[derive(Clone, Copy, PartialEq)]
enum Script {
    Latin,
    Greek,
    Cyrillic,
}

/// Signs and digits suit every script.
fn suits(character: char, script: Script) -> bool {
    match character {
        'µ' => script == Script::Latin,
        '\u{370}'..='\u{3FF}' | '\u{2126}' => script == Script::Greek,
        '\u{400}'..='\u{4FF}' => script == Script::Cyrillic,
        'A'..='\u{24F}' if character.is_alphabetic() => script == Script::Latin,
        _ => true,
    }
}

/// Takes all the characters that each cell could be, and chooses among them so that a word is in one
/// script, if that is possible.
fn spell(word: &[Vec<char>]) -> String {
    let in_script = |script| {
        word.iter().map(|cell| cell.iter().find(|&&character| suits(character, script))).collect()
    };
    let pure = [Script::Latin, Script::Greek, Script::Cyrillic].into_iter().find_map(in_script);
    pure.unwrap_or_else(|| word.iter().filter_map(|cell| cell.first()).collect())
}

fn spell_row(cells: impl Iterator<Item = Vec<char>>) -> String {
    let cells = Vec::from_iter(cells);
    Vec::from_iter(cells.split(|cell| *cell == [' ']).map(spell)).join(" ").trim_end().into()
}

impl CharacterModel {
    /// The characters that a code shows, the likeliest first.
    pub(super) fn readings(&self, code: u8) -> Vec<char> {
        self.readings_of(self.glyph(code), Some(code))
    }

    fn readings_of(&self, glyph: Option<Glyph>, code: Option<u8>) -> Vec<char> {
        if glyph == Some(Glyph::BLANK) {
            return vec![' '];
        }
        let in_rom = self
            .rom
            .characters()
            .filter(|&(_, other)| Some(other) == code || self.glyph(other) == glyph);
        let mut readings = Vec::from_iter(in_rom.map(|(character, _)| character));
        for set in self.glyph_sets.iter().chain(&[LATIN_1, LATIN_EXTENDED_A, GREEK, CYRILLIC]) {
            let entries = set.glyphs.iter().filter(|entry| {
                entry.character().map(|character| {
                    self.rom.lowered(character, &entry.glyph).unwrap_or(entry.glyph)
                }) == glyph
            });
            readings.extend(entries.filter_map(|entry| entry.character()));
        }
        if readings.is_empty() {
            readings.push(if glyph == Some(Glyph::FULL) { '█' } else { UNKNOWN });
        }
        readings
    }

    pub(super) fn read_rows(&self, now: Option<u64>) -> Vec<String> {
        let is_on = now.is_some() && self.is_showing();
        (0..self.rows).map(|row| if is_on { self.read_row(row) } else { String::new() }).collect()
    }

    fn read_row(&self, row: usize) -> String {
        let cell = |column| self.code_at(column, row).map_or(vec![' '], |code| self.readings(code));
        spell_row((0..self.columns).map(cell))
    }

    /// Reads dots that this glass may have shown at another time, so there are no codes to go by.
    pub(super) fn read_dots(&self, dots: &Dots) -> Vec<String> {
        let read_row = |row: usize| {
            let lines: [Option<usize>; 8] = core::array::from_fn(|line| {
                (0..dots.size().height as usize).find(|&y| self.source_at(y) == Some((row, line)))
            });
            let five_dots = |left: usize, y: usize| {
                (left..left + 5).fold(0, |bits, x| {
                    bits << 1 | u8::from(dots.get_pixel(Point::new(x as i32, y as i32)).is_on())
                })
            };
            spell_row((0..self.columns).map(|column| {
                self.read_cell(lines.map(|y| y.map_or(0, |y| five_dots(5 * column, y))))
            }))
        };
        (0..self.rows).map(read_row).collect()
    }

    /// The cell may be underlined by the cursor, or inverted.
    fn read_cell(&self, rows: [u8; 8]) -> Vec<char> {
        let mut without_the_cursor = rows;
        if rows[7] == 0x1F {
            without_the_cursor[7] = 0;
        }
        let forms = [rows, without_the_cursor, rows.map(|row| !row & 0x1F)];
        let mut readings =
            forms.into_iter().map(|rows| self.readings_of(Some(Glyph::from_rows(rows)), None));
        readings.find(|readings| *readings != [UNKNOWN]).unwrap_or_else(|| vec![UNKNOWN])
    }
}

impl Chip<CharacterModel> {
    /// Returns each row as text, without spaces at its end. While the display is off, the rows are
    /// empty.
    ///
    /// A custom glyph is read as the character that has the same dots in this crate's glyph sets or in
    /// the model's [`glyph_sets`](CharacterModel::glyph_sets). Any other glyph is read as `▯`. A letter
    /// that looks the same in several scripts is read in the script of the rest of its word, or else as
    /// Latin. The cursor is left out.
    pub fn characters(&self) -> Vec<String> {
        self.model(|model, now| model.read_rows(now))
    }
}
