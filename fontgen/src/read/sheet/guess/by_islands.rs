//! Proposes grids of 14-segment digits. Such sheets are rendered from drawings or outline fonts, so
//! their pitch is often not a whole number of pixels.
//!
//! An *island* is a run of columns, or of rows, that have ink when all cells are overlaid.

use std::cmp::Reverse;

use super::{
    pitch,
    search::{Proposal, Proposals, Search},
    slices::Profile,
    view::View,
};
use crate::{
    font::Kind,
    read::{
        Ink,
        sheet::{
            Job,
            reading::{Grid, Layout, Spacing},
        },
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
pub(super) fn propose(search: &Search<'_>) -> Proposals {
    let Job { request, kind, .. } = search.job;
    if kind != Kind::Pla || request.cell.is_some() || request.origin.or(request.gap).is_some() {
        return Ok(Vec::new());
    }
    let (colors, ink) = (search.colors(), search.ink()?);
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
        grids.sort_by_key(|grid| Reverse(grid.cells()));
        layouts.extend(grids.into_iter().map(|grid| Layout::of_grid(grid, ink)));
    }
    Ok(Proposal::one_for_each(layouts))
}

/// The cells around the islands at one pitch, and how sharp those are. Returns `None` if no blank line runs
/// through all cells.
fn around_islands(profile: &Profile, pitch: f64) -> Option<(f64, Spacing)> {
    let overlay = profile.overlay(&profile.ink, pitch);
    // The last sum covers only a part of a line, so it can be blank by chance.
    let gap = overlay.gap().filter(|gap| gap.start < pitch as usize)?;
    let first = profile.inked.start as f64;
    let island = first + (gap.end as f64 - pitch).min(0.0)..first + gap.start as f64;
    let count = ((profile.inked.end as f64 - island.start) / pitch).ceil() as usize;
    let origin = (island.start - ROOM).max(0.0);
    let room_for_the_last = profile.length() as f64 - origin - (count - 1) as f64 * pitch;
    let dots = (island.end + ROOM - origin).min(pitch).min(room_for_the_last).max(1.0) as usize;
    let spacing = Spacing { origin, dots, scale: 1.0, gap: pitch - dots as f64, count };
    Some((overlay.sharpness(), spacing.rounded()))
}

/// The sharpest spacing for each of the highest numbers of cells, or for the `given` number.
fn spacings(profile: &Profile, given: Option<usize>) -> Vec<Spacing> {
    let extent = profile.inked.len() as f64;
    let next = |&pitch: &f64| Some(pitch + PITCH_STEP * pitch / extent);
    let pitches =
        std::iter::successors(Some(NARROWEST_PITCH), next).take_while(|&pitch| pitch < extent);
    let mut found =
        pitch::search(pitches.chain([extent + 1.0]), |pitch| around_islands(profile, pitch));
    found.retain(|spacing| given.is_none_or(|count| spacing.count == count));
    found.sort_by_key(|spacing| Reverse(spacing.count));
    found.dedup_by_key(|spacing| spacing.count);
    found.truncate(COUNTS_TO_TRY);
    found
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
