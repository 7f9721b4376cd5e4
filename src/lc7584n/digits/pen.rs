//! Writing text on the six digits.

use super::{Digit, digit::takes_no_digit};
use crate::{
    font::{
        Strokes,
        kin::{BACKSPACE, FORM_FEED},
    },
    lc7584n::{Config, command::DIGITS, content::Content},
};

/// Whether text fitted the six digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Fit {
    /// All of it shows.
    Whole,
    /// Its end is missing, but no numeral is.
    Cut,
    /// A numeral would be missing, so `------` shows and not a wrong number.
    Overflow,
}

/// A driver's digits, borrowed for drawing.
pub struct Row<'a> {
    pub digits: &'a mut [Content; DIGITS],
    pub config: &'a Config,
}

impl Row<'_> {
    /// Does nothing past the last digit.
    pub fn put(&mut self, index: usize, digit: Digit) {
        if let Some(content) = self.digits.get_mut(index) {
            *content = digit.resolve(self.config);
        }
    }

    pub fn fill(&mut self, digit: Digit) {
        self.digits.fill(digit.resolve(self.config));
    }

    fn light(&mut self, index: usize, strokes: Strokes) {
        if let Some(content) = self.digits.get_mut(index) {
            content.lines.0 |= self.config.wiring.lines(strokes).0;
        }
    }
}

/// Where the next written character goes.
#[derive(Clone, Copy, Debug)]
// Only whole words are copied without `memcpy`, which would add a sixth to the driver's flash.
#[repr(align(4))]
pub struct Pen {
    position: u8,
    last: Written,
    pub fit: Fit,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Written {
    /// A point or a colon can still join it.
    Character,
    /// The next character begins a new text.
    LineEnd,
    Other,
}

impl Pen {
    pub const HOME: Self = Self { position: 0, last: Written::Other, fit: Fit::Whole };

    /// Whether the text that is being written has lost a character.
    pub fn has_run_over(&self) -> bool {
        self.fit != Fit::Whole && self.last != Written::LineEnd
    }

    pub fn write(&mut self, character: char, row: &mut Row<'_>) {
        let segment = row.config.colon.segment_of(character);
        match (character, segment, self.last) {
            ('\n' | '\r', ..) => self.last = Written::LineEnd,
            (FORM_FEED, ..) => self.start_over(row),
            (BACKSPACE, ..) => self.rub_out(row),
            _ if takes_no_digit(character) => {}
            (_, Some(segment), Written::Character) => {
                row.light(usize::from(self.position).wrapping_sub(1), segment);
                self.last = Written::Other;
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
        *self = Self::HOME;
    }

    /// Dashes stay, because the number that they stand for is lost.
    fn rub_out(&mut self, row: &mut Row<'_>) {
        if self.position > 0 && self.fit != Fit::Overflow {
            *self = Self { position: self.position - 1, ..Self::HOME };
            row.put(self.position.into(), Digit::BLANK);
        }
    }

    fn take_a_digit(&mut self, character: char, segment: Option<Strokes>, row: &mut Row<'_>) {
        self.last = Written::Other;
        if usize::from(self.position) >= DIGITS {
            return self.run_over(character, row);
        }
        if segment.is_none() {
            self.last = Written::Character;
        }
        row.put(self.position.into(), segment.map_or(Digit::new(character), Digit::from));
        self.position += 1;
    }

    fn run_over(&mut self, character: char, row: &mut Row<'_>) {
        if character.is_ascii_digit() {
            row.fill(Digit::OVERFLOW);
            self.fit = Fit::Overflow;
        } else if self.fit == Fit::Whole && character != ' ' {
            self.fit = Fit::Cut;
        }
    }
}
