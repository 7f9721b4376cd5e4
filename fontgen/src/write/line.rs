//! What the two kinds of font for a bitmap display share.

use super::TableOptions;
use crate::{
    error::{Result, fail},
    font::{Font, Glyph, Metrics},
    text::describe,
};

/// The row on which letters stand.
pub(super) fn baseline(glyphs: &[Glyph], font: &Font, options: &TableOptions) -> Result<usize> {
    let feet = |counts: fn(&char) -> bool| {
        let letters = glyphs.iter().filter(|glyph| glyph.characters().iter().any(counts));
        let mut feet =
            Vec::from_iter(letters.filter_map(|glyph| Some(glyph.dots.bounds()?[1].end - 1)));
        feet.sort_unstable();
        feet.get(feet.len() / 2).copied()
    };
    let last_row = font.cell[1] - 1;
    match (options.baseline, font.metrics) {
        (Some(given), _) if given as usize > last_row => {
            fail!("--baseline {given} lies below the cell, whose rows are 0 to {last_row}")
        }
        (Some(given), _) => Ok(given as usize),
        (None, Metrics::Typeset { baseline, .. }) => Ok(baseline),
        (None, _) => {
            let of_capitals = feet(|c| c.is_ascii_uppercase() || c.is_ascii_digit());
            Ok(of_capitals.or_else(|| feet(|_| true)).unwrap_or(last_row))
        }
    }
}

/// The index of the glyph that shows for the characters that the font lacks.
pub(super) fn replacement(glyphs: &[Glyph], options: &TableOptions) -> Result<Option<usize>> {
    let find = |character| glyphs.iter().position(|glyph| glyph.characters().contains(&character));
    match options.replacement {
        Some(given) if find(given).is_none() => {
            fail!("no cell has the replacement {}", describe(given))
        }
        Some(given) => Ok(find(given)),
        None => Ok(find(char::REPLACEMENT_CHARACTER).or(find('?'))),
    }
}
