//! Sampling the cells of a chart, whose dots have a pitch that is no whole number of pixels.

use std::ops::Range;

use super::page::Page;
use crate::font::{Mask, Region};

/// Lighter than this are the grey grids that many charts draw around their dots.
const BLACK: u8 = 150;
/// Most glyphs of a ROM are this many dots wide and high.
const USUAL: [usize; 2] = [5, 7];
/// The rows that are looked at above the usual glyph's top, and in all.
const ROWS_ABOVE: usize = 1;
const ROWS: usize = 12;

/// A cell, and the black in it.
pub(super) struct Cell {
    pub region: Region,
    black: Mask,
    bounds: Option<Region>,
}

impl Cell {
    pub fn new(page: &Page, region: Region) -> Self {
        let size = region.each_ref().map(Range::len);
        let at = |x: usize, y: usize| page.row(region[1].start + y)[region[0].start + x];
        // Some charts rule off the rows that only tall glyphs use.
        let is_a_rule =
            Vec::from_iter((0..size[1]).map(|y| (0..size[0]).all(|x| at(x, y) > BLACK / 2)));
        // Only at the sides, as the full block is dark from top to bottom too.
        let is_dark_column = |&x: &usize| (0..size[1]).all(|y| at(x, y) > BLACK / 2);
        let inside = (0..size[0]).take_while(is_dark_column).count()
            ..size[0] - (0..size[0]).rev().take_while(is_dark_column).count();
        let is_black = |x: usize, y: usize| {
            inside.contains(&x) && y < size[1] && !is_a_rule[y] && at(x, y) > BLACK
        };
        // A dot is at least two pixels thick, unlike the crossings of a grid and what is left of a rule.
        let is_solid = |x: usize, y: usize| {
            is_black(x, y) && is_black(x + 1, y) && is_black(x, y + 1) && is_black(x + 1, y + 1)
        };
        let corners = Mask::from_fn(size, is_solid);
        let black = Mask::from_fn(size, |x, y| {
            [x, x.wrapping_sub(1)]
                .iter()
                .any(|&x| corners.get(x, y) || corners.get(x, y.wrapping_sub(1)))
        });
        Self { bounds: black.bounds(), black, region }
    }

    /// The lengths of the black runs along an axis.
    fn runs(&self, axis: usize) -> Vec<usize> {
        let size = self.black.size;
        let line = |across: usize| {
            Vec::from_iter((0..size[axis]).map(|along| {
                if axis == 0 {
                    self.black.get(along, across)
                } else {
                    self.black.get(across, along)
                }
            }))
        };
        let runs = |line: Vec<bool>| {
            Vec::from_iter(line.split(|&lit| !lit).map(<[_]>::len).filter(|&length| length > 0))
        };
        (0..size[1 - axis]).step_by(2).map(line).flat_map(runs).collect()
    }
}

/// Where the dots lie along one axis of a cell, in pixels.
#[derive(Clone, Copy)]
struct Axis {
    /// Where the usual glyph's first dot begins.
    start: f64,
    pitch: f64,
    dot: f64,
}

/// The mean of the values that are near the commonest.
fn usual(values: impl Iterator<Item = usize>) -> Option<f64> {
    let mut values = Vec::from_iter(values);
    values.sort_unstable();
    let near = |value: usize| {
        let reach = 1 + value / 16;
        &values[values.partition_point(|&other| other + reach < value)
            ..values.partition_point(|&other| other <= value + reach)]
    };
    let commonest = values
        .chunk_by(|a, b| a == b)
        .map(|run| (near(run[0]), run.len()))
        .max_by_key(|(near, equal)| near.len() + equal)?
        .0;
    Some(commonest.iter().sum::<usize>() as f64 / commonest.len() as f64)
}

