//! The one rule for text that does not fit: the places of a number that would be cut show dashes.

use embedded_graphics::primitives::Rectangle;

const MINUS_SIGN: char = '\u{2212}';
/// `±` in Latin-1.
const PLUS_MINUS_SIGN: u8 = 0xB1;

/// Follows a line of text, and remembers where its last number began.
#[derive(Clone, Copy, Debug, Default)]
pub struct NumberWatch {
    /// The place of the number's sign, point or first numeral.
    start: Option<u8>,
    has_numeral: bool,
}

impl NumberWatch {
    pub const NONE: Self = Self { start: None, has_numeral: false };

    /// Forgets a number that began at `place` or later, because those places were erased.
    pub fn forget_from(&mut self, place: u8) {
        if self.start >= Some(place) {
            *self = Self::NONE;
        }
    }

    /// Processes the character at `place`. If it is a numeral, returns where its number began.
    pub fn take(&mut self, character: char, place: u8) -> Option<u8> {
        let latin_1 =
            if character == MINUS_SIGN { b'-' } else { u8::try_from(character).unwrap_or(b' ') };
        self.take_latin_1(latin_1, place)
    }

    /// This takes a byte, because on an 8-bit MCU comparing a `char` needs four times as much code.
    fn take_latin_1(&mut self, byte: u8, place: u8) -> Option<u8> {
        match byte {
            _ if is_numeral(byte.into()) => {
                self.has_numeral = true;
                return Some(*self.start.get_or_insert(place));
            }
            b'-' | b'+' | PLUS_MINUS_SIGN => {
                *self = Self { start: Some(place), has_numeral: false }
            }
            b'.' => self.start = self.start.or(Some(place)),
            b',' | b':' if self.has_numeral => {}
            _ => *self = Self::default(),
        }
        None
    }

    /// Processes a run of ASCII that begins at `place`. Only the end of the run matters, because a
    /// letter ends any number.
    pub fn take_ascii(&mut self, run: &[u8], place: u8) {
        let start = run.iter().rposition(|byte| !matches!(byte, b'+'..=b':')).unwrap_or(0);
        for (index, &byte) in run.iter().enumerate().skip(start) {
            self.take_latin_1(byte, place + index as u8);
        }
    }
}

/// How many places the number at the start of `text` takes, up to its last numeral.
pub fn length_of_number(text: impl Iterator<Item = char>) -> u32 {
    let (mut watch, mut length) = (NumberWatch::NONE, 0);
    for (place, character) in (1..u32::MAX).zip(text) {
        // The watch only has to tell the first place from the others.
        if watch.take(character, u8::from(place > 1)) == Some(0) {
            length = place;
        } else if watch.start != Some(0) {
            break;
        }
    }
    length
}

/// Puts a `dash` into each place of a number that crosses an edge of `area`. The first place is at `x`.
pub fn mark_cut_numbers<T: Copy>(
    mut places: impl Iterator<Item = T> + Clone,
    character_of: impl Fn(T) -> char,
    dash: T,
    x: i32,
    area: &Rectangle,
) -> impl Iterator<Item = T> {
    let (mut column, width) =
        (i64::from(x) - i64::from(area.top_left.x), i64::from(area.size.width));
    let (mut number_end, mut is_cut) = (column, false);
    core::iter::from_fn(move || {
        if column >= number_end {
            number_end = column + i64::from(length_of_number(places.clone().map(&character_of)));
            is_cut = number_end > column && (column < 0 || number_end > width);
        }
        column += 1;
        places.next().map(|place| if is_cut { dash } else { place })
    })
}

fn is_numeral(character: char) -> bool {
    matches!(character, '0'..='9' | '¼'..='¾' | '²' | '³' | '¹')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_begins_at_its_sign_whether_it_comes_in_runs_or_characters() {
        for (text, start) in [("at -12.", 3), ("1/2", 2), ("x 12:3", 2), ("a, ", 3), ("-.5", 0)] {
            let (mut by_runs, mut by_characters) = (NumberWatch::default(), NumberWatch::default());
            by_runs.take_ascii(&text.as_bytes()[..1], 0);
            by_runs.take_ascii(&text.as_bytes()[1..], 1);
            for (place, character) in (0..).zip(text.chars()) {
                by_characters.take(character, place);
            }
            let end = text.len() as u8;
            assert_eq!(
                [by_runs.take('0', end), by_characters.take('0', end)],
                [Some(start); 2],
                "{text}"
            );
        }
    }
}
