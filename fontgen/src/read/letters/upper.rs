//! Recognises the encoding of the cells that follow ASCII.
//!
//! A *theory* is an encoding together with the codes that the sheet omits. Each cell gives *evidence*
//! for or against a theory.

use std::{collections::BTreeSet, ops::Range};

use super::{Shape, likeness};
use crate::read::{encoding::Encoding, values::Omitted};

/// A cell supports a character if their likeness is above this share of the likeness that the font's
/// own letters reach. Below that share, it counts against the character.
const NEUTRAL: f32 = 0.5;
/// Codes are accepted or left out in blocks of this size.
const BLOCK: u32 = 16;
/// The bonus that the most common encodings get over similar ones.
const COMMON: f32 = 0.6;
/// The evidence of a box-drawing glyph. It counts for an encoding if the glyph reaches the expected
/// sides of its cell, and otherwise against it.
const LINE_EVIDENCE: f32 = 0.3;
/// Ink in the cell of the no-break space is weak evidence against a theory. This shows which blank code
/// the sheet omits.
const INKED_SPACE: f32 = -0.1;
/// If two theories differ only in which blank code they omit, this makes the one that keeps the
/// no-break space win.
const LOST_BLANK: f32 = 0.05;
/// The best theory must lead a rival by this much, plus the second number for each cell on which they
/// disagree.
const LEAD: [f32; 2] = [0.2, 0.02];
/// A theory is accepted if this many cells support it.
const FEWEST_TRUSTED: usize = 8;
/// Only about ten of the characters that CP1252 adds have a reference. This many must be there.
const FEWEST_OF_CP1252: usize = 4;

/// For each of CP437's line characters from 0xB3 on, the sides of the cell that it reaches: 8 is up, 4
/// down, 2 left and 1 right.
const CP437_LINES: &[u8; 40] = b"ceee66ec6aaa69b7d3fdd95b7d3fbb779955ffa5";

/// One way to read the cells from 0x7F on.
#[derive(Clone, Copy)]
pub(crate) struct Theory {
    pub encoding: Encoding,
    pub omitted: Omitted,
}

impl Theory {
    /// Sheets often leave out the control codes, with or without the blank ones on either side.
    fn all() -> impl Iterator<Item = Self> {
        let omissions = [
            Omitted::NONE,
            Omitted(0x80, 0xA0),
            Omitted(0x7F, 0xA0),
            Omitted(0x80, 0xA1),
            Omitted(0x7F, 0xA1),
        ];
        Encoding::RECOGNISED.into_iter().flat_map(move |encoding| {
            let has_controls = encoding.character(0x85).is_none_or(char::is_control);
            omissions
                .into_iter()
                .take(if has_controls { omissions.len() } else { 1 })
                .map(move |omitted| Self { encoding, omitted })
        })
    }

    fn prior(&self) -> f32 {
        match self.encoding {
            Encoding::Unicode | Encoding::Cp437 | Encoding::JisX0201 => COMMON,
            _ => 0.0,
        }
    }
}

pub(crate) struct Upper<'a> {
    /// The shapes from code 0x7F on, if no code is omitted.
    pub shapes: &'a [Option<Shape>],
    pub quality: f32,
}

pub(crate) struct Verdict {
    pub theory: Theory,
    /// Whether enough of the cells support the theory.
    pub holds: bool,
    /// Codes with ink, whose characters are not to be trusted.
    pub doubtful: BTreeSet<u32>,
}

