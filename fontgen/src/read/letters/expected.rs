//! Checks glyphs whose characters are already claimed.

use super::{Shape, likeness};
use crate::{font::Mask, read::Encoding};

/// Garbled or mirrored letters stay below this mean likeness.
const LEAST_QUALITY: f32 = 0.45;
/// A glyph is another symbol if it has this likeness to that one, and if that is more than its own by the
/// lead. Less than that is only an unusual style.
const LIKENESS_OF_ANOTHER: f32 = 0.85;
const LEAD_OF_ANOTHER: f32 = 0.6;

/// How much `shape` looks like a letter or a digit. A font may draw its letters in one case only.
pub(crate) fn resemblance(shape: &Shape, symbol: char) -> f32 {
    let cases = [symbol.to_ascii_uppercase(), symbol.to_ascii_lowercase()];
    cases.into_iter().filter_map(|own| likeness(shape, own)).fold(f32::MIN, f32::max)
}

/// Whether `shape` clearly is not this letter or digit.
pub(crate) fn is_another_symbol(shape: &Shape, symbol: char) -> bool {
    let own = resemblance(shape, symbol);
    let others = ('0'..='9').chain('A'..='Z').map(|other| resemblance(shape, other));
    let best = others.fold(f32::MIN, f32::max);
    best - own > LEAD_OF_ANOTHER && best > LIKENESS_OF_ANOTHER
}

/// Whether the glyphs that have the codes of letters and digits look like those, on the whole. This is also
/// true if there are none.
pub(crate) fn looks_like_ascii<'a>(glyphs: impl Iterator<Item = (u32, &'a Mask)>) -> bool {
    let fit = |(code, dots): (u32, &Mask)| {
        let symbol = char::from_u32(code).filter(char::is_ascii_alphanumeric)?;
        Some(resemblance(&Shape::of(dots)?, symbol))
    };
    let fits = Vec::from_iter(glyphs.filter_map(fit));
    fits.iter().sum::<f32>() >= LEAST_QUALITY * fits.len() as f32
}

/// Whether the letters among these glyphs look like those of the `encoding`. A few cannot disprove it.
pub(crate) fn looks_like(encoding: Encoding, glyphs: &[(u32, &Shape)]) -> bool {
    const FEWEST: usize = 16;
    let fit = |&(code, shape): &(u32, &Shape)| {
        likeness(shape, encoding.character(code).filter(|own| own.is_alphabetic())?)
    };
    let fits = Vec::from_iter(glyphs.iter().filter_map(fit));
    fits.len() < FEWEST || fits.iter().sum::<f32>() >= LEAST_QUALITY * fits.len() as f32
}

/// How many of these glyphs, from the first on, look like the Unicode characters of their codes.
pub(crate) fn proved_length(glyphs: &[(u32, &Shape)]) -> usize {
    /// So many glyphs are judged together, because a single one says little.
    const GROUP: usize = 8;
    /// Accented letters resemble each other, so a group needs a higher mean likeness than ASCII does.
    const LEAST_MEAN: f32 = 0.65;
    let fit = |&(code, shape): &(u32, &Shape)| likeness(shape, char::from_u32(code)?);
    let holds = |group: &&[(u32, &Shape)]| {
        let fits = Vec::from_iter(group.iter().filter_map(fit));
        !fits.is_empty() && fits.iter().sum::<f32>() >= LEAST_MEAN * fits.len() as f32
    };
    let proved: usize = glyphs.chunks(GROUP).take_while(holds).map(<[_]>::len).sum();
    // The last group may have held although the table had already gone elsewhere within it.
    let last_group = proved.saturating_sub(GROUP)..proved;
    let misfit = last_group
        .into_iter()
        .find(|&index| fit(&glyphs[index]).is_some_and(|fit| fit < LEAST_QUALITY));
    misfit.unwrap_or(proved)
}
