//! The fonts of MD_MAX72XX and MD_Parola: each glyph is its width and then that many columns.
//!
//! This follows `loadFontInfo` and `getChar` in
//! <https://github.com/MajicDesigns/MD_MAX72XX/blob/main/src/MD_MAX72xx_font.cpp>.

use super::stated::{Stated, from_pages};
use crate::read::font::face::Line;

/// The library draws one byte for each column, whatever height a font states.
const ROWS: usize = 8;
/// The oldest version has no header, and a glyph for each of these codes.
const ALL_CODES: usize = 256;

/// `has_its_type` says whether the array is declared with the library's `fontType_t`.
pub(super) fn read(bytes: &[u8], has_its_type: bool) -> Option<Stated> {
    let word = |high: u8, low: u8| u16::from_be_bytes([high, low]);
    let (codes, mut rest) = match *bytes {
        [b'F', 2, a, b, c, d, _height, ref rest @ ..] => (Some(word(a, b)..=word(c, d)), rest),
        [b'F', 1, first, last, _height, ref rest @ ..] => (Some(first.into()..=last.into()), rest),
        _ => (None, bytes),
    };
    let mut boxes = Vec::new();
    while let Some(&width) = rest.split_off_first() {
        let columns = rest.split_off(..width.into())?;
        boxes.push(from_pages([columns.len(), ROWS], |x, _| columns[x]));
    }
    // With no header, nearly any bytes can be taken for widths. Real glyphs are not this wide.
    let is_plausible = || {
        boxes.len() == ALL_CODES
            && boxes.iter().all(|dots| dots.size[0] <= 2 * ROWS)
            && boxes.iter().any(|dots| !dots.is_blank())
    };
    let is_a_font = match &codes {
        Some(codes) => has_its_type || codes.len().abs_diff(boxes.len()) <= 1,
        None => has_its_type || is_plausible(),
    };
    boxes.truncate(codes.clone().map_or(ALL_CODES, |codes| codes.len()));
    let first = codes.map_or(0, |codes| *codes.start());
    // MD_Parola and the library's examples leave one column between two glyphs.
    is_a_font
        .then(|| Stated { spacing: Some(1), ..Stated::of_boxes(first.into(), Line::Boxes, boxes) })
}
