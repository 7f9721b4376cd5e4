//! Applies a reading to a picture. Nothing here searches, and no letter is recognised.

use std::collections::BTreeSet;

use super::{
    proof::{Doubt, Fault, prove},
    reading::{Cells, Layout, Reading, Sampling},
    sample::{Sample, Samples, sample},
};
use crate::{
    error::{Result, fail},
    font::{Kind, Mask, Meaning, strokes::NAMES},
    read::{
        Finding, Ink, Request, Subset,
        limits::check_grid,
        picture::Picture,
        recognised::RUNS,
        segments::{Coverage, cover},
        values::{Marking, Threshold},
    },
};

/// Fewer dots of one colour than this are noise.
const FEWEST_DROPPED: usize = 4;

/// The special kinds of picture, for which some checks do not apply.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Purpose {
    Glyphs,
    /// The cells are the parts of one drawing, so their borders may cut strokes.
    Sprite,
    /// The glyphs will be added to another font.
    Addition,
    /// It has labels between its cells.
    Template,
}

/// A picture, together with what the user has said about it.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub picture: &'a Picture,
    pub request: &'a Request,
    pub subset: Option<&'a Subset>,
    pub kind: Kind,
    pub purpose: Purpose,
}

impl Job<'_> {
    pub(super) fn sample(&self, layout: &Layout, threshold: Option<Threshold>) -> Result<Samples> {
        layout.grid().map_or(Ok(()), |grid| check_grid(grid.cells(), grid.cell()))?;
        let mut samples = sample(self.picture, layout, threshold);
        let Some(first) = samples.cells.first() else {
            fail!("the picture does not mark its glyphs in the way that --boxes says");
        };
        if layout.cells == Cells::Boxes(Marking::Above) && !self.request.has_list() {
            // An SFont has no cell for the space.
            let dots = Mask::from_fn(first.dots.size, |_, _| false);
            samples.cells.insert(0, Sample { dots, region: [0..0, 0..0], ..first.clone() });
        }
        Ok(samples)
    }
}

/// A reading, with the glyphs that it gives and the doubts about them.
pub(crate) struct Candidate {
    pub reading: Reading,
    pub cells: Vec<Sample>,
    pub meanings: Vec<Meaning>,
    /// This is empty unless the cells hold 14-segment digits.
    pub coverage: Vec<Coverage>,
    pub doubts: Vec<Doubt>,
    pub findings: Vec<Finding>,
    pub has_letters: bool,
}

pub(crate) fn apply(job: Job<'_>, reading: Reading) -> Result<Candidate> {
    let samples = job.sample(&reading.layout, Some(reading.threshold))?;
    Candidate::new(job, reading, samples, None)
}

impl Candidate {
    /// `recognised` has the letter or digit that each cell was found to show. If nobody has looked, the
    /// proof trusts the labels.
    pub(super) fn new(
        job: Job<'_>,
        reading: Reading,
        samples: Samples,
        recognised: Option<Vec<Option<char>>>,
    ) -> Result<Self> {
        let (request, layout) = (job.request, &reading.layout);
        let are_blank = Vec::from_iter(samples.cells.iter().map(|cell| cell.dots.is_blank()));
        let mut meanings = reading.labels.meanings(&are_blank)?;
        for (meaning, cell) in meanings.iter_mut().zip(&samples.cells) {
            // An empty box is a placeholder for a character that the font lacks.
            if cell.width.is_some() && cell.dots.is_blank() && !request.has_list() {
                meaning.characters.retain(|character| character.is_whitespace());
            }
        }
        let letters = recognised.unwrap_or_else(|| labelled_letters(&meanings, &are_blank));
        let mut doubts =
            layout.grid().map_or(Vec::new(), |grid| prove(job.picture, grid, &samples, &letters));
        doubts.retain(|doubt| match doubt.fault {
            Fault::Inverted => request.ink.is_none() && layout.ink != Ink::Alpha,
            Fault::StrayInk | Fault::BlankLines => job.purpose == Purpose::Glyphs,
            Fault::CutStrokes => job.purpose != Purpose::Sprite,
            Fault::Misaligned => job.purpose != Purpose::Template,
            Fault::SlicedLetters | Fault::Magnified => job.kind != Kind::Pla,
            _ => true,
        });
        let glyphs = Vec::from_iter(samples.cells.iter().map(|cell| &cell.dots));
        let coverage = reading.digit.map_or(Vec::new(), |digit| cover(&digit, &glyphs));
        let mut findings = Vec::new();
        match (job.kind, layout.grid().map(|grid| grid.sampling)) {
            (Kind::Pla, Some(_)) => doubts.extend(doubt_about_strokes(job, &coverage, &meanings)),
            (_, Some(Sampling::Exact)) => findings.extend(finding_about_colors(&samples, request)),
            _ => {}
        }
        let has_letters = letters.iter().any(Option::is_some);
        Ok(Self {
            reading,
            cells: samples.cells,
            meanings,
            coverage,
            doubts,
            findings,
            has_letters,
        })
    }

