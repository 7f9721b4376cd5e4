//! How many pixels make a dot.

use std::ops::Range;

use crate::font::Mask;

/// Dots that are drawn smaller than their pitch, as on real glass.
pub(super) struct Apart {
    pub pitch: usize,
    pub size: usize,
}

pub(crate) fn greatest_common_divisor(a: usize, b: usize) -> usize {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}

/// The largest number that divides every run of ink, across and down.
pub(super) fn enlargement(mask: &Mask) -> usize {
    let mut divisor = 0;
    let mut heights = vec![0; mask.size[0]];
    for row in mask.rows() {
        divisor = runs(row).map(|run| run.len()).fold(divisor, greatest_common_divisor);
        for (height, &lit) in heights.iter_mut().zip(row) {
            if !lit && *height > 0 {
                divisor = greatest_common_divisor(divisor, *height);
            }
            *height = if lit { *height + 1 } else { 0 };
        }
        if divisor == 1 {
            return 1;
        }
    }
    heights.into_iter().fold(divisor, greatest_common_divisor).max(1)
}

fn runs(line: &[bool]) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    line.chunk_by(|a, b| a == b).filter_map(move |run| {
        end += run.len();
        run[0].then(|| end - run.len()..end)
    })
}

/// The runs of columns, and of rows, that have ink.
fn bands(mask: &Mask) -> [Vec<Range<usize>>; 2] {
    let mut inked = mask.size.map(|length| vec![false; length]);
    for [x, y] in mask.points() {
        inked[0][x] = true;
        inked[1][y] = true;
    }
    inked.map(|lines| runs(&lines).collect())
}

/// Finds ink that is nothing but copies of one square or round blob.
pub(super) fn dots_apart(mask: &Mask) -> Option<Apart> {
    let [columns, rows] = bands(mask);
    let size = columns.first()?.len();
    if columns.iter().chain(&rows).any(|run| run.len() != size) {
        return None;
    }
    let steps =
        |runs: &[Range<usize>]| runs.windows(2).map(|pair| pair[1].start - pair[0].start).min();
    let pitch =
        steps(&columns).filter(|&pitch| Some(pitch) == steps(&rows) && pitch <= 2 * size + 1)?;

    let blobs = rows.iter().flat_map(|row| columns.iter().map(move |column| (column, row)));
    let areas = blobs.map(|(column, row)| {
        row.clone().flat_map(|y| column.clone().filter(move |&x| mask.get(x, y))).count()
    });
    let areas = Vec::from_iter(areas.filter(|&area| area > 0));
    let (least, most) = (*areas.iter().min()?, *areas.iter().max()?);
    (areas.len() >= 8 && 10 * least >= 9 * most && 2 * least > size * size)
        .then_some(Apart { pitch, size })
}

impl Apart {
    /// The mask with each dot grown right and down to its pitch.
    pub fn closed(&self, mask: &Mask) -> Mask {
        let mut closed = Mask::from_fn(mask.size, |_, _| false);
        let [columns, rows] =
            bands(mask).map(|runs| Vec::from_iter(runs.iter().map(|run| run.start)));
        for &top in &rows {
            for &left in
                columns.iter().filter(|&&left| mask.get(left + self.size / 2, top + self.size / 2))
            {
                for y in top..(top + self.pitch).min(mask.size[1]) {
                    closed.lit[y * mask.size[0]..][left..(left + self.pitch).min(mask.size[0])]
                        .fill(true);
                }
            }
        }
        closed
    }
}
