//! Dots as bytes.

use crate::Glyph;

/// The rows of a 5x8 glyph, the leftmost dot in bit 4.
pub(super) fn five_bit_rows(glyph: &Glyph) -> Vec<u8> {
    glyph.rows().map(|row| row.iter().fold(0, |bits, &lit| bits << 1 | u8::from(lit))).collect()
}

/// Dots as bytes, the leftmost highest, padded at the right.
pub(super) fn packed(row: &[bool]) -> impl Iterator<Item = u8> {
    row.chunks(8)
        .map(|dots| dots.iter().fold(0, |bits, &lit| bits << 1 | u8::from(lit)) << (8 - dots.len()))
}
