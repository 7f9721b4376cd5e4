//! Correcting what sigrok and GHDL write into a VCD although the standard does not allow it.

use std::{format, string::String, vec::Vec};

/// The part of the file that the next word belongs to.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Mender {
    #[default]
    Definitions,
    Changes,
    Comment,
    /// After the value of a vector, which is followed by its variable's code.
    Code,
}

impl Mender {
    pub fn mend(&mut self, line: String) -> String {
        if line.starts_with("META ") {
            return String::new();
        }
        let line = if *self == Self::Definitions { join_name(line) } else { line };
        // Most lines are a single time or a single plain level, and need no correction.
        if *self == Self::Changes
            && line.starts_with(['#', '0', '1'])
            && !line.contains([' ', '\t'])
        {
            return line;
        }
        let mut mended = String::with_capacity(line.len() + 1);
        line.split_whitespace().for_each(|word| self.push_word(word, &mut mended));
        mended
    }

    fn push_word(&mut self, word: &str, line: &mut String) {
        let (mut levels, mut next) = (0, *self);
        match (*self, word) {
            (Self::Definitions, "$enddefinitions") | (Self::Comment, "$end") | (Self::Code, _) => {
                next = Self::Changes
            }
            (Self::Changes, "$comment") => next = Self::Comment,
            (Self::Changes, _) if word.starts_with(['b', 'B']) => {
                (levels, next) = (word.len(), Self::Code)
            }
            (Self::Changes, _) if word.starts_with(['r', 'R', 's', 'S']) => next = Self::Code,
            (Self::Changes, _) => levels = 1,
            _ => {}
        }
        *self = next;
        line.extend(
            word.chars()
                .enumerate()
                .map(|(index, sign)| if index < levels { four_state(sign) } else { sign }),
        );
        line.push(' ');
    }
}

/// Maps VHDL's nine levels to VCD's four. The weak levels count as strong ones, and the remaining
/// levels as unknown.
fn four_state(level: char) -> char {
    match level.to_ascii_uppercase() {
        'U' | 'W' | '-' => 'x',
        'H' => '1',
        'L' => '0',
        _ => level,
    }
}

/// sigrok leaves spaces in the name of a variable.
fn join_name(line: String) -> String {
    match *Vec::from_iter(line.split_whitespace()) {
        ["$var", kind, size, code, ref name @ .., "$end"]
            if name.len() > 1 && !name.iter().any(|word| word.starts_with(['[', '$'])) =>
        {
            format!("$var {kind} {size} {code} {} $end", name.join("_"))
        }
        _ => line,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn levels_are_mended_and_codes_and_comments_are_not() {
        let line = "$var reg 1 U L $end $enddefinitions $end UU bH-L0 W $comment Hi $end LH";
        let mended = "$var reg 1 U L $end $enddefinitions $end xU b1x00 W $comment Hi $end 0H ";
        assert_eq!(Mender::default().mend(line.into()), mended);
    }
}
