//! Finds A to Z, a to z and 0 to 9 in a sequence of cells.
//!
//! A *symbol* is one of those letters or digits. A *run* is a sequence of cells that show consecutive
//! symbols. The *standing* of a cell for a symbol says how much more the cell looks like that symbol
//! than like the others.

use std::ops::Range;

use super::{Shape, likeness};

/// Only this many cells are searched for letters, so that a large sheet is still read quickly.
pub(crate) const FIRST_CELLS: usize = 1_024;

/// The zero comes twice, because some sheets have it after the nine.
const SYMBOLS: &[u8; 63] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz01234567890";
const CAPITALS: Range<usize> = 0..26;
const SMALL: Range<usize> = 26..52;
const DIGITS: Range<usize> = 52..62;
const DIGITS_FROM_ONE: Range<usize> = 53..63;
/// These letters have descenders, so their bottom need not be on the baseline.
const WITH_TAILS: &[u8] = b"JQfgjpqy";

/// A run of letters needs at least this mean standing. Random cells give 0 ± 0.2, and real fonts give
/// 1.5 to 2.5.
const LEAST_FOR_LETTERS: f32 = 1.1;
/// Digits need a higher mean standing, because ten cells match by chance more easily than 26.
const LEAST_FOR_DIGITS: f32 = 1.4;
/// A lower mean is enough for a run that is exactly at its position in ASCII.
const LEAST_IN_PLACE: f32 = 0.75;
/// The standing of a blank cell.
const BLANK: f32 = -0.5;
/// A later run must be better than an earlier one by this much, because a sheet with two styles has the
/// plain one first.
const LEAD_OF_A_LATER_RUN: f32 = 0.4;
/// The lower limit of the standard deviation. Without it, small differences would count too much in a
/// cell that resembles all symbols about equally.
const LEAST_DEVIATION: f32 = 0.1;
/// The penalty for each letter that is not on the baseline.
const OFF_THE_BASELINE: f32 = 0.1;
/// If two runs both look like capitals, one counts as taller if its letters have this many more rows in
/// total.
const TALLER: usize = 13;
/// The distance from `A` to `a` in ASCII.
const CASE_DISTANCE: usize = 32;
/// If the letters reach this quality, no other ink is tried, because no other ink could give better
/// letters.
const USUAL_QUALITY: f32 = 0.6;

/// How much one cell looks like each letter and digit.
#[derive(Clone)]
pub(crate) struct Scores {
    /// The rows of the cell that have ink.
    rows: Range<usize>,
    likeness: [f32; SYMBOLS.len()],
    mean: f32,
    deviation: f32,
}

impl Scores {
    pub fn new(likeness_to: impl Fn(char) -> f32, rows: Range<usize>) -> Self {
        let likeness = SYMBOLS.map(|symbol| likeness_to(symbol.into()));
        let distinct = &likeness[..DIGITS.end];
        let mean = distinct.iter().sum::<f32>() / distinct.len() as f32;
        let variance = distinct.iter().map(|value| (value - mean).powi(2)).sum::<f32>()
            / distinct.len() as f32;
        Self { rows, likeness, mean, deviation: variance.sqrt().max(LEAST_DEVIATION) }
    }

    pub fn of(shape: &Shape) -> Self {
        let [_, rows] = &shape.bounds;
        Self::new(|symbol| likeness(shape, symbol).unwrap_or(0.0), rows.clone())
    }

    /// By how many standard deviations the cell looks more like this symbol than like the average
    /// symbol.
    fn standing(&self, symbol: usize) -> f32 {
        (self.likeness[symbol] - self.mean) / self.deviation
    }
}

