use core::ops::BitOr;

use super::lookup::{Order, Packed, order_of, search};

/// A set of the strokes of a 14-segment digit.
///
/// ```text
///   ---a---
///  f h j k b
///   -g1 g2-
///  e l m n c
///   ---d---  point
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Strokes(u16);

impl Strokes {
    /// No stroke.
    pub const NONE: Self = Self(0);
    /// The top.
    pub const A: Self = Self(1 << 0);
    /// The upper right side.
    pub const B: Self = Self(1 << 1);
    /// The lower right side.
    pub const C: Self = Self(1 << 2);
    /// The bottom.
    pub const D: Self = Self(1 << 3);
    /// The lower left side.
    pub const E: Self = Self(1 << 4);
    /// The upper left side.
    pub const F: Self = Self(1 << 5);
    /// The left half of the crossbar.
    pub const G1: Self = Self(1 << 6);
    /// The right half of the crossbar.
    pub const G2: Self = Self(1 << 7);
    /// The upper left diagonal.
    pub const H: Self = Self(1 << 8);
    /// The upper vertical.
    pub const J: Self = Self(1 << 9);
    /// The upper right diagonal.
    pub const K: Self = Self(1 << 10);
    /// The lower left diagonal.
    pub const L: Self = Self(1 << 11);
    /// The lower vertical.
    pub const M: Self = Self(1 << 12);
    /// The lower right diagonal.
    pub const N: Self = Self(1 << 13);
    /// The decimal point.
    pub const POINT: Self = Self(1 << 14);
    /// Any other segment that the glass has beside the digit, such as a colon or a label.
    pub const EXTRA: Self = Self(1 << 15);

    /// Creates a set from its bits. From bit 0, they are a b c d e f g1 g2 h j k l m n, the point, and
    /// the extra segment.
    pub const fn from_bits(bits: u16) -> Self {
        Self(bits)
    }

    /// Returns the bits, in the order that [`from_bits`](Self::from_bits) takes.
    pub const fn bits(self) -> u16 {
        self.0
    }

    /// Returns the strokes of both sets. This is the same as `|`, but works in constants.
    #[must_use]
    pub const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Whether every stroke of `other` is in the set.
    pub const fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }
}

impl BitOr for Strokes {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.union(other)
    }
}

/// A 14-segment font.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SegmentFont {
    pub(crate) glyphs: &'static [SegmentGlyph],
    order: Order,
}

/// One character of a [`SegmentFont`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SegmentGlyph {
    character: Packed,
    /// A value above 0x3F means that there is no code.
    pla_code: u8,
    strokes: Strokes,
}

impl SegmentGlyph {
    /// Creates an entry that shows `character` with these strokes.
    pub const fn new(character: char, strokes: Strokes) -> Self {
        Self { character: Packed::new(character), pla_code: u8::MAX, strokes }
    }

    /// Sets the code, from 0 to 0x3F, for which the LC7584N's PLA shows this character.
    #[must_use]
    pub const fn with_pla_code(mut self, code: u8) -> Self {
        self.pla_code = code;
        self
    }

    /// The strokes.
    pub const fn strokes(&self) -> Strokes {
        self.strokes
    }

    /// Returns the PLA code, if it is known.
    pub const fn pla_code(&self) -> Option<u8> {
        if self.pla_code <= 0x3F { Some(self.pla_code) } else { None }
    }
}

impl SegmentFont {
    /// Creates a font. The `glyphs` may be in any order, but the search is faster if they are sorted by
    /// character.
    pub const fn new(glyphs: &'static [SegmentGlyph]) -> Self {
        Self { glyphs, order: order_of!(glyphs, character) }
    }

    /// Returns the glyph of `character`, if the font has one.
    pub fn glyph(&self, character: char) -> Option<SegmentGlyph> {
        self.entry(character).copied()
    }

    pub(crate) fn entry(&self, character: char) -> Option<&'static SegmentGlyph> {
        search(self.glyphs, self.order, character, |glyph| glyph.character)
            .filter(|glyph| glyph.character.get() == character.into())
    }
}
