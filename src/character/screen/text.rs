//! How text becomes cells.

use super::Cell;
use crate::font::substitutes;

/// How many cells a character takes.
pub enum Width {
    Invisible,
    /// It is a combining mark, which joins the cell before it.
    Mark,
    One(char),
    /// A unit such as ℃, or a voiced kana, which the ROM has as a letter and a sound mark.
    Two(char, char),
}

impl Width {
    /// The width on a screen that shows each character in one cell.
    pub fn plain(character: char) -> Self {
        match character {
            ' '..='~' => Self::One(character),
            '\t' => Self::One(' '),
            _ if substitutes::is_invisible(character) => Self::Invisible,
            _ if substitutes::is_mark(character) => Self::Mark,
            _ => Self::One(character),
        }
    }
}

/// The width on a screen that looks characters up in the ROM and the glyph sets.
pub fn width_with_fonts(character: char) -> Width {
    match character {
        // The alphabets come first, because most text is in them.
        ' '..='~' | '\u{A0}'..'\u{300}' | '\u{370}'..'\u{2000}' => Width::One(character),
        'ヴ' | 'ゔ' => Width::Two('ウ', '゛'),
        'ガ'..='ポ' => katakana_width(character),
        'が'..='ぽ' => match substitutes::equivalent(character).map(katakana_width) {
            Some(voiced @ Width::Two(..)) => voiced,
            _ => Width::One(character),
        },
        _ => substitutes::spelt_out(character)
            .map_or_else(|| Width::plain(character), |(first, second)| Width::Two(first, second)),
    }
}

/// Like `width_with_fonts`, but a sign that would be replaced keeps its one cell if a font `has_it`.
pub fn width_in_a_font(character: char, has_it: impl FnOnce() -> bool) -> Width {
    match character {
        ..'℃' => width_with_fonts(character),
        _ if has_it() => Width::plain(character),
        _ => width_with_fonts(substitutes::half_width(character).unwrap_or(character)),
    }
}

/// In Unicode, a letter is followed by its voiced form, and that by its semi-voiced form if it has one.
fn katakana_width(character: char) -> Width {
    let (group_start, forms) = match character {
        'ガ'..='ヂ' => ('カ', 2),
        'ツ'..='ド' => ('ツ', 2),
        'ハ'..='ポ' => ('ハ', 3),
        _ => return Width::One(character),
    };
    let form = (character as u32 - group_start as u32) % forms;
    let letter = char::from_u32(character as u32 - form).unwrap_or(character);
    match form {
        0 => Width::One(letter),
        1 => Width::Two(letter, '゛'),
        _ => Width::Two(letter, '゜'),
    }
}

/// The cells of a line of text.
#[derive(Clone)]
pub struct Cells<'a> {
    characters: core::str::Chars<'a>,
    /// The cell that comes next. It is held back, because a mark may still join it.
    held: Option<Cell>,
    /// A sound mark that must follow the held cell.
    following: Option<Cell>,
}

impl<'a> Cells<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { characters: text.chars(), held: None, following: None }
    }
}

impl Iterator for Cells<'_> {
    type Item = Cell;

    fn next(&mut self) -> Option<Cell> {
        while self.following.is_none()
            && let Some(character) = self.characters.next()
        {
            let letter = match (width_with_fonts(character), self.held) {
                (Width::One(letter), _) => letter,
                (Width::Two(letter, sound_mark), _) => {
                    self.following = Some(Cell::Char(sound_mark));
                    letter
                }
                (Width::Mark, Some(Cell::Char(letter))) => {
                    self.held = Some(Cell::Combined(letter, character));
                    continue;
                }
                _ => continue,
            };
            if let Some(finished) = self.held.replace(Cell::Char(letter)) {
                return Some(finished);
            }
        }
        core::mem::replace(&mut self.held, self.following.take())
    }
}
