//! Sets of lines and of columns, with one bit for each member.

use core::ops::Range;

use super::{COLUMNS, Dots};

/// A set of the 64 lines. It is stored as two words, because a Cortex-M0 needs a function call to shift
/// a `u64`.
#[derive(Clone, Copy, Debug)]
pub struct LineSet([u32; 2]);

impl LineSet {
    pub const NONE: Self = Self([0; 2]);
    pub const ALL: Self = Self([u32::MAX; 2]);

    pub fn insert(&mut self, line: usize) {
        self.0[line / 32 % 2] |= 1 << (line % 32);
    }

    pub fn insert_all(&mut self, mut lines: Range<usize>) {
        while !lines.is_empty() {
            let count = lines.len().min(32 - lines.start % 32);
            self.0[lines.start / 32 % 2] |= u32::MAX >> (32 - count) << (lines.start % 32);
            lines.start += count;
        }
    }

    pub fn len(&self) -> usize {
        count(self.0[0]) + count(self.0[1])
    }

    /// The first member that is not before `line`.
    // A flush calls this and `first` for each line. Without inlining, a filled rectangle takes 7%
    // longer.
    #[inline(always)]
    pub fn first_from(&self, mut line: usize) -> Option<usize> {
        loop {
            match self.0.get(line / 32)? >> (line % 32) {
                0 => line = (line / 32 + 1) * 32,
                later => return Some(line + lowest(later)),
            }
        }
    }
}

/// Some of the 16 columns of a line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ColumnSet(u32);

impl ColumnSet {
    pub const NONE: Self = Self(0);

    /// The columns in which two lines differ.
    pub fn differing(one: &Dots, other: &Dots) -> Self {
        let four_columns =
            |index| nonzero_bytes(one.quad(index) ^ other.quad(index)) << (4 * index);
        Self(four_columns(0) | four_columns(1) | four_columns(2) | four_columns(3))
    }

    pub fn is_empty(self) -> bool {
        self == Self::NONE
    }

    pub fn len(self) -> usize {
        count(self.0)
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    // See `LineSet::first_from`.
    #[inline(always)]
    pub fn first(self) -> Option<usize> {
        (!self.is_empty()).then(|| lowest(self.0))
    }

    pub fn remove_first(&mut self) {
        self.0 &= self.0.wrapping_sub(1);
    }

    /// The members, and the column after each member. That column can be one past the end of the line.
    pub fn widened(self) -> Self {
        Self(self.0 | self.0 << 1)
    }

    /// The column after the last member.
    pub fn end(self) -> usize {
        let mut end = COLUMNS;
        while end > 0 && self.0 >> (end - 1) == 0 {
            end -= 1;
        }
        end
    }

    /// Adds each column that has a member on both sides.
    pub fn with_single_gaps_filled(self) -> Self {
        self.union(Self(self.0 << 1 & self.0 >> 1))
    }

    /// Removes the first run of neighbouring columns, and returns it.
    pub fn take_run(&mut self) -> Option<Range<usize>> {
        let start = self.first()?;
        let end = start + lowest(!(self.0 >> start));
        self.0 &= u32::MAX.wrapping_shl(end as u32);
        Some(start..end)
    }
}

/// The index of the lowest set bit, which is the number of clear bits below it.
fn lowest(bits: u32) -> usize {
    if bits & 1 == 1 { 0 } else { count_ones(!bits & bits.wrapping_sub(1)) }
}

/// A Cortex-M0 has no instruction to count bits, so the common case of an empty set is handled first.
fn count(bits: u32) -> usize {
    if bits == 0 { 0 } else { count_ones(bits) }
}

// Its code is long, and an inlined copy in each caller would add 5% to the flash.
#[inline(never)]
fn count_ones(bits: u32) -> usize {
    bits.count_ones() as usize
}

/// One bit for each byte of `quad` that is not zero, with the lowest byte in bit 0.
///
/// It handles all four bytes at once, because a flush calls this twice for every changed line.
fn nonzero_bytes(quad: u32) -> u32 {
    const LOW_BITS: u32 = 0x7F7F_7F7F;
    /// Multiplying by this moves bits 7, 15, 23 and 31 next to each other, to the top of the word.
    const GATHER: u32 = 1 << 21 | 1 << 14 | 1 << 7 | 1;
    // Adding 0x7F carries into a byte's top bit if any of its lower bits is set.
    let top_bits = (((quad & LOW_BITS) + LOW_BITS) | quad) & !LOW_BITS;
    top_bits.wrapping_mul(GATHER) >> 28
}
