//! Looking for letters in the slices of one cut, along each way through them.

use std::cell::OnceCell;

use super::cut::{Cut, Profile};
use crate::{
    font::{Mask, Region},
    read::{
        Order,
        letters::{Alphabet, FIRST_CELLS, InkMap, Scores},
    },
};

/// The way through the slices in which the glyphs follow each other.
#[derive(Clone, Copy, Debug)]
pub(super) struct Walk {
    pub order: Order,
    /// Slices at the start of each line that hold headings or stray dots.
    pub skipped: usize,
    /// The cells of a line. Some at its end may be blank in every line.
    pub length: usize,
}

impl Walk {
    pub fn along(&self) -> usize {
        usize::from(self.order == Order::Columns)
    }

    /// The column and the row of each of the first cells.
    pub fn slices(self, cuts: [Cut; 2]) -> impl Iterator<Item = [usize; 2]> {
        let lines = 0..cuts[1 - self.along()].count;
        let cells = lines.flat_map(move |line| {
            (self.skipped..self.skipped + self.length).map(move |place| (place, line))
        });
        cells
            .map(
                move |(place, line)| {
                    if self.order == Order::Rows { [place, line] } else { [line, place] }
                },
            )
            .take(FIRST_CELLS)
    }
}

/// A reading in which there are letters.
#[derive(Clone)]
pub(crate) struct Found {
    pub(super) cuts: [Cut; 2],
    pub(super) walk: Walk,
    pub alphabet: Alphabet,
}

impl Found {
    pub fn order(&self) -> Order {
        self.walk.order
    }
}

pub(crate) struct Scan<'a> {
    pub(super) mask: &'a Mask,
    pub(super) map: InkMap,
    pub(super) profiles: [Profile; 2],
}

impl<'a> Scan<'a> {
    /// `mask` is the ink without its grid lines. If that is blank, there is nothing to search.
    pub fn new(mask: &'a Mask) -> Option<Self> {
        Some(Self { profiles: Profile::both(mask)?, map: InkMap::new(mask), mask })
    }

    pub(super) fn region(&self, cuts: [Cut; 2], slice: [usize; 2]) -> Region {
        [0, 1].map(|axis| cuts[axis].slice(slice[axis], &self.profiles[axis]))
    }

    /// The best walk through these slices, if any has letters.
    pub(super) fn read(&self, cuts: [Cut; 2]) -> Option<Found> {
        let size = cuts.map(|cut| cut.count.min(FIRST_CELLS));
        let cache = vec![OnceCell::new(); size[0] * size[1]];
        let scores = |[x, y]: [usize; 2]| {
            let cell = cache.get(y * size[0] + x).filter(|_| x < size[0])?;
            cell.get_or_init(|| {
                self.map.shape(&self.region(cuts, [x, y])).map(|shape| Box::new(Scores::new(shape)))
            })
            .as_deref()
        };
        let read = |walk: Walk| {
            Some(Found {
                cuts,
                walk,
                alphabet: Alphabet::find(&Vec::from_iter(walk.slices(cuts).map(scores)))?,
            })
        };
        self.walks(cuts).filter_map(read).fold(None, |best, found| Some(better(best, found)))
    }

    fn walks(&self, cuts: [Cut; 2]) -> impl Iterator<Item = Walk> {
        const MOST_BLANK_CELLS: usize = 16;
        [(Order::Rows, 0), (Order::Columns, 1)].into_iter().flat_map(move |(order, along)| {
            let (cut, has_lines) = (cuts[along], cuts[1 - along].count > 1);
            let room = if has_lines {
                (self.profiles[along].length() + cut.pitch / 2) / cut.pitch
            } else {
                0
            };
            let longer =
                (cut.count + 1..=room.min(cut.count + MOST_BLANK_CELLS)).map(|length| (0, length));
            let shorter = [(1, cut.count - 1), (0, cut.count - 1)]
                .into_iter()
                .filter(move |_| has_lines && cut.count > 2);
            [(0, cut.count)]
                .into_iter()
                .chain(longer)
                .chain(shorter)
                .map(move |(skipped, length)| Walk { order, skipped, length })
        })
    }
}

/// The earlier of two that are as good.
pub(super) fn better(best: Option<Found>, other: Found) -> Found {
    best.filter(|best| best.alphabet.score + 0.01 >= other.alphabet.score).unwrap_or(other)
}
