//! Turns slices into cells. It is already known which ink belongs to each glyph, so only the blank
//! lines remain to be divided among the cells, the gaps and the margins.
//!
//! The ink cannot show where a cell ends. So the *placement* with the neatest margins wins. In a tie,
//! the one with the smallest cell and the ink at its top left wins.

use super::{slices::Slices, view::View};
use crate::{
    read::{Request, sheet::Spacing},
    xy::{Axis, Xy},
};

/// What the user has fixed along one axis. Lengths are in pixels.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Given {
    pub cell: Option<usize>,
    pub origin: Option<usize>,
    pub gap: Option<usize>,
    pub count: Option<usize>,
}

/// The kinds of margin, from the neatest to the least neat.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Margins {
    /// There is no margin and no gap.
    Packed,
    /// The margins are equal, and as wide as the gap or absent.
    LikeTheGap,
    Equal,
    Uneven,
}

/// The cells along one axis, in whole pixels.
#[derive(Clone, Copy, Debug)]
pub(super) struct Placement {
    pub origin: usize,
    pub cell: usize,
    pub gap: usize,
    pub count: usize,
    /// The margin after the last cell.
    pub end: usize,
    /// The blank lines with which every cell begins.
    pub inset: usize,
    /// The blank cells before the first glyph and after the last.
    pub blank: [usize; 2],
    /// By how much two margins may differ and still count as equal.
    pub tolerance: usize,
}

impl Placement {
    pub fn pitch(&self) -> usize {
        self.cell + self.gap
    }

    pub fn margins(&self) -> Margins {
        let is_like = |a: usize, b: usize| 2 * a.abs_diff(b) <= self.tolerance;
        match self.origin.abs_diff(self.end) <= self.tolerance {
            true if self.gap == 0 && self.origin + self.end <= self.tolerance => Margins::Packed,
            true if is_like(self.origin, 0) || is_like(self.origin, self.gap) => {
                Margins::LikeTheGap
            }
            true => Margins::Equal,
            false => Margins::Uneven,
        }
    }

    pub fn is_even(&self) -> bool {
        self.margins() < Margins::Uneven
    }

    /// The best placement has the lowest rank.
    pub fn rank(&self) -> (Margins, usize, usize) {
        (self.margins(), self.inset, self.cell)
    }

    /// Whether both give each glyph the same ink, and differ only in the blank lines around it.
    pub fn reads_like(&self, other: &Self) -> bool {
        self.count == other.count
            && (self.count == 1 || self.pitch() == other.pitch())
            && self.origin + self.inset == other.origin + other.inset
    }

    /// Turns this many of the blank cells at each end into margin.
    pub fn without(mut self, [before, after]: [usize; 2]) -> Self {
        self.origin += before * self.pitch();
        self.end += after * self.pitch();
        self.count -= before + after;
        self.blank = [self.blank[0] - before, self.blank[1] - after];
        self
    }
}

/// Finds placements along one axis of a view.
#[derive(Clone, Copy)]
pub(super) struct Placer<'a> {
    pub view: &'a View,
    pub axis: Axis,
    pub scale: usize,
    pub given: Given,
}

impl<'a> Placer<'a> {
    pub fn both(view: &'a View, request: &Request, scale: usize) -> Xy<Self> {
        Xy::from_fn(|axis| {
            let given = Given {
                cell: request.cell.map(|cell| cell[axis] * scale),
                origin: request.origin.map(|origin| origin[axis] as usize),
                gap: request.gap.map(|gap| gap[axis] as usize),
                count: request.grid.map(|grid| grid[axis]),
            };
            Self { view, axis, scale, given }
        })
    }

    fn slack(&self) -> usize {
        if self.scale == self.view.scale { self.view.slack } else { 0 }
    }

    /// The picture may end without the space after its last dot, so that space is added to its length.
    pub fn length(&self) -> usize {
        self.view.profiles[self.axis].length() + self.slack()
    }

