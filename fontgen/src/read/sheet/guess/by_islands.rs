//! Proposes grids of 14-segment digits. Such sheets are rendered from drawings or outline fonts, so
//! their pitch is often not a whole number of pixels.
//!
//! An *island* is a run of columns, or of rows, that have ink when all cells are overlaid.

use std::ops::Range;

use super::{colors::Colors, slices::Profile, view::View};
use crate::{
    read::{
        Ink, Request,
        sheet::reading::{Grid, Layout, Spacing},
    },
    xy::Xy,
};

/// A digit needs at least this many pixels to show its strokes.
const NARROWEST_PITCH: f64 = 12.0;
/// Pitches are tried in steps that move the last cell by at most this many pixels.
const PITCH_STEP: f64 = 0.5;
/// This many numbers of cells are proposed for each axis.
const COUNTS_TO_TRY: usize = 3;
/// Rounding moves the ink of a cell by up to this many pixels.
const ROOM: f64 = 1.0;

/// The layouts with the most cells come first.
pub(in crate::read::sheet) fn propose(
    colors: &Colors<'_>,
    ink: Ink,
    request: &Request,
) -> Vec<Layout> {
    // The lit strokes alone leave gaps within a digit. Together with the outlines of the unlit strokes,
    // each digit is one island.
    let views = [Ink::other_than(colors.paper(ink)), ink]
        .into_iter()
        .filter_map(|ink| View::all(colors, ink).next());
    let mut layouts = Vec::new();
    for view in views {
        let spacings =
            Xy::from_fn(|axis| spacings(&view.profiles[axis], request.grid.map(|grid| grid[axis])));
        let pairs = spacings.x.iter().flat_map(|&x| spacings.y.iter().map(move |&y| Xy::new(x, y)));
        let mut grids =
            Vec::from_iter(pairs.map(|pair| Grid::exact(pair, request.order.unwrap_or_default())));
        grids.sort_by_key(|grid| std::cmp::Reverse(grid.cells()));
        layouts.extend(grids.into_iter().map(|grid| Layout::of_grid(grid, ink)));
    }
    layouts
}

/// The ink of all cells at one pitch, laid over each other.
struct Overlay {
    pitch: f64,
    /// Where the ink of the first cell may begin and end.
    island: Range<f64>,
    count: usize,
    /// This is highest where the strokes of all cells lie on each other.
    sharpness: f64,
}

impl Overlay {
    /// Returns `None` if no blank line runs through all cells.
    fn new(profile: &Profile, pitch: f64) -> Option<Self> {
        let mut sums = vec![0.0; pitch.ceil() as usize];
        for (offset, &ink) in
            profile.ink[profile.inked.clone()].iter().enumerate().filter(|(_, ink)| **ink > 0)
        {
            sums[(offset as f64 % pitch) as usize] += f64::from(ink);
        }
        // The last sum covers only a part of a line, so it can be blank by chance.
        let blanks = crate::font::runs(&sums, |&sum| sum == 0.0).into_iter();
        let blank = blanks.filter(|blank| blank.start < pitch as usize).max_by_key(Range::len)?;
        let first = profile.inked.start as f64;
        let island = first + (blank.end as f64 - pitch).min(0.0)..first + blank.start as f64;
        let count = ((profile.inked.end as f64 - island.start) / pitch).ceil() as usize;
        let sharpness = sums.iter().map(|sum| sum * sum).sum();
        Some(Self { pitch, island, count, sharpness })
    }
}

/// The sharpest spacing for each of the highest numbers of cells, or for the `given` number.
fn spacings(profile: &Profile, given: Option<usize>) -> Vec<Spacing> {
    let extent = profile.inked.len() as f64;
    let next = |&pitch: &f64| Some(pitch + PITCH_STEP * pitch / extent);
    let pitches =
        std::iter::successors(Some(NARROWEST_PITCH), next).take_while(|&pitch| pitch < extent);
    let mut overlays = Vec::from_iter(
        pitches.chain([extent + 1.0]).filter_map(|pitch| Overlay::new(profile, pitch)),
    );
    overlays.retain(|overlay| given.is_none_or(|count| overlay.count == count));
    overlays.sort_by(|a, b| b.count.cmp(&a.count).then(b.sharpness.total_cmp(&a.sharpness)));
    overlays.dedup_by_key(|overlay| overlay.count);
    let spacing = |Overlay { pitch, island, count, .. }: Overlay| {
        let origin = (island.start - ROOM).max(0.0);
        let last_start = origin + (count - 1) as f64 * pitch;
        let dots = (island.end + ROOM - origin)
            .min(pitch)
            .min(profile.length() as f64 - last_start)
            .max(1.0) as usize;
        Spacing { origin, dots, scale: 1.0, gap: pitch - dots as f64, count }.rounded()
    };
    overlays.into_iter().take(COUNTS_TO_TRY).map(spacing).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::font::Mask;

    #[test]
    fn the_pitch_need_not_be_whole() {
        let is_lit = |x: usize, _| (4.0..15.0).contains(&(x as f64 % 20.4));
        let best =
            spacings(&Profile::both(&Mask::from_fn([204, 1], is_lit), 1).unwrap().x, None)[0];
        assert_eq!(best.count, 10);
        assert!((best.pitch() - 20.4).abs() < 0.1, "{best:?}");
    }
}
