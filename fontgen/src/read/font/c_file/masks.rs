//! A table of 14-segment masks. Every project numbers the strokes in its own way, so the order of the
//! bits is worked out from the letters.

use super::arrays::Array;
use crate::{
    error::{Result, fail},
    font::{
        Mask,
        strokes::{NAMES, POINT, Strokes},
    },
    read::{
        Letters, Request,
        characters::Labels,
        font::face::Face,
        letters::{FIRST_CELLS, Shape},
        recognised::Recognised,
        segments::usual_strokes,
        values::BitOrder,
    },
};

const BITS: usize = 16;
/// Real fonts differ from the usual capitals in at most this many strokes in total. A wrong order of
/// bits gives about twice as many.
const MOST_DIFFERENCES: usize = 45;
/// Nearly all capitals light both vertical middle strokes or neither, so signs must tell the two apart.
/// These signs have only the upper one.
const WITH_UPPER: &str = "\"'!";
/// These signs and small letters have only the lower one.
const WITH_LOWER: &str = "?Yimnr";
/// A bit that is set in this many capitals is a stroke, and not the decimal point.
const STROKE_IN_USE: usize = 3;

/// Returns `None` if the array has no capitals, and no flag gives the order of its bits.
pub(super) fn read(array: &Array<'_>, request: &Request) -> Result<Option<Face>> {
    let Some(masks) = masks_of(array)? else { return Ok(None) };
    let order = match &request.bits {
        Some(given) => given.clone(),
        None => match find_order(&masks) {
            Some(found) => found.map_err(|error| {
                error.with_advice(format!("This is in `{}`, from line {}.", array.name, array.line))
            })?,
            None => return Ok(None),
        },
    };
    let strokes_of = |&mask: &u32| {
        let lit = order.0.iter().enumerate().filter(|(bit, _)| mask >> bit & 1 == 1);
        Strokes(lit.filter_map(|(_, stroke)| *stroke).fold(0, |all, stroke| all | 1 << stroke))
    };
    let strokes = Vec::from_iter(masks.iter().map(strokes_of));
    // A mask has no picture, so it gets a single dot that says whether it is blank.
    let glyphs =
        Vec::from_iter(strokes.iter().map(|strokes| Mask::from_fn([1, 1], |_, _| strokes.0 != 0)));
    let shapes = Vec::from_iter(glyphs.iter().map(Shape::of));
    let mut labels = Labels::given(request, glyphs.len())?;
    let recognised = Recognised::in_strokes(&shapes, &strokes)
        .filter(|_| !request.has_list() && request.letters != Letters::Ignore);
    let findings =
        recognised.map_or(Vec::new(), |recognised| recognised.label(&mut labels, request, None));
    let mut face = Face::of_cells(glyphs, &labels)?;
    face.report.settings = [vec![("bits", order.to_string())], labels.settings()].concat();
    face.report.findings = findings;
    face.glyphs.iter_mut().zip(strokes).for_each(|(glyph, strokes)| glyph.strokes = strokes);
    Ok(Some(face))
}

/// The masks, with 1 for a lit stroke. A mask may be a pair of bytes.
fn masks_of(array: &Array<'_>) -> Result<Option<Vec<u32>>> {
    let mut masks = array.unsigned()?;
    if masks.iter().all(|&word| word <= 0xFF) && array.row_length == Some(2) {
        masks = masks.as_chunks().0.iter().map(|[high, low]| high << 8 | low).collect();
    }
    // Most strokes of a font are dark. If most bits are set, the display lights a stroke with a 0.
    let is_active_low =
        masks.iter().map(|mask| mask.count_ones() as usize).sum::<usize>() > masks.len() * BITS / 2;
    let are_masks = !masks.is_empty() && masks.iter().all(|&mask| mask >> BITS == 0);
    Ok(are_masks.then(|| {
        masks.iter().map(|&mask| if is_active_low { !mask & 0xFFFF } else { mask }).collect()
    }))
}

