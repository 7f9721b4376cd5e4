//! A page in shades of grey, and the pitches at which it repeats.

use std::ops::Range;

use crate::{
    read::{
        Ink,
        picture::Picture,
        sheet::{
            guess::pitch::{longest_run, rhythm, search},
            ink::tone,
        },
    },
    xy::{Axis, Xy},
};

/// A cell of five dots needs at least this many pixels.
pub(super) const NARROWEST_PITCH: f64 = 14.0;
/// A chart has 16 cells one way, and at least this many the other way.
pub(super) const FEWEST_LINES: usize = 6;
/// The page is compared with itself at a distance of one cell, two cells, and so on up to this many.
const REPEATS: usize = 5;
/// This many pitches are tried from one whole number to the next.
const STEPS_A_PIXEL: i32 = 50;
/// A profile is blurred over this many pixels on each side.
const BLUR: usize = 2;
/// This many pitches are suggested for each axis.
const SUGGESTIONS: usize = 4;
/// A line belongs to the glyphs if it differs from cell to cell by this share of the most that any line does.
const GLYPH_LEVEL: f64 = 0.4;

/// The cells with which each cell of a page is compared.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Neighbours {
    /// The cell on the left and the cell above. The table's first row and column lack one of these, so
    /// their ruled lines count as differences. In a narrow table, those can look like a row of dots.
    Before,
    /// The cells on all four sides. Ruled lines then never count as differences, but the glyphs are
    /// harder to tell from other text on the page.
    AllAround,
}

pub(super) struct Page {
    pub size: Xy<usize>,
    /// From 0 for white or transparent to 255 for black.
    darkness: Vec<u8>,
}

impl Page {
    pub fn new(picture: &Picture) -> Self {
        let pixels = picture.pixels().iter();
        Self {
            size: picture.size(),
            darkness: pixels.map(|&color| tone(Ink::Dark, color)).collect(),
        }
    }

    fn row(&self, y: usize) -> &[u8] {
        &self.darkness[y * self.size.x..][..self.size.x]
    }

    /// From 0 for white to 1 for black. Outside the page, this is the nearest pixel.
    pub fn at(&self, point: Xy<f64>) -> f64 {
        let pixel = Xy::from_fn(|axis| (point[axis] as usize).min(self.size[axis] - 1));
        f64::from(self.darkness[pixel.y * self.size.x + pixel.x]) / 255.0
    }

    /// The likeliest pitches of each axis.
    pub fn pitches(&self) -> Xy<Vec<f64>> {
        let blank = || self.size.map(|length| vec![0_u32; length]);
        let (mut edges, mut darkness) = (blank(), blank());
        for y in 1..self.size.y {
            let (row, above) = (self.row(y), self.row(y - 1));
            for ((edge, dark), pair) in edges.x.iter_mut().zip(&mut darkness.x).zip(row.windows(2))
            {
                *edge += u32::from(pair[0].abs_diff(pair[1]));
                *dark += u32::from(pair[0]);
            }
            edges.y[y] = row.iter().zip(above).map(|(a, b)| u32::from(a.abs_diff(*b))).sum();
            darkness.y[y] = row.iter().copied().map(u32::from).sum();
        }
        Xy::from_fn(|axis| periods(&[&edges[axis], &darkness[axis]]))
    }

    /// For each column and each row, how much its pixels differ from the most similar of their
    /// `neighbours`, which are one `pitch` away. Ruled lines and headings repeat along at least one axis,
    /// so they add little.
    pub fn differences(&self, pitch: Xy<f64>, neighbours: Neighbours) -> Xy<Vec<u32>> {
        let step = pitch.map(|pitch| pitch.round() as usize);
        // The distance from the left neighbour to the right one, and from the upper to the lower one.
        // For `Before` it is zero, so the same loop compares the left and the upper neighbour twice.
        let span = step.map(|step| if neighbours == Neighbours::AllAround { 2 * step } else { 0 });
        let mut sums = self.size.map(|length| vec![0; length]);
        for y in 0..self.size.y.saturating_sub(span.y.max(step.y)) {
            let (above, row, below) = (self.row(y), self.row(y + step.y), self.row(y + span.y));
            let across = row.iter().zip(&row[span.x..]);
            let down = above[step.x..].iter().zip(&below[step.x..]);
            let pixels = row[step.x..].iter().zip(across.zip(down));
            for (sum, (own, ((left, right), (above, below)))) in
                sums.x[step.x..].iter_mut().zip(pixels)
            {
                let [a, b, c, d] = [left, right, above, below].map(|other| own.abs_diff(*other));
                let difference = u32::from(a.min(b).min(c).min(d));
                *sum += difference;
                sums.y[y + step.y] += difference;
            }
        }
        sums
    }

