//! The table of a fixed-width font. Its layout is guessed, as for a picture, and a guess is accepted if
//! it shows the letters.
//!
//! A *word* is one number of the table. A *line* is one row or one column of a glyph, which takes one
//! or more words. The *stride* is the number of words for each glyph.

use std::{cmp::Reverse, collections::BTreeSet, ops::RangeInclusive};

use super::arrays::Array;
use crate::{
    error::Result,
    font::Mask,
    read::{
        Finding, Letters, Request,
        characters::Labels,
        font::face::Face,
        letters::{Alphabet, Shape},
        limits::check_font,
        recognised::Recognised,
        values::Packing,
    },
    xy::{Axis, Xy},
};

/// The strides that are possible.
const STRIDES: RangeInclusive<usize> = 3..=512;
/// The numbers of words that a line can have.
const WORDS_A_LINE: RangeInclusive<usize> = 1..=6;
/// Tables often begin with a few numbers, such as the width, the height and the first code.
const LONGEST_HEADER: usize = 8;
/// This many of the strides at which the table repeats best are tried.
const RHYTHMIC_STRIDES: usize = 6;
/// Strides are also tried if they give one of these usual numbers of glyphs.
const USUAL_COUNTS: [usize; 15] = [10, 11, 12, 26, 59, 64, 91, 94, 95, 96, 97, 128, 224, 255, 256];
/// A guess is judged by this many glyphs, which hold all of ASCII.
const JUDGED_GLYPHS: usize = 128;
/// Mirrored or shifted letters stay below this quality.
const LEAST_QUALITY: f32 = 0.45;
/// Digits alone give less evidence, so they need a higher quality.
const LEAST_QUALITY_OF_DIGITS: f32 = 0.6;
/// The bonus for a reading that uses every word of the table.
const EXACT_FIT: f32 = 2.0;

/// Where the dots of each glyph are among the words.
#[derive(Clone, Copy, Debug)]
struct Storage {
    packing: Packing,
    /// The words before the first glyph.
    header: usize,
    /// The words before the dots of each glyph, such as its width.
    prefix: usize,
    lines: usize,
    words_a_line: usize,
    word_bits: usize,
}

impl Storage {
    fn stride(&self) -> usize {
        self.prefix + self.lines * self.words_a_line
    }

    /// The size of a glyph, including the padding bits of its words.
    fn size(&self) -> Xy<usize> {
        Xy::oriented(self.packing.line_axis(), self.words_a_line * self.word_bits, self.lines)
    }

    fn glyphs<'a>(&self, words: &'a [u32]) -> impl Iterator<Item = Mask> + use<'a> {
        let storage = *self;
        words.get(self.header..).unwrap_or_default().chunks_exact(self.stride()).map(move |glyph| {
            let Self { packing, prefix, lines, words_a_line, word_bits, .. } = storage;
            Mask::from_fn(storage.size().into_array(), |x, y| {
                let (dot, axis) = (Xy::new(x, y), packing.line_axis());
                let (line, part, bit) =
                    (dot[axis.other()], dot[axis] / word_bits, dot[axis] % word_bits);
                let word = if packing.is_paged() {
                    part * lines + line
                } else {
                    line * words_a_line + part
                };
                glyph[prefix + word]
                    >> (if packing.begins_with_low_bit() { bit } else { word_bits - 1 - bit })
                    & 1
                    == 1
            })
        })
    }
}

/// Returns `None` if no letters are found in the array, and the flags do not say how to read it.
pub(super) fn read(array: &Array<'_>, request: &Request) -> Result<Option<Face>> {
    let words = array.unsigned()?;
    let storages = storages(&words, array.row_length, request);
    let fit = |storage: &Storage| {
        if (words.len() - storage.header).is_multiple_of(storage.stride()) {
            EXACT_FIT
        } else {
            0.0
        }
    };
    let proved =
        storages.iter().filter(|_| request.letters != Letters::Ignore).filter_map(|storage| {
            let alphabet = Alphabet::or_digits_among(
                storage.glyphs(&words).take(JUDGED_GLYPHS).map(|dots| Shape::of(&dots)),
            )?;
            let least =
                if alphabet.has_letters() { LEAST_QUALITY } else { LEAST_QUALITY_OF_DIGITS };
            (alphabet.quality >= least).then(|| (storage, alphabet.score + fit(storage)))
        });
    let best = proved
        .reduce(|best, other| if other.1 > best.1 { other } else { best })
        .map(|(storage, _)| storage);
    let stated = storages.first().filter(|_| request.cell.is_some() && request.packing.is_some());
    let Some(storage) = best.or(stated) else { return Ok(None) };

    let count = (words.len() - storage.header) / storage.stride();
    check_font(count, count * storage.size().x * storage.size().y)?;
    let Some(glyphs) = without_padding(
        storage.glyphs(&words).collect(),
        storage,
        request.cell,
        size_in(array.name),
    ) else {
        return Ok(None);
    };
    let shapes = Vec::from_iter(glyphs.iter().map(Shape::of));
    let mut labels = Labels::given(request, count)?;
    let recognised = Recognised::in_dots(&shapes)
        .filter(|_| !request.has_list() && request.letters != Letters::Ignore);
    let mut findings =
        recognised.map_or(Vec::new(), |recognised| recognised.label(&mut labels, request, None));
    if findings.is_empty() && !request.has_labels() {
        findings.push(Finding::DefaultFirstCode { cells: count, first: labels.first });
    }
    let [width, height] = glyphs[0].size;
    let mut face = Face::of_cells(glyphs, &labels)?;
    face.report.settings = vec![
        ("cell", format!("{width}x{height}")),
        ("packing", storage.packing.name().into()),
        ("header", storage.header.to_string()),
        ("prefix", storage.prefix.to_string()),
    ];
    face.report.settings.extend(labels.settings());
    face.report.findings = findings;
    Ok(Some(face))
}

