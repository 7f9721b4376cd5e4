//! Where the tone of a picture changes along one axis, and how well the borders of dots meet those places.

use std::{f64::consts::TAU, ops::Range};

use crate::{
    read::{Ink, picture::Picture, sheet::ink::tone},
    xy::{Axis, Xy},
};

/// At most this many lines across the axis are looked at.
const MOST_LINES: usize = 1_000;
/// The weight of an edge that runs through the whole sheet, such as that of the cells' background.
const SHARED_EDGE: f64 = 0.3;
/// The weight of an edge that lies outside the user's rectangle.
const OUTSIDE: f64 = 0.2;

/// The strength of the edge before each pixel of one axis.
pub(super) struct Edges(Vec<f64>);

fn median(values: impl Iterator<Item = i16>) -> i16 {
    let mut values = Vec::from_iter(values);
    let middle = values.len() / 2;
    *values.select_nth_unstable(middle).1
}

impl Edges {
    /// Measures the pixels `along` the axis. Ruled lines of up to `thickest_rule` pixels are ignored.
    pub fn new(
        picture: &Picture,
        axis: Axis,
        along: Range<usize>,
        across: Range<usize>,
        thickest_rule: usize,
    ) -> Self {
        let across = across.clone().step_by(across.len().div_ceil(MOST_LINES));
        let colors = |at: usize| {
            let pixels = across.clone().map(move |other| Xy::oriented(axis, at, other));
            pixels.map(|pixel| picture.row(pixel.y)[pixel.x])
        };
        // A transparent pixel lies halfway between black and white, so that it differs from both.
        let tone = |color| i16::from(tone(Ink::Dark, color)) - i16::from(tone(Ink::Light, color));
        let lines = Vec::from_iter(along.clone().map(|at| Vec::from_iter(colors(at).map(tone))));
        // The cells may have a background of another hue and the same brightness, so all channels count.
        let usual = Vec::from_iter(along.clone().map(|at| {
            [0, 1, 2].map(|channel| median(colors(at).map(|color| 2 * i16::from(color[channel]))))
        }));
        let background_step = |at: usize, channel: usize| {
            let without_rules = |at: usize| {
                let near = usual
                    .iter()
                    .take(at + thickest_rule + 1)
                    .skip(at.saturating_sub(thickest_rule));
                median(near.map(|color| color[channel]))
            };
            without_rules(at).abs_diff(without_rules(at - 1))
        };
        let mut strengths = vec![0.0; picture.size()[axis] + 1];
        for (at, pair) in (1..).zip(lines.windows(2)) {
            let steps = pair[1].iter().zip(&pair[0]).map(|(after, before)| after - before);
            let shared = median(steps.clone());
            let own: f64 =
                steps.map(|step| f64::from(step.abs_diff(shared).min(step.unsigned_abs()))).sum();
            let background =
                f64::from((0..3).map(|channel| background_step(at, channel)).fold(0, u16::max));
            strengths[along.start + at] = own + SHARED_EDGE * background * pair[0].len() as f64;
        }
        Self(strengths)
    }

    /// Weakens the edges outside the `span`, which may belong to something else.
    pub fn focused_on(self, span: Range<f64>) -> Self {
        let weight = |at: usize| if span.contains(&(at as f64)) { 1.0 } else { OUTSIDE };
        let weighed = self.0.iter().enumerate().map(|(at, strength)| weight(at) * strength);
        let total = weighed.clone().sum::<f64>().max(f64::MIN_POSITIVE);
        Self(weighed.map(|strength| strength / total).collect())
    }

    pub fn comb(&self, scale: f64) -> Comb {
        let mut sums = vec![[0.0; 3]];
        for (at, &strength) in self.0.iter().enumerate() {
            let (sine, cosine) =
                if strength > 0.0 { (TAU * at as f64 / scale).sin_cos() } else { (0.0, 0.0) };
            let [all, cosines, sines] = sums[at];
            sums.push([all + strength, cosines + strength * cosine, sines + strength * sine]);
        }
        Comb { scale, sums }
    }
}

/// Running sums of the edges, from which any row of dots of one `scale` can be scored at once.
pub(super) struct Comb {
    scale: f64,
    sums: Vec<[f64; 3]>,
}

impl Comb {
    /// The share of all edges that lie on the borders of the dots from `start` to `end`. An edge counts
    /// fully on a border, and counts against the dots in their middle. So other text adds little.
    pub fn score(&self, start: f64, end: f64) -> f64 {
        let [before, after] = [start - self.scale / 2.0, end + self.scale / 2.0]
            .map(|at| self.sums[(at.ceil() as usize).min(self.sums.len() - 1)]);
        let [all, cosines, sines] = [0, 1, 2].map(|part| after[part] - before[part]);
        let (sine, cosine) = (TAU * start / self.scale).sin_cos();
        (all + 3.0 * (cosine * cosines + sine * sines)) / 4.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_dots_of_the_right_size_and_place_meet_all_edges() {
        let picture = Picture::from_art(&[".###...###...", "....###......", "............."]);
        let edges = Edges::new(&picture, Axis::X, 0..13, 0..3, 0).focused_on(0.0..13.0);
        let score = |scale: f64, start: f64| {
            (100.0 * edges.comb(scale).score(start, start + 3.0 * scale)).round()
        };
        assert_eq!([score(3.0, 1.0), score(3.0, 2.5)], [100.0, -50.0]);
        assert!(score(4.0, 1.0) < 70.0);
    }

    #[test]
    fn a_ruled_line_has_no_edges() {
        let picture = Picture::from_art(&["...#...###..", "...#........", "...#........"]);
        let edges = Edges::new(&picture, Axis::X, 0..12, 0..3, 1).focused_on(0.0..12.0);
        assert_eq!(edges.0, [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.5, 0.0, 0.0, 0.5, 0.0, 0.0]);
    }
}
