//! The shape of a glyph, independent of its size and position.

use std::ops::Range;

use crate::font::{Mask, Region};

const COLUMNS: usize = 6;
const ROWS: usize = 8;
const VALUES: usize = COLUMNS * ROWS;
/// A narrow stem would become a solid block if it were stretched to the full width. So a shape is
/// treated as having at least this ratio of width to height.
const NARROWEST: f32 = 0.45;
/// For the same reason, a dash is treated as having at least this ratio of height to width.
const FLATTEST: f32 = 0.6;

/// A summed-area table of a mask, which gives the ink in any rectangle in constant time.
pub(crate) struct InkMap {
    pub size: [usize; 2],
    /// The ink above and left of each corner of a pixel.
    totals: Vec<u32>,
}

impl InkMap {
    pub fn new(mask: &Mask) -> Self {
        let stride = mask.size[0] + 1;
        let mut totals = vec![0; stride * (mask.size[1] + 1)];
        for (y, row) in mask.rows().enumerate() {
            let mut in_row = 0;
            for (x, &lit) in row.iter().enumerate() {
                in_row += u32::from(lit);
                totals[(y + 1) * stride + x + 1] = totals[y * stride + x + 1] + in_row;
            }
        }
        Self { size: mask.size, totals }
    }

    fn total(&self, x: usize, y: usize) -> u32 {
        self.totals[y * (self.size[0] + 1) + x]
    }

    fn ink(&self, columns: &Range<usize>, rows: &Range<usize>) -> u32 {
        let strip = |y| self.total(columns.end, y) - self.total(columns.start, y);
        strip(rows.end) - strip(rows.start)
    }

    /// The smallest region that holds the ink within `region`, which must lie in the map.
    pub fn bounds(&self, [columns, rows]: &Region) -> Option<Region> {
        if self.ink(columns, rows) == 0 {
            return None;
        }
        let in_column = |&x: &usize| self.ink(&(x..x + 1), rows) > 0;
        let in_row = |&y: &usize| self.ink(columns, &(y..y + 1)) > 0;
        Some([
            columns.clone().find(in_column)?..columns.clone().rfind(in_column)? + 1,
            rows.clone().find(in_row)?..rows.clone().rfind(in_row)? + 1,
        ])
    }

    /// Stretches the ink over a small grid, so that fonts of any size can be compared.
    pub fn shape(&self, region: &Region) -> Option<Shape> {
        let bounds = self.bounds(region)?;
        let [columns, rows] = &bounds;
        let (width, height) = (columns.len() as f32, rows.len() as f32);
        let xs = borders::<{ COLUMNS + 1 }>(columns, width.max(NARROWEST * height));
        let ys = borders::<{ ROWS + 1 }>(rows, height.max(FLATTEST * width));
        let corners = ys.map(|y| xs.map(|x| self.total_at(x, y)));
        let values = std::array::from_fn(|index| {
            let (x, y) = (index % COLUMNS, index / COLUMNS);
            (corners[y + 1][x + 1] - corners[y + 1][x] - corners[y][x + 1] + corners[y][x]) as f32
        });
        let within =
            |ink: &Range<usize>, cell: &Range<usize>| ink.start - cell.start..ink.end - cell.start;
        let bounds = [within(columns, &region[0]), within(rows, &region[1])];
        Some(Shape { pattern: Pattern::new(blurred(values)), bounds })
    }

    fn total_at(&self, (x, across): Border, (y, down): Border) -> f64 {
        let in_row = |y| {
            f64::from(self.total(x, y)) * (1.0 - across) + f64::from(self.total(x + 1, y)) * across
        };
        in_row(y) * (1.0 - down) + in_row(y + 1) * down
    }
}

/// A position, as a pixel and a fraction of that pixel.
type Border = (usize, f64);

/// Evenly spaced borders over `length` around the middle of `ink`, limited to the range of `ink`.
fn borders<const N: usize>(ink: &Range<usize>, length: f32) -> [Border; N] {
    let middle = (ink.start + ink.end) as f64 / 2.0;
    std::array::from_fn(|step| {
        let at = middle + f64::from(length) * (step as f64 / (N - 1) as f64 - 0.5);
        let at = at.clamp(ink.start as f64, ink.end as f64);
        let pixel = (at as usize).min(ink.end - 1);
        (pixel, at - pixel as f64)
    })
}

/// Blurs the shape, so that a crossbar which is a little higher or lower changes the likeness only a
/// little.
fn blurred(values: [f32; VALUES]) -> [f32; VALUES] {
    const SPILL: f32 = 0.2;
    std::array::from_fn(|index| {
        let (x, y) = (index % COLUMNS, index / COLUMNS);
        let at = |x: usize, y: usize| values[y.min(ROWS - 1) * COLUMNS + x.min(COLUMNS - 1)];
        at(x, y)
            + SPILL
                * (at(x.saturating_sub(1), y)
                    + at(x + 1, y)
                    + at(x, y.saturating_sub(1))
                    + at(x, y + 1))
    })
}

/// Shades that are normalised to a mean of zero and a vector length of one.
#[derive(Clone, Copy)]
pub(crate) struct Pattern([f32; VALUES]);

impl Pattern {
    fn new(values: [f32; VALUES]) -> Self {
        let mean = values.iter().sum::<f32>() / VALUES as f32;
        let length = values.iter().map(|value| (value - mean).powi(2)).sum::<f32>().sqrt();
        // A solid block has no pattern, and rounding must not give it one.
        Self(values.map(|value| if length > 1e-3 * mean { (value - mean) / length } else { 0.0 }))
    }

    pub fn mean(patterns: impl Iterator<Item = Self>) -> Self {
        Self::new(patterns.fold([0.0; VALUES], |sum, pattern| {
            std::array::from_fn(|index| sum[index] + pattern.0[index])
        }))
    }

    /// The correlation: 1 for equal patterns, and about 0 for unrelated ones.
    pub fn likeness(&self, other: &Self) -> f32 {
        // Separate sums let the compiler use vector instructions. A search spends nearly all its time
        // here.
        let mut sums = [0.0; 8];
        for (own, others) in self.0.as_chunks::<8>().0.iter().zip(other.0.as_chunks::<8>().0) {
            sums = std::array::from_fn(|lane| sums[lane] + own[lane] * others[lane]);
        }
        sums.iter().sum()
    }
}

#[derive(Clone)]
pub(crate) struct Shape {
    pub pattern: Pattern,
    /// Where the ink is within its cell.
    pub bounds: Region,
}

impl Shape {
    /// Returns `None` for a blank cell.
    pub fn of(dots: &Mask) -> Option<Self> {
        InkMap::new(dots).shape(&dots.size.map(|length| 0..length))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn size_and_place_do_not_change_a_shape() {
        let shape = |art: &[&str]| Shape::of(&Mask::from_art(art)).unwrap().pattern;
        let small = shape(&["#.", "#.", "##"]);
        let large = shape(&[".##..", ".##..", ".##..", ".##..", ".####", ".####"]);
        assert!(small.likeness(&large) > 0.99);
        assert!(small.likeness(&shape(&["##", ".#", ".#"])) < 0.0);
    }
}