    /// Every way to put cells around the ink of `slices` that the flags and the ruled lines allow.
    /// `blank` is the number of blank cells at each end. With `None`, there are as many as fit.
    pub fn placements(&self, slices: Slices, blank: Option<[usize; 2]>) -> Vec<Placement> {
        let (scale, given) = (self.scale, self.given);
        let window = slices.window(&self.view.profiles[self.axis]);
        let Ok(ink_start) = usize::try_from(window.start) else { return Vec::new() };
        // The ink of a smoothly enlarged sheet can be a little larger than its cell, and need not begin at the edge of a dot.
        let is_smoothed = given.cell.is_some() && !self.view.scale.is_multiple_of(scale);
        let smallest = window.len().saturating_sub(if is_smoothed { scale - 1 } else { 0 }).max(1);
        let step = if is_smoothed || given.origin.is_some() { 1 } else { scale };
        let cells = (smallest.next_multiple_of(scale)..=slices.pitch).step_by(scale);
        let mut placements = Vec::new();
        for cell in cells.filter(|&cell| given.cell.is_none_or(|given| given == cell)) {
            let insets = (0..=cell.saturating_sub(window.len()).min(ink_start)).step_by(step);
            placements.extend(
                insets.filter_map(|inset| self.place(slices, ink_start, inset, cell, blank)),
            );
        }
        placements
    }

    fn place(
        &self,
        slices: Slices,
        ink_start: usize,
        inset: usize,
        cell: usize,
        blank: Option<[usize; 2]>,
    ) -> Option<Placement> {
        let (given, pitch, start) = (self.given, slices.pitch, ink_start - inset);
        let is_free =
            |at: usize| at + cell <= self.length() && !self.has_rule(at..at + cell - self.slack());
        (0..slices.count).all(|index| is_free(start + index * pitch)).then_some(())?;

        // Where ruled lines separate the cells, a blank cell needs its line too.
        let is_ruled = slices.count > 1 && self.has_rule(start + cell..start + pitch);
        let is_framed = |gap: std::ops::Range<usize>| {
            !is_ruled || gap.start == 0 || gap.end >= self.length() || self.has_rule(gap)
        };
        let earlier = (1..=(start.checked_sub(given.origin.unwrap_or(0))?) / pitch)
            .map(|cells| start - cells * pitch);
        let later = (slices.count..).map(|cells| start + cells * pitch);
        let room = [
            earlier
                .take_while(|&at| is_free(at) && is_framed(at.saturating_sub(pitch - cell)..at))
                .count(),
            later.take_while(|&at| is_free(at) && is_framed(at + cell..at + pitch)).count(),
        ];
        let with_blank = |[before, after]: [usize; 2]| {
            let count = before + slices.count + after;
            let origin = start.checked_sub(before * pitch)?;
            let end = self.length().checked_sub(origin + (count - 1) * pitch + cell)?;
            let gap = if count == 1 { given.gap.unwrap_or(0) } else { pitch - cell };
            let is_allowed = given.origin.is_none_or(|given| given == origin)
                && given.gap.is_none_or(|given| given == gap);
            let (blank, tolerance) = ([before, after], 2 * self.slack());
            is_allowed.then_some(Placement {
                origin,
                cell,
                gap,
                count,
                end,
                inset,
                blank,
                tolerance,
            })
        };
        let [before, after] = blank.unwrap_or(room);
        let Some(count) = given.count else {
            return with_blank([if given.origin.is_some() { room[0] } else { before }, after]);
        };
        let spare = count.checked_sub(slices.count)?;
        let splits =
            (0..=spare.min(room[0])).filter_map(|before| with_blank([before, spare - before]));
        splits.min_by_key(|placement| (!placement.is_even(), placement.origin))
    }

    fn has_rule(&self, lines: std::ops::Range<usize>) -> bool {
        let ruled = &self.view.ruled[self.axis];
        ruled[lines.start.min(ruled.len())..lines.end.min(ruled.len())].contains(&true)
    }