impl Upper<'_> {
    fn cells(&self, theory: Theory) -> impl Iterator<Item = (u32, &Shape)> {
        let codes = theory.omitted.codes_from(0x7F);
        codes
            .zip(self.shapes)
            .filter_map(|(code, shape)| Some((code, shape.as_ref()?)))
            .filter(|(code, _)| *code >= 0x80)
    }

    /// This is above zero if the cell supports the theory. It is neutral for a character that has no
    /// reference.
    fn evidence(&self, theory: Theory, code: u32, shape: &Shape) -> Option<f32> {
        let character = theory.encoding.character(code)?;
        if let Some(sides) = line_sides(character) {
            return Some(if self.sides_reached(shape) == sides {
                LINE_EVIDENCE
            } else {
                -LINE_EVIDENCE
            });
        }
        Some(likeness(shape, character)? - NEUTRAL * self.quality)
    }

    fn sides_reached(&self, shape: &Shape) -> u32 {
        // CP437's crosses, at 0xC5 and 0xCE, span a whole cell.
        let cross = [0xC5, 0xCE].iter().find_map(|code| self.shapes.get(code - 0x7F)?.as_ref());
        let Some(Shape { bounds: [columns, rows], .. }) = cross else { return 0 };
        let [own_columns, own_rows] = &shape.bounds;
        let sides = [
            own_rows.start <= rows.start,
            own_rows.end >= rows.end,
            own_columns.start <= columns.start,
            own_columns.end >= columns.end,
        ];
        sides.into_iter().fold(0, |bits, is_reached| bits << 1 | u32::from(is_reached))
    }

    fn total(&self, theory: Theory) -> f32 {
        let in_one_byte = self.cells(theory).take_while(|(code, _)| *code <= 0xFF);
        let evidence = |(code, shape)| match theory.encoding.character(code) {
            Some('\u{A0}') => Some(INKED_SPACE),
            _ => self.evidence(theory, code, shape),
        };
        let is_blank = |cell: usize| self.shapes.get(cell).is_some_and(Option::is_none);
        let loses_a_blank = theory.omitted == Omitted(0x80, 0xA1) && is_blank(0);
        theory.prior() + in_one_byte.filter_map(evidence).sum::<f32>()
            - LOST_BLANK * f32::from(loses_a_blank)
    }

    /// Chooses the best theory. With a `given` encoding, only the omitted codes are chosen. Blank cells
    /// are not judged.
    pub fn judge(&self, given: Option<Encoding>, omitted: Option<Omitted>) -> Option<Verdict> {
        self.shapes.iter().skip(1).flatten().next()?;
        let is_allowed = |theory: &Theory| {
            given.is_none_or(|given| given.is_like(theory.encoding))
                && omitted.is_none_or(|omitted| omitted == theory.omitted)
        };
        let totals = Vec::from_iter(
            Theory::all().filter(is_allowed).map(|theory| (theory, self.total(theory))),
        );
        let (theory, total) = totals
            .iter()
            .copied()
            .reduce(|best, other| if other.1 > best.1 { other } else { best })?;

        let mut doubtful = self.failing_blocks(theory);
        for &(rival, rivals_total) in &totals {
            let disputed = self.disputed(theory, rival);
            if total - rivals_total < LEAD[0] + LEAD[1] * disputed.len() as f32 {
                doubtful.extend(disputed);
            }
        }
        let theory = if given.is_none() && self.is_cp1252(theory) {
            Theory { encoding: Encoding::Cp1252, ..theory }
        } else {
            theory
        };
        let trusted = self.cells(theory).filter(|(code, shape)| {
            !doubtful.contains(code) && self.evidence(theory, *code, shape).is_some()
        });
        Some(Verdict { theory, holds: trusted.count() >= FEWEST_TRUSTED, doubtful })
    }

    /// CP1252 is Latin-1 with letters and signs in the place of its control codes.
    fn is_cp1252(&self, found: Theory) -> bool {
        let theory = Theory { encoding: Encoding::Cp1252, ..found };
        let controls = self.cells(theory).take_while(|(code, _)| *code < 0xA0);
        let evidence =
            Vec::from_iter(controls.filter_map(|(code, shape)| self.evidence(theory, code, shape)));
        let supporting = evidence.iter().filter(|&&evidence| evidence > 0.0).count();
        // Many fonts add only the euro sign, which has no reference but resembles a C or an E.
        let is_like = |shape, letter| likeness(shape, letter) > Some(NEUTRAL * self.quality / 2.0);
        let has_euro = self
            .cells(theory)
            .any(|(code, shape)| code == 0x80 && (is_like(shape, 'C') || is_like(shape, 'E')));
        let fits = self
            .cells(theory)
            .all(|(code, _)| theory.encoding.character(code).is_some_and(|own| !own.is_control()));
        found.encoding == Encoding::Unicode
            && (supporting >= FEWEST_OF_CP1252 || has_euro && fits)
            && 3 * supporting >= 2 * evidence.len()
    }

    /// The codes of the cells to which two theories give different characters.
    fn disputed(&self, theory: Theory, rival: Theory) -> Vec<u32> {
        let printable = |theory: Theory, code| {
            theory.encoding.character(code).filter(|character| !character.is_control())
        };
        let codes =
            theory.omitted.codes_from(0x7F).zip(rival.omitted.codes_from(0x7F)).zip(self.shapes);
        let inked = codes
            .filter(|(_, shape)| shape.is_some())
            .map(|(codes, _)| codes)
            .take_while(|(code, _)| *code <= 0xFF);
        let differ = |&(own, other): &(u32, u32)| {
            printable(theory, own)
                .zip(printable(rival, other))
                .is_some_and(|(own, other)| own != other)
        };
        inked.filter(differ).map(|(code, _)| code).collect()
    }

    /// The blocks whose cells contradict the theory. A block with no references gets the same result as
    /// the block before it.
    fn failing_blocks(&self, theory: Theory) -> BTreeSet<u32> {
        let cells = Vec::from_iter(self.cells(theory));
        let mut failing = BTreeSet::new();
        let mut holds = false;
        for block in cells.chunk_by(|a, b| a.0 / BLOCK == b.0 / BLOCK) {
            let evidence = Vec::from_iter(
                block.iter().filter_map(|&(code, shape)| self.evidence(theory, code, shape)),
            );
            if block[0].0 / BLOCK == 0x10 {
                holds = false;
            }
            if !evidence.is_empty() {
                holds = evidence.iter().sum::<f32>() > 0.0;
            }
            let has_a_label = |code: &u32| {
                theory.encoding.character(*code).is_some_and(|character| !character.is_control())
            };
            failing.extend(
                block.iter().map(|(code, _)| *code).filter(|code| !holds && has_a_label(code)),
            );
        }
        failing
    }
}

fn line_sides(character: char) -> Option<u32> {
    const LINES: Range<char> = '─'..'╭';
    let code = LINES.contains(&character).then(|| {
        (0xB3..=0xDA).position(|code| Encoding::Cp437.character(code) == Some(character))
    })??;
    char::from(CP437_LINES[code]).to_digit(16)
}
