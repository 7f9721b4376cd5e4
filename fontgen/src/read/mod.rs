//! Readers: from a file to a [`Font`](crate::font::Font). None of them knows an output format.

pub(crate) mod characters;
mod encoding;
pub(crate) mod footer;
mod grid;
mod ink;
mod options;
pub(crate) mod picture;
mod sheet;
mod strokes;

pub(crate) use grid::Grid;
pub(crate) use options::{Extent, Ink, Offset, Order, SheetOptions};
pub use sheet::Sheet;
pub(crate) use sheet::check_count;
pub(crate) use strokes::Frame;
