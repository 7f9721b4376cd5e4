//! A line of dots, as words for drawing and as bytes for the bus.

use embedded_graphics::pixelcolor::BinaryColor;

pub const SEGS: usize = 128;
pub const LINES: usize = 64;
/// The number of bytes in a line. Each has its own X address.
pub const COLUMNS: usize = SEGS / 8;
/// The number of dots in a word.
pub const WORD: u32 = 32;

/// One line. SEG0 is the highest bit of the first byte, and so of the first word.
///
/// Indices wrap around, so that no access can panic.
#[derive(Clone, Copy, Debug)]
// With this alignment a word takes one load and not four, which saves a fifth of the time of the fast
// path for an image.
#[repr(align(4))]
pub struct Dots([[u8; 4]; 4]);

impl Dots {
    pub const BLANK: Self = Self([[0; 4]; 4]);

    pub fn bytes(&self) -> &[u8] {
        self.0.as_flattened()
    }

    pub fn byte(&self, column: usize) -> u8 {
        self.bytes()[column % COLUMNS]
    }

    pub fn byte_mut(&mut self, column: usize) -> &mut u8 {
        &mut self.0.as_flattened_mut()[column % COLUMNS]
    }

    pub fn dot(&self, seg: u32) -> BinaryColor {
        (self.byte(seg as usize / 8) & 0x80 >> (seg % 8) != 0).into()
    }

    pub fn set_dot(&mut self, seg: u32, color: BinaryColor) {
        let byte = self.byte_mut(seg as usize / 8);
        match color {
            BinaryColor::On => *byte |= 0x80 >> (seg % 8),
            BinaryColor::Off => *byte &= !(0x80 >> (seg % 8)),
        }
    }

    /// Four bytes as a number, with the first byte lowest. This is for comparisons, in which the order
    /// of the dots does not matter.
    pub fn quad(&self, index: usize) -> u32 {
        u32::from_le_bytes(self.0[index % 4])
    }

    /// In the word that holds `seg`, darkens the dots in `dark` and then lights those in `lit`.
    pub fn paint(&mut self, seg: u32, dark: u32, lit: u32) {
        // A reference to the word would hide its alignment from the compiler.
        let index = (seg / WORD) as usize % 4;
        self.0[index] = (u32::from_be_bytes(self.0[index]) & !dark | lit).to_be_bytes();
    }
}

/// This is not derived, because the derived comparison calls `memcmp`, which goes byte by byte.
impl PartialEq for Dots {
    fn eq(&self, other: &Self) -> bool {
        let same = |index| self.quad(index) == other.quad(index);
        same(0) && same(1) && same(2) && same(3)
    }
}

/// A word that has every dot in `color`.
pub fn solid(color: BinaryColor) -> u32 {
    if color.is_on() { u32::MAX } else { 0 }
}

/// A word in which `count` dots, 1 to 32, are set, starting at the position of `seg`.
pub fn span(seg: u32, count: u32) -> u32 {
    let at_the_left = u32::MAX << (WORD.wrapping_sub(count) % WORD);
    at_the_left >> (seg % WORD)
}
