//! Works out where the strokes lie from the glyphs of a sheet.

use std::cmp::Reverse;

use super::{
    coverage::{Coverage, cover, share},
    digit::{Digit, Nudges, STEPS, StatedDigit},
    frame::Frame,
    letters::alphabet,
};
use crate::{
    font::Mask,
    read::values::{Rectangle, in_thousandths},
    xy::Xy,
};

/// If a glyph covers this share of a line, the line certainly runs along its stroke.
const WELL_COVERED: f64 = 0.9;

/// Returns `None` if the glyphs do not have the outline of a digit. `outlines` has everything that is
/// drawn in a cell, including unlit strokes.
pub(crate) fn fit(
    glyphs: &[&Mask],
    outlines: Option<&Mask>,
    stated: &StatedDigit,
) -> Option<Digit> {
    if stated.whole().is_some() || glyphs.iter().all(|glyph| glyph.is_blank()) {
        return Some(stated.or(Digit::OF_A_TEMPLATE));
    }
    let first_try = fit_to(glyphs, glyphs, outlines, stated)?;
    // Signs such as a colon are often not made of strokes, so the letters and digits are the better models.
    let strokes = Vec::from_iter(cover(&first_try, glyphs).iter().map(Coverage::strokes));
    let Some(alphabet) = alphabet(&strokes) else { return Some(first_try) };
    let models =
        Vec::from_iter(alphabet.runs().flat_map(|run| run.cells()).map(|cell| glyphs[cell]));
    fit_to(glyphs, &models, outlines, stated).or(Some(first_try))
}

/// The digit whose strokes the `models` show. The point may be in any of the `glyphs`.
pub(crate) fn fit_to(
    glyphs: &[&Mask],
    models: &[&Mask],
    outlines: Option<&Mask>,
    stated: &StatedDigit,
) -> Option<Digit> {
    let size = models.first()?.size;
    // A border around the cell would be mistaken for the outline of the digit.
    let outlines = outlines.filter(|outlines| outlines.rows().all(|row| row.contains(&false)));
    let overlay =
        |masks: &[&Mask]| Mask::from_fn(size, |x, y| masks.iter().any(|mask| mask.get(x, y)));
    let with_outlines = |masks: &[&Mask]| overlay(&[masks, outlines.as_slice()].concat());
    let frame = Frame::fit(&with_outlines(models), &overlay(models), stated.slant)?;
    let outline = Rectangle {
        corner: Xy::new(frame.left, frame.top).map(in_thousandths),
        size: Xy::new(frame.right - frame.left, frame.bottom - frame.top).map(in_thousandths),
    };
    let digit = stated.or(Digit {
        outline,
        slant: frame.slant,
        thickness: in_thousandths(frame.thickness),
        point: frame.point(&with_outlines(glyphs)).map(Rectangle::of_region).unwrap_or_default(),
        nudges: Nudges::default(),
    });
    let nudges = Nudges(std::array::from_fn(|stroke| clearest_steps(&digit, stroke, models)));
    Some(stated.or(Digit { nudges, ..digit }))
}

/// Artists place strokes a little differently, so this takes the line that most `models` cover well.
fn clearest_steps(digit: &Digit, stroke: usize, models: &[&Mask]) -> [i8; 2] {
    let judged = STEPS.iter().flat_map(|&from| STEPS.map(|to| [from, to])).map(|steps| {
        let probe = digit.probe(stroke, steps);
        let shares = Vec::from_iter(models.iter().map(|model| share(model, &probe)));
        let well_covered = shares.iter().filter(|&&share| share >= WELL_COVERED).count();
        let doubt: f64 = shares.iter().map(|&share| share.min(1.0 - share)).sum();
        (well_covered, doubt, steps)
    });
    // If no glyph lights this stroke, the line is not moved. Moving it would only hide a half-drawn
    // stroke.
    let shown = judged.filter(|(well_covered, ..)| *well_covered > 0);
    let clearest = shown.min_by(|a, b| Reverse(a.0).cmp(&Reverse(b.0)).then(a.1.total_cmp(&b.1)));
    clearest.map_or([0; 2], |(.., steps)| steps)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strokes_are_measured_within_the_outline_of_all_glyphs() {
        let zero = Mask::from_fn([21, 33], |x, y| !(3..18).contains(&x) || !(3..30).contains(&y));
        let seven = Mask::from_fn([21, 33], |x, y| y < 3 || x >= 18);
        let half = Mask::from_fn([21, 33], |x, y| y < 3 && x < 10);
        let glyphs = [&zero, &seven, &half];
        let coverage = cover(&fit(&glyphs, None, &StatedDigit::default()).unwrap(), &glyphs);
        assert_eq!(coverage[0].strokes().names(), ["a", "b", "c", "d", "e", "f"]);
        assert_eq!(coverage[1].strokes().names(), ["a", "b", "c"]);
        assert!(coverage[2].is_half_drawn(0));
    }
}
