//! Readers: from a file to a [`Font`](crate::font::Font). None of them knows an output format.
//!
//! `sheet` hands a file to `font_file` or to `reading`, and keeps the `subset` that is wanted.
//! `reading` has a picture cut by the first of these that suits it: `boxes`, `chart`, and `cells`, which
//! goes by the `lattice` that has `letters`, or else by the `grid` of the ink alone.

mod boxes;
mod cells;
pub(crate) mod characters;
mod chart;
mod cutting;
mod encoding;
mod font_file;
pub(crate) mod footer;
mod grid;
mod ink;
mod lattice;
mod letters;
mod limits;
mod options;
pub(crate) mod picture;
mod reading;
mod sheet;
mod strokes;
mod subset;

pub(crate) use cutting::Layout;
pub(crate) use grid::Grid;
pub(crate) use limits::check_count;
pub(crate) use options::{Alias, Extent, Ink, Offset, Order, SheetOptions};
pub use sheet::Sheet;
pub(crate) use strokes::{DIGIT, POINT_AREA, SEGMENT_CELL};
pub(crate) use subset::Wanted;
