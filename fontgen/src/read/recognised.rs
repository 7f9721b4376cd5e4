//! Proposes which character each cell has, from the letters and digits that are recognised.

use std::{collections::BTreeSet, ops::RangeInclusive};

use super::{
    Finding, Request,
    characters::{Labels, Listed},
    encoding::Encoding,
    letters::{Alphabet, Run, Shape, Upper, likeness},
    segments,
    values::Omitted,
};
use crate::font::strokes::Strokes;

/// The runs of digits and letters in ASCII.
pub(super) const RUNS: [RangeInclusive<char>; 3] = ['0'..='9', 'A'..='Z', 'a'..='z'];
/// The groups of consecutive signs in ASCII.
const SIGNS: [RangeInclusive<char>; 4] = ['!'..='/', ':'..='@', '['..='`', '{'..='~'];
/// Marks an unused cell in a list of characters.
const UNUSED: char = '·';
/// Signs confirm the order of ASCII if their likeness reaches this share of the likeness of the font's
/// letters.
const SIGNS_AGREE: f32 = 0.4;
/// In another order, signs are labelled only if they reach this share.
const SIGNS_ARE_SURE: f32 = 0.75;
/// The codes at which sheets in the order of ASCII usually begin.
const USUAL_FIRST_CODES: [i64; 3] = [0x00, 0x20, 0x21];

/// The runs of letters and digits that a sheet has.
pub(super) struct Recognised<'a> {
    /// Each cell's shape. A blank cell has none.
    shapes: &'a [Option<Shape>],
    alphabet: Alphabet,
    /// Whether the shapes can be compared with those of dot fonts.
    are_dots: bool,
}

impl<'a> Recognised<'a> {
    pub fn in_dots(shapes: &'a [Option<Shape>]) -> Option<Self> {
        let alphabet = Alphabet::or_digits_among(shapes.iter().cloned())?;
        Some(Self { shapes, alphabet, are_dots: true })
    }

    pub fn in_strokes(shapes: &'a [Option<Shape>], strokes: &[Strokes]) -> Option<Self> {
        Some(Self { shapes, alphabet: segments::alphabet(strokes)?, are_dots: false })
    }

    /// The letter or digit of each cell.
    pub fn letters(&self) -> Vec<Option<char>> {
        let mut characters = vec![None; self.shapes.len()];
        for (cell, character) in
            self.alphabet.runs().flat_map(|run| run.cells().zip(run.characters()))
        {
            characters[cell] = Some(character);
        }
        characters
    }

    /// The likeness between `sign` and its cell, if the sheet begins at `first_code`. Returns `None` if
    /// that cell has no ink.
    fn likeness_at(&self, sign: char, first_code: i64) -> Option<f32> {
        likeness(self.shapes.get(usize::try_from(sign as i64 - first_code).ok()?)?.as_ref()?, sign)
    }

    /// Whether the cells of the `signs` reach a `share` of the likeness of the letters. Returns `None`
    /// if none of them has ink.
    fn shows(&self, signs: RangeInclusive<char>, first_code: i64, share: f32) -> Option<bool> {
        let each = Vec::from_iter(signs.filter_map(|sign| self.likeness_at(sign, first_code)));
        (!each.is_empty())
            .then(|| each.iter().sum::<f32>() / each.len() as f32 > share * self.alphabet.quality)
    }

    /// Each run of ASCII that was not found, with the codes of those of its cells that have ink.
    fn strangers(&self, first_code: i64) -> impl Iterator<Item = (RangeInclusive<char>, Vec<u32>)> {
        let is_missing = |run: &RangeInclusive<char>| {
            self.alphabet.runs().all(|found| found.characters().next() != Some(*run.start()))
        };
        RUNS.into_iter().filter(is_missing).map(move |run| {
            let inked = run.clone().filter(|&own| self.likeness_at(own, first_code).is_some());
            (run, inked.map(u32::from).collect())
        })
    }

    /// The code of the first cell, if all the runs that the sheet has are in the order of ASCII.
    fn first_code(&self) -> Option<u32> {
        let first = self.alphabet.first_code()?;
        let runs = self.alphabet.runs().count();
        let is_ascii = if self.are_dots && self.alphabet.has_letters() {
            // A few icons among blank cells do not disprove the order, but a whole run of other glyphs does.
            let has_other_things =
                self.strangers(first).any(|(run, inked)| 2 * inked.len() > run.count());
            let signs = Vec::from_iter(
                SIGNS.into_iter().filter_map(|signs| self.shows(signs, first, SIGNS_AGREE)),
            );
            let agreeing = signs.iter().filter(|&&shows| shows).count();
            !has_other_things && (runs == 3 || runs + agreeing >= 2 && 2 * agreeing >= signs.len())
        } else {
            runs >= 2 || USUAL_FIRST_CODES.contains(&first)
        };
        u32::try_from(first).ok().filter(|_| is_ascii)
    }

