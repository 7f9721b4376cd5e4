//! The checks of the proof that compare the dots of a reading with the dots that the picture really has.

use std::{collections::BTreeSet, f64::consts::TAU, iter::successors};

use super::{
    reading::Sampling,
    sample::{Sampler, Samples, dots_of, moved},
};
use crate::xy::{Axis, Xy};

/// A dot of fewer pixels has no middle part apart from its centre.
pub(super) const SMALLEST_PLAIN_DOT: f64 = 3.0;
/// An edge of the ink must be at least this far from the centre of a dot, as a share of the dot.
const CLEARANCE: f64 = 0.28;
/// The shifts, in dots, at which a glyph may show that clearance.
const SHIFTS: [f64; 13] =
    [0.0, -0.05, 0.05, -0.1, 0.1, -0.15, 0.15, -0.2, 0.2, -0.25, 0.25, -0.3, 0.3];
/// Two shades that differ by this much are ink and paper.
const CONTRAST: f64 = 0.75;
/// The edges within a dot are measured at this many points.
const PROBES_IN_A_DOT: usize = 8;
/// This many pairs of neighbouring dots show the style of a sheet.
const PAIRS_TO_COMPARE: usize = 500;
/// A font has at least this many rows of dots, and an enlarged dot has at least this many pixels.
const FEWEST_ROWS: f64 = 5.0;
const LEAST_ZOOM: f64 = 2.2;
/// In an enlarged font, the edges agree this well with the borders of its dots. 1 is perfect agreement.
const ON_BORDERS: f64 = 0.6;
/// A zoom that is no whole number must agree this many times as well as any whole number.
const BETTER_THAN_WHOLE: f64 = 1.1;

/// The cells whose ink has dots of another size, or lies partly beside the cell.
pub(super) fn misaligned_cells(sampler: &Sampler<'_>, samples: &Samples) -> BTreeSet<usize> {
    let inked = (0..samples.cells.len()).filter(|&index| !samples.cells[index].dots.is_blank());
    if Axis::BOTH.into_iter().any(|axis| has_other_dots(sampler, axis)) {
        return inked.collect();
    }
    let is_solid = Xy::from_fn(|axis| has_solid_dots(sampler, samples, axis));
    let is_misaligned = |&index: &usize| {
        let shift = samples.cells[index].shift;
        let is_enlarged = |&axis: &Axis| sampler.grid.spacing[axis].scale >= SMALLEST_PLAIN_DOT;
        let mut axes = Axis::BOTH.into_iter().filter(is_enlarged);
        axes.any(|axis| {
            is_solid[axis] && has_edges_in_dots(sampler, index, shift, axis)
                || axis == Axis::X && spills(sampler, index, shift)
        })
    };
    inked.filter(is_misaligned).collect()
}

/// Whether the edges of all cells together fit one dot more or fewer much better than the cell's dots.
fn has_other_dots(sampler: &Sampler<'_>, axis: Axis) -> bool {
    let (grid, spacing) = (sampler.grid, sampler.grid.spacing[axis]);
    if spacing.scale < SMALLEST_PLAIN_DOT || grid.sampling == Sampling::Exact || spacing.dots < 2 {
        return false;
    }
    let mut edges = vec![0.0; (spacing.dots + 1) * PROBES_IN_A_DOT];
    for index in 0..grid.cells() {
        for line in 0..grid.spacing[axis.other()].dots {
            let first = grid.centre(index, Xy::oriented(axis, 0, line));
            let dots = |probe: usize| probe as f64 / PROBES_IN_A_DOT as f64 - 1.0;
            let level =
                |probe| sampler.level(first.with(axis, first[axis] + dots(probe) * spacing.scale));
            for (probe, edge) in edges.iter_mut().enumerate() {
                *edge += (level(probe + 1) - level(probe)).abs();
            }
        }
    }
    let with =
        |dots: usize| agreement(&edges, (spacing.dots * PROBES_IN_A_DOT) as f64 / dots as f64);
    with(spacing.dots - 1).max(with(spacing.dots + 1))
        > (ON_BORDERS / 2.0).max(2.0 * with(spacing.dots))
}