/// Assumes that the capitals begin at `start`. Returns the bit of each stroke, and the number of
/// strokes that then differ from the usual capitals.
fn match_bits(masks: &[u32], start: usize, usual: &[Strokes]) -> ([usize; POINT], usize) {
    let differences = |stroke: usize, bit: usize| {
        usual
            .iter()
            .zip(&masks[start..])
            .filter(|(usual, mask)| usual.has(stroke) != (*mask >> bit & 1 == 1))
            .count()
    };
    let mut pairs = Vec::from_iter(
        (0..POINT)
            .flat_map(|stroke| (0..BITS).map(move |bit| (differences(stroke, bit), stroke, bit))),
    );
    pairs.sort_unstable();
    let (mut bits, mut total) = ([BITS; POINT], 0);
    for (differences, stroke, bit) in pairs {
        if bits[stroke] == BITS && !bits.contains(&bit) {
            bits[stroke] = bit;
            total += differences;
        }
    }
    (bits, total)
}

/// Returns `None` if there are no capitals, and an error if they leave the order in doubt.
fn find_order(masks: &[u32]) -> Option<Result<BitOrder>> {
    let usual = Vec::from_iter(('A'..='Z').map(usual_strokes));
    let starts = (0..=masks.len().checked_sub(usual.len())?).take(FIRST_CELLS);
    let matches = starts.map(|start| (start, match_bits(masks, start, &usual)));
    let (start, (bits, _)) = matches
        .filter(|(_, (_, differences))| *differences <= MOST_DIFFERENCES)
        .min_by_key(|(_, (_, differences))| *differences)?;
    Some(complete_order(masks, start, bits))
}

/// Finds the bits of the vertical middle strokes and of the point, which the capitals do not determine.
fn complete_order(masks: &[u32], start: usize, mut bits: [usize; POINT]) -> Result<BitOrder> {
    let has = |character: char, bit: usize| {
        let cell = (start + character as usize).checked_sub('A' as usize);
        cell.and_then(|cell| masks.get(cell)).is_some_and(|mask| mask >> bit & 1 == 1)
    };
    let spare = Vec::from_iter(
        (0..BITS)
            .filter(|bit| !bits.contains(bit) && masks.iter().any(|mask| mask >> bit & 1 == 1)),
    );
    if spare
        .iter()
        .any(|&bit| ('A'..='Z').filter(|&capital| has(capital, bit)).count() >= STROKE_IN_USE)
    {
        fail!(
            "this seems to be a table of 16 segments; fontgen reads 14. If it has 14, give --bits"
        );
    }
    let [upper, lower] =
        ["j", "m"].map(|name| NAMES.iter().position(|own| *own == name).unwrap_or_default());
    let votes = |own: usize, other: usize| {
        let count = |text: &str, lit: usize, dark: usize| {
            text.chars().filter(|&sign| has(sign, lit) && !has(sign, dark)).count()
        };
        count(WITH_UPPER, own, other) + count(WITH_LOWER, other, own)
    };
    match votes(bits[upper], bits[lower]).cmp(&votes(bits[lower], bits[upper])) {
        std::cmp::Ordering::Less => bits.swap(upper, lower),
        std::cmp::Ordering::Equal
            if masks.iter().any(|mask| (mask >> bits[upper] ^ mask >> bits[lower]) & 1 == 1) =>
        {
            fail!(
                "the letters do not show which of the bits {} and {} is j, the upper vertical stroke in the middle; give --bits",
                bits[upper],
                bits[lower]
            );
        }
        _ => {}
    }
    let point = spare.iter().find(|&&bit| spare.len() == 1 || has('.', bit));
    let stroke_of = |bit: usize| {
        bits.iter().position(|&own| own == bit).or((point == Some(&bit)).then_some(POINT))
    };
    Ok(BitOrder((0..BITS).map(stroke_of).collect()))
}