    /// If there are spaces between the dots, each dot is sampled in the middle of its drawn part.
    pub fn spacing(&self, placement: &Placement) -> Spacing {
        let shift = if self.given.origin.is_some() { 0 } else { self.slack() / 2 };
        Spacing {
            origin: placement.origin as f64 - shift as f64,
            dots: placement.cell / self.scale,
            scale: self.scale as f64,
            gap: placement.gap as f64,
            count: placement.count,
        }
    }
}

/// The neatest of the `options` of each axis, with the smallest cells.
pub(super) fn tightest(options: &Xy<Vec<Placement>>) -> Option<Xy<Placement>> {
    let best = |options: &[Placement]| options.iter().copied().min_by_key(Placement::rank);
    Some(with_equal_origins(Xy::new(best(&options.x)?, best(&options.y)?), options))
}

/// The neatest of the `options` of each axis, with equal origins if possible, and then with the largest cells.
pub(super) fn largest(options: &Xy<Vec<Placement>>) -> Option<Xy<Placement>> {
    let best = |options: &[Placement], origin: Option<usize>| {
        let key = |option: &Placement| {
            (option.margins(), Some(option.origin) != origin, option.gap, option.inset)
        };
        options.iter().copied().min_by_key(key)
    };
    let y = best(&options.y, Some(best(&options.x, None)?.origin))?;
    Some(Xy::new(best(&options.x, Some(y.origin))?, y))
}

/// A sheet usually has the same margin at its top as at its left. So each of the `best` placements is
/// exchanged for one of its `options` that begins where the other axis does, if its margins are then even.
pub(super) fn with_equal_origins(
    mut best: Xy<Placement>,
    options: &Xy<Vec<Placement>>,
) -> Xy<Placement> {
    let wider = if best.y.origin > best.x.origin { Axis::Y } else { Axis::X };
    for axis in [wider, wider.other()] {
        let (own, other) = (best[axis], best[axis.other()]);
        let matches = |option: &&Placement| {
            option.origin == other.origin && option.is_even() && option.reads_like(&own)
        };
        if own.origin != other.origin && other.is_even() {
            best[axis] = *options[axis]
                .iter()
                .filter(matches)
                .min_by_key(|option| option.rank())
                .unwrap_or(&own);
        }
    }
    best
}

/// The scales to try, the likeliest first. A font whose strokes are all two dots thick looks like an
/// enlarged sheet, but a given cell size can disprove that.
pub(super) fn scales(view: &View, request: &Request) -> Vec<usize> {
    match (request.scale, request.cell) {
        (Some(scale), _) => vec![scale.x as usize],
        (None, Some(_)) if view.slack == 0 => {
            (1..=view.scale).rev().filter(|&scale| view.scale.is_multiple_of(scale)).collect()
        }
        _ => vec![view.scale],
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::{Ink, picture::Picture, sheet::guess::colors::Colors};

    /// The origin, the cell, the gap and the count of the best placement across a strip with a pitch of 4.
    fn best(art: &[&str]) -> [usize; 4] {
        let (picture, request) = (Picture::from_art(art), Request::default());
        let view = View::all(&Colors::new(&picture, &request), Ink::Dark).next().unwrap();
        let placements = Placer::both(&view, &request, 1)
            .x
            .placements(Slices::new(&view.profiles.x, 4, 0), None);
        let best = placements.into_iter().min_by_key(Placement::rank).unwrap();
        [best.origin, best.cell, best.gap, best.count]
    }

    #[test]
    fn blank_lines_go_where_they_leave_neat_margins() {
        assert_eq!(best(&["#...#...#...", ".#...#...#.."]), [0, 4, 0, 3]);
        assert_eq!(best(&[".#...#...#...", "..#...#...#.."]), [1, 3, 1, 3]);
        assert_eq!(best(&["....#...#...", ".....#...#.."]), [0, 4, 0, 3]);
    }

    #[test]
    fn a_ruled_line_stays_outside_the_cells() {
        assert_eq!(best(&["#..m#..m#..m", ".#.m.#.m.#.m"]), [0, 2, 2, 3]);
    }
}
