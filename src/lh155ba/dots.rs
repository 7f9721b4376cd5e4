//! A line of dots, as bytes for the bus and as words for drawing.

use embedded_graphics::pixelcolor::BinaryColor;

pub(super) const COLUMNS: usize = 16;
pub(super) const FIRST_DOT: u32 = 1 << 31;

/// SEG0 is the highest bit of the first byte. The alignment makes a word one load.
#[derive(Clone, Copy, Debug)]
#[repr(align(4))]
pub(super) struct Dots([[u8; 4]; 4]);

impl Dots {
    pub const BLANK: Self = Self([[0; 4]; 4]);

    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        self.0.as_flattened()
    }

    /// Columns wrap around, as do the words below.
    #[inline(always)]
    pub fn byte(&self, column: usize) -> u8 {
        self.0.as_flattened()[column % COLUMNS]
    }

    #[inline(always)]
    pub fn byte_mut(&mut self, column: usize) -> &mut u8 {
        &mut self.0.as_flattened_mut()[column % COLUMNS]
    }

    #[inline(always)]
    pub fn word(&self, index: usize) -> u32 {
        u32::from_be_bytes(self.0[index % 4])
    }

    /// Keeps the dots of a word that are in `kept`, and lights those in `lit`.
    #[inline(always)]
    pub fn paint(&mut self, index: usize, kept: u32, lit: u32) {
        self.0[index % 4] = (self.word(index) & kept | lit).to_be_bytes();
    }

    #[inline(always)]
    pub fn equals(&self, other: &Self) -> bool {
        let same =
            |index: usize| u32::from_ne_bytes(self.0[index]) == u32::from_ne_bytes(other.0[index]);
        same(0) && same(1) && same(2) && same(3)
    }

    /// Bit `x` is set where byte `x` of the two lines differs.
    #[inline(never)]
    pub fn differing_bytes(&self, other: &Self) -> u32 {
        const LOW_BITS: u32 = 0x7F7F_7F7F;
        /// Moves bits 7, 15, 23 and 31 to the top nibble.
        const GATHER: u32 = 1 << 21 | 1 << 14 | 1 << 7 | 1;
        let nibble = |index: usize| {
            let difference = u32::from_le_bytes(self.0[index]) ^ u32::from_le_bytes(other.0[index]);
            let nonzero_bytes = (((difference & LOW_BITS) + LOW_BITS) | difference) & !LOW_BITS;
            nonzero_bytes.wrapping_mul(GATHER) >> 28
        };
        ((nibble(3) << 4 | nibble(2)) << 4 | nibble(1)) << 4 | nibble(0)
    }
}

/// A word that has every dot in `color`.
pub(super) fn solid(color: BinaryColor) -> u32 {
    if color.is_on() { u32::MAX } else { 0 }
}

/// A word with `count` dots, 1 to 32, from dot number `first` on.
#[inline(always)]
pub(super) fn span(first: u32, count: u32) -> u32 {
    u32::MAX.wrapping_shl(count.wrapping_neg()).wrapping_shr(first)
}

/// A Cortex-M0 has no instruction for this, so there is one copy for all uses.
#[inline(never)]
pub(super) fn ones(bits: u32) -> usize {
    bits.count_ones() as usize
}

/// The position of the lowest set bit.
#[inline(always)]
pub(super) fn first(bits: u32) -> usize {
    if bits & 1 == 1 { 0 } else { ones(!bits & bits.wrapping_sub(1)) }
}

#[inline(always)]
pub(super) fn lowest_bit(bits: u32) -> u32 {
    bits & bits.wrapping_neg()
}

/// The bit above the highest set one of sixteen.
#[inline(always)]
pub(super) fn bit_above(mut bits: u32) -> u32 {
    bits |= bits >> 1;
    bits |= bits >> 2;
    bits |= bits >> 4;
    (bits | bits >> 8) + 1
}
