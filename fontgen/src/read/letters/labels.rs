//! From the letters that were found to the flags that say what each cell is.

use std::{collections::BTreeSet, ops::RangeInclusive};

use super::{Alphabet, Scores, Shape, likeness, upper::Upper};
use crate::{
    read::{SheetOptions, encoding::Encoding, options::Omitted},
    text::ranges_in_hex,
};

/// Letters are looked for in so many cells, which keeps a large sheet quick.
pub(crate) const FIRST_CELLS: usize = 1_024;
/// ASCII's signs, as they stand together.
const SIGNS: [RangeInclusive<char>; 4] = ['!'..='/', ':'..='@', '['..='`', '{'..='~'];
/// Marks an unused cell in a list of characters.
const UNUSED: char = '·';

#[derive(Default)]
pub(crate) struct Labels {
    /// Codes that get no character, although their encoding has one.
    pub left_out: BTreeSet<u32>,
    pub remarks: Vec<String>,
}

struct Letters<'a> {
    shapes: &'a [Option<Shape>],
    alphabet: Alphabet,
}

impl<'a> Letters<'a> {
    fn find(shapes: &'a [Option<Shape>]) -> Option<Self> {
        let scores = Vec::from_iter(
            shapes.iter().take(FIRST_CELLS).map(|shape| shape.clone().map(Scores::new)),
        );
        Some(Self {
            shapes,
            alphabet: Alphabet::find(&Vec::from_iter(scores.iter().map(Option::as_ref)))?,
        })
    }

    /// The mean likeness of the cells in which the `signs` would be, if any of those has ink.
    fn likeness_of(&self, signs: &RangeInclusive<char>, first_code: i64) -> Option<f32> {
        let of = |sign: char| {
            likeness(
                self.shapes.get(usize::try_from(sign as i64 - first_code).ok()?)?.as_ref()?,
                sign,
            )
        };
        let each = Vec::from_iter(signs.clone().filter_map(of));
        (!each.is_empty()).then(|| each.iter().sum::<f32>() / each.len() as f32)
    }

    fn shows(&self, signs: &RangeInclusive<char>, first_code: i64) -> Option<bool> {
        self.likeness_of(signs, first_code).map(|likeness| likeness > 0.4 * self.alphabet.quality)
    }

    /// The code of the first cell, if the sheet is in the order of ASCII as far as it goes.
    fn first_code(&self) -> Option<u32> {
        let first = self.alphabet.first_code()?;
        let lacks = |run: RangeInclusive<char>| {
            self.alphabet.runs().all(|(begins, _)| begins != *run.start())
                && self.likeness_of(&run, first).is_some()
        };
        let has_other_things = lacks('0'..='9') || lacks('A'..='Z') || lacks('a'..='z');
        let signs = Vec::from_iter(SIGNS.iter().filter_map(|signs| self.shows(signs, first)));
        let agreeing = signs.iter().filter(|&&shows| shows).count();
        let runs = self.alphabet.runs().count();
        let is_ascii =
            !has_other_things && (runs == 3 || runs + agreeing >= 2 && 2 * agreeing >= signs.len());
        u32::try_from(first).ok().filter(|_| is_ascii)
    }

    /// The runs, the signs that stand beside them as in ASCII, and a blank cell for the space.
    fn recognised(&self) -> Vec<Option<char>> {
        let mut characters = vec![None; self.shapes.len()];
        for (first, run) in self.alphabet.runs() {
            run.cells()
                .zip(first..)
                .for_each(|(cell, character)| characters[cell] = Some(character));
        }
        for (first, run) in self.alphabet.runs() {
            let first_code = first as i64 - run.start as i64;
            let beside: &[_] = match first {
                '0' => &[('!'..='/'), (':'..='?')],
                'A' => &[('['..='_')],
                _ => &[],
            };
            for signs in beside {
                let cells =
                    signs.clone().map(|sign| usize::try_from(sign as i64 - first_code).ok());
                let are_free = cells.clone().all(|cell| {
                    cell.is_some_and(|cell| {
                        characters.get(cell) == Some(&None) && self.shapes[cell].is_some()
                    })
                });
                if are_free
                    && self
                        .likeness_of(signs, first_code)
                        .is_some_and(|likeness| likeness > 0.75 * self.alphabet.quality)
                {
                    cells
                        .flatten()
                        .zip(signs.clone())
                        .for_each(|(cell, sign)| characters[cell] = Some(sign));
                }
            }
        }
        if let Some(blank) = (0..characters.len())
            .find(|&cell| self.shapes[cell].is_none() && characters[cell].is_none())
        {
            characters[blank] = Some(' ');
        }
        characters
    }

