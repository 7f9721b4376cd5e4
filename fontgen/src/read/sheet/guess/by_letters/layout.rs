//! Turns the slices that have letters into a layout.

use super::{
    borders,
    scan::{Find, Scan},
};
use crate::{
    font::Kind,
    read::{
        Letters, Order, Request,
        sheet::{
            guess::{
                by_ink,
                place::{Placement, Placer, largest, scales, tightest},
                search::{Proposal, Proposals, Search},
                slices::Slices,
                view::View,
            },
            reading::{Grid, Layout},
        },
    },
    xy::Xy,
};

/// A single line of glyphs has no pitch across it. Its cell is at most this many times as large as its ink.
const LARGEST_LONE_CELL: usize = 3;

pub(in crate::read::sheet::guess) fn propose(search: &Search<'_>) -> Proposals {
    let letters = search.job.request.letters;
    if letters == Letters::Ignore || search.job.kind == Kind::Pla {
        return Ok(Vec::new());
    }
    Ok(match best_layouts(search) {
        // A manifest of version 1 leaves an ambiguous sheet to the ink.
        layouts if layouts.len() > 1 && letters == Letters::Warn => Vec::new(),
        layouts => vec![Proposal::of(layouts)],
    })
}

/// The best layout and its rivals, or none if there are no letters in any cells that the request allows.
fn best_layouts(search: &Search<'_>) -> Vec<Layout> {
    let (request, mut best, mut best_score) = (search.job.request, Vec::new(), 0.0);
    for ink in search.inks() {
        for view in View::all(search.colors(), ink) {
            let scan = Scan::new(&view);
            let Some(find) = scan.best().filter(|find| find.alphabet.score > best_score) else {
                continue;
            };
            let alphabet = find.alphabet.clone();
            let layouts = Vec::from_iter(
                borders::settle(&scan, find).iter().filter_map(|find| layout(&view, find, request)),
            );
            // Something that looked like a ruled line may leave no room for the cells. The next view
            // treats fewer lines as ruled.
            if !layouts.is_empty() {
                (best, best_score) = (layouts, alphabet.score);
                if alphabet.is_usual() {
                    return best;
                }
            }
        }
    }
    best
}

fn layout(view: &View, find: &Find, request: &Request) -> Option<Layout> {
    let (walk, along) = (find.walk, find.walk.order.axis());
    let mut slices = find.slices;
    slices[along].start += (walk.skipped * slices[along].pitch) as isize;
    slices[along].count = walk.length.min(slices[along].count - walk.skipped);
    let blank = blank_cells(view, find, slices)?;

    // Smoothed edges hide the scale. So if the cell size is given, every scale that fits the pitch is
    // tried.
    let smoothed =
        request.cell.filter(|_| request.scale.is_none()).map_or(0, |cell| slices.x.pitch / cell.x);
    let mut all_scales =
        [scales(view, request), Vec::from_iter((1..=smoothed).rev())].concat().into_iter();
    all_scales.find_map(|scale| {
        let placers = Placer::both(view, request, scale);
        let options = Xy::from_fn(|axis| {
            let mut slices = slices[axis];
            if slices.count == 1 {
                let ink = slices.window(&view.profiles[axis]);
                let largest =
                    LARGEST_LONE_CELL * ink.len().max(placers[axis].given.cell.unwrap_or(0));
                slices = Slices {
                    start: ink.start,
                    pitch: largest.min(placers[axis].length()),
                    count: 1,
                };
            }
            placers[axis].placements(slices, Some(blank[axis]))
        });
        let placements = share_out(&placers, &options, request.order.unwrap_or(walk.order))?;
        let spacing = Xy::from_fn(|axis| placers[axis].spacing(&placements[axis]));
        let found_order = (request.letters == Letters::Follow).then_some(walk.order);
        Some(Layout::of_grid(
            Grid::exact(spacing, request.order.or(found_order).unwrap_or_default()),
            view.ink,
        ))
    })
}

/// Divides the blank lines around the glyphs among the cells, the gaps and the margins.
///
/// Usually the margins determine this. If they do not, the guesser `by_ink` decides, because a sheet
/// must get the same cells with and without `--no-letters`. If that guesser cannot decide either, all
/// blank lines stay in the cells.
fn share_out(
    placers: &Xy<Placer<'_>>,
    options: &Xy<Vec<Placement>>,
    order: Order,
) -> Option<Xy<Placement>> {
    let largest = largest(options)?;
    let cells =
        |placements: Xy<Placement>| placements.map(|placement| (placement.origin, placement.cell));
    if cells(tightest(options)?) == cells(largest) {
        return Some(largest);
    }
    match *by_ink::rivals(placers, order) {
        [by_ink] if by_ink.x.reads_like(&largest.x) && by_ink.y.reads_like(&largest.y) => {
            Some(by_ink)
        }
        _ => Some(largest),
    }
}

/// How many blank cells belong to the sheet at each end of each axis. Any others are a part of the
/// margin. Returns `None` if the slices extend beyond the picture.
fn blank_cells(view: &View, find: &Find, slices: Xy<Slices>) -> Option<Xy<[usize; 2]>> {
    let (walk, along) = (find.walk, find.walk.order.axis());
    let has_headings = walk.length < find.slices[along].count;
    let room = Xy::from_fn(|axis| {
        let [before, after] = slices[axis].margins(&view.profiles[axis]);
        let cells = |margin: isize| Some(usize::try_from(margin).ok()? / slices[axis].pitch);
        let room = [cells(before)?, cells(after + view.slack as isize)?];
        Some(if has_headings && axis == along { [0, 0] } else { room })
    });
    let room = Xy::new(room.x?, room.y?);

    // The length of a line is known from the distances between the runs of letters.
    let mut blank = Xy::new([0, 0], [0, 0]);
    let missing = walk.length - slices[along].count;
    let at_the_end = missing.min(room[along][1]);
    blank[along] = [missing - at_the_end, at_the_end];

    // A sheet of one line is extended by blank cells, and any other sheet by blank lines, as long as
    // their codes fit into one byte.
    let is_one_line = slices[along.other()].count == 1;
    let (axis, step) = if is_one_line { (along, 1) } else { (along.other(), walk.length as i64) };
    let first_code = find.alphabet.first_code().map(|code| code - blank[along][0] as i64);
    let is_on_a_canvas = room[axis.other()] != blank[axis.other()];
    let has_a_code = |cell: i64| {
        !is_on_a_canvas && first_code.is_none_or(|code| (0..=0x100).contains(&(code + cell)))
    };
    let [before, after] = room[axis];
    let lacks_the_space = first_code == Some(i64::from(b'!'));
    blank[axis] = [
        if has_a_code(-(before as i64) * step) {
            before
        } else {
            before.min(lacks_the_space.into())
        },
        if has_a_code((slices[axis].count + after) as i64 * step) { after } else { 0 },
    ];
    Some(blank)
}
