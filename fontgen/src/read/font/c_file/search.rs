//! Guesses the storage of a table, by trying which one shows the letters best.

use std::{cmp::Reverse, collections::BTreeSet, ops::RangeInclusive};

use super::{
    arrays::Array,
    storage::{Storage, WordOrder},
};
use crate::{
    font::Mask,
    read::{
        Request,
        letters::{Alphabet, Shape},
        values::Packing,
    },
    xy::Xy,
};

/// The strides that are possible.
const STRIDES: RangeInclusive<usize> = 3..=512;
/// The numbers of words that a line can have.
const WORDS_A_LINE: RangeInclusive<usize> = 1..=8;
/// Tables often begin with a few numbers, such as the width, the height and the first code.
const LONGEST_HEADER: usize = 8;
/// This many of the strides at which the table repeats best are tried.
const RHYTHMIC_STRIDES: usize = 6;
/// Strides are also tried if they give one of these usual numbers of glyphs.
const USUAL_COUNTS: [usize; 15] = [10, 11, 12, 26, 59, 64, 91, 94, 95, 96, 97, 128, 224, 255, 256];
/// A guess is judged by this many glyphs, which hold all of ASCII.
const JUDGED_GLYPHS: usize = 128;
/// Garbled letters stay below this quality.
const LEAST_QUALITY: f32 = 0.45;
/// Digits alone give less evidence, so they need a higher quality.
const LEAST_QUALITY_OF_DIGITS: f32 = 0.6;
/// Scores that differ by less than this come from the same letters.
const SAME_SCORE: f32 = 0.01;
/// The letters decide between two headers only if their scores differ by more than this.
const CLEAR_LEAD: f32 = 1.0;

/// A storage that shows letters or digits.
pub(super) struct Trial {
    pub storage: Storage,
    pub alphabet: Alphabet,
    /// The glyphs that were judged.
    pub glyphs: Vec<Mask>,
}

impl Trial {
    fn of(storage: Storage, words: &[u32]) -> Option<Self> {
        let glyphs = Vec::from_iter(storage.glyphs(words).take(JUDGED_GLYPHS));
        let alphabet = Alphabet::or_digits_among(glyphs.iter().map(Shape::of))?;
        let least = if alphabet.has_letters() { LEAST_QUALITY } else { LEAST_QUALITY_OF_DIGITS };
        (alphabet.quality >= least).then_some(Self { storage, alphabet, glyphs })
    }

    /// The area around the ink of all glyphs. A wrong order of words tears the largest signs apart, even
    /// if each letter fits into one word.
    fn spread(&self) -> usize {
        self.glyphs
            .iter()
            .filter_map(Mask::bounds)
            .map(|[columns, rows]| columns.len() * rows.len())
            .sum()
    }
}

/// Tries every storage that the flags allow. Returns `None` if none shows letters or digits.
pub(super) fn best(array: &Array<'_>, words: &[u32], request: &Request) -> Option<Trial> {
    let trials = storages(words, array.row_length, request)
        .into_iter()
        .filter_map(|storage| Trial::of(storage, words));
    let best = trials.reduce(|best, other| {
        let lead = other.alphabet.score - best.alphabet.score;
        if lead > SAME_SCORE || lead > -SAME_SCORE && other.spread() < best.spread() {
            other
        } else {
            best
        }
    })?;
    Some(if request.header.is_some() || array.row_length.is_some() {
        best
    } else {
        with_its_header(best, array, words, request)
    })
}

/// Glyphs with blank margins show the same letters with several headers, but only one of those has the
/// glyphs in the right place within their cells.
fn with_its_header(found: Trial, array: &Array<'_>, words: &[u32], request: &Request) -> Trial {
    let storages = (0..=LONGEST_HEADER).map(|header| Storage { header, ..found.storage });
    let mut trials = Vec::from_iter(
        storages
            .filter(|storage| is_possible(storage, words, request))
            .filter_map(|storage| Trial::of(storage, words)),
    );
    let top = trials.iter().map(|trial| trial.alphabet.score).fold(found.alphabet.score, f32::max);
    trials.retain(|trial| trial.alphabet.score > top - CLEAR_LEAD);
    let evidence = |Trial { storage, alphabet, glyphs }: &Trial| {
        let (header, stride) = (storage.header, storage.stride());
        let starts = (0..glyphs.len()).map(|glyph| header + glyph * stride);
        let is_like_a_header = header == 0 || words[header - 1] != 0;
        let is_exact = (words.len() - header).is_multiple_of(stride);
        let begins_as_usual =
            matches!(alphabet.first_code(), Some(0x00 | 0x20 | 0x21 | 0x30 | 0x41));
        let has_a_blank_space = alphabet.first_code() != Some(0x20) || glyphs[0].is_blank();
        let begin_lines =
            starts.skip(1).all(|start| array.line_starts.binary_search(&start).is_ok());
        // The strongest evidence comes first.
        (
            has_a_blank_space,
            begins_as_usual,
            begin_lines && (is_exact || is_like_a_header),
            is_like_a_header,
            is_exact,
            Reverse(header),
        )
    };
    trials.into_iter().max_by_key(evidence).unwrap_or(found)
}

