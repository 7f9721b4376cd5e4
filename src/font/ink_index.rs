//! A ROM's codes, sorted by their *ink*, which is the number of lit dots.
//!
//! If the inks of two glyphs differ by n, the glyphs differ in at least n dots. So an equal glyph must
//! have the same ink, and a search for the nearest glyph can stop early.

use super::Glyph;

/// Lower codes address CGRAM, even if a chart has glyphs there.
pub(crate) const LOWEST_CODE: u8 = 0x10;
/// The number of dots in a cell.
pub(super) const MOST_INK: u8 = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct InkIndex {
    codes: [u8; 0x100 - LOWEST_CODE as usize],
    /// For each ink, the index at which its codes begin. The last item is the end of the last ink's
    /// codes.
    starts: [u8; MOST_INK as usize + 2],
}

impl InkIndex {
    /// This is slow, and is meant to run at compile time.
    pub const fn new(first_code: u8, glyphs: &[Glyph]) -> Self {
        let mut index =
            Self { codes: [0; 0x100 - LOWEST_CODE as usize], starts: [0; MOST_INK as usize + 2] };
        let mut length = 0;
        let mut ink = 0;
        while ink <= MOST_INK {
            let mut code = LOWEST_CODE as usize;
            while code <= 0xFF {
                let place = code.wrapping_sub(first_code as usize);
                if place < glyphs.len() && glyphs[place].ink() == ink && length < index.codes.len()
                {
                    index.codes[length] = code as u8;
                    length += 1;
                }
                code += 1;
            }
            ink += 1;
            index.starts[ink as usize] = length as u8;
        }
        index
    }

    /// The codes with this ink, in ascending order.
    pub fn codes_with(&self, ink: u8) -> &[u8] {
        match self.starts.get(ink.into()..) {
            Some(&[start, end, ..]) => self.codes.get(start.into()..end.into()).unwrap_or_default(),
            _ => &[],
        }
    }
}
