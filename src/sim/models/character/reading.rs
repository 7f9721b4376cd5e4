//! Reads the glass as text.

use std::{string::String, vec, vec::Vec};

use super::CharacterModel;
use crate::{
    font::{CYRILLIC, GREEK, Glyph, LATIN_1, LATIN_EXTENDED_A},
    sim::Chip,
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

impl CharacterModel {
    /// The characters that a code shows, the likeliest first.
    pub(super) fn readings(&self, code: u8) -> Vec<char> {
        let glyph = self.glyph(code);
        if glyph == Some(Glyph::BLANK) {
            return vec![' '];
        }
        let in_rom =
            self.rom.characters().filter(|&(_, other)| other == code || self.glyph(other) == glyph);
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
        let cells = Vec::from_iter((0..self.columns).map(cell));
        let words = Vec::from_iter(cells.split(|cell| *cell == [' ']).map(spell));
        words.join(" ").trim_end().into()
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
