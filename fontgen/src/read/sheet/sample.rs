//! Taking the dots from a picture. This is a pure function of the picture and the layout.

use std::collections::BTreeMap;

use super::{
    boxes,
    ink::Tones,
    reading::{Cells, Grid, Layout, Sampling},
};
use crate::{
    font::{Mask, Region},
    read::{
        Ink,
        letters::Shape,
        picture::{Picture, Rgba},
        values::{Marking, Threshold},
    },
    xy::{Axis, Xy},
};

/// A snapped dot is the mean of nine points, which are this share of a dot apart. All nine then lie
/// within the dot even if the dots have spaces between them, and none lies on the line of a lattice.
const PROBE_STEP: f64 = 0.17;
/// The shifts that are tried for a snapped glyph, in dots. Half a dot would reach the next dot.
const SHIFTS: [f64; 9] = [0.0, -0.1, 0.1, -0.2, 0.2, -0.3, 0.3, -0.4, 0.4];

/// The dots of one cell.
#[derive(Clone, Debug)]
pub(crate) struct Sample {
    pub dots: Mask,
    /// Where the cell is in the picture.
    pub region: Region,
    /// How many pixels the glyph lies from its place in the grid.
    pub shift: Xy<f64>,
    /// The glyph's own width in dots, if the picture marks it.
    pub width: Option<usize>,
}

pub(super) struct Samples {
    /// In the order of the sheet.
    pub cells: Vec<Sample>,
    pub tones: Tones,
    /// How many dots of a grid have each colour at their centre.
    pub colors: BTreeMap<Rgba, usize>,
}

impl Samples {
    pub fn shapes(&self) -> impl Iterator<Item = Option<Shape>> {
        self.cells.iter().map(|cell| Shape::of(&cell.dots))
    }

    /// The commonest colour of the dots that are ink, and that of the others.
    pub fn ink_and_paper(&self) -> [Option<Rgba>; 2] {
        [true, false].map(|is_ink| {
            let colors =
                self.colors.iter().filter(|(color, _)| self.tones.is_ink(**color) == is_ink);
            colors.max_by_key(|(_, count)| **count).map(|(color, _)| *color)
        })
    }
}

/// With no `threshold`, it lies halfway between the tones of the dots.
pub(super) fn sample(picture: &Picture, layout: &Layout, threshold: Option<Threshold>) -> Samples {
    match &layout.cells {
        Cells::Grid(grid) => sample_grid(picture, grid, layout.ink, threshold),
        Cells::Boxes(marking) => {
            sample_boxes(picture, *marking, Tones::halfway(layout.ink).cut_at(threshold))
        }
    }
}

/// The column and the row of each dot of a cell.
pub(super) fn dots_of(grid: &Grid) -> impl Iterator<Item = Xy<usize>> + use<> {
    let [width, height] = grid.cell();
    (0..height).flat_map(move |y| (0..width).map(move |x| Xy::new(x, y)))
}

/// The dots of a cell that lie before the columns of `padding` at its right.
pub(super) fn width_before(
    padding: [u8; 3],
    picture: &Picture,
    grid: &Grid,
    index: usize,
) -> usize {
    let ([width, height], [r, g, b]) = (grid.cell(), padding);
    let is_padding =
        |x, y| picture.at(grid.centre(index, Xy::new(x, y))) == Some([r, g, b, u8::MAX]);
    (0..width).rposition(|x| !(0..height).all(|y| is_padding(x, y))).map_or(0, |last| last + 1)
}

fn sample_grid(picture: &Picture, grid: &Grid, ink: Ink, threshold: Option<Threshold>) -> Samples {
    let width_of =
        |index: usize| grid.padding.map(|color| width_before(color, picture, grid, index));
    let mut colors: BTreeMap<Rgba, usize> = BTreeMap::new();
    for index in 0..grid.cells() {
        let width = width_of(index).unwrap_or(usize::MAX);
        let dots = dots_of(grid).filter(|dot| dot.x < width);
        let centres = Vec::from_iter(dots.filter_map(|dot| picture.at(grid.centre(index, dot))));
        for run in centres.chunk_by(|a, b| a == b) {
            *colors.entry(run[0]).or_default() += run.len();
        }
    }
    let mut tones = Tones::among(ink, colors.keys().copied()).cut_at(threshold);
    if grid.sampling == Sampling::Snapped {
        // The shades depend only on the threshold, so a saved threshold gives the same dots again.
        let threshold = threshold.or_else(|| Some(tones.narrowed(&colors).threshold()));
        tones = tones.cut_at(threshold).narrowed(&colors).cut_at(threshold);
    }
    let sampler = Sampler { picture, grid, tones };
    let cell = |index: usize| {
        let shift = match grid.sampling {
            Sampling::Exact => Xy::default(),
            Sampling::Snapped => sampler.snap(index),
        };
        let width = width_of(index);
        let is_lit = |x, y| {
            width.is_none_or(|width| x < width)
                && sampler.is_lit(moved(grid.centre(index, Xy::new(x, y)), shift))
        };
        Sample {
            dots: Mask::from_fn(grid.cell(), is_lit),
            region: grid.region(index),
            shift,
            width,
        }
    };
    Samples { cells: (0..grid.cells()).map(cell).collect(), tones, colors }
}

