//! A rectangle of lit and dark dots.

use std::ops::Range;

/// The columns and the rows of a part of a picture.
pub(crate) type Region = [Range<usize>; 2];

/// Which pixels of a picture, or dots of a glyph, are lit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Mask {
    pub size: [usize; 2],
    pub lit: Vec<bool>,
}

impl Mask {
    pub fn from_fn(size: [usize; 2], mut lit: impl FnMut(usize, usize) -> bool) -> Self {
        let mut all = Vec::with_capacity(size[0] * size[1]);
        for y in 0..size[1] {
            all.extend((0..size[0]).map(|x| lit(x, y)));
        }
        Self { size, lit: all }
    }

    /// From rows of `stride` bytes, the leftmost dot highest. `bytes` must hold them all.
    pub fn from_bytes(size: [usize; 2], stride: usize, bytes: &[u8]) -> Self {
        Self::from_fn(size, |x, y| bytes[y * stride + x / 8] << (x % 8) & 0x80 != 0)
    }

    /// Dark outside the mask.
    pub fn get(&self, x: usize, y: usize) -> bool {
        x < self.size[0] && y < self.size[1] && self.lit[y * self.size[0] + x]
    }

    pub fn rows(&self) -> impl Iterator<Item = &[bool]> {
        self.lit.chunks(self.size[0].max(1))
    }

    pub fn points(&self) -> impl Iterator<Item = [usize; 2]> {
        self.rows().enumerate().flat_map(|(y, row)| {
            row.iter().enumerate().filter(|dot| *dot.1).map(move |(x, _)| [x, y])
        })
    }

    /// The smallest region that holds all that is lit.
    pub fn bounds(&self) -> Option<Region> {
        let boxes = self.points().map(|[x, y]| [x..x + 1, y..y + 1]);
        boxes.reduce(|a, b| {
            [0, 1].map(|axis| a[axis].start.min(b[axis].start)..a[axis].end.max(b[axis].end))
        })
    }
}
