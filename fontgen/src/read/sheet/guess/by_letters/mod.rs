//! Proposes the grid in whose cells the alphabet appears.
//!
//! `pitches` suggests a few ways to slice each axis, and `scan` looks for letters in each. `borders` then
//! settles the best to the pixel, and `layout` adds the blank cells, the gaps and the margins. A `strip` of
//! digits alone has too few glyphs for that search.

mod borders;
mod layout;
mod pitches;
mod scan;
mod strip;

pub(super) use layout::propose;
pub(super) use strip::propose_digits;
