//! Reads 14-segment glyphs.
//!
//! All glyphs are overlaid to find the digit's slant and outline, which are its `frame`. Each stroke is
//! then a line within that frame, and its `coverage` is the share of the line that is lit in a glyph.
//! `letters` recognises the alphabet from the strokes.

mod coverage;
mod frame;
mod letters;

pub(crate) use coverage::{Coverage, cover, cover_like, cover_template};
pub(crate) use frame::{TEMPLATE_CELL, TEMPLATE_DIGIT, TEMPLATE_POINT};
pub(super) use letters::{alphabet, usual_strokes};
