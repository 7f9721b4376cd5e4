//! Proposes the grid that the flags state. Only what they leave open is guessed.

use super::{colors::Colors, place::scales, view::View};
use crate::{
    Error,
    error::{Result, fail},
    read::{
        Ink, Letters, Order, Request,
        letters::{Alphabet, Shape},
        limits::check_grid,
        sheet::{
            picture::Picture,
            reading::{Grid, Layout, Sampling, Spacing},
            sample::sample,
        },
    },
    xy::{Axis, Xy},
};

/// Whether the flags fix the cells completely, or have a value that the searches cannot handle.
pub(in crate::read::sheet) fn settles_the_cells(request: &Request) -> bool {
    let is_fractional = |pair: &Xy<f64>| {
        pair.into_array().iter().any(|&length| length.fract() != 0.0 || length < 0.0)
    };
    let has_all = request.cell.is_some()
        && request.origin.is_some()
        && request.gap.is_some()
        && request.grid.is_some();
    has_all
        || request.snap
        || request.scale.is_some_and(|scale| scale.x != scale.y)
        || [request.origin, request.gap, request.scale].iter().flatten().any(is_fractional)
}

pub(in crate::read::sheet) fn misfit(request: &Request, size: Xy<usize>) -> Error {
    let cells = request
        .cell
        .map_or("the cells".into(), |cell| format!("cells of {}x{} dots", cell.x, cell.y));
    Error::new(format!(
        "{cells} do not fit the ink in these {}x{} pixels; check --cell and --grid, or give all of --origin, --gap and --scale",
        size.x, size.y
    ))
}

/// Returns the layout at each possible scale, the likeliest first.
pub(in crate::read::sheet) fn propose(picture: &Picture, request: &Request) -> Result<Vec<Layout>> {
    let (Some(cell), Some(origin), Some(gap)) = (request.cell, request.origin, request.gap) else {
        fail!(
            "give all of --cell, --origin and --gap if you use --snap, a fraction of a pixel, or two scales"
        );
    };
    let colors = std::cell::LazyCell::new(|| Colors::new(picture, request));
    let possible_scales = request.scale.map_or_else(
        || {
            let ink = request.ink.or(colors.likeliest_ink().ok()).unwrap_or(Ink::Dark);
            let found =
                View::all(&colors, ink).next().map_or(vec![1], |view| scales(&view, request));
            found.into_iter().map(|scale| Xy::new(scale as f64, scale as f64)).collect()
        },
        |scale| vec![scale],
    );
    let mut layouts = Vec::new();
    for scale in possible_scales {
        let spacing = Xy::from_fn(|axis| Spacing {
            origin: origin[axis],
            dots: cell[axis],
            scale: scale[axis],
            gap: gap[axis],
            count: 0,
        });
        if Axis::BOTH.iter().any(|&axis| spacing[axis].pitch() < 1.0) {
            fail!(
                "--gap is too far below zero: each cell must begin after the start of the one before it"
            );
        }
        let room = Xy::from_fn(|axis| spacing[axis].room_in(picture.size()[axis]));
        let count = request.grid.unwrap_or(room);
        if Axis::BOTH.iter().all(|&axis| (1..=room[axis]).contains(&count[axis])) {
            let spacing = Xy::from_fn(|axis| Spacing { count: count[axis], ..spacing[axis] });
            let sampling = if request.snap { Sampling::Snapped } else { Sampling::Exact };
            let grid = Grid { spacing, order: request.order.unwrap_or_default(), sampling };
            check_grid(grid.cells(), grid.cell())?;
            let inks = request.ink.map_or_else(|| colors.inks_to_try(), |ink| vec![ink]);
            layouts.push(match with_best_letters(picture, grid, &inks, request) {
                Some(layout) => layout,
                None => {
                    Layout::of_grid(grid, request.ink.map_or_else(|| colors.likeliest_ink(), Ok)?)
                }
            });
        }
    }
    if layouts.is_empty() { Err(misfit(request, picture.size())) } else { Ok(layouts) }
}

/// Chooses the ink and the order that show the best letters, if the flags leave a choice and any
/// letters are found.
pub(crate) fn with_best_letters(
    picture: &Picture,
    grid: Grid,
    inks: &[Ink],
    request: &Request,
) -> Option<Layout> {
    let orders = match (request.order, request.letters()) {
        (_, Letters::Ignore) => return None,
        (None, Letters::Follow) => vec![Order::Rows, Order::Columns],
        _ if request.ink.is_some() => return None,
        _ => vec![grid.order],
    };
    let layouts = inks.iter().flat_map(|&ink| {
        orders.iter().map(move |&order| Layout::of_grid(Grid { order, ..grid }, ink))
    });
    let scored = layouts.filter_map(|layout| {
        let cells = sample(picture, &layout).cells;
        Some((layout, Alphabet::among(cells.iter().map(|cell| Shape::of(&cell.dots)))?))
    });
    let best = scored.reduce(|best, other| {
        if !best.1.is_usual() && other.1.score > best.1.score { other } else { best }
    });
    best.map(|(layout, _)| layout)
}