impl Axis {
    fn fit(cells: &[Cell], axis: usize) -> Option<Self> {
        let extents = || cells.iter().filter_map(|cell| Some(cell.bounds.as_ref()?[axis].clone()));
        let length = usual(extents().map(|extent| extent.len()))?;
        let most = length / USUAL[axis] as f64;
        let runs =
            cells.iter().flat_map(|cell| cell.runs(axis)).filter(|&run| run as f64 <= 1.5 * most);
        let dot = usual(runs)?.min(most);
        let pitch = (length - dot) / (USUAL[axis] - 1) as f64;
        let start = usual(
            extents()
                .filter(|extent| (extent.len() as f64 - length).abs() < pitch / 2.0)
                .map(|extent| extent.start),
        )?;
        (pitch >= 2.5).then_some(Self { start, pitch, dot })
    }

    /// Glyphs are not all placed alike in their cells. Each is moved to the nearest whole dots.
    fn moved_to(self, extent: &Range<usize>) -> Self {
        let steps = ((extent.len() as f64 - self.dot) / self.pitch).round().max(0.0);
        let first_dot =
            (extent.start + extent.end) as f64 / 2.0 - (steps * self.pitch + self.dot) / 2.0;
        Self {
            start: first_dot - ((first_dot - self.start) / self.pitch).round() * self.pitch,
            ..self
        }
    }

    /// So large a share of a dot, around its middle.
    fn within(&self, index: f64, share: f64, cell: &Range<usize>) -> Range<f64> {
        let middle = cell.start as f64 + self.start + index * self.pitch + self.dot / 2.0;
        middle - share * self.dot / 2.0..middle + share * self.dot / 2.0
    }
}

pub(super) struct Sampler<'a> {
    page: &'a Page,
    axes: [Axis; 2],
}

pub(super) struct Sample {
    /// With a row above the usual glyph's top, and some below.
    pub dots: Mask,
    pub is_doubtful: bool,
}

impl<'a> Sampler<'a> {
    pub fn fit(page: &'a Page, cells: &[Cell]) -> Option<Self> {
        Some(Self { page, axes: [Axis::fit(cells, 0)?, Axis::fit(cells, 1)?] })
    }

    pub fn pitch(&self) -> [f64; 2] {
        self.axes.map(|axis| axis.pitch)
    }

    pub fn sample(&self, cell: &Cell) -> Sample {
        let Some(bounds) = &cell.bounds else {
            return Sample {
                dots: Mask::from_fn([USUAL[0], ROWS], |_, _| false),
                is_doubtful: false,
            };
        };
        let axes = [0, 1].map(|axis| self.axes[axis].moved_to(&bounds[axis]));
        let mut is_doubtful = (0..2)
            .any(|axis| (axes[axis].start - self.axes[axis].start).abs() > 0.42 * axes[axis].pitch);
        let dots = Mask::from_fn([USUAL[0], ROWS], |x, y| {
            let index = [x as f64, y as f64 - ROWS_ABOVE as f64];
            let part = |share| {
                [0, 1].map(|axis| axes[axis].within(index[axis], share, &cell.region[axis]))
            };
            let is_in_the_ink = part(0.0).iter().enumerate().all(|(axis, middle)| {
                bounds[axis].contains(
                    &((middle.start - cell.region[axis].start as f64).floor() as isize as usize),
                )
            });
            let shade = if is_in_the_ink { self.page.shade(part(0.6)) } else { 0.0 };
            is_doubtful |= (0.35..0.7).contains(&shade);
            shade > 0.55
        });
        // Ink that the dots do not explain is a heading, or a glyph that was drawn off the grid.
        let explained = dots.bounds().is_some_and(|found| {
            (0..2).all(|axis| {
                ((found[axis].len() - 1) as f64 * axes[axis].pitch + axes[axis].dot
                    - bounds[axis].len() as f64)
                    .abs()
                    < 0.45 * axes[axis].pitch
            })
        });
        Sample { dots, is_doubtful: is_doubtful || !explained }
    }
}
