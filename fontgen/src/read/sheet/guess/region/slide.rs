//! Joins the lattices of both axes, and shifts them by whole dots until the cells hold whole glyphs.

use super::lattice::{Fitter, HAND};
use crate::{
    font::Region,
    read::{
        Request,
        sheet::{
            Grid, Job, Sampling, Spacing,
            guess::{
                outcome::Refusal,
                search::{Proposal, Proposals, Search, best_of},
            },
            reading::Layout,
            sample::{Sampler, sample},
        },
    },
    xy::{Axis, Xy},
};

/// Dots are taken as square unless that loses more than this share of the edges.
const SQUARE_DOTS: f64 = 0.04;
/// Scales that differ by less than this factor are alike.
const ALIKE: f64 = 1.03;
// The costs of a shift. A cost of 1 is that of lying `HAND` pixels from the middle of the rectangle.
/// The cost of losing all edges.
const LOST_EDGES: f64 = 3_000.0;
/// The cost of borders that cut as many strokes as any line through the glyphs.
const CUT_STROKES: f64 = 30.0;
/// The cost of a blank line at the top or left of every glyph. Most fonts have their spacing at the other end.
const BLANK_START: f64 = 1.0;

/// Proposes the cells with exact sampling, and then with snapping.
pub(in crate::read::sheet::guess) fn propose(
    job: Job<'_>,
    region: Region,
    cell: Xy<usize>,
    count: Xy<usize>,
) -> Proposals {
    let request = job.request;
    let fitters = Xy::from_fn(|axis| {
        Fitter::new(job, axis, &Xy::from(region.clone()), cell[axis], count[axis])
    });
    let rough = best_pair(&fitters).ok_or(Refusal::Misfit)?;
    let Xy { x: (x, columns), y: (y, rows) } =
        Xy::from_fn(|axis| fitters[axis].settle(rough[axis]));
    let grid = Grid {
        moves: Xy::new(columns, rows),
        ..Grid::exact(Xy::new(x, y), request.order.unwrap_or_default())
    };

    // The colours of the rest of the picture say nothing about the ink.
    let (part, whole) = (job.picture.cropped(&region), Search::new(job));
    let request_for_part = Request { origin: None, ..request.clone() };
    let within = Search::new(Job { picture: &part, request: &request_for_part, ..job });
    let placed = |ink| {
        let slid = |grid: Grid, axis: Axis| {
            slide(job, &fitters[axis], axis, &Layout::of_grid(grid.clone(), ink)).unwrap_or(grid)
        };
        let grid = Axis::BOTH.into_iter().fold(grid.clone(), slid);
        Grid { spacing: grid.spacing.map(Spacing::rounded), ..grid }
    };
    let with_letters =
        within.inks().into_iter().find_map(|ink| whole.with_best_letters(&placed(ink), &[ink]));
    let layout = match with_letters {
        Some(layout) => layout,
        None => {
            within.ink().or_else(|_| whole.ink()).map(|ink| Layout::of_grid(placed(ink), ink))?
        }
    };
    let snapped = layout.grid().map(|grid| {
        Layout::of_grid(Grid { sampling: Sampling::Snapped, ..grid.clone() }, layout.ink)
    });
    Ok(Proposal::one_for_each([(!request.snap).then_some(layout), snapped].into_iter().flatten()))
}

fn best_pair(fitters: &Xy<Fitter<'_>>) -> Option<Xy<Spacing>> {
    let Xy { x: columns, y: rows } = Xy::from_fn(|axis| fitters[axis].at_each_scale());
    let pairs = columns.iter().flat_map(|&x| rows.iter().map(move |&y| (x, y)));
    let worth = |&((x, x_score), (y, y_score)): &((Spacing, f64), (Spacing, f64))| {
        let are_square = x.scale.max(y.scale) < ALIKE * x.scale.min(y.scale);
        x_score + y_score + if are_square { SQUARE_DOTS } else { 0.0 }
    };
    best_of(pairs, worth).map(|((x, _), (y, _))| Xy::new(x, y))
}

/// Returns `None` if the grid stays where it is.
fn slide(job: Job<'_>, fitter: &Fitter<'_>, axis: Axis, layout: &Layout) -> Option<Grid> {
    let grid = layout.grid().filter(|_| job.request.origin.is_none())?;
    let spacing = grid.spacing[axis];
    let sampler = Sampler {
        picture: job.picture,
        grid,
        tones: sample(job.picture, layout, job.request.threshold).tones,
    };
    let side = grid.spacing[axis.other()].dots;
    // Whether each dot is lit in one line of all cells. The line may lie outside the cells.
    let line = |number: isize| {
        let firsts = (0..grid.cells())
            .flat_map(|cell| (0..side).map(move |at| grid.centre(cell, Xy::oriented(axis, 0, at))));
        Vec::from_iter(firsts.map(|first| {
            sampler.is_ink(first.with(axis, first[axis] + number as f64 * spacing.scale))
        }))
    };
    let (dots, reach) =
        (spacing.dots as isize, (fitter.slack / spacing.scale).min(spacing.dots as f64) as isize);
    let lines = Vec::from_iter((-reach - 1..=dots + reach).map(line));
    let line = |number: isize| &lines[(number + reach + 1) as usize];
    let joins_before = |number: isize| {
        let (before, own) = (line(number - 1), line(number));
        let touches = |&at: &usize| {
            own[at] && before.iter().take(at + 2).skip(at.saturating_sub(1)).any(|&lit| lit)
        };
        (0..own.len()).filter(touches).count() as f64
    };
    let mean_joins = ((1..dots).map(joins_before).sum::<f64>() / dots as f64).max(1.0);

    let shifted =
        |by: isize| Spacing { origin: spacing.origin + by as f64 * spacing.scale, ..spacing };
    let cost = |&by: &isize| {
        let own = shifted(by);
        let end = grid.start(axis, own.count - 1) - spacing.origin + own.origin + own.cell_length();
        let off_centre = (own.origin + end - fitter.span.start - fitter.span.end) / 2.0;
        // With a gap, a cut stroke already shows as lost edges.
        let cut =
            if spacing.gap < spacing.scale / 2.0 { joins_before(by) / mean_joins } else { 0.0 };
        (off_centre / HAND.max(spacing.scale / 2.0)).powi(2)
            - LOST_EDGES * fitter.score(&own, &grid.moves[axis])
            + CUT_STROKES * cut
            + if line(by).contains(&true) { 0.0 } else { BLANK_START }
    };
    let best = best_of((-reach..=reach).filter(|&by| fitter.fits(&shifted(by))), |by| -cost(by))?;
    Some(Grid { spacing: grid.spacing.with(axis, shifted(best)), ..grid.clone() })
}