    pub(super) fn passes(&self) -> bool {
        self.doubts.iter().all(|doubt| !doubt.is_fatal)
    }

    pub fn final_doubt(&self) -> Option<&Doubt> {
        self.doubts.iter().find(|doubt| doubt.fault.is_final())
    }

    pub fn cells_in_doubt(&self) -> BTreeSet<usize> {
        self.doubts.iter().flat_map(|doubt| &doubt.cells).copied().collect()
    }
}

/// The character of each inked cell that belongs to a run of ASCII of which most cells have ink.
fn labelled_letters(meanings: &[Meaning], are_blank: &[bool]) -> Vec<Option<char>> {
    let mut letters = vec![None; meanings.len()];
    for run in RUNS {
        let inked = (0..meanings.len()).filter(|&cell| !are_blank[cell]);
        let labelled = inked.filter_map(|cell| Some((cell, *meanings[cell].characters.first()?)));
        let found = Vec::from_iter(labelled.filter(|(_, character)| run.contains(character)));
        if 2 * found.len() > run.count() {
            found.into_iter().for_each(|(cell, character)| letters[cell] = Some(character));
        }
    }
    letters
}

/// Only the glyphs that go into the table need clear strokes.
fn doubt_about_strokes(job: Job<'_>, coverage: &[Coverage], meanings: &[Meaning]) -> Option<Doubt> {
    if coverage.is_empty() {
        return Some(Doubt::fatal(Fault::NoDigitOutline, []));
    }
    let is_wanted = |&character: &char| {
        job.subset.is_none_or(|subset| subset.contains(character))
            || job.request.alias.iter().any(|alias| alias.target == character)
    };
    let wanted =
        (0..coverage.len()).filter(|&cell| meanings[cell].characters.iter().any(is_wanted));
    let halves = |stroke: usize| {
        Vec::from_iter(wanted.clone().filter(|&cell| coverage[cell].is_half_drawn(stroke)))
    };
    let stroke = (0..NAMES.len()).find(|&stroke| !halves(stroke).is_empty())?;
    Some(Doubt::fatal(Fault::HalfStroke(stroke), halves(stroke)))
}

/// Reports dots whose colour is neither clearly ink nor clearly paper, unless the user has decided them.
fn finding_about_colors(samples: &Samples, request: &Request) -> Option<Finding> {
    let ([Some(ink), Some(paper)], tones) = (samples.ink_and_paper(), samples.tones) else {
        return None;
    };
    let dropped = samples
        .colors
        .iter()
        .filter(|(color, count)| **count >= FEWEST_DROPPED && tones.drops(**color, paper, ink));
    let colors = BTreeSet::from_iter(dropped.map(|(&[r, g, b, _], _)| [r, g, b]));
    if !colors.is_empty() && request.ink.is_none() {
        return Some(Finding::DroppedColors { colors, rescue: Ink::other_than(paper) });
    }
    let middle = samples.colors.iter().filter(|(color, _)| tones.is_middle_tone(**color));
    let count: usize = middle.map(|(_, count)| count).sum();
    (count > 0 && request.threshold.is_none()).then_some(Finding::Antialiased(count))
}
