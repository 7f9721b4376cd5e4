//! Measures how much of each stroke is lit in a glyph.

use std::cmp::Reverse;

use super::{
    frame::{Frame, TEMPLATE_DIGIT, TEMPLATE_POINT, middle_of},
    letters::alphabet,
};
use crate::font::{
    Mask,
    strokes::{NAMES, POINT, Strokes},
};

/// A stroke is dark if at most the first of these shares is lit, and lit if at least the second is.
/// Between the two it is half drawn.
const HALF_DRAWN: [f64; 2] = [0.25, 0.75];
/// If a glyph covers this share of a line, the line certainly runs along its stroke.
const WELL_COVERED: f64 = 0.9;
/// Each end of a line is moved sideways by up to this many steps, to find where the stroke was really
/// drawn.
const NUDGES: [f64; 5] = [0.0, -1.0, 1.0, -2.0, 2.0];
/// One such step is this share of a stroke's thickness, and at least half a pixel.
const NUDGE: f64 = 0.2;

/// The lit share of each stroke of one glyph.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Coverage([f64; NAMES.len()]);

impl Coverage {
    pub fn strokes(&self) -> Strokes {
        Strokes(
            (0..NAMES.len()).filter(|&stroke| self.0[stroke] > 0.5).map(|stroke| 1 << stroke).sum(),
        )
    }

    pub fn is_half_drawn(&self, stroke: usize) -> bool {
        let [dark, lit] = HALF_DRAWN;
        dark < self.0[stroke] && self.0[stroke] < lit
    }
}

/// Returns `None` if the glyphs do not have the outline of a digit. `outlines` has everything that is
/// drawn in a cell, including unlit strokes.
pub(crate) fn cover(glyphs: &[&Mask], outlines: Option<&Mask>) -> Option<Vec<Coverage>> {
    if glyphs.iter().all(|glyph| glyph.is_blank()) {
        return Some(vec![Coverage::default(); glyphs.len()]);
    }
    let first_try = cover_like(glyphs, glyphs, outlines)?;
    // Signs such as a colon are often not made of strokes, so the letters and digits are the better models.
    let Some(alphabet) = alphabet(&Vec::from_iter(first_try.iter().map(Coverage::strokes))) else {
        return Some(first_try);
    };
    let models =
        Vec::from_iter(alphabet.runs().flat_map(|run| run.cells()).map(|cell| glyphs[cell]));
    cover_like(glyphs, &models, outlines).or(Some(first_try))
}

/// Measures `glyphs` along the strokes that the `models` show.
pub(crate) fn cover_like(
    glyphs: &[&Mask],
    models: &[&Mask],
    outlines: Option<&Mask>,
) -> Option<Vec<Coverage>> {
    let size = models.first()?.size;
    // A border around the cell would be mistaken for the outline of the digit.
    let outlines = outlines.filter(|outlines| outlines.rows().all(|row| row.contains(&false)));
    let overlay =
        |masks: &[&Mask]| Mask::from_fn(size, |x, y| masks.iter().any(|mask| mask.get(x, y)));
    let with_outlines = |masks: &[&Mask]| overlay(&[masks, outlines.as_slice()].concat());
    let frame = Frame::fit(&with_outlines(models), &overlay(models))?;
    let probe = |stroke: usize| match stroke {
        POINT => frame.point_probe(&with_outlines(glyphs)),
        _ => clearest_probe(&frame, stroke, models),
    };
    Some(measure(glyphs, &std::array::from_fn(probe)))
}

/// In a template the positions of the strokes are known, even if only a few are lit.
pub(crate) fn cover_template(glyphs: &[&Mask]) -> Vec<Coverage> {
    let probe = |stroke: usize| {
        if stroke == POINT {
            middle_of(TEMPLATE_POINT)
        } else {
            TEMPLATE_DIGIT.probe(stroke, [0.0; 2])
        }
    };
    measure(glyphs, &std::array::from_fn(probe))
}

type Probe = Vec<[usize; 2]>;

fn share(glyph: &Mask, probe: &Probe) -> f64 {
    probe.iter().filter(|&&[x, y]| glyph.get(x, y)).count() as f64 / probe.len().max(1) as f64
}

fn measure(glyphs: &[&Mask], probes: &[Probe; NAMES.len()]) -> Vec<Coverage> {
    glyphs
        .iter()
        .map(|glyph| Coverage(probes.each_ref().map(|probe| share(glyph, probe))))
        .collect()
}

/// Artists place strokes a little differently, so this takes the line that most `models` cover well.
fn clearest_probe(frame: &Frame, stroke: usize, models: &[&Mask]) -> Probe {
    let shifts = NUDGES.map(|steps| steps * (NUDGE * frame.thickness).max(0.5));
    let probes = shifts.iter().flat_map(|&from| shifts.map(|to| frame.probe(stroke, [from, to])));
    let judged = probes.map(|probe| {
        let shares = Vec::from_iter(models.iter().map(|model| share(model, &probe)));
        let well_covered = shares.iter().filter(|&&share| share >= WELL_COVERED).count();
        let doubt: f64 = shares.iter().map(|&share| share.min(1.0 - share)).sum();
        (well_covered, doubt, probe)
    });
    // If no glyph lights this stroke, the line is not moved. Moving it would only hide a half-drawn
    // stroke.
    let shown = judged.filter(|(well_covered, ..)| *well_covered > 0);
    let clearest = shown.min_by(|a, b| Reverse(a.0).cmp(&Reverse(b.0)).then(a.1.total_cmp(&b.1)));
    clearest.map_or_else(|| frame.probe(stroke, [0.0; 2]), |(.., probe)| probe)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strokes_are_measured_within_the_outline_of_all_glyphs() {
        let zero = Mask::from_fn([21, 33], |x, y| !(3..18).contains(&x) || !(3..30).contains(&y));
        let seven = Mask::from_fn([21, 33], |x, y| y < 3 || x >= 18);
        let half = Mask::from_fn([21, 33], |x, y| y < 3 && x < 10);
        let coverage = cover(&[&zero, &seven, &half], None).unwrap();
        assert_eq!(coverage[0].strokes().names(), ["a", "b", "c", "d", "e", "f"]);
        assert_eq!(coverage[1].strokes().names(), ["a", "b", "c"]);
        assert!(coverage[2].is_half_drawn(0));
    }
}
