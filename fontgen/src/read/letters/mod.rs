//! Recognises the characters in the cells of a sheet.
//!
//! A cell's `shape` is compared with those of the `references`. The result for a single cell is not
//! reliable. So `alphabet` looks for A to Z in sequence, and `upper` looks for an encoding that
//! explains many cells at once.

mod alphabet;
mod expected;
mod references;
mod shape;
mod upper;

pub(super) use alphabet::{Alphabet, FIRST_CELLS, Run, Scores};
pub(super) use expected::{
    is_another_symbol, looks_like, looks_like_ascii, proved_length, resemblance,
};
pub(super) use references::likeness;
pub(super) use shape::{InkMap, Shape};
pub(super) use upper::Upper;