    /// How many cells fit along an axis.
    pub fn room(&self, axis: Axis, start: f64, pitch: f64) -> usize {
        ((self.size[axis] as f64 - start) / pitch).round() as usize
    }
}

/// How much `values` resemble themselves at each distance, where distance 0 gives 1.
fn autocorrelation(values: &[u32]) -> Vec<f64> {
    // Square roots keep a few long lines on the page from outweighing the table.
    let roots = Vec::from_iter(values.iter().map(|&value| f64::from(value).sqrt()));
    let mean_around = |at: usize, reach: usize| {
        let near = &roots[at.saturating_sub(reach)..(at + reach + 1).min(roots.len())];
        near.iter().sum::<f64>() / near.len() as f64
    };
    // This filter keeps the features that are larger than the lines of a lattice and smaller than the
    // table.
    let reach = roots.len() / (4 * FEWEST_LINES);
    let signal =
        Vec::from_iter((0..roots.len()).map(|at| mean_around(at, BLUR) - mean_around(at, reach)));
    let whole = rhythm(&signal, 0).max(f64::MIN_POSITIVE);
    (0..signal.len()).map(|distance| rhythm(&signal, distance) / whole).collect()
}

/// The periods at which the `profiles` of one axis repeat best.
fn periods(profiles: &[&[u32]]) -> Vec<f64> {
    let correlations = Vec::from_iter(profiles.iter().map(|profile| autocorrelation(profile)));
    let at = |distance: f64| -> f64 {
        let (whole, part) = (distance as usize, distance.fract());
        correlations
            .iter()
            .filter_map(|all| Some(all.get(whole)? * (1.0 - part) + all.get(whole + 1)? * part))
            .sum()
    };
    let score = |period: f64, repeats: usize| {
        (1..=repeats).map(|repeat| at(period * repeat as f64)).sum::<f64>()
    };
    // A fraction of the true pitch also matches after many repeats. So the first two distances choose
    // the peak, and all of them refine its position.
    let is_a_peak =
        |&period: &f64| score(period, 1) >= score(period - 1.0, 1).max(score(period + 1.0, 1));
    let whole =
        (NARROWEST_PITCH as usize..=profiles[0].len() / FEWEST_LINES).map(|period| period as f64);
    let mut best = search(whole.filter(is_a_peak), |period| {
        let near = (-STEPS_A_PIXEL..=STEPS_A_PIXEL)
            .map(|step| period + f64::from(step) / f64::from(STEPS_A_PIXEL));
        let exact = near.max_by(|&a, &b| score(a, REPEATS).total_cmp(&score(b, REPEATS)))?;
        Some((score(exact, 2), exact))
    });
    best.truncate(SUGGESTIONS);
    best
}

/// The pixels of the first cell in which glyphs differ, from the `differences` along one axis.
pub(super) fn glyph_window(differences: &[u32], pitch: f64) -> Option<Range<f64>> {
    let bins = pitch.round() as usize;
    let mut folded = vec![(0.0, 0.0); bins];
    for (at, &difference) in differences.iter().enumerate() {
        let (sum, count) = &mut folded[((at as f64 + 0.5) / pitch % 1.0 * bins as f64) as usize];
        (*sum, *count) = (*sum + f64::from(difference), *count + 1.0);
    }
    let means = Vec::from_iter(folded.iter().map(|(sum, count): &(f64, f64)| sum / count.max(1.0)));
    let [least, most] = [f64::min, f64::max].map(|pick| means.iter().copied().reduce(pick));
    let level = least? + GLYPH_LEVEL * (most? - least?);
    // The spaces between dots also give short runs with no differences. The longest such run is the one
    // between two glyphs.
    let quiet = longest_run(&means, |&mean| mean < level)?;
    let pixels = |bins_so_far: usize| bins_so_far as f64 * pitch / bins as f64;
    let start = pixels(quiet.end % bins);
    Some(start..start + pixels(bins - quiet.len()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_period_need_not_be_whole() {
        let lines =
            Vec::from_iter((0..400).map(|at| if f64::from(at) % 23.4 < 2.0 { 100 } else { 0 }));
        assert!((periods(&[&lines])[0] - 23.4).abs() < 0.1);
    }

    #[test]
    fn the_window_spans_the_spaces_between_the_dots() {
        let differences = [9, 9, 0, 9, 0, 0, 0, 9].repeat(4);
        assert_eq!(glyph_window(&differences, 8.0), Some(7.0..12.0));
    }
}
