//! Recognising what the cells of a sheet show.
//!
//! A cell's `shape` is compared with those of the `references`. No single cell is trusted: `alphabet`
//! looks for A to Z in a row, and `upper` for an encoding that explains many cells at once.

mod alphabet;
mod references;
mod shape;
mod upper;

pub(super) use alphabet::{Alphabet, FIRST_CELLS, Run, Scores};
pub(super) use references::likeness;
pub(super) use shape::{InkMap, Shape};
pub(super) use upper::Upper;
