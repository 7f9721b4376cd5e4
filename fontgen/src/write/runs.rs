//! The characters of a table, in as few entries as possible.

use crate::{Glyph, error::Result, font::by_character};

/// Consecutive characters in consecutive cells.
pub(super) struct Run {
    pub first: char,
    pub last: char,
    pub index: usize,
}

pub(super) fn runs(glyphs: &[Glyph]) -> Result<Vec<Run>> {
    let mut runs: Vec<Run> = Vec::new();
    for (character, index) in by_character(glyphs.iter().map(|glyph| &glyph.meaning))? {
        match runs.last_mut() {
            Some(run)
                if character as u32 == run.last as u32 + 1
                    && index == run.index + (character as usize - run.first as usize) =>
            {
                run.last = character;
            }
            _ => runs.push(Run { first: character, last: character, index }),
        }
    }
    Ok(runs)
}