    /// Labels the runs, the signs that are certainly beside them as in ASCII, and a blank cell as the
    /// space.
    fn characters(&self) -> Vec<Option<char>> {
        let mut characters = self.letters();
        for run in self.alphabet.runs().filter(|_| self.are_dots) {
            let Some(first_code) = run.first_code() else { continue };
            let groups = match run.characters().next() {
                // A sheet with no letters gives too little evidence for a whole group of signs, so each
                // sign next to the digits is checked alone.
                Some('0') if !self.alphabet.has_letters() => vec![':'..=':', '/'..='/'],
                Some('0') => vec!['!'..='/', ':'..='?'],
                Some('A') => vec!['['..='_'],
                _ => Vec::new(),
            };
            for signs in groups {
                let cells =
                    signs.clone().map(|sign| usize::try_from(sign as i64 - first_code).ok());
                let is_free = |cell: usize| {
                    characters.get(cell) == Some(&None) && self.shapes[cell].is_some()
                };
                if cells.clone().all(|cell| cell.is_some_and(is_free))
                    && self.shows(signs.clone(), first_code, SIGNS_ARE_SURE) == Some(true)
                {
                    cells
                        .flatten()
                        .zip(signs)
                        .for_each(|(cell, sign)| characters[cell] = Some(sign));
                }
            }
        }
        let blank = (0..characters.len())
            .find(|&cell| self.shapes[cell].is_none() && characters[cell].is_none());
        blank.into_iter().for_each(|cell| characters[cell] = Some(' '));
        characters
    }

    fn upper(&self, first: u32) -> Upper<'a> {
        let shapes =
            self.shapes.get(0x7F_usize.saturating_sub(first as usize)..).unwrap_or_default();
        Upper { shapes, quality: self.alphabet.quality }
    }

    /// Works out the labels that the `request` leaves open. `by_position` is the first code, if the
    /// position in a chart's table gives one.
    pub fn label(
        &self,
        labels: &mut Labels,
        request: &Request,
        by_position: Option<u32>,
    ) -> Vec<Finding> {
        let is_in_place = |first: &u32| by_position.is_none_or(|own| own == *first);
        match self.first_code().filter(is_in_place) {
            Some(first) if request.first.is_none_or(|given| given == first) => {
                labels.first = first;
                self.label_as_encoding(labels, request)
            }
            None if request.first.is_none() && request.encoding.is_none() => {
                self.label_as_list(labels)
            }
            _ => Vec::new(),
        }
    }

    fn label_as_encoding(&self, labels: &mut Labels, request: &Request) -> Vec<Finding> {
        let anchor = if self.alphabet.has_letters() { 'A' } else { '0' };
        let can_judge = self.are_dots && self.alphabet.has_letters();
        let (mut upper, mut doubtful, mut findings) = (None, BTreeSet::new(), Vec::new());
        let mut verdict = None;
        if can_judge {
            verdict = self.upper(labels.first).judge(request.encoding, request.omit);
            doubtful.extend(self.strangers(labels.first.into()).flat_map(|(_, inked)| inked));
        }
        match verdict {
            Some(verdict) if verdict.holds => {
                labels.encoding.get_or_insert(verdict.theory.encoding);
                labels.omit = verdict.theory.omitted;
                upper = Some((verdict.theory.encoding, verdict.theory.omitted));
                doubtful.extend(verdict.doubtful);
            }
            Some(_) if request.encoding.is_none() => {
                labels.encoding = Some(Encoding::Ascii);
                findings.push(Finding::UnknownEncoding);
            }
            _ => {}
        }
        if request.encoding.is_none() && !doubtful.is_empty() {
            labels.unused.0.extend(&doubtful);
            findings.push(Finding::DoubtfulCodes(doubtful));
        }
        // The last line can have spare cells, and an encoding that was only recognised ends at 0xFF.
        let ends = request.encoding.is_none()
            && labels.encoding.is_some_and(|encoding| !encoding.is_endless());
        let used = if ends {
            0
        } else {
            self.shapes.iter().rposition(Option::is_some).map_or(0, |last| last + 1)
        };
        let spare = labels.codes().take(self.shapes.len()).skip(used);
        labels.unused.0.extend(spare.filter(|&code| code > 0xFF));
        let cell = u32::from(anchor).saturating_sub(labels.first);
        findings.insert(0, Finding::AsciiOrder { anchor, cell, upper });
        findings
    }

    fn label_as_list(&self, labels: &mut Labels) -> Vec<Finding> {
        let characters = self.characters();
        let unused = *labels.skip.get_or_insert(UNUSED);
        let length = characters.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        labels.list = Some(
            characters[..length]
                .iter()
                .map(|character| Listed::from(character.unwrap_or(unused)))
                .collect(),
        );

        let start = |run: &Run| Some((run.characters().next()?, run.cells().start));
        let mut findings =
            vec![Finding::OwnOrder(self.alphabet.runs().filter_map(start).collect())];
        let unknown = characters
            .iter()
            .zip(self.shapes)
            .filter(|(character, shape)| character.is_none() && shape.is_some())
            .count();
        if unknown > 0 {
            findings.push(Finding::Unrecognised(unknown));
        }
        findings
    }
}

/// The likeliest character of each cell, even if it is very uncertain.
pub(super) fn likeliest_characters(shapes: &[Option<Shape>]) -> Vec<Option<char>> {
    let Some(recognised) = Recognised::in_dots(shapes) else { return Vec::new() };
    let Some(first) = recognised.first_code() else { return recognised.characters() };
    let theory = recognised.upper(first).judge(None, None).map(|verdict| verdict.theory);
    let (encoding, omitted) =
        theory.map_or((Encoding::Ascii, Omitted::NONE), |theory| (theory.encoding, theory.omitted));
    omitted.codes_from(first).take(shapes.len()).map(|code| encoding.character(code)).collect()
}
