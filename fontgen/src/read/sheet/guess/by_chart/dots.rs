//! Fits six numbers to a chart: for each axis, the position of the first dot, the pitch of the cells
//! and the pitch of the dots.

use std::ops::{Range, RangeInclusive};

use super::page::{FEWEST_LINES, Neighbours, Page, glyph_window};
use crate::{
    read::{
        Order,
        sheet::{
            guess::search::best_of,
            reading::{Grid, Spacing},
            sample::{dots_of, mean_around},
        },
    },
    xy::{Axis, Xy},
};

/// The codes in one line of a chart.
pub(super) const LINE: usize = 16;
/// The numbers of columns, and of rows, that most glyphs of a ROM use.
const DOTS: Xy<RangeInclusive<usize>> = Xy::new(5..=5, 7..=10);
/// If the dots are drawn with spaces between them, these are the shares of a dot's pitch that are tried
/// for the space.
const SPACES: [f64; 3] = [0.0, 0.2, 0.4];
/// Smaller dots than this, in pixels, cannot be told from their neighbours.
const SMALLEST_DOT: f64 = 2.5;
/// The lowest ratio of a dot's height to its width. A lattice with flatter dots can read one printed
/// row as two rows. The letters are then still recognised, so nothing else would catch the mistake.
const FLATTEST_DOT: f64 = 0.75;
/// During the fit, a dot is sampled up to this share of its pitch from its centre. That locates the
/// centres even if the dots touch.
const PROBE_STEP: f64 = 0.3;
/// The steps by which the numbers are refined, in dots.
const STEPS: [f64; 4] = [0.2, 0.1, 0.05, 0.025];

/// Finds the cells that differ most from each other at this `pitch`, and the lattice that fits their
/// dots best.
pub(super) fn fit(page: &Page, pitch: Xy<f64>) -> Option<Xy<Spacing>> {
    let options = spacings_to_try(page, pitch);
    let sharpness = |&spacing: &Xy<Spacing>| contrast(page, spacing);
    let mut best = Xy::new(*options.x.first()?, *options.y.first()?);
    for axis in [Axis::Y, Axis::X, Axis::Y] {
        let lattices = options[axis].iter().map(|&spacing| best.with(axis, spacing));
        let plausible =
            lattices.filter(|lattice| lattice.y.scale >= FLATTEST_DOT * lattice.x.scale);
        best = best_of(plausible, sharpness).unwrap_or(best);
    }
    for step in STEPS {
        for axis in Axis::BOTH {
            for nudge in Spacing::NUDGES {
                let nudged = |steps: f64| {
                    best.with(axis, nudge(best[axis], steps * step * best[axis].scale))
                };
                best = best_of([-1.0, 1.0, 0.0].map(nudged).into_iter(), sharpness)?;
            }
        }
    }
    Some(best)
}

/// The spacings from which the fit starts, for each axis.
///
/// A *window* is the part of a cell in which the glyphs lie. Each kind of [`Neighbours`] finds a wrong
/// window on some pages, so the windows of both kinds are tried.
fn spacings_to_try(page: &Page, pitch: Xy<f64>) -> Xy<Vec<Spacing>> {
    let before = page.differences(pitch, Neighbours::Before);
    let all_around = page.differences(pitch, Neighbours::AllAround);
    Xy::from_fn(|axis| {
        let windows =
            [&before, &all_around].map(|differences| glyph_window(&differences[axis], pitch[axis]));
        let mut windows = Vec::from_iter(windows.into_iter().flatten());
        windows.dedup();
        Vec::from_iter(windows.iter().flat_map(|window| {
            let room = page.room(axis, window.start, pitch[axis]);
            let cells = busiest_cells(&before[axis], window, pitch[axis], room);
            cells.map_or(Vec::new(), |cells| spacings(axis, window, pitch[axis], cells))
        }))
    })
}

/// The ways to divide the `window` of each of the `cells` into dots.
fn spacings(axis: Axis, window: &Range<f64>, pitch: f64, cells: Range<usize>) -> Vec<Spacing> {
    let spacing = |dots: usize, space: f64| {
        let scale = (window.end - window.start) / (dots as f64 - space);
        let origin = cells.start as f64 * pitch + window.start - space * scale / 2.0;
        Spacing { origin, dots, scale, gap: pitch - dots as f64 * scale, count: cells.len() }
    };
    let all = DOTS[axis].clone().flat_map(|dots| SPACES.map(|space| spacing(dots, space)));
    all.filter(|spacing| spacing.scale >= SMALLEST_DOT).collect()
}

/// At most 16 neighbouring cells that hold most of the `differences`.
fn busiest_cells(
    differences: &[u32],
    window: &Range<f64>,
    pitch: f64,
    room: usize,
) -> Option<Range<usize>> {
    let in_cell = |cell: usize| -> f64 {
        let [start, end] = [window.start, window.end].map(|at| (at + cell as f64 * pitch) as usize);
        // Logarithms are used, so that one bold title cannot outweigh several lines of the table.
        differences
            .iter()
            .take(end)
            .skip(start)
            .map(|&difference| f64::from(difference).ln_1p())
            .sum()
    };
    let sums = Vec::from_iter((0..room).map(in_cell));
    let length = Some(LINE.min(room)).filter(|&length| length >= FEWEST_LINES)?;
    let total = |start: usize| sums[start..][..length].iter().sum::<f64>();
    let start = best_of(0..=room - length, |&start| total(start))?;
    Some(start..start + length)
}

/// How much the average dot varies from cell to cell. This is highest at the centres of the dots, where
/// every sample is plain ink or plain paper, and it does not matter which of the two is dark.
fn contrast(page: &Page, spacing: Xy<Spacing>) -> f64 {
    let grid = Grid::exact(spacing, Order::Rows);
    let (step, cells) = (spacing.map(|spacing| PROBE_STEP * spacing.scale), grid.cells() as f64);
    let variance = |dot: Xy<usize>| {
        let shades = (0..grid.cells())
            .map(|cell| mean_around(grid.centre(cell, dot), step, |point| page.at(point)));
        let (sum, squares) =
            shades.fold((0.0, 0.0), |(sum, squares), shade| (sum + shade, squares + shade * shade));
        squares / cells - (sum / cells).powi(2)
    };
    dots_of(&grid).map(variance).sum::<f64>() / (spacing.x.dots * spacing.y.dots) as f64
}