/// Whether two lit dots, or two dark ones, meet without a line between them. Where they do not, each dot has
/// edges of its own, and a dot of another size shows as an unclear one.
fn has_solid_dots(sampler: &Sampler<'_>, samples: &Samples, axis: Axis) -> bool {
    let (grid, spacing) = (sampler.grid, sampler.grid.spacing[axis]);
    let are_solid = |lit: bool| {
        let cells = samples.cells.iter().enumerate().filter(|(_, cell)| !cell.dots.is_blank());
        let pairs = cells.flat_map(|(index, cell)| {
            let is_wanted = move |dot: Xy<usize>| {
                dot[axis] < spacing.dots && cell.dots.get(dot.x, dot.y) == lit
            };
            let firsts = dots_of(grid)
                .filter(move |&dot| is_wanted(dot) && is_wanted(dot.with(axis, dot[axis] + 1)));
            firsts.map(move |dot| moved(grid.centre(index, dot), cell.shift))
        });
        let has_a_line = |centre: Xy<f64>| {
            let level =
                |dots: f64| sampler.level(centre.with(axis, centre[axis] + dots * spacing.scale));
            [0.35, 0.45, 0.55, 0.65]
                .into_iter()
                .any(|dots| (level(dots) - level(0.0)).abs() > CONTRAST / 2.0)
        };
        let lines = Vec::from_iter(pairs.take(PAIRS_TO_COMPARE).map(has_a_line));
        4 * lines.iter().filter(|&&line| line).count() <= lines.len()
    };
    spacing.scale >= SMALLEST_PLAIN_DOT && are_solid(true) && are_solid(false)
}

/// Whether an edge runs through some dot, however the glyph is shifted along `axis`.
fn has_edges_in_dots(sampler: &Sampler<'_>, index: usize, shift: Xy<f64>, axis: Axis) -> bool {
    let (grid, scale) = (sampler.grid, sampler.grid.spacing[axis].scale);
    SHIFTS.iter().all(|&further| {
        dots_of(grid).any(|dot| {
            let centre = moved(grid.centre(index, dot), shift);
            let level = |dots: f64| sampler.level(centre.with(axis, centre[axis] + dots * scale));
            (level(further - CLEARANCE) - level(further + CLEARANCE)).abs() > CONTRAST
        })
    })
}

/// Whether the gap on the left or right has a column of dots. A ruled line there is the same in every row.
fn spills(sampler: &Sampler<'_>, index: usize, shift: Xy<f64>) -> bool {
    let Xy { x: columns, y: rows } = sampler.grid.spacing;
    let has_dots = |column: f64| {
        let shades = Vec::from_iter((0..rows.dots).map(|row| {
            let first = moved(sampler.grid.centre(index, Xy::new(0, row)), shift);
            sampler.shade(moved(first, Xy::new(column * columns.scale, 0.0)))
        }));
        shades.iter().any(|dark| shades.iter().any(|lit| lit - dark > CONTRAST))
    };
    columns.gap >= columns.scale && [-1.0, columns.dots as f64].into_iter().any(has_dots)
}

/// Whether the glyphs are those of a smaller font, enlarged by a factor that is no whole number. A font that
/// is drawn with thick strokes has a whole number.
pub(super) fn is_magnified(samples: &Samples, size: Xy<usize>) -> bool {
    let zooms = successors(Some(LEAST_ZOOM), |zoom| Some(zoom * 1.01));
    let zooms = Vec::from_iter(zooms.take_while(|zoom| zoom * FEWEST_ROWS <= size.y as f64));
    if zooms.is_empty() {
        return false;
    }
    let mut edges = size.map(|length| vec![0.0; length + 1]);
    for dots in samples.cells.iter().map(|cell| &cell.dots) {
        for [x, y] in dots.points() {
            let is_dark = |x: usize, y: usize| f64::from(!dots.get(x, y));
            edges.x[x] += is_dark(x.wrapping_sub(1), y);
            edges.x[x + 1] += is_dark(x + 1, y);
            edges.y[y] += is_dark(x, y.wrapping_sub(1));
            edges.y[y + 1] += is_dark(x, y + 1);
        }
    }
    let in_both = |zoom: f64| agreement(&edges.x, zoom).min(agreement(&edges.y, zoom));
    let best = |zoom_of: fn(f64) -> f64| {
        zooms.iter().map(|&zoom| in_both(zoom_of(zoom))).fold(0.0, f64::max)
    };
    best(|zoom| zoom) > ON_BORDERS.max(BETTER_THAN_WHOLE * best(f64::round))
}

/// From 0 to 1, how well the `edges` of each line keep to a distance of `zoom` lines.
fn agreement(edges: &[f64], zoom: f64) -> f64 {
    let sum = |wave: fn(f64) -> f64| -> f64 {
        edges.iter().enumerate().map(|(at, edges)| edges * wave(TAU * at as f64 / zoom)).sum()
    };
    sum(f64::sin).hypot(sum(f64::cos)) / sum(|_| 1.0).max(1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edges_agree_only_with_their_own_distance() {
        let edges = [0.0, 4.0, 0.0, 0.0, 4.0, 0.0, 0.0, 4.0, 0.0, 0.0, 4.0];
        assert!(agreement(&edges, 3.0) > 0.999);
        assert!(agreement(&edges, 4.0) < 0.001);
    }
}
