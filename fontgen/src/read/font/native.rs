//! Finds the size of a pixel font's dots from its outlines.
//!
//! Such a font has only horizontal and vertical edges, which are a whole number of dots apart. The size
//! of a dot is the largest length for which that is true.

use super::outline::Outline;

/// Coordinates are rounded to font units, and some editors let dots overlap a little.
const TOLERANCE: f32 = 0.15;
/// A pixel font may have a few glyphs, such as a logo, that are drawn freely.
const SHARE_THAT_FITS: f32 = 0.9;
/// The sizes that are tried, in dots per em.
const SIZES: std::ops::RangeInclusive<u8> = 4..=128;

/// The side of a pixel font's dot, in font units.
#[derive(Clone, Copy)]
pub(super) struct Dot(pub f32);

impl Dot {
    /// Returns `None` unless these `outlines` are a pixel font's.
    pub fn find(outlines: &[Outline], units_per_em: f32) -> Option<Self> {
        let fits = |dot: &Self| {
            let fitting = outlines.iter().filter(|outline| dot.fits(outline)).count();
            fitting > 0 && fitting as f32 >= SHARE_THAT_FITS * outlines.len() as f32
        };
        // The em is usually a whole number of dots, but an editor may also have used dots of 100 units
        // in an em of 1,024.
        let whole = SIZES.map(|size| Self(units_per_em / f32::from(size)));
        let usual =
            commonest_edge(outlines).filter(|edge| edge * f32::from(*SIZES.end()) >= units_per_em);
        let fitting = Vec::from_iter(whole.chain(usual.map(Self)).filter(fits));
        let largest = fitting.iter().map(|dot| dot.0).reduce(f32::max)?;
        // Small glyphs also fit a dot size that is slightly wrong, so the size with the least error is
        // taken.
        let error =
            |dot: &Self| outlines.iter().filter_map(|outline| dot.error(outline)).sum::<f32>();
        fitting
            .into_iter()
            .filter(|dot| dot.0 > 0.8 * largest)
            .min_by(|a, b| error(a).total_cmp(&error(b)))
    }

    /// The largest distance from an edge to a border between dots. Returns `None` if an edge is slanted
    /// or curved.
    fn error(self, outline: &Outline) -> Option<f32> {
        let [least, _] = outline.extent().unwrap_or_default();
        let mut worst = 0.0_f32;
        for segment in &outline.segments {
            let is_straight = |axis: usize| {
                segment
                    .iter()
                    .all(|point| (point[axis] - segment[0][axis]).abs() < TOLERANCE * self.0)
            };
            // Only the position across an edge is checked, because some editors leave extra points in
            // the middle of edges.
            let mut lines = [0, 1].into_iter().filter(|&axis| is_straight(axis)).peekable();
            lines.peek()?;
            for axis in lines {
                let dots = (segment[0][axis] - least[axis]) / self.0;
                worst = worst.max((dots - dots.round()).abs());
            }
        }
        Some(worst)
    }

    pub fn fits(self, outline: &Outline) -> bool {
        self.error(outline).is_some_and(|error| error < TOLERANCE)
    }

    /// Converts font units to whole dots. A glyph that was moved by half a dot to centre it keeps its
    /// shape.
    pub fn snap(self, outline: &mut Outline) {
        let [least, _] = outline.extent().unwrap_or_default();
        outline
            .map(|axis, at| (least[axis] / self.0).round() + ((at - least[axis]) / self.0).round());
    }
}

fn commonest_edge(outlines: &[Outline]) -> Option<f32> {
    let lines =
        outlines.iter().flat_map(|outline| &outline.segments).filter(|segment| segment.len() == 2);
    let length =
        |line: &Vec<[f32; 2]>| (line[0][0] - line[1][0]).abs().max((line[0][1] - line[1][1]).abs());
    let mut lengths = Vec::from_iter(lines.map(length).filter(|&length| length > 0.0));
    lengths.sort_by(f32::total_cmp);
    lengths.chunk_by(|a, b| a == b).max_by_key(|run| run.len()).map(|run| run[0])
}
