//! From a page to the glyphs of its chart.

use super::{
    dots::{Cell, Sample, Sampler},
    page::Page,
    rules,
};
use crate::{
    font::Mask,
    read::{
        Ink, Order,
        cutting::{Cutting, Layout, Piece},
        letters::{Alphabet, Scores, Shape},
        picture::Picture,
    },
};

/// Returns `None` unless the picture has a ruled table with headings, and letters of 5x7 dots in that.
pub(crate) fn cut(picture: &Picture, order: Option<Order>) -> Option<Cutting> {
    picture.size().iter().all(|&side| side >= 100).then_some(())?;
    let page = Page::new(picture);
    let table = rules::find(&page).filter(|table| table.has_headings.contains(&true))?;
    let [across, down] = &table.spaces;
    let cells = Vec::from_iter(down.iter().flat_map(|rows| {
        across.iter().map(|columns| Cell::new(&page, [columns.clone(), rows.clone()]))
    }));
    let sampler = Sampler::fit(&page, &cells)?;
    let samples = Vec::from_iter(cells.iter().map(|cell| sampler.sample(cell)));

    let mut size = [across.len(), down.len()];
    let (found, mut sequence) = [Order::Columns, Order::Rows]
        .into_iter()
        .map(|order| (order, sequence(size, order)))
        .find(|(_, sequence)| has_letters(&samples, sequence))?;
    // A sheet with grid lines has nothing before the first glyph of each line.
    table.has_headings[usize::from(found == Order::Columns)].then_some(())?;
    let order = order.unwrap_or(found);
    if order != found {
        sequence = self::sequence(size, order);
    }
    // The CGRAM codes, and headings whose cells are as large as the others, have words in place of glyphs.
    let along = usize::from(order == Order::Columns);
    let has_words = |line: &[usize]| {
        let doubtful = line.iter().filter(|&&cell| samples[cell].is_doubtful).count();
        let inked = line.iter().filter(|&&cell| samples[cell].dots.bounds().is_some()).count();
        2 * doubtful > inked
    };
    while sequence.get(..size[along]).is_some_and(has_words) {
        sequence.drain(..size[along]);
        size[1 - along] -= 1;
    }
    let doubtful =
        Vec::from_iter((0..sequence.len()).filter(|&index| samples[sequence[index]].is_doubtful));
    (2 * doubtful.len() < sequence.len()).then_some(())?;

    let rows = rows_in_use(sequence.iter().map(|&cell| &samples[cell]));
    let piece = |&cell: &usize| Piece {
        dots: Mask::from_fn([5, rows.len()], |x, y| samples[cell].dots.get(x, rows.start + y)),
        region: cells[cell].region.clone(),
    };
    let [x, y] = sampler.pitch();
    let remark = format!(
        "note: this is a chart of {}x{} glyphs, with dots every {x:.2} by {y:.2} pixels; its headings are left out",
        size[0], size[1]
    );
    Some(Cutting {
        pieces: sequence.iter().map(piece).collect(),
        layout: Layout::Chart(size, order),
        ink: Ink::Dark,
        remarks: vec![remark],
        doubtful,
    })
}

/// The cells, which are numbered row by row, in the order of their codes.
fn sequence([columns, rows]: [usize; 2], order: Order) -> Vec<usize> {
    let cell = |index: usize| {
        if order == Order::Rows { index } else { index % rows * columns + index / rows }
    };
    (0..columns * rows).map(cell).collect()
}

fn has_letters(samples: &[Sample], sequence: &[usize]) -> bool {
    let scores = Vec::from_iter(
        sequence.iter().map(|&cell| Shape::of(&samples[cell].dots).map(Scores::new)),
    );
    Alphabet::find(&Vec::from_iter(scores.iter().map(Option::as_ref))).is_some()
}

/// At least eight, from the highest that any clear glyph uses.
fn rows_in_use<'a>(samples: impl Iterator<Item = &'a Sample>) -> std::ops::Range<usize> {
    let extents = Vec::from_iter(
        samples
            .filter(|sample| !sample.is_doubtful)
            .filter_map(|sample| sample.dots.bounds())
            .map(|[_, rows]| rows),
    );
    let top = extents.iter().map(|rows| rows.start).min().unwrap_or(0);
    top..extents.iter().map(|rows| rows.end).max().unwrap_or(0).max(top + 8)
}
