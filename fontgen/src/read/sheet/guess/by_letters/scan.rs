//! Looking for the alphabet in the slices of a view.

use std::cell::OnceCell;

use super::pitches;
use crate::{
    font::Region,
    read::{
        Order,
        letters::{Alphabet, FIRST_CELLS, InkMap, Scores},
        sheet::guess::{slices::Slices, view::View},
    },
    xy::{Axis, Xy},
};

/// A line may end with up to this many cells that are blank in every line.
const MOST_BLANK_CELLS: usize = 16;
/// Letters need at least this many pixels of height.
const LOWEST_LETTERS: usize = 5;
/// A later result must be better by this much to replace an earlier one.
const LEAD: f32 = 0.01;
/// If the borders cut more than this share of what an average line cuts, two runs of letters are needed
/// to confirm them.
const SUSPECT_CUT: f32 = 0.25;

/// The order in which the glyphs follow each other through the slices.
#[derive(Clone, Copy, Debug)]
pub(super) struct Walk {
    pub order: Order,
    /// The slices at the start of each line that hold headings or stray dots.
    pub skipped: usize,
    /// The number of cells in a line.
    pub length: usize,
}

impl Walk {
    /// The column and the row of each of the first cells.
    pub fn places(self, slices: Xy<Slices>) -> impl Iterator<Item = Xy<usize>> {
        let along = self.order.axis();
        let in_line = move |line| {
            (self.skipped..self.skipped + self.length)
                .map(move |place| Xy::oriented(along, place, line))
        };
        (0..slices[along.other()].count).flat_map(in_line).take(FIRST_CELLS)
    }
}

/// Slices in which letters were found.
#[derive(Clone)]
pub(super) struct Find {
    pub slices: Xy<Slices>,
    pub walk: Walk,
    pub alphabet: Alphabet,
}

fn better(best: Find, other: Find) -> Find {
    if other.alphabet.score > best.alphabet.score + LEAD { other } else { best }
}

pub(super) struct Scan<'a> {
    pub view: &'a View,
    pub map: InkMap,
}

impl<'a> Scan<'a> {
    pub fn new(view: &'a View) -> Self {
        Self { view, map: InkMap::new(&view.mask) }
    }

    pub fn region(&self, slices: Xy<Slices>, place: Xy<usize>) -> Region {
        Xy::from_fn(|axis| slices[axis].lines(place[axis], &self.view.profiles[axis])).into_array()
    }

    /// The suggested slices that show the best letters.
    pub fn best(&self) -> Option<Find> {
        let Xy { x: columns, y: rows } =
            Xy::from_fn(|axis| pitches::suggest(&self.view.profiles[axis]));
        let mut ranks =
            Vec::from_iter((0..columns.len()).flat_map(|x| (0..rows.len()).map(move |y| (x, y))));
        ranks.sort_by_key(|(x, y)| x + y);
        let mut best: Option<Find> = None;
        for slices in ranks.into_iter().map(|(x, y)| Xy::new(columns[x], rows[y])) {
            // If letters have been found, at least one of their two pitches is right.
            let shares_a_pitch = |best: &Find| {
                Axis::BOTH.iter().any(|&axis| best.slices[axis].pitch == slices[axis].pitch)
            };
            if best.as_ref().is_none_or(shares_a_pitch) && could_hold_letters(slices) {
                let find = self.read(slices).filter(|find| !self.could_be_luck(find));
                best = best.into_iter().chain(find).reduce(better);
            }
        }
        best
    }

    /// A wrong pitch can fit one or two lines of small glyphs by chance, but hardly two runs at their
    /// positions in ASCII.
    fn could_be_luck(&self, find: &Find) -> bool {
        let cuts_much = |&axis: &Axis| {
            let (slices, profile) = (find.slices[axis], &self.view.profiles[axis]);
            slices.joins(profile) as f32
                > SUSPECT_CUT * (slices.count - 1) as f32 * profile.mean_joins()
        };
        let is_borne_out = find.alphabet.runs().count() > 1 && find.alphabet.first_code().is_some();
        !is_borne_out && Axis::BOTH.iter().any(cuts_much)
    }

    /// The best walk through these slices, if any has letters.
    pub fn read(&self, slices: Xy<Slices>) -> Option<Find> {
        let size = slices.map(|slices| slices.count.min(FIRST_CELLS));
        let cache = vec![OnceCell::new(); size.x * size.y];
        let scores = |place: Xy<usize>| {
            let cell = cache.get(place.y * size.x + place.x).filter(|_| place.x < size.x)?;
            let score = || {
                self.map
                    .shape(&self.region(slices, place))
                    .map(|shape| Box::new(Scores::of(&shape)))
            };
            cell.get_or_init(score).as_deref()
        };
        let read = |walk: Walk| {
            let alphabet = Alphabet::find(&Vec::from_iter(walk.places(slices).map(scores)))?;
            Some(Find { slices, walk, alphabet })
        };
        [Order::Rows, Order::Columns]
            .into_iter()
            .flat_map(|order| self.walks(slices, order))
            .filter_map(read)
            .reduce(better)
    }

    /// The walks to try: first lines of only the slices that have ink, then longer lines, and then
    /// lines with a heading at one end.
    fn walks(&self, slices: Xy<Slices>, order: Order) -> Vec<Walk> {
        let along = order.axis();
        let Slices { pitch, count, .. } = slices[along];
        let walk = |skipped: usize, length: usize| Walk { order, skipped, length };
        let mut walks = vec![walk(0, count)];
        if slices[along.other()].count > 1 {
            let room = (self.view.profiles[along].length() + pitch / 2) / pitch;
            walks.extend(
                (count + 1..=room.min(count + MOST_BLANK_CELLS)).map(|length| walk(0, length)),
            );
            walks
                .extend([walk(1, count - 1), walk(0, count - 1)].into_iter().filter(|_| count > 2));
        }
        walks
    }
}

/// Cells are at most three times as wide as high, and five times as high as wide. A strip's margins count as its cell.
fn could_hold_letters(Xy { x: columns, y: rows }: Xy<Slices>) -> bool {
    let is_a_strip = columns.count == 1 || rows.count == 1;
    columns.count * rows.count >= ('A'..='Z').count()
        && rows.pitch >= LOWEST_LETTERS
        && (is_a_strip || columns.pitch <= 3 * rows.pitch && rows.pitch <= 5 * columns.pitch)
}