/// Every storage of a font in these words that the flags allow, the simplest first.
pub(super) fn storages(
    words: &[u32],
    row_length: Option<usize>,
    request: &Request,
) -> Vec<Storage> {
    let word_bits =
        words.iter().max().map_or(0, |most| 32 - most.leading_zeros()).next_power_of_two().max(8)
            as usize;
    let strides = strides(words, row_length);
    let orders: &[WordOrder] = match (request.swap_bytes, request.packing) {
        (true, _) => &[WordOrder::Swapped],
        (false, Some(_)) => &[WordOrder::Plain],
        (false, None) => &[WordOrder::Plain, WordOrder::Swapped],
    };
    let packings = Packing::ALL
        .into_iter()
        .filter(|&packing| request.packing.is_none_or(|given| given == packing));
    let mut all = Vec::new();
    for (order, packing) in
        orders.iter().flat_map(|&order| packings.clone().map(move |packing| (order, packing)))
    {
        for prefix in request.prefix.map_or(0..=1, |given| given.into()..=given.into()) {
            let axis = packing.line_axis();
            let shapes: Vec<(usize, usize)> = match request.cell {
                Some(cell) => vec![(cell[axis.other()], cell[axis].div_ceil(word_bits))],
                None => strides
                    .iter()
                    .filter(|&&stride| stride > prefix)
                    .flat_map(|stride| splits(stride - prefix))
                    .collect(),
            };
            for (lines, words_a_line) in shapes {
                let plain =
                    Storage { packing, order, header: 0, prefix, lines, words_a_line, word_bits };
                let headers = request
                    .header
                    .map_or_else(|| likely_headers(&plain, words), |given| vec![given.into()]);
                let possible = headers.into_iter().map(|header| Storage { header, ..plain });
                all.extend(possible.filter(|storage| is_possible(storage, words, request)));
            }
        }
    }
    all
}

/// The numbers of lines and of words in a line that give this many `words`.
fn splits(words: usize) -> impl Iterator<Item = (usize, usize)> {
    WORDS_A_LINE
        .filter(move |&each| words.is_multiple_of(each))
        .map(move |each| (words / each, each))
}

/// The words that are left over, none, and the header with which the fewest strokes cross from one glyph
/// into the next.
fn likely_headers(storage: &Storage, words: &[u32]) -> Vec<usize> {
    let (stride, step) = (storage.stride(), storage.line_step());
    let crossings = |header: &usize| -> u32 {
        let seams =
            (header + stride..words.len().saturating_sub(step)).step_by(stride).take(JUDGED_GLYPHS);
        seams
            .flat_map(|seam| seam..seam + step)
            .map(|word| (words[word - step] & words[word]).count_ones())
            .sum()
    };
    let left_over = Some(words.len() % stride).filter(|&words| words <= LONGEST_HEADER);
    let mut headers = Vec::new();
    for header in
        [left_over, Some(0), (0..=LONGEST_HEADER).min_by_key(crossings)].into_iter().flatten()
    {
        if !headers.contains(&header) {
            headers.push(header);
        }
    }
    headers
}

fn is_possible(storage: &Storage, words: &[u32], request: &Request) -> bool {
    let Some(glyphs) =
        words.get(storage.header..).filter(|glyphs| glyphs.len() >= storage.stride())
    else {
        return false;
    };
    let Xy { x: width, y: height } = storage.size();
    let is_shaped_like_a_glyph =
        request.cell.is_some() || width <= 3 * height && height <= 4 * width;
    let prefix_is_a_width = storage.prefix == 0
        || request.prefix.is_some()
        || glyphs.iter().step_by(storage.stride()).all(|&word| word as usize <= width);
    // With one word to a line, pages are the same as columns, and there is nothing to swap.
    let is_simplest = !storage.packing.is_paged() && storage.order == WordOrder::Plain;
    let is_distinct = is_simplest || storage.words_a_line > 1 || request.packing.is_some();
    is_shaped_like_a_glyph && prefix_is_a_width && is_distinct
}

/// The strides that are worth trying.
fn strides(words: &[u32], row_length: Option<usize>) -> BTreeSet<usize> {
    let start = &words[..words.len().min(JUDGED_GLYPHS * STRIDES.end())];
    let repeats = |stride: usize| {
        start.iter().zip(start.iter().skip(stride)).filter(|(a, b)| a == b).count() as isize
    };
    let mut possible =
        Vec::from_iter(STRIDES.take_while(|stride| stride * USUAL_COUNTS[0] <= words.len()));
    possible.sort_by_cached_key(|&stride| {
        Reverse(2 * repeats(stride) - repeats(stride - 1) - repeats(stride + 1))
    });
    let gives_a_usual_count = |stride: &&usize| {
        USUAL_COUNTS.contains(&(words.len() / **stride)) && words.len() % **stride <= LONGEST_HEADER
    };
    let usual = possible.iter().filter(gives_a_usual_count);
    // A multiple of the stride repeats as well as the stride does.
    let rhythmic = possible.iter().take(RHYTHMIC_STRIDES).flat_map(|&stride| {
        (1..=4).filter(move |&parts| stride % parts == 0).map(move |parts| stride / parts)
    });
    rhythmic.chain(usual.copied()).chain(row_length).collect()
}
