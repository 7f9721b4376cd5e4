//! Proposes a strip that holds the ten digits and a few signs. Its glyphs may touch, or have blank lines inside them.

use std::ops::RangeInclusive;

use crate::{
    read::{
        Letters, Order,
        letters::Alphabet,
        sheet::{
            Job,
            guess::{
                search::{Proposal, Proposals, Search},
                view::View,
            },
            reading::{Grid, Layout, Spacing},
            sample::sample,
        },
    },
    xy::{Axis, Xy},
};

/// The numbers of cells that are tried.
const CELLS: RangeInclusive<usize> = 10..=20;

/// Only cells that fill the picture exactly are tried, because ten glyphs are too little evidence for a
/// wider search.
pub(in crate::read::sheet::guess) fn propose_digits(search: &Search<'_>) -> Proposals {
    let Job { picture, request, .. } = search.job;
    if request.has_geometry() || request.letters != Letters::Follow {
        return Ok(Vec::new());
    }
    let (ink, size) = (search.ink()?, picture.size());
    let scale = View::all(search.colors(), ink).next().map_or(1, |view| view.scale);
    let along = if size.x >= size.y { Axis::X } else { Axis::Y };
    let layouts = CELLS.filter_map(|cells| {
        let count = Xy::oriented(along, cells, 1);
        let spacing = |axis: Axis| Spacing {
            origin: 0.0,
            dots: size[axis] / count[axis] / scale,
            scale: scale as f64,
            gap: 0.0,
            count: count[axis],
        };
        let is_exact =
            Axis::BOTH.iter().all(|&axis| size[axis].is_multiple_of(count[axis] * scale));
        is_exact.then(|| Layout::of_grid(Grid::exact(Xy::from_fn(spacing), Order::Rows), ink))
    });
    let scored = layouts.filter_map(|layout| {
        let alphabet =
            Alphabet::or_digits_among(sample(picture, &layout, request.threshold).shapes())?;
        Some((layout, alphabet.score))
    });
    Ok(Proposal::one_for_each(scored.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(layout, _)| layout)))
}