fn sample_boxes(picture: &Picture, marking: Marking, tones: Tones) -> Samples {
    let cell = |[columns, rows]: Region| {
        let is_lit = |x, y| tones.is_ink(picture.row(rows.start + y)[columns.start + x]);
        let (dots, width) =
            (Mask::from_fn([columns.len(), rows.len()], is_lit), Some(columns.len()));
        Sample { dots, region: [columns, rows], shift: Xy::default(), width }
    };
    let cells = boxes::regions(picture, marking).into_iter().map(cell).collect();
    Samples { cells, tones, colors: BTreeMap::new() }
}

pub(super) fn moved(point: Xy<f64>, by: Xy<f64>) -> Xy<f64> {
    Xy::new(point.x + by.x, point.y + by.y)
}

/// The mean `level` of nine points around `centre`.
pub(super) fn mean_around(centre: Xy<f64>, step: Xy<f64>, level: impl Fn(Xy<f64>) -> f64) -> f64 {
    const STEPS: [f64; 3] = [-1.0, 0.0, 1.0];
    let in_row = |y: f64| STEPS.map(|x| level(moved(centre, Xy::new(x * step.x, y * step.y))));
    STEPS.map(in_row).as_flattened().iter().sum::<f64>() / 9.0
}

/// Looks at single dots of a grid.
pub(super) struct Sampler<'a> {
    pub picture: &'a Picture,
    pub grid: &'a Grid,
    pub tones: Tones,
}

impl Sampler<'_> {
    pub fn is_ink(&self, point: Xy<f64>) -> bool {
        self.picture.at(point).is_some_and(|color| self.tones.is_ink(color))
    }

    /// From 0 for paper to 1 for ink.
    pub fn level(&self, point: Xy<f64>) -> f64 {
        self.picture.at(point).map_or(0.0, |color| self.tones.level(color))
    }

    /// The mean level of the middle part of a dot.
    pub fn shade(&self, centre: Xy<f64>) -> f64 {
        let step = self.grid.spacing.map(|spacing| PROBE_STEP * spacing.scale);
        mean_around(centre, step, |point| self.level(point))
    }

    pub fn is_lit(&self, centre: Xy<f64>) -> bool {
        match self.grid.sampling {
            Sampling::Exact => self.is_ink(centre),
            Sampling::Snapped => self.shade(centre) > 0.5,
        }
    }

    /// The shift at which the dots of a cell are clearest.
    fn snap(&self, index: usize) -> Xy<f64> {
        // A grey dot lowers the score, and a dot of ink raises it. Paper scores zero, because otherwise
        // the spaces between the dots would score as well as the dots.
        let worth = |shade: f64| shade * (3.0 * shade - 2.0);
        let clarity = |shift: Xy<f64>| -> f64 {
            let shades = dots_of(self.grid)
                .map(|dot| self.shade(moved(self.grid.centre(index, dot), shift)));
            shades.map(worth).sum()
        };
        let mut best = (Xy::default(), clarity(Xy::default()));
        for axis in [Axis::X, Axis::Y, Axis::X] {
            for dots in SHIFTS {
                let shift = best.0.with(axis, dots * self.grid.spacing[axis].scale);
                let clarity = clarity(shift);
                if clarity > best.1 {
                    best = (shift, clarity);
                }
            }
        }
        best.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::{Order, sheet::Spacing};

    fn art(picture: &[&str], x: Spacing, y: Spacing, sampling: Sampling) -> Vec<Vec<String>> {
        let grid = Grid { sampling, ..Grid::exact(Xy::new(x, y), Order::Rows) };
        let samples = sample(&Picture::from_art(picture), &Layout::of_grid(grid, Ink::Dark), None);
        samples.cells.iter().map(|cell| cell.dots.art()).collect()
    }

    #[test]
    fn a_dot_is_the_pixel_at_its_centre() {
        let x = Spacing { origin: 1.0, dots: 2, scale: 2.5, gap: 0.5, count: 2 };
        let y = Spacing { origin: 0.0, dots: 1, scale: 1.0, gap: 0.0, count: 1 };
        assert_eq!(art(&["..#.......#."], x, y, Sampling::Exact), [["#."], [".#"]]);
    }

    #[test]
    fn snapping_finds_a_glyph_that_lies_beside_its_place() {
        let picture = ["...###....", "...###....", "...###....", "...###....", ".........."];
        let x = Spacing { origin: 0.0, dots: 2, scale: 5.0, gap: 0.0, count: 1 };
        let y = Spacing { dots: 1, ..x };
        assert_eq!(art(&picture, x, y, Sampling::Exact), [[".."]]);
        assert_eq!(art(&picture, x, y, Sampling::Snapped), [["#."]]);
    }
}
