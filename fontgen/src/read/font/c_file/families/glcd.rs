//! The fonts of SSD1306Ascii, GLCD and DMD: a header of six bytes, a width for each glyph unless the font
//! is fixed, and each glyph in pages.
//!
//! This follows `SSD1306Ascii::write` in <https://github.com/greiman/SSD1306Ascii/blob/master/src/SSD1306Ascii.cpp>.

use super::stated::{Stated, from_pages, has_about};
use crate::{font::Mask, read::font::face::Line};

/// The first two bytes of a fixed font give the gap between its glyphs. Any other value means that
/// there is a table of widths.
const FIXED_WITH_A_GAP: [u8; 2] = [0, 0];
const FIXED_WITH_NO_GAP: [u8; 2] = [0, 1];

pub(super) fn read(bytes: &[u8]) -> Option<Stated> {
    let (&[kind @ .., width, height, first, count], rest) = bytes.split_first_chunk::<6>()?;
    let (width, height) = (usize::from(width), usize::from(height));
    let stated = if matches!(kind, FIXED_WITH_A_GAP | FIXED_WITH_NO_GAP) {
        let stride = width * height.div_ceil(8);
        has_about(count, stride, rest.len()).then_some(())?;
        let glyph = |own: &[u8]| from_pages([width, height], |x, page| own[page * width + x]);
        Stated::of_boxes(first.into(), Line::Cells, rest.chunks_exact(stride).map(glyph))
    } else {
        let (widths, dots) = rest.split_at_checked(count.into())?;
        let mut boxes = with_widths(widths, height, dots)?;
        widen_the_space(&mut boxes, first);
        Stated::of_boxes(first.into(), Line::Boxes, boxes)
    };
    Some(Stated { spacing: Some(usize::from(kind != FIXED_WITH_NO_GAP)), ..stated })
}

fn with_widths(widths: &[u8], height: usize, mut dots: &[u8]) -> Option<Vec<Mask>> {
    let pages = height.div_ceil(8);
    let take = |&width: &u8| dots.split_off(..usize::from(width) * pages);
    let glyphs = widths.iter().map(take).collect::<Option<Vec<_>>>()?;
    if pages == 0 || dots.len() > 1 || widths.iter().all(|&width| width == 0) {
        return None;
    }
    // The rows of the last page are in its highest bits. DMD has fonts of one page that begin at bit 0.
    let spare_bits = 8 * pages - height;
    let begins_at_bit_0 = pages == 1
        && glyphs.iter().copied().flatten().all(|byte| byte.leading_zeros() as usize >= spare_bits);
    let shift = |page: usize| if page + 1 == pages && !begins_at_bit_0 { spare_bits } else { 0 };
    let glyph = |own: &[u8]| {
        let width = own.len() / pages;
        from_pages([width, height], |x, page| own[page * width + x] >> shift(page))
    };
    Some(glyphs.into_iter().map(glyph).collect())
}

/// The tool that makes these fonts often gives the space no width. GLCD and DMD then use that of the n.
fn widen_the_space(boxes: &mut [Mask], first: u8) {
    let index = |code: u8| code.checked_sub(first).map(usize::from);
    if let Some(space) = index(b' ')
        && let Some(letter) = index(b'n').and_then(|letter| boxes.get(letter))
        && boxes[space].size[0] == 0
    {
        boxes[space] = Mask::from_fn(letter.size, |_, _| false);
    }
}