/// The cells in sheet order. A blank one has no scores.
type Cells<'a> = &'a [Option<&'a Scores>];

/// Cells that show some of the symbols, in their order.
#[derive(Clone, Debug)]
pub(crate) struct Run {
    start: usize,
    /// What the cells look like.
    symbols: Range<usize>,
    /// What the cells stand for. A font may draw its small letters as capitals.
    meaning: Range<usize>,
    standing: f32,
}

impl Run {
    fn at(cells: Cells<'_>, start: usize, symbols: Range<usize>) -> Option<Self> {
        let standings = cells.get(start..start + symbols.len())?.iter().zip(symbols.clone());
        let total: f32 =
            standings.map(|(cell, symbol)| cell.map_or(BLANK, |cell| cell.standing(symbol))).sum();
        Some(Self {
            start,
            standing: total / symbols.len() as f32,
            meaning: symbols.clone(),
            symbols,
        })
    }

    /// The best run that shares no cell with the runs that are `taken`.
    fn best(cells: Cells<'_>, symbols: Range<usize>, taken: &[&Option<Run>]) -> Option<Self> {
        let least =
            if symbols.start >= DIGITS.start { LEAST_FOR_DIGITS } else { LEAST_FOR_LETTERS };
        let runs = (0..cells.len()).filter_map(|start| Self::at(cells, start, symbols.clone()));
        let is_free = |run: &Self| {
            taken
                .iter()
                .copied()
                .flatten()
                .all(|other| run.cells().end <= other.start || other.cells().end <= run.start)
        };
        runs.filter(|run| run.standing >= least && is_free(run)).reduce(|best, run| {
            let lead = if run.start >= best.cells().end { LEAD_OF_A_LATER_RUN } else { 0.0 };
            if run.standing > best.standing + lead { run } else { best }
        })
    }

    /// The best run of digits. The zero may come first or last, whichever fits better.
    fn best_digits(cells: Cells<'_>, taken: &[&Option<Run>]) -> Option<Self> {
        let runs = [DIGITS, DIGITS_FROM_ONE]
            .into_iter()
            .filter_map(|symbols| Self::best(cells, symbols, taken));
        runs.reduce(|best, other| if other.standing > best.standing { other } else { best })
    }

    pub fn characters(&self) -> impl Iterator<Item = char> + use<> {
        SYMBOLS[self.meaning.clone()].iter().copied().map(char::from)
    }

    /// The code of the sheet's first cell, if this run is at its position in ASCII. It can be negative.
    pub fn first_code(&self) -> Option<i64> {
        let code = i64::from(SYMBOLS[self.meaning.start]) - self.start as i64;
        (self.symbols != DIGITS_FROM_ONE).then_some(code)
    }

    pub fn cells(&self) -> Range<usize> {
        self.start..self.start + self.symbols.len()
    }

    fn members<'a>(&self, cells: Cells<'a>) -> impl Iterator<Item = (usize, &'a Scores)> {
        self.symbols
            .clone()
            .zip(&cells[self.cells()])
            .filter_map(|(symbol, cell)| Some((symbol, (*cell)?)))
    }

    fn height(&self, cells: Cells<'_>) -> usize {
        self.members(cells).map(|(_, cell)| cell.rows.len()).sum()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Alphabet {
    pub capitals: Option<Run>,
    pub small: Option<Run>,
    pub digits: Option<Run>,
    /// The mean likeness of the letters and digits that were found. A font with usual shapes has a high
    /// quality.
    pub quality: f32,
    /// How well these runs explain the sheet. The reading with the highest score wins.
    pub score: f32,
}

impl Alphabet {
    /// Finds the runs. There must be a run of letters, because digits alone are too little evidence for
    /// a grid.
    pub fn find(cells: Cells<'_>) -> Option<Self> {
        let (capitals, small) = letters(cells);
        let capitals = capitals.map(|run| Run { meaning: CAPITALS, ..run });
        let small = small.map(|run| Run { meaning: SMALL, ..run });
        let anchor = capitals
            .as_ref()
            .map(|run| (run.start, 'A'))
            .or(small.as_ref().map(|run| (run.start, 'a')))?;
        let in_place = |first: char, symbols| {
            let start = (anchor.0 + first as usize).checked_sub(anchor.1 as usize)?;
            Run::at(cells, start, symbols).filter(|run| run.standing >= LEAST_IN_PLACE)
        };
        let (capitals, small) =
            (capitals.or_else(|| in_place('A', CAPITALS)), small.or_else(|| in_place('a', SMALL)));
        let digits =
            in_place('0', DIGITS).or_else(|| Run::best_digits(cells, &[&capitals, &small]));
        let mut alphabet = Self { capitals, small, digits, quality: 0.0, score: 0.0 };
        alphabet.judge(cells);
        Some(alphabet)
    }

    /// Like `find`, but for a grid that is already known. A run of digits alone is then enough.
    pub fn find_or_digits(cells: Cells<'_>) -> Option<Self> {
        Self::find(cells).or_else(|| {
            let digits = Some(Run::best_digits(cells, &[])?);
            let mut alphabet =
                Self { capitals: None, small: None, digits, quality: 0.0, score: 0.0 };
            alphabet.judge(cells);
            Some(alphabet)
        })
    }

    /// Like `find`, from the shape of each cell.
    pub fn among(shapes: impl Iterator<Item = Option<Shape>>) -> Option<Self> {
        Self::or_digits_among(shapes).filter(Self::has_letters)
    }

    /// Like `find_or_digits`, from the shape of each cell.
    pub fn or_digits_among(shapes: impl Iterator<Item = Option<Shape>>) -> Option<Self> {
        let scores =
            Vec::from_iter(shapes.take(FIRST_CELLS).map(|shape| shape.as_ref().map(Scores::of)));
        Self::find_or_digits(&Vec::from_iter(scores.iter().map(Option::as_ref)))
    }

    pub fn has_letters(&self) -> bool {
        self.capitals.is_some() || self.small.is_some()
    }

    pub fn is_usual(&self) -> bool {
        self.quality >= USUAL_QUALITY
    }

    pub fn runs(&self) -> impl Iterator<Item = &Run> {
        [&self.capitals, &self.small, &self.digits].into_iter().flatten()
    }

    /// The code of the first cell, if all runs are at their positions in ASCII. It can be negative.
    pub fn first_code(&self) -> Option<i64> {
        let mut codes = self.runs().map(Run::first_code);
        let code = codes.next()?;
        code.filter(|_| codes.all(|other| other == code))
    }

    fn judge(&mut self, cells: Cells<'_>) {
        let members = Vec::from_iter(self.runs().flat_map(|run| run.members(cells)));
        let likeness: f32 = members.iter().map(|(symbol, cell)| cell.likeness[*symbol]).sum();
        self.quality = likeness / members.len().max(1) as f32;

        // If the pitch is wrong by one dot, the glyphs may still be separated, but they are not on one
        // baseline.
        let standing = members.iter().filter(|(symbol, _)| !WITH_TAILS.contains(&SYMBOLS[*symbol]));
        let mut feet = Vec::from_iter(standing.map(|(_, cell)| cell.rows.end));
        feet.sort_unstable();
        let baseline = feet.get(feet.len() / 2).copied();
        let off_the_line = feet.iter().filter(|&&foot| Some(foot) != baseline).count() as f32;

        // If each run lies within one line of the sheet, only the distances between the runs show the
        // length of a line.
        let in_ascii_order =
            if self.first_code().is_some() { self.runs().count() as f32 } else { 0.0 };
        self.score = likeness - OFF_THE_BASELINE * off_the_line + in_ascii_order;
    }
}

/// The capitals and the small letters. Many fonts have capitals in the place of both.
fn letters(cells: Cells<'_>) -> (Option<Run>, Option<Run>) {
    let (capitals, small) = (Run::best(cells, CAPITALS, &[]), Run::best(cells, SMALL, &[]));
    // Half of the small letters look like their capitals, so one run can be mistaken for either.
    let first = match (capitals, small) {
        (Some(capitals), Some(small))
            if capitals.start == small.start && small.standing > capitals.standing =>
        {
            let small = Some(small);
            return (Run::best(cells, CAPITALS, &[&small]), small);
        }
        (None, small) => return (None, small),
        (capitals, _) => capitals,
    };
    let [again, small] = [CAPITALS, SMALL].map(|symbols| Run::best(cells, symbols, &[&first]));
    let follows_as_in_ascii =
        |run: &Run| first.as_ref().is_some_and(|first| run.start == first.start + CASE_DISTANCE);
    match (first.clone(), again, small) {
        (Some(one), Some(other), small)
            if small.as_ref().is_none_or(|small| {
                small.start == other.start && small.standing < other.standing
            }) =>
        {
            let (earlier, later) =
                if one.start < other.start { (one, other) } else { (other, one) };
            let is_later_taller = later.height(cells) > earlier.height(cells) + TALLER
                && later.start != earlier.start + CASE_DISTANCE;
            if is_later_taller {
                (Some(later), Some(earlier))
            } else {
                (Some(earlier), Some(later))
            }
        }
        (capitals, Some(again), Some(small))
            if follows_as_in_ascii(&again) && !follows_as_in_ascii(&small) =>
        {
            (capitals, Some(again))
        }
        (capitals, _, small) => (capitals, small),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The runs in cells that each look like one character of `text`.
    fn runs(text: &str) -> Vec<(usize, String)> {
        let score = |own: char| Scores::new(|symbol| f32::from(symbol == own), 0..7);
        let scores = Vec::from_iter(text.chars().map(score));
        let alphabet = Alphabet::find_or_digits(&Vec::from_iter(scores.iter().map(Some)));
        let runs = alphabet.iter().flat_map(Alphabet::runs);
        runs.map(|run| (run.start, run.characters().take(2).collect())).collect()
    }

    #[test]
    fn runs_are_found_in_any_order_and_the_zero_at_either_end() {
        assert_eq!(
            runs("-0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"),
            [(11, "AB".into()), (1, "01".into())]
        );
        assert_eq!(
            runs("ABCDEFGHIJKLMNOPQRSTUVWXYZ/1234567890"),
            [(0, "AB".into()), (27, "12".into())]
        );
        assert_eq!(runs("-.0123456789"), [(2, "01".into())]);
        assert_eq!(runs("9081726354"), []);
    }
}
