//! Finding the strokes of a 14-segment font's glyphs.

use crate::{
    error::{Result, fail},
    font::{
        Font, Glyph,
        strokes::{NAMES, POINT, Strokes},
    },
    read::segments::{Coverage, StatedDigit, cover, fit_to},
};

/// Sets the strokes of each glyph. Glyphs that are not made of strokes are removed, and their codes are returned.
pub(super) fn find(font: &mut Font) -> Result<Vec<u32>> {
    let is_a_model = |glyph: &Glyph| {
        glyph.characters().iter().any(|&character| matches!(character, '0'..='9' | 'A'..='Z'))
    };
    let models = Vec::from_iter(
        font.glyphs.iter().filter(|glyph| is_a_model(glyph)).map(|glyph| &glyph.dots),
    );
    let all = Vec::from_iter(font.glyphs.iter().map(|glyph| &glyph.dots));
    let is_clear = |coverage: &Coverage| !(0..POINT).any(|stroke| coverage.is_half_drawn(stroke));
    let digit = fit_to(&all, &models, None, &StatedDigit::default());
    let coverage = digit.map(|digit| cover(&digit, &all)).filter(|coverage| {
        font.glyphs
            .iter()
            .zip(coverage)
            .all(|(glyph, coverage)| !is_a_model(glyph) || is_clear(coverage))
    });
    let Some(coverage) = coverage else {
        fail!(
            "this is not a 14-segment font, because its capitals and digits are not made of the strokes {}",
            NAMES[..POINT].join(" ")
        );
    };
    let (mut coverage, mut left_out) = (coverage.into_iter(), Vec::new());
    font.glyphs.retain_mut(|glyph| {
        let coverage = coverage.next().unwrap_or_default();
        // These fonts give the point no advance, so that it lies beside the digit before it.
        let is_the_point = glyph.characters().contains(&'.') && glyph.advance == Some(0);
        glyph.strokes = if is_the_point { Strokes(1 << POINT) } else { coverage.strokes() };
        let is_explained =
            is_the_point || is_clear(&coverage) && glyph.dots.is_blank() == (glyph.strokes.0 == 0);
        left_out.extend((!is_explained).then_some(glyph.meaning.position));
        is_explained
    });
    Ok(left_out)
}
