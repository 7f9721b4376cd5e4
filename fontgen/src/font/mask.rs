//! A rectangle of lit and dark dots.

use std::ops::Range;

use crate::xy::Axis;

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

    /// Creates a mask from rows of `stride` bytes, with the leftmost dot in the highest bit. `bytes`
    /// must hold all rows.
    pub fn from_bytes(size: [usize; 2], stride: usize, bytes: &[u8]) -> Self {
        Self::from_fn(size, |x, y| bytes[y * stride + x / 8] << (x % 8) & 0x80 != 0)
    }

    /// From rows of text in which `#` is lit.
    #[cfg(test)]
    pub fn from_art(rows: &[&str]) -> Self {
        Self::from_fn([rows[0].len(), rows.len()], |x, y| rows[y].as_bytes()[x] == b'#')
    }

    /// Each row as text, with `#` for a lit dot and `.` for a dark one.
    pub fn art(&self) -> Vec<String> {
        let text = |row: &[bool]| row.iter().map(|&lit| if lit { '#' } else { '.' }).collect();
        self.rows().map(text).collect()
    }

    /// The mirror image, in which the dots along this `axis` are in reverse order.
    pub fn mirrored(&self, axis: Axis) -> Self {
        let [width, height] = self.size;
        Self::from_fn(self.size, |x, y| match axis {
            Axis::X => self.get(width - 1 - x, y),
            Axis::Y => self.get(x, height - 1 - y),
        })
    }

    pub fn is_blank(&self) -> bool {
        !self.lit.contains(&true)
    }

    /// Whether a dot is lit. Dots outside the mask are dark.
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
        let join = |a: Range<usize>, b: Range<usize>| a.start.min(b.start)..a.end.max(b.end);
        boxes.reduce(|[columns, rows], [x, y]| [join(columns, x), join(rows, y)])
    }
}

/// The ranges of `line` in which `belongs` holds.
pub(crate) fn runs<T>(line: &[T], belongs: impl Fn(&T) -> bool) -> Vec<Range<usize>> {
    let mut end = 0;
    let runs = line.chunk_by(|a, b| belongs(a) == belongs(b)).filter_map(|run| {
        end += run.len();
        belongs(&run[0]).then(|| end - run.len()..end)
    });
    runs.collect()
}
