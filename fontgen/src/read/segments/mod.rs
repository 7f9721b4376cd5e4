//! Reads 14-segment glyphs.
//!
//! A `digit` says where the strokes lie in a cell. `fit` finds one by overlaying all glyphs, which shows
//! their `frame`. Each stroke is a line within that frame, and its `coverage` is the share of the line
//! that is lit in a glyph. `letters` recognises the alphabet from the strokes.

mod coverage;
mod digit;
mod fit;
mod frame;
mod letters;

pub(crate) use coverage::{Coverage, cover};
pub(crate) use digit::{Digit, Nudges, StatedDigit, TEMPLATE_CELL};
pub(super) use fit::{fit, fit_to};
pub(super) use letters::{alphabet, usual_strokes};
