//! Arrays of eight rows, as Arduino's `createChar` takes them.

use std::collections::BTreeSet;

use super::arrays::Array;
use crate::{
    error::Result,
    font::Mask,
    read::{Request, characters::Labels, font::face::Face},
    remark::note,
};

const ROWS: usize = 8;
const COLUMNS: usize = 5;
/// A note names at most this many arrays.
const MOST_NAMED: usize = 10;

/// Whether the array is one icon, or a list of them.
pub(super) fn holds_icons(array: &Array<'_>) -> bool {
    array.row_length.unwrap_or(array.numbers.len()) == ROWS
        && array.words.is_empty()
        && array.numbers.iter().all(|row| (0..1 << COLUMNS).contains(row))
}

pub(super) fn read(arrays: &[&Array<'_>], request: &Request) -> Result<Face> {
    // Two branches of an `#if` can define the same name.
    let mut names = BTreeSet::new();
    let (icons, others): (Vec<&Array<'_>>, Vec<_>) =
        arrays.iter().partition(|array| holds_icons(array) && names.insert(array.name));
    let (mut names, mut glyphs) = (Vec::new(), Vec::new());
    for array in icons {
        for (index, rows) in array.numbers.chunks_exact(ROWS).enumerate() {
            names.push(if array.row_length.is_some() {
                format!("{}_{index}", array.name)
            } else {
                array.name.into()
            });
            glyphs
                .push(Mask::from_fn([COLUMNS, ROWS], |x, y| rows[y] >> (COLUMNS - 1 - x) & 1 == 1));
        }
    }
    // An icon has a character only if a flag gives it one.
    let mut labels = Labels::given(request, glyphs.len())?;
    if !request.has_labels() {
        labels.list = Some(Vec::new());
    }
    let mut face = Face::of_cells(glyphs, &labels)?;
    face.glyphs.iter_mut().zip(names).for_each(|(glyph, name)| glyph.meaning.name = Some(name));
    if !others.is_empty() {
        let named =
            Vec::from_iter(others.iter().take(MOST_NAMED).map(|array| array.name)).join(", ");
        let more = if others.len() > MOST_NAMED { " and more" } else { "" };
        face.report.remarks.push(note!("these arrays are skipped, because they are not eight rows of five dots or they repeat a name: {named}{more}"));
    }
    Ok(face)
}
