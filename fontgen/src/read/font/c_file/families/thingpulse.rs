//! The fonts of ThingPulse's OLED driver: a header of four bytes, a jump table, and each glyph in columns.
//!
//! This follows `drawStringInternal` and `drawInternal` in
//! <https://github.com/ThingPulse/esp8266-oled-ssd1306/blob/master/src/OLEDDisplay.cpp>.

use super::stated::{Stated, from_pages};
use crate::{
    font::Meaning,
    read::{
        Encoding,
        font::face::{FaceGlyph, Line},
    },
};

/// The offset of a glyph that has no dots.
const BLANK: u16 = 0xFFFF;

pub(super) fn read(bytes: &[u8]) -> Option<Stated> {
    let (&[_widest, height, first, count], rest) = bytes.split_first_chunk()?;
    let (jumps, dots) = rest.split_at_checked(4 * usize::from(count))?;
    let (height, pages) = (usize::from(height), usize::from(height).div_ceil(8));
    let (mut glyphs, mut used) = (Vec::new(), 0);
    for &[high, low, length, advance] in jumps.as_chunks().0 {
        let (offset, advance) = (u16::from_be_bytes([high, low]), usize::from(advance));
        let length = if length == 0 { advance * pages } else { length.into() };
        let own = match offset {
            BLANK => &[],
            _ => dots.get(offset.into()..)?.get(..length)?,
        };
        used += own.len();
        // The blank bytes at the end of a glyph are not stored.
        let byte = |x: usize, page: usize| own.get(x * pages + page).copied().unwrap_or(0);
        let mask = from_pages([own.len().div_ceil(pages.max(1)), height], byte);
        glyphs
            .push((advance > 0).then(|| FaceGlyph::new(Meaning::default(), mask, [0, 0], advance)));
    }
    // Fonts that were edited can have bytes that no glyph uses, or that two glyphs share.
    let is_covered = used > 0 && 4 * used.abs_diff(dots.len()) <= dots.len();
    let encoding = Some(Encoding::Unicode);
    (pages > 0 && is_covered).then_some(Stated {
        first: first.into(),
        glyphs,
        line: Line::Boxes,
        spacing: Some(0),
        encoding,
    })
}