    fn upper(&self, first: u32) -> Upper<'a> {
        Upper {
            shapes: self
                .shapes
                .get(0x7F_usize.saturating_sub(first as usize)..)
                .unwrap_or_default(),
            quality: self.alphabet.quality,
        }
    }
}

/// The likeliest character of each cell, however unsure that is.
pub(crate) fn guess_characters(shapes: &[Option<Shape>]) -> Vec<Option<char>> {
    let Some(letters) = Letters::find(shapes) else { return Vec::new() };
    let Some(first) = letters.first_code() else { return letters.recognised() };
    let verdict = letters.upper(first).judge(None, None);
    let (encoding, omitted) = verdict.map_or((Encoding::Ascii, Omitted::NONE), |verdict| {
        (verdict.theory.encoding, verdict.theory.omitted)
    });
    omitted.codes_from(first).take(shapes.len()).map(|code| encoding.character(code)).collect()
}

impl Labels {
    /// Fills in those of `options` that were not given. Returns `None` if the cells have no letters.
    pub fn find(shapes: &[Option<Shape>], options: &mut SheetOptions) -> Option<Self> {
        let letters = Letters::find(shapes)?;
        let mut labels = Self::default();
        match letters.first_code() {
            Some(first) if options.first.is_none_or(|given| given == first) => {
                options.first = Some(first);
                labels.note_encoding(&letters, first, options);
            }
            None if options.first.is_none() && options.encoding.is_none() => {
                labels.list_runs(&letters, options)
            }
            _ => {}
        }
        Some(labels)
    }

    fn note_encoding(&mut self, letters: &Letters<'_>, first: u32, options: &mut SheetOptions) {
        let mut found = format!(
            "note: the letters are in ASCII order, with A in cell {}",
            0x41_u32.saturating_sub(first)
        );
        let is_given = options.encoding.is_some();
        match letters.upper(first).judge(options.encoding, options.omit) {
            Some(verdict) if verdict.holds => {
                let encoding = verdict.theory.encoding;
                options.encoding.get_or_insert(encoding);
                options.omit = Some(verdict.theory.omitted);
                found += &format!(
                    ", and those after them are {}",
                    if encoding == Encoding::Unicode { Encoding::Latin1 } else { encoding }
                );
                if verdict.theory.omitted != Omitted::NONE {
                    found += &format!(" without {}", verdict.theory.omitted);
                }
                if !is_given {
                    self.left_out = verdict.doubtful;
                }
            }
            Some(_) if !is_given => {
                options.encoding = Some(Encoding::Ascii);
                self.remarks.push("warning: the cells after ASCII are in no encoding that fontgen recognises, and are left out; give --encoding or --chars".into());
            }
            _ => {}
        }
        if !self.left_out.is_empty() {
            let codes = ranges_in_hex(self.left_out.iter().copied());
            self.remarks.push(format!("warning: the codes {codes} do not surely look like their characters, and are left out; give --encoding to keep them"));
        }
        self.remarks.insert(0, found);
        // A last line can have spare cells, and an encoding that was only recognised ends at 0xFF.
        let ends = !is_given && options.encoding.is_some_and(|encoding| !encoding.is_endless());
        let used = letters.shapes.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        let codes = options.omit.unwrap_or(Omitted::NONE).codes_from(first);
        let spare = codes.take(letters.shapes.len()).skip(if ends { 0 } else { used });
        self.left_out.extend(spare.filter(|&code| code > 0xFF));
    }

    fn list_runs(&mut self, letters: &Letters<'_>, options: &mut SheetOptions) {
        let characters = letters.recognised();
        let unused = options.skip.unwrap_or(UNUSED);
        let list =
            String::from_iter(characters.iter().map(|character| character.unwrap_or(unused)));
        options.chars = Some(list.trim_end_matches(unused).into());
        options.skip = Some(unused);

        let runs = Vec::from_iter(
            letters.alphabet.runs().map(|(first, run)| format!("{first} in cell {}", run.start)),
        );
        self.remarks.push(format!(
            "note: the sheet is in an order of its own, with runs from {}",
            runs.join(", ")
        ));
        let unknown = characters
            .iter()
            .zip(letters.shapes)
            .filter(|(character, shape)| character.is_none() && shape.is_some())
            .count();
        if unknown > 0 {
            self.remarks.push(format!("warning: {unknown} glyphs were not recognised, and are left out; `fontgen inspect` shows them, and they can be added to --chars"));
        }
    }
}
