//! Finding the number that the end of a field would cut.

/// Follows a line of text, and knows where its last number began.
#[derive(Clone, Copy, Debug, Default)]
pub struct NumberWatch {
    /// The place of the number's sign, point or first numeral.
    start: Option<u32>,
    has_numeral: bool,
}

impl NumberWatch {
    /// Takes the character at `place`. If it is a numeral, returns where its number began.
    pub fn take(&mut self, character: char, place: u32) -> Option<u32> {
        match character {
            _ if is_numeral(character) => {
                self.has_numeral = true;
                return Some(*self.start.get_or_insert(place));
            }
            '-' | '+' | '±' | '\u{2212}' => {
                *self = Self { start: Some(place), has_numeral: false }
            }
            '.' => self.start = self.start.or(Some(place)),
            ',' | ':' if self.has_numeral => {}
            _ => *self = Self::default(),
        }
        None
    }
}

pub fn is_numeral(character: char) -> bool {
    matches!(character, '0'..='9' | '¼'..='¾' | '²' | '³' | '¹')
}
