//! What the two kinds of font for a bitmap display share.

use super::TableOptions;
use crate::{
    error::{Result, fail},
    font::{Font, Glyph, Replacement, foot_of_capitals, usual_foot},
    text::describe,
};

/// The row on which letters stand.
pub(super) fn baseline(glyphs: &[Glyph], font: &Font, options: &TableOptions) -> Result<usize> {
    let last_row = font.cell[1] - 1;
    match (options.baseline, font.hints.baseline) {
        (Some(given), _) if given as usize > last_row => {
            fail!("--baseline {given} lies below the cell, whose rows are 0 to {last_row}")
        }
        (Some(given), _) => Ok(given as usize),
        (None, Some(stated)) => Ok(stated),
        (None, None) => Ok(foot_of_capitals(glyphs)
            .or_else(|| usual_foot(glyphs, |_| true))
            .unwrap_or(last_row)),
    }
}

/// The dots between two characters, if the user or the source says so.
pub(super) fn spacing(font: &Font, options: &TableOptions) -> Option<usize> {
    options.spacing.map(|given| given as usize).or(font.hints.spacing)
}

/// The index of the glyph that shows for the characters that the font lacks.
pub(super) fn replacement(
    glyphs: &[Glyph],
    font: &Font,
    options: &TableOptions,
) -> Result<Option<usize>> {
    let find = |character| glyphs.iter().position(|glyph| glyph.characters().contains(&character));
    let usual = find(char::REPLACEMENT_CHARACTER).or(find('?'));
    match (options.replacement, font.hints.replacement) {
        (Some(given), _) if find(given).is_none() => {
            fail!("no cell has the replacement {}", describe(given))
        }
        (Some(given), _) => Ok(find(given)),
        (None, Some(Replacement::Character(stated))) => Ok(find(stated).or(usual)),
        (None, Some(Replacement::Blank)) => Ok(None),
        (None, None) => Ok(usual),
    }
}
