//! Proposes the grid that the user states. Only what that leaves open is guessed.

use super::{
    outcome::Refusal,
    place::scales,
    region,
    search::{Proposal, Proposals, Search},
    view::View,
};
use crate::{
    font::Kind,
    read::{
        Ink, Letters,
        characters::Labels,
        limits::check_grid,
        sheet::{Cells, Grid, Job, Reading, Sampling, Spacing, reading::Layout},
    },
    xy::{Axis, Xy},
};

/// Returns `None` if the request leaves any part of a reading open.
pub(super) fn whole_reading(job: Job<'_>) -> Option<Result<Reading, Refusal>> {
    let request = job.request;
    let (ink, threshold, _) = (request.ink?, request.threshold?, request.first?);
    let digit = if job.kind == Kind::Pla { Some(request.digit.whole()?) } else { None };
    let cells = match request.boxes {
        _ if request.letters != Letters::Ignore => return None,
        Some(marking) => Ok(Cells::Boxes(marking)),
        None if has_all_numbers(job) => grid_at(job, request.scale?).map(Cells::Grid),
        None => return None,
    };
    Some(cells.and_then(|cells| {
        let labels = Labels::given(request, 0)?;
        Ok(Reading { layout: Layout { cells, ink }, threshold, labels, digit })
    }))
}

fn has_all_numbers(Job { request, .. }: Job<'_>) -> bool {
    request.cell.and(request.origin).and(request.gap).and(request.grid).is_some()
}

/// A dot of a 14-segment sheet is a pixel, so its edges show no lattice.
fn has_a_rough_region(job @ Job { request, kind, .. }: Job<'_>) -> bool {
    request.region.and(request.cell).and(request.grid).is_some()
        && kind != Kind::Pla
        && !has_all_numbers(job)
}

/// Whether the request fixes the cells, or has a value that the other guessers cannot handle.
pub(super) fn settles_the_cells(job: Job<'_>) -> bool {
    let request = job.request;
    let is_fractional = |pair: &Xy<f64>| {
        pair.into_array().iter().any(|&length| length.fract() != 0.0 || length < 0.0)
    };
    has_all_numbers(job)
        || has_a_rough_region(job)
        || request.snap
        || request.scale.is_some_and(|scale| scale.x != scale.y)
        || [request.origin, request.gap, request.scale].iter().flatten().any(is_fractional)
}

pub(super) fn propose(search: &Search<'_>) -> Proposals {
    let job @ Job { picture, request, .. } = search.job;
    match (
        request.region.and_then(|region| region.within(picture.size())),
        request.cell,
        request.grid,
    ) {
        (Some(region), Some(cell), Some(count)) if has_a_rough_region(job) => {
            check_grid(count.x * count.y, cell.into_array())?;
            region::propose(job, region, cell, count)
        }
        _ if settles_the_cells(job) => at_each_scale(search),
        _ => Ok(Vec::new()),
    }
}

/// Proposes as many of the user's cells as fit, for a sheet whose letters did not show their number.
pub(super) fn propose_the_rest(search: &Search<'_>) -> Proposals {
    let request = search.job.request;
    let has_places = request.cell.and(request.origin).and(request.gap).is_some();
    if has_places { at_each_scale(search) } else { Ok(Vec::new()) }
}

fn at_each_scale(search: &Search<'_>) -> Proposals {
    let request = search.job.request;
    let found_scales = || {
        let view = View::all(search.colors(), search.ink().unwrap_or(Ink::Dark)).next();
        let found = view.map_or(vec![1], |view| scales(&view, request));
        found.into_iter().map(|scale| Xy::new(scale as f64, scale as f64)).collect()
    };
    let mut layouts = Vec::new();
    for scale in request.scale.map_or_else(found_scales, |scale| vec![scale]) {
        match grid_at(search.job, scale) {
            Ok(grid) => layouts.push(match search.with_best_letters(&grid, &search.inks()) {
                Some(layout) => layout,
                None => Layout::of_grid(grid, search.ink()?),
            }),
            Err(Refusal::Misfit) => {}
            Err(refusal) => return Err(refusal),
        }
    }
    if layouts.is_empty() { Err(Refusal::Misfit) } else { Ok(Proposal::one_for_each(layouts)) }
}

fn grid_at(Job { picture, request, .. }: Job<'_>, scale: Xy<f64>) -> Result<Grid, Refusal> {
    let (Some(cell), Some(origin), Some(gap)) = (request.cell, request.origin, request.gap) else {
        return Err(Refusal::NeedsGeometry);
    };
    let mut spacing = Xy::from_fn(|axis| Spacing {
        origin: origin[axis],
        dots: cell[axis],
        scale: scale[axis],
        gap: gap[axis],
        count: 0,
    });
    if spacing.x.pitch().min(spacing.y.pitch()) < 1.0 {
        return Err(Refusal::Overlap);
    }
    for axis in Axis::BOTH {
        let room = spacing[axis].room_in(picture.size()[axis]);
        spacing[axis].count = request.grid.map_or(room, |grid| grid[axis]);
        if !(1..=room).contains(&spacing[axis].count) {
            return Err(Refusal::Misfit);
        }
    }
    let grid = Grid {
        spacing,
        order: request.order.unwrap_or_default(),
        sampling: if request.snap { Sampling::Snapped } else { Sampling::Exact },
        moves: request.moves.clone(),
        padding: request.padding.and_then(|padding| padding.0),
    };
    check_grid(grid.cells(), grid.cell())?;
    Ok(grid)
}
