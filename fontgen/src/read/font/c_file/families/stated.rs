//! What the reader of a family gives back.

use crate::{
    font::{Mask, Meaning},
    read::{
        Encoding,
        font::face::{FaceGlyph, Line},
    },
};

pub(super) struct Stated {
    pub first: u32,
    /// The glyph of each code from `first` on, if the font has one. They have no characters yet.
    pub glyphs: Vec<Option<FaceGlyph>>,
    pub line: Line,
    /// The dots that the library leaves between two glyphs.
    pub spacing: Option<usize>,
    /// What the library takes the codes to mean, if it says so.
    pub encoding: Option<Encoding>,
}

impl Stated {
    /// Each glyph is a box at the pen, and is as wide as its advance. An empty box is no glyph.
    pub fn of_boxes(first: u32, line: Line, boxes: impl IntoIterator<Item = Mask>) -> Self {
        let glyph = |dots: Mask| {
            let [width, _] = dots.size;
            (width > 0).then(|| FaceGlyph::new(Meaning::default(), dots, [0, 0], width))
        };
        Self {
            first,
            glyphs: boxes.into_iter().map(glyph).collect(),
            line,
            spacing: None,
            encoding: None,
        }
    }
}

/// Makes a box from bytes that each hold eight rows of a column, with the top dot in the lowest bit.
/// `byte` is given a column and a page of eight rows. The libraries draw whole bytes, so any ink below
/// the `height` is kept.
pub(super) fn from_pages([width, height]: [usize; 2], byte: impl Fn(usize, usize) -> u8) -> Mask {
    let is_lit = |x: usize, y: usize| byte(x, y / 8) >> (y % 8) & 1 == 1;
    let last_inked =
        (height..height.next_multiple_of(8)).rfind(|&y| (0..width).any(|x| is_lit(x, y)));
    Mask::from_fn([width, last_inked.map_or(height, |y| y + 1)], is_lit)
}

/// Whether a table with these many `bytes` has about `count` glyphs of this `stride`. Many fonts state a
/// count that is wrong by one, or end with a spare byte, and their libraries do not mind.
pub(super) fn has_about(count: u8, stride: usize, bytes: usize) -> bool {
    stride > 0
        && bytes >= stride
        && bytes % stride <= 1
        && (bytes / stride).abs_diff(count.into()) <= 1
}
