//! A font whose glyphs all have one width.

use super::{TableOptions, line};
use crate::{
    error::Result,
    font::{Font, Glyph},
};

pub(crate) struct Mono {
    pub glyphs: Vec<Glyph>,
    pub cell: [usize; 2],
    pub baseline: usize,
    pub spacing: usize,
    /// If there is no replacement, a missing character is blank.
    pub replacement: Option<usize>,
}

impl Mono {
    pub fn new(glyphs: Vec<Glyph>, font: &Font, options: &TableOptions) -> Result<Self> {
        // A whole sheet usually begins with a space, which is a harmless replacement. A digit or a letter
        // would show a wrong number or word.
        let is_harmless =
            !glyphs[0].characters().iter().any(|character| character.is_alphanumeric());
        let is_left_open = !font.is_a_subset && font.hints.replacement.is_none();
        let fallback = (is_harmless && is_left_open).then_some(0);
        Ok(Self {
            replacement: line::replacement(&glyphs, font, options)?.or(fallback),
            baseline: line::baseline(&glyphs, font, options)?,
            spacing: line::spacing(font, options).unwrap_or(0),
            cell: font.cell,
            glyphs,
        })
    }
}
