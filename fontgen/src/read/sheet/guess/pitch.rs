//! The search for a pitch, which is the distance from one cell to the next.
//!
//! A guesser measures each line of pixels along one axis, and says which pitches are possible. `search`
//! ranks them by the guesser's score. That score comes from the `Overlay` of all cells at the pitch, or from
//! the `rhythm` of the lines if the glyphs leave no blank line.

use std::ops::Range;

use crate::font::runs;

/// What `judge` makes of each pitch, with the highest score first. Equal scores keep their order.
pub(super) fn search<Pitch, Found>(
    pitches: impl IntoIterator<Item = Pitch>,
    judge: impl Fn(Pitch) -> Option<(f64, Found)>,
) -> Vec<Found> {
    let mut judged = Vec::from_iter(pitches.into_iter().filter_map(judge));
    judged.sort_by(|a, b| b.0.total_cmp(&a.0));
    judged.into_iter().map(|(_, found)| found).collect()
}

/// How much the lines resemble those that are `distance` further on.
pub(super) fn rhythm(lines: &[f64], distance: usize) -> f64 {
    lines.iter().zip(&lines[distance..]).map(|(a, b)| a * b).sum()
}

/// The longest run of quiet lines in one cell. It may go on into the next cell, and so end after the pitch.
pub(super) fn longest_run<T: Copy>(
    cell: &[T],
    is_quiet: impl Fn(&T) -> bool,
) -> Option<Range<usize>> {
    let quiet = runs(&cell.repeat(2), is_quiet).into_iter();
    quiet.filter(|run| run.start < cell.len()).max_by_key(Range::len)
}

/// The sums of the lines that have the same place in their cells. If the pitch is not a whole number, the
/// last sum has a line from only some of the cells.
pub(super) struct Overlay(pub Vec<u32>);

impl Overlay {
    pub fn new(lines: &[u32], pitch: f64) -> Self {
        let mut sums = vec![0_u32; pitch.ceil() as usize];
        let start = |cell: usize| ((cell as f64 * pitch).ceil() as usize).min(lines.len());
        for cell in (0..).take_while(|&cell| start(cell) < lines.len()) {
            for (sum, &line) in sums.iter_mut().zip(&lines[start(cell)..start(cell + 1)]) {
                *sum = sum.saturating_add(line);
            }
        }
        Self(sums)
    }

    /// The longest run of lines that are blank in all cells.
    pub fn gap(&self) -> Option<Range<usize>> {
        longest_run(&self.0, |&sum| sum == 0)
    }

    /// This is highest where the strokes of all cells lie on each other.
    pub fn sharpness(&self) -> f64 {
        self.0.iter().map(|&sum| f64::from(sum).powi(2)).sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cells_line_up_at_a_pitch_that_is_no_whole_number() {
        let lines = [5, 1, 0, 0, 5, 1, 0, 5, 1, 0, 0, 5, 1];
        assert_eq!(Overlay::new(&lines, 3.5).0, [20, 4, 0, 0]);
        let judge = |pitch| Some((Overlay::new(&lines, pitch).sharpness(), pitch));
        assert_eq!(search([3.0, 3.5, 4.0], judge)[0], 3.5);
    }

    #[test]
    fn a_gap_may_go_on_into_the_next_cell() {
        let overlay = Overlay(vec![0, 7, 1, 7, 0, 0]);
        assert_eq!(overlay.gap(), Some(4..7));
        assert_eq!(Overlay(vec![1, 2]).gap(), None);
    }

    #[test]
    fn the_rhythm_is_strongest_at_the_pitch() {
        let lines = [2.0, 1.0, 0.0, 2.0, 1.0, 0.0, 2.0];
        assert_eq!([1, 2, 3].map(|distance| rhythm(&lines, distance)), [4.0, 4.0, 9.0]);
    }
}
