//! The `sFONT` of ST's and Waveshare's examples: a struct with a table, a width and a height. The table
//! has each glyph in rows, from the space on.
//!
//! This follows `Paint::DrawCharAt` in
//! <https://github.com/soonuse/epd-library-arduino/blob/master/2.7inch_e-paper/epd2in7/epdpaint.cpp>.

use super::stated::Stated;
use crate::{
    font::Mask,
    read::font::{c_file::arrays::Array, face::Line},
};

pub(super) fn read(header: &Array<'_>, table: &Array<'_>) -> Option<Stated> {
    let &[width @ 1..=255, height @ 1..=255] = header.numbers.as_slice() else { return None };
    let size @ [width, height] = [width, height].map(|length| length as usize);
    let (bytes, row) = (table.bytes()?, width.div_ceil(8));
    let is_a_font = header.declaration.contains(&"sFONT") && bytes.len() % (row * height) <= 1;
    let glyphs = bytes.chunks_exact(row * height).map(|own| Mask::from_bytes(size, row, own));
    is_a_font.then(|| Stated::of_boxes(' '.into(), Line::Cells, glyphs))
}
