//! Dots in the chip's own order, which the canvas draws and a flush reads.

mod dots;
mod sets;

pub(super) use dots::{COLUMNS, Dots, LINES, SEGS, WORD, solid, span};
pub(super) use sets::{ColumnSet, LineSet};
