//! Which code a ROM has for a character.

use super::{ink_index::LOWEST_CODE, lookup::Packed};

/// Consecutive characters that have consecutive codes in a [`Rom`](super::Rom).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RomRun {
    pub(super) first: Packed,
    pub(super) further: u8,
    code: u8,
}

impl RomRun {
    /// Creates a run in which the characters `first..=last` have the codes from `code` on.
    pub const fn new(first: char, last: char, code: u8) -> Self {
        let further = (last as u32).saturating_sub(first as u32);
        Self {
            first: Packed::new(first),
            further: if further > 0xFF { 0xFF } else { further as u8 },
            code,
        }
    }

    pub(super) const fn code(&self, character: char) -> Option<u8> {
        let offset = (character as u32).wrapping_sub(self.first.get());
        match self.code.checked_add(offset as u8) {
            Some(code @ LOWEST_CODE..) if offset <= self.further as u32 => Some(code),
            _ => None,
        }
    }
}

/// A search that can run at compile time.
const fn find_code(mut runs: &[RomRun], character: char) -> Option<u8> {
    while let [run, rest @ ..] = runs {
        if let Some(code) = run.code(character) {
            return Some(code);
        }
        runs = rest;
    }
    None
}

/// One bit for each 16 characters below U+0500, which is set if a ROM has any of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Blocks([u8; 10]);

impl Blocks {
    pub const fn among(mut runs: &[RomRun]) -> Self {
        let mut bits = [0; 10];
        while let [run, rest @ ..] = runs {
            let mut block = run.first.get() / 16;
            while block <= (run.first.get() + run.further as u32) / 16
                && block / 8 < bits.len() as u32
            {
                bits[block as usize / 8] |= 1 << (block % 8);
                block += 1;
            }
            runs = rest;
        }
        Self(bits)
    }

    pub fn may_have(&self, character: char) -> bool {
        let block = character as u32 / 16;
        self.0.get(block as usize / 8).is_none_or(|bits| bits >> (block % 8) & 1 == 1)
    }
}

/// The codes of printable ASCII and of the degree sign, in a few bytes and with no pointer into the ROM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct AsciiCodes {
    /// One bit for each character from the space on. It is set if the code is the character plus `offset`.
    is_in_place: [u16; 6],
    /// Zero, except in a ROM that keeps its letters elsewhere, such as in its upper half.
    offset: u8,
    degree: Option<u8>,
}

impl AsciiCodes {
    pub const NONE: Self = Self { is_in_place: [0; 6], offset: 0, degree: None };

    pub(super) const fn among(runs: &[RomRun]) -> Self {
        let offset = match find_code(runs, 'A') {
            Some(code) => code.wrapping_sub(b'A'),
            None => 0,
        };
        let mut is_in_place = [0; 6];
        let mut ascii = b' ';
        while ascii <= b'~' {
            if matches!(find_code(runs, ascii as char), Some(code) if code == ascii.wrapping_add(offset))
            {
                is_in_place[(ascii - b' ') as usize / 16] |= 1 << (ascii % 16);
            }
            ascii += 1;
        }
        Self { is_in_place, offset, degree: find_code(runs, '°') }
    }

    /// Copies the fields one number at a time, so that the compiler can evaluate the copy for a
    /// constant ROM. A plain copy calls `memcpy` with a pointer into the ROM, and so links 2 KB of
    /// tables.
    #[inline(always)]
    pub fn detached(&self) -> Self {
        let Self { is_in_place: [a, b, c, d, e, f], offset, degree } = *self;
        Self { is_in_place: [a, b, c, d, e, f], offset, degree }
    }

    pub fn code(&self, character: char) -> Option<u8> {
        match character {
            ' '..='~' => {
                let ascii = character as u8;
                let bits = self.is_in_place.get(usize::from(ascii - b' ') / 16)?;
                (bits >> (ascii % 16) & 1 == 1).then_some(ascii.wrapping_add(self.offset))
            }
            '°' => self.degree,
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn letters_are_found_in_either_half_of_a_rom() {
        for first_code in [0x20, 0xA0] {
            let codes = AsciiCodes::among(&[
                RomRun::new(' ', 'Z', first_code),
                RomRun::new('a', 'a', 0x11),
            ]);
            assert_eq!(codes.code('A'), Some(first_code + 0x21));
            assert_eq!(['[', 'a', '°', '\u{10041}'].map(|other| codes.code(other)), [None; 4]);
        }
    }
}