/// Every layout of a font in these words that the flags allow, the simplest first.
fn storages(words: &[u32], row_length: Option<usize>, request: &Request) -> Vec<Storage> {
    let word_bits =
        words.iter().max().map_or(0, |most| 32 - most.leading_zeros()).next_power_of_two().max(8)
            as usize;
    let strides = strides(words, row_length);
    let mut all = Vec::new();
    for &packing in
        Packing::ALL.iter().filter(|&&packing| request.packing.is_none_or(|given| given == packing))
    {
        for prefix in request.prefix.map_or(0..=1, |given| given.into()..=given.into()) {
            let axis = packing.line_axis();
            let shapes: Vec<(usize, usize)> = match request.cell {
                Some(cell) => vec![(cell[axis.other()], cell[axis].div_ceil(word_bits))],
                None => {
                    let splits = |stride: usize| {
                        WORDS_A_LINE
                            .filter(move |words| stride.is_multiple_of(*words))
                            .map(move |words| (stride / words, words))
                    };
                    strides
                        .iter()
                        .filter_map(|stride| stride.checked_sub(prefix).filter(|&dots| dots > 0))
                        .flat_map(splits)
                        .collect()
                }
            };
            for (lines, words_a_line) in shapes {
                let plain = Storage { packing, header: 0, prefix, lines, words_a_line, word_bits };
                let left_over =
                    Some(words.len() % plain.stride()).filter(|&words| words <= LONGEST_HEADER);
                let headers = request
                    .header
                    .map_or(vec![left_over.unwrap_or(0), 0], |given| vec![given.into()]);
                let possible = BTreeSet::from_iter(headers)
                    .into_iter()
                    .rev()
                    .map(|header| Storage { header, ..plain });
                all.extend(possible.filter(|storage| is_possible(storage, words, request)));
            }
        }
    }
    all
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
    // With one word to a line, pages are the same as columns.
    let is_distinct =
        !storage.packing.is_paged() || storage.words_a_line > 1 || request.packing.is_some();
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

/// The size in a name such as `Font11x18`.
fn size_in(name: &str) -> Option<Xy<usize>> {
    name.match_indices(['x', 'X']).find_map(|(at, _)| {
        let width = name[..at].rsplit(|character: char| !character.is_ascii_digit()).next()?;
        let height = name[at + 1..].split(|character: char| !character.is_ascii_digit()).next()?;
        Some(Xy::new(width.parse().ok()?, height.parse().ok()?))
    })
}

/// Drops the padding bits, from whichever end of the lines has them. Returns `None` if the ink does not
/// fit the `given` cell.
fn without_padding(
    glyphs: Vec<Mask>,
    storage: &Storage,
    given: Option<Xy<usize>>,
    named: Option<Xy<usize>>,
) -> Option<Vec<Mask>> {
    let (axis, size) = (storage.packing.line_axis(), storage.size());
    let extents =
        glyphs.iter().filter_map(Mask::bounds).map(|bounds| Xy::from(bounds)[axis].clone());
    let ink = extents.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or(0..0);
    let needed = ink.end.min(size[axis] - ink.start);
    let named = named.filter(|named| {
        named[axis.other()] <= storage.lines && (needed.max(1)..=size[axis]).contains(&named[axis])
    });
    // One blank line is kept as the font's own spacing. A height in whole pages of eight rows is kept
    // too, because displays store rows in such pages.
    let by_ink =
        if axis == Axis::X && needed + 1 < size[axis] { needed.max(1) } else { size[axis] };
    let length = given.or(named).map_or(by_ink, |cell| cell[axis]);
    let skipped = Xy::oriented(axis, if ink.end <= length { 0 } else { size[axis] - length }, 0);
    let crop = |glyph: &Mask| {
        Mask::from_fn(size.with(axis, length).into_array(), |x, y| {
            glyph.get(x + skipped.x, y + skipped.y)
        })
    };
    (length >= needed).then(|| glyphs.iter().map(crop).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_packing_puts_a_bit_in_its_own_place() {
        let lit = |packing| {
            let storage =
                Storage { packing, header: 1, prefix: 0, lines: 2, words_a_line: 2, word_bits: 8 };
            Vec::from_iter(storage.glyphs(&[9, 0, 0x02, 0, 0]).next().unwrap().points())
        };
        let all = [
            Packing::RowsMsb,
            Packing::RowsLsb,
            Packing::ColumnsLsb,
            Packing::ColumnsMsb,
            Packing::PagesLsb,
        ];
        assert_eq!(all.map(lit), [[[14, 0]], [[9, 0]], [[0, 9]], [[0, 14]], [[1, 1]]]);
    }

    #[test]
    fn a_name_can_give_the_size() {
        assert_eq!(
            ["Font11x18", "fixed_6X8_a", "hex8"].map(size_in),
            [Some(Xy::new(11, 18)), Some(Xy::new(6, 8)), None]
        );
    }
}
