//! Finding A to Z, a to z and 0 to 9 in a row of cells.

use std::ops::Range;

use super::{Shape, likeness};

const SYMBOLS: &[u8; 62] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
const CAPITALS: Range<usize> = 0..26;
const SMALL: Range<usize> = 26..52;
const DIGITS: Range<usize> = 52..62;

/// The least mean `standing` of a run of letters. Chance gives 0 ± 0.2, and real fonts 1.5 to 2.5.
const LEAST_FOR_LETTERS: f32 = 1.1;
/// Ten cells can do better by chance than 26.
const LEAST_FOR_DIGITS: f32 = 1.4;
/// Less will do for a run that stands just where ASCII has it.
const LEAST_IN_PLACE: f32 = 0.75;

/// How much one cell looks like each letter and digit.
#[derive(Clone)]
pub(crate) struct Scores {
    pub shape: Shape,
    likeness: [f32; SYMBOLS.len()],
    mean: f32,
    deviation: f32,
}

impl Scores {
    pub fn new(shape: Shape) -> Self {
        let likeness = SYMBOLS.map(|symbol| likeness(&shape, symbol.into()).unwrap_or(0.0));
        let mean = likeness.iter().sum::<f32>() / likeness.len() as f32;
        let variance = likeness.iter().map(|value| (value - mean).powi(2)).sum::<f32>()
            / likeness.len() as f32;
        Self { shape, likeness, mean, deviation: variance.sqrt().max(0.1) }
    }

    /// By how many standard deviations it looks more like this symbol than like the others.
    fn standing(&self, symbol: usize) -> f32 {
        (self.likeness[symbol] - self.mean) / self.deviation
    }
}

/// The cells in sheet order. A blank one has no scores.
type Cells<'a> = &'a [Option<&'a Scores>];

/// Cells that show some of the symbols, in their order.
#[derive(Clone, Debug)]
pub(crate) struct Run {
    pub start: usize,
    symbols: Range<usize>,
    standing: f32,
}

impl Run {
    fn at(cells: Cells<'_>, start: usize, symbols: Range<usize>) -> Option<Self> {
        let standings = cells.get(start..start + symbols.len())?.iter().zip(symbols.clone());
        let total: f32 =
            standings.map(|(cell, symbol)| cell.map_or(-0.5, |cell| cell.standing(symbol))).sum();
        Some(Self { start, standing: total / symbols.len() as f32, symbols })
    }

    /// The best that shares no cell with the runs that are `taken`.
    fn best(cells: Cells<'_>, symbols: Range<usize>, taken: &[&Option<Run>]) -> Option<Self> {
        let least = if symbols == DIGITS { LEAST_FOR_DIGITS } else { LEAST_FOR_LETTERS };
        let runs = (0..cells.len()).filter_map(|start| Self::at(cells, start, symbols.clone()));
        let is_free = |run: &Self| {
            taken
                .iter()
                .copied()
                .flatten()
                .all(|other| run.cells().end <= other.start || other.cells().end <= run.start)
        };
        // A sheet may have its letters again in another style, and the first are then the plain ones.
        runs.filter(|run| run.standing >= least && is_free(run)).reduce(|best, run| {
            let lead = if run.start >= best.cells().end { 0.4 } else { 0.0 };
            if run.standing > best.standing + lead { run } else { best }
        })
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
        self.members(cells).map(|(_, cell)| cell.shape.bounds[1].len()).sum()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Alphabet {
    pub capitals: Option<Run>,
    pub small: Option<Run>,
    pub digits: Option<Run>,
    /// The mean likeness of the letters and digits that were found, which tells how usual the font is.
    pub quality: f32,
    /// How well this reading of a sheet explains it. The highest wins.
    pub score: f32,
}

impl Alphabet {
    /// Digits alone are not enough to go by.
    pub fn find(cells: Cells<'_>) -> Option<Self> {
        let (capitals, small) = letters(cells);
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
            in_place('0', DIGITS).or_else(|| Run::best(cells, DIGITS, &[&capitals, &small]));
        let mut alphabet = Self { capitals, small, digits, quality: 0.0, score: 0.0 };
        alphabet.judge(cells);
        Some(alphabet)
    }

    /// The runs with the characters that they begin with.
    pub fn runs(&self) -> impl Iterator<Item = (char, &Run)> {
        [('A', &self.capitals), ('a', &self.small), ('0', &self.digits)]
            .into_iter()
            .filter_map(|(first, run)| Some((first, run.as_ref()?)))
    }

    /// The code of the first cell, if the runs stand as in ASCII. It can be negative.
    pub fn first_code(&self) -> Option<i64> {
        let mut codes = self.runs().map(|(first, run)| first as i64 - run.start as i64);
        let code = codes.next()?;
        codes.all(|other| other == code).then_some(code)
    }

    fn judge(&mut self, cells: Cells<'_>) {
        let members = Vec::from_iter(self.runs().flat_map(|(_, run)| run.members(cells)));
        let likeness: f32 = members.iter().map(|(symbol, cell)| cell.likeness[*symbol]).sum();
        self.quality = likeness / members.len().max(1) as f32;

        // With a pitch that is a dot off, the rows of a sheet can still be apart, but not in line.
        let standing =
            members.iter().filter(|(symbol, _)| !b"JQfgjpqy".contains(&SYMBOLS[*symbol]));
        let mut feet = Vec::from_iter(standing.map(|(_, cell)| cell.shape.bounds[1].end));
        feet.sort_unstable();
        let baseline = feet.get(feet.len() / 2).copied();
        let off_the_line = feet.iter().filter(|&&foot| Some(foot) != baseline).count() as f32;

        // Where each run lies within one line, only their distances tell the length of the lines.
        let in_ascii_order =
            if self.first_code().is_some() { self.runs().count() as f32 } else { 0.0 };
        self.score = likeness - 0.1 * off_the_line + in_ascii_order;
    }
}

/// The capitals and the small letters. Many fonts have capitals in the place of both.
fn letters(cells: Cells<'_>) -> (Option<Run>, Option<Run>) {
    let (capitals, small) = (Run::best(cells, CAPITALS, &[]), Run::best(cells, SMALL, &[]));
    // Half of the small letters look like their capitals, so one run can pass for either.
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
        |run: &Run| first.as_ref().is_some_and(|first| run.start == first.start + 32);
    match (first.clone(), again, small) {
        (Some(one), Some(other), small)
            if small.as_ref().is_none_or(|small| {
                small.start == other.start && small.standing < other.standing
            }) =>
        {
            let (earlier, later) =
                if one.start < other.start { (one, other) } else { (other, one) };
            let is_later_taller = later.height(cells) > earlier.height(cells) + 13
                && later.start != earlier.start + 32;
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
