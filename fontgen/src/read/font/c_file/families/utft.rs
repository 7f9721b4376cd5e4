//! The fonts of UTFT: the width, the height, the first code and the count, and then each glyph in rows.
//!
//! This follows `UTFT::printChar` in <https://github.com/dgolda/UTFT/blob/master/UTFT.cpp>.

use super::stated::{Stated, from_pages, has_about};
use crate::{font::Mask, read::font::face::Line};

pub(super) fn read(bytes: &[u8]) -> Option<Stated> {
    let (&[width, height, first, count], rest) = bytes.split_first_chunk()?;
    let size @ [width, height] = [width, height].map(usize::from);
    let stride = width / 8 * height;
    if width % 8 != 0 || !has_about(count, stride, rest.len()) {
        return None;
    }
    let glyphs = || rest.chunks_exact(stride);
    let in_rows = Vec::from_iter(glyphs().map(|own| Mask::from_bytes(size, width / 8, own)));
    // The same author's libraries for OLEDs have this header too, but store pages. The wrong one of the
    // two readings breaks the strokes into pieces.
    let in_pages = || glyphs().map(|own| edges(&from_pages(size, |x, page| own[page * width + x])));
    let is_in_pages =
        height % 8 == 0 && in_pages().sum::<usize>() < in_rows.iter().map(edges).sum();
    (!is_in_pages).then(|| Stated::of_boxes(first.into(), Line::Cells, in_rows))
}

/// How many sides of the lit dots face a dark one.
fn edges(dots: &Mask) -> usize {
    let joins =
        |[x, y]: [usize; 2]| usize::from(dots.get(x + 1, y)) + usize::from(dots.get(x, y + 1));
    4 * dots.points().count() - 2 * dots.points().map(joins).sum::<usize>()
}
