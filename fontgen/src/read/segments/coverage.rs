//! Measures how much of each stroke is lit in a glyph.

use super::digit::Digit;
use crate::{
    font::{
        Mask, Region,
        strokes::{NAMES, POINT, Strokes},
    },
    xy::Xy,
};

/// A stroke is dark if at most the first of these shares is lit, and lit if at least the second is.
/// Between the two it is half drawn.
const HALF_DRAWN: [f64; 2] = [0.25, 0.75];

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

/// The pixels at which a stroke is looked at.
pub(super) type Probe = Vec<[usize; 2]>;

pub(crate) fn cover(digit: &Digit, glyphs: &[&Mask]) -> Vec<Coverage> {
    let cell = Xy::from(glyphs.first().map_or([0; 2], |glyph| glyph.size));
    let probes: [Probe; NAMES.len()] = std::array::from_fn(|stroke| match stroke {
        POINT => digit.point.within(cell).map(middle_of).unwrap_or_default(),
        _ => digit.probe(stroke, digit.nudges.0[stroke]),
    });
    let of_glyph = |glyph: &&Mask| Coverage(probes.each_ref().map(|probe| share(glyph, probe)));
    glyphs.iter().map(of_glyph).collect()
}

pub(super) fn share(glyph: &Mask, probe: &Probe) -> f64 {
    probe.iter().filter(|&&[x, y]| glyph.get(x, y)).count() as f64 / probe.len().max(1) as f64
}

/// The pixels of the middle half of a region, across and down.
fn middle_of(region: Region) -> Probe {
    let [columns, rows] =
        region.map(|range| range.start + range.len() / 4..range.end - range.len() / 4);
    rows.flat_map(|y| columns.clone().map(move |x| [x, y])).collect()
}
