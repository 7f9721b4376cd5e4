//! Writing text on the six digits.

use super::{Digit, digit::takes_no_digit};
use crate::{
    draw::number::NumberWatch,
    font::{
        Strokes,
        substitutes::{self, BACKSPACE, FORM_FEED},
    },
    lc7584n::{Config, content::Content},
};

/// Whether a text fits into the digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Fit {
    /// The whole text is shown.
    Whole,
    /// The end of the text is cut off, but no numeral is missing.
    Cut,
    /// A numeral would be missing, so any digits of its number show dashes in place of a wrong number.
    Overflow,
}

/// A driver's digits, borrowed for drawing.
pub struct Row<'a> {
    pub digits: &'a mut [Content],
    /// One bit for each digit, which is set if it shows `?` in place of its character.
    pub missing: &'a mut u8,
    pub config: &'a Config,
}

impl Row<'_> {
    /// Does nothing past the last digit.
    pub fn put(&mut self, index: usize, digit: Digit) {
        if let Some(content) = self.digits.get_mut(index) {
            let resolved = digit.resolve(self.config);
            *content = resolved.content;
            *self.missing = *self.missing & !(1 << index) | u8::from(resolved.is_missing) << index;
        }
    }

    pub fn fill(&mut self, digit: Digit) {
        let resolved = digit.resolve(self.config);
        self.digits.fill(resolved.content);
        *self.missing = if resolved.is_missing { (1 << self.digits.len()) - 1 } else { 0 };
    }

    fn light(&mut self, index: usize, strokes: Strokes) {
        if let Some(content) = self.digits.get_mut(index) {
            content.lines.0 |= self.config.wiring.lines(strokes).0;
        }
    }
}

/// Where the next written character goes.
#[derive(Clone, Copy, Debug)]
// It is aligned to a word so that it is copied without `memcpy`, which would add a sixth to the
// driver's flash.
#[repr(align(4))]
pub struct Pen {
    position: u8,
    last: Written,
    pub fit: Fit,
    /// A field that cuts plainly has none.
    pub number: Option<NumberWatch>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Written {
    /// The last digit holds a character, to which a point or a colon can still be added.
    Character,
    /// Like `Character`. A subscript after it would be mistaken for one more numeral.
    Numeral,
    /// The next character begins a new text.
    LineEnd,
    Other,
}

impl Pen {
    pub const HOME: Self = Self {
        position: 0,
        last: Written::Other,
        fit: Fit::Whole,
        number: Some(NumberWatch::NONE),
    };

    /// Whether the text that is being written has lost a character.
    pub fn has_run_over(&self) -> bool {
        self.fit != Fit::Whole && self.last != Written::LineEnd
    }

    /// The number of digits that have been written.
    pub fn length(&self) -> usize {
        self.position.into()
    }

    pub fn write(&mut self, character: char, row: &mut Row<'_>) {
        let form = match character {
            _ if character < '₀' || row.config.own_glyph(character).is_some() => character,
            _ if substitutes::is_subscript(character) && self.last == Written::Numeral => {
                char::REPLACEMENT_CHARACTER
            }
            _ => match substitutes::spelt_out(character) {
                Some((first, second)) => {
                    self.write_one(first, row);
                    second
                }
                None => substitutes::half_width(character).unwrap_or(character),
            },
        };
        self.write_one(form, row);
    }

    fn write_one(&mut self, character: char, row: &mut Row<'_>) {
        let segment = row.config.colon.segment_of(character);
        match (character, segment, self.last) {
            ('\n' | '\r', ..) => self.last = Written::LineEnd,
            (FORM_FEED, ..) => self.start_over(row),
            (BACKSPACE, ..) => self.erase_previous(row),
            _ if takes_no_digit(character) => {}
            (_, Some(segment), Written::Character | Written::Numeral) => {
                row.light(usize::from(self.position).wrapping_sub(1), segment);
                self.last = Written::Other;
                self.watch(character);
            }
            (.., last) => {
                if last == Written::LineEnd {
                    self.start_over(row);
                }
                self.take_a_digit(character, segment, row);
            }
        }
    }

    fn start_over(&mut self, row: &mut Row<'_>) {
        row.fill(Digit::BLANK);
        *self = Self { number: self.number.and(Self::HOME.number), ..Self::HOME };
    }

    /// If the digits show dashes, they stay, because the number that they replaced is no longer known.
    fn erase_previous(&mut self, row: &mut Row<'_>) {
        if self.position > 0 && self.fit != Fit::Overflow {
            self.position -= 1;
            self.last = Written::Other;
            self.fit = Fit::Whole;
            if let Some(number) = &mut self.number {
                number.forget_from(self.position);
            }
            row.put(self.position.into(), Digit::BLANK);
        }
    }

    /// If the character is a numeral, returns the digit at which its number began.
    fn watch(&mut self, character: char) -> Option<u8> {
        self.number.as_mut()?.take(character, self.position)
    }

    fn take_a_digit(&mut self, character: char, segment: Option<Strokes>, row: &mut Row<'_>) {
        self.last = Written::Other;
        let number = self.watch(character);
        if usize::from(self.position) >= row.digits.len() {
            return self.run_over(character, number, row);
        }
        if segment.is_none() {
            self.last =
                if character.is_ascii_digit() { Written::Numeral } else { Written::Character };
        }
        row.put(self.position.into(), segment.map_or(Digit::new(character), Digit::from));
        self.position += 1;
    }

    fn run_over(&mut self, character: char, number: Option<u8>, row: &mut Row<'_>) {
        if let Some(start) = number {
            (start..self.position).for_each(|place| row.put(place.into(), Digit::OVERFLOW));
            self.fit = Fit::Overflow;
        } else if self.fit == Fit::Whole && character != ' ' {
            self.fit = Fit::Cut;
        }
    }
}
