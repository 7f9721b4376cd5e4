//! Finding the cells of a sheet from its letters.
//!
//! `pitches` proposes a few ways to cut each axis, `scan` looks for letters in each, and `search` takes the best.
//! `straighten` then settles the pitch, `borders` the place of the cut, and `place` turns it into cells, gaps and margins.

mod borders;
mod cut;
mod pitches;
mod place;
mod scan;
mod search;
mod straighten;

pub(super) use scan::Scan;
pub(super) use search::{best, grid};
