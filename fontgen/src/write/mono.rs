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
        // A whole sheet usually begins with a space, which is a harmless replacement. A subset may
        // begin with a digit, which would show a wrong number.
        let fallback =
            if font.is_a_subset || font.hints.replacement.is_some() { None } else { Some(0) };
        Ok(Self {
            replacement: line::replacement(&glyphs, font, options)?.or(fallback),
            baseline: line::baseline(&glyphs, font, options)?,
            spacing: line::spacing(font, options).unwrap_or(0),
            cell: font.cell,
            glyphs,
        })
    }
}
