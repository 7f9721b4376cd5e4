//! Reading a character ROM from the chart in its datasheet.
//!
//! `rules` finds the table on the page, and `dots` samples its cells.

mod dots;
mod page;
mod reader;
mod rules;

pub(super) use reader::cut;
