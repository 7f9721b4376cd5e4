//! The picture of a font whose description says where each glyph is.

use std::path::Path;

use super::{guess::colors::Colors, picture::Picture};
use crate::{
    error::Result,
    font::Mask,
    read::{Ink, Request},
};

/// Which pixels of the picture are lit.
pub(in crate::read) fn ink_of_atlas(path: &Path, given: Option<Ink>) -> Result<Mask> {
    let picture = Picture::open(path, |_| Ok(()))?;
    let colors = Colors::new(&picture, &Request::default());
    // BMFont draws in white, so that a game can tint the glyphs.
    let ink = given.or_else(|| colors.likeliest_ink().ok()).unwrap_or(Ink::Light);
    Ok(colors.threshold(ink).mask(&picture))
}
