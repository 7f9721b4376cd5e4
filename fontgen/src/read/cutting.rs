//! A picture, cut into glyphs that have no meaning yet.

use super::{Grid, Ink, Order};
use crate::font::{Mask, Region};

pub(super) struct Piece {
    pub dots: Mask,
    /// Where it is in the picture.
    pub region: Region,
}

/// How the glyphs were laid out.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Layout {
    Grid(Grid),
    /// Each glyph has a width of its own.
    Boxes,
    /// A datasheet's table, with so many columns and rows.
    Chart([usize; 2], Order),
}

pub(super) struct Cutting {
    /// In the order of the sheet.
    pub pieces: Vec<Piece>,
    pub layout: Layout,
    pub ink: Ink,
    pub remarks: Vec<String>,
    /// The pieces whose dots were hard to tell.
    pub doubtful: Vec<usize>,
}
