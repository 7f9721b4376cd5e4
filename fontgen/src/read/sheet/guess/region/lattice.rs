//! Fits the cells of one axis to the edges within a rough span of pixels.

use std::{iter::successors, ops::Range};

use super::edges::{Comb, Edges};
use crate::{
    read::{
        sheet::{Job, Spacing, guess::search::best_of},
        values::{Move, in_thousandths},
    },
    xy::{Axis, Xy},
};

/// A rectangle that is dragged by hand is usually right within this many pixels.
pub(super) const HAND: f64 = 4.0;
/// Each end of the span may be wrong by this share of a cell's pitch.
const SLACK: f64 = 0.75;
/// It may always be wrong by this many pixels.
const LEAST_SLACK: f64 = 16.0;
/// Each scale that is tried is this many times the one before.
const SCALE_STEP: f64 = 1.015;
/// Smaller dots can be found only if they are single pixels.
const LEAST_FRACTIONAL_SCALE: f64 = 1.5;
/// The pitch is at most this many times as long as a cell.
const WIDEST_PITCH: f64 = 4.0;
/// The first search moves the cells in steps of this share of a dot.
const STEP: f64 = 0.125;
/// The result is refined in these steps, which are shares of a dot.
const FINE_STEPS: [f64; 5] = [0.08, 0.04, 0.02, 0.01, 0.005];
/// The score that is lost if an end of the span is far from the cells.
const WRONG_END: f64 = 0.04;
/// An enlargement rounds its edges to pixels, so the best cells may overlap by about one pixel.
const ROUNDING: f64 = 1.1;
/// Whole numbers, or cells without gaps, are preferred if they keep this share of the score.
const TIDY: f64 = 0.99;
/// A column or row is moved only if it gains this share of what an average one scores.
const WORTH_A_MOVE: f64 = 0.15;
/// Each line that is moved by one dot adds this share to that.
const COST_OF_A_DOT: f64 = 0.03;
/// It is moved by at most this many steps.
const LONGEST_MOVE: isize = 12;

pub(super) struct Fitter<'a> {
    job: Job<'a>,
    axis: Axis,
    pub span: Range<f64>,
    dots: usize,
    count: usize,
    pub slack: f64,
    edges: Edges,
}

impl<'a> Fitter<'a> {
    pub fn new(
        job: Job<'a>,
        axis: Axis,
        region: &Xy<Range<usize>>,
        dots: usize,
        count: usize,
    ) -> Self {
        let pitch = region[axis].len() as f64 / count as f64;
        let slack = (SLACK * pitch).max(LEAST_SLACK);
        let Range { start, end } = region[axis];
        let along = start.saturating_sub(slack as usize)
            ..(end + slack as usize).min(job.picture.size()[axis]);
        // A ruled line is thinner than a dot.
        let thickest_rule = (pitch / dots as f64 / 2.0) as usize;
        let edges =
            Edges::new(job.picture, axis, along, region[axis.other()].clone(), thickest_rule)
                .focused_on(start as f64 - HAND..end as f64 + HAND + 1.0);
        Self { job, axis, span: start as f64..end as f64, dots, count, slack, edges }
    }

    fn spacing(&self, scale: f64, first: f64, last: f64) -> Spacing {
        let (dots, count) = (self.dots, self.count);
        let gap = if count == 1 {
            0.0
        } else {
            (last - first) / (count - 1) as f64 - dots as f64 * scale
        };
        Spacing { origin: first, dots, scale, gap, count }
    }

    /// Takes whatever the user has stated.
    fn as_stated(&self, spacing: Spacing) -> Spacing {
        let (request, axis) = (self.job.request, self.axis);
        Spacing {
            origin: request.origin.map_or(spacing.origin, |origin| origin[axis]),
            scale: request.scale.map_or(spacing.scale, |scale| scale[axis]),
            gap: request.gap.map_or(spacing.gap, |gap| gap[axis]),
            ..spacing
        }
    }

    /// Whether the cells do not overlap, and the centre of every dot lies in the picture.
    pub fn fits(&self, spacing: &Spacing) -> bool {
        let has_room = spacing.room_in(self.job.picture.size()[self.axis]) >= self.count;
        let may_overlap = self.job.request.gap.is_some() && spacing.pitch() >= 1.0;
        let rounding = (spacing.scale / 2.5).min(ROUNDING);
        (spacing.gap > -rounding || may_overlap) && spacing.centre(0, 0) > 0.0 && has_room
    }

    /// The share of the edges that the dots meet. An edge between two cells counts only once.
    pub fn score(&self, spacing: &Spacing, moves: &[Move]) -> f64 {
        let comb = self.edges.comb(spacing.scale);
        let start = |line: usize| spacing.start(line) + Move::of(moves, line);
        let in_cell = |line: usize| {
            let next =
                if line + 1 < self.count { start(line + 1) - spacing.scale } else { f64::MAX };
            comb.score(start(line), next.min(start(line) + spacing.cell_length()))
        };
        (0..self.count).map(in_cell).sum()
    }

    /// The user may have drawn the span around the dots, or around the boxes of a table.
    fn distrust(&self, spacing: &Spacing) -> f64 {
        let end = spacing.start(self.count - 1) + spacing.cell_length();
        let error = |margin: f64| margin - margin.clamp(0.0, spacing.gap.max(0.0) / 2.0);
        let errors = [spacing.origin - self.span.start, self.span.end - end].map(error);
        // The cost levels off, so that clear edges can overrule a very loose rectangle.
        let cost = |error: f64| error.powi(2) / (error.powi(2) + (2.0 * HAND).powi(2));
        errors.into_iter().map(|error| WRONG_END * cost(error)).sum()
    }

    /// The best cells at each possible scale, with their scores.
    pub fn at_each_scale(&self) -> Vec<(Spacing, f64)> {
        let (length, all_dots) = (self.span.end - self.span.start, (self.dots * self.count) as f64);
        let widest = if self.count == 1 { 1.0 } else { WIDEST_PITCH };
        let least = ((length - 2.0 * self.slack).max(length / 2.0) / all_dots / widest).max(1.0);
        let most = (length + 2.0 * self.slack) / all_dots;
        let fractional =
            successors(Some(least.max(LEAST_FRACTIONAL_SCALE)), |scale| Some(scale * SCALE_STEP));
        let whole = (least.ceil() as usize..)
            .map(|scale| scale as f64)
            .take_while(|&scale| scale <= most.min(1.0 / (SCALE_STEP - 1.0)));
        let scales = match self.job.request.scale {
            Some(scale) => vec![scale[self.axis]],
            None => whole.chain(fractional.take_while(|&scale| scale <= most)).collect(),
        };
        scales.into_iter().filter_map(|scale| self.at_scale(scale)).collect()
    }

    /// Tries every place of the first cell with every place of the last.
    fn at_scale(&self, scale: f64) -> Option<(Spacing, f64)> {
        let (comb, cell) = (self.edges.comb(scale), self.dots as f64 * scale);
        let step = (STEP * scale).max(2.0 * STEP);
        let reach = (self.slack / step) as isize;
        let near = |at: f64| {
            (-reach..=reach).map(move |steps| ((at / step).round() + steps as f64) * step)
        };
        let lowest = near(self.span.start).next()?;
        let starts = successors(Some(lowest), |start| Some(start + step))
            .take_while(|&start| start < self.span.end + self.slack);
        let scores = Vec::from_iter(starts.map(|start| comb.score(start, start + cell)));
        let moves = &self.job.request.moves[self.axis];
        let worth = |spacing: &Spacing| {
            let starts = (0..self.count).map(|line| spacing.start(line) + Move::of(moves, line));
            let scores =
                starts.filter_map(|start| scores.get(((start - lowest) / step + 0.5) as usize));
            scores.sum::<f64>() - self.distrust(spacing)
        };
        let ends = if self.count == 1 || self.job.request.gap.is_some() { 1 } else { usize::MAX };
        let pairs = near(self.span.start)
            .flat_map(|first| near(self.span.end - cell).take(ends).map(move |last| (first, last)));
        let all = pairs.map(|(first, last)| self.as_stated(self.spacing(scale, first, last)));
        let best = best_of(all.filter(|spacing| self.fits(spacing)), worth)?;
        Some((best, self.score(&best, moves) - self.distrust(&best)))
    }

    /// Refines the cells, and moves the columns or rows that lie beside an even grid.
    pub fn settle(&self, rough: Spacing) -> (Spacing, Vec<Move>) {
        let given = &self.job.request.moves[self.axis];
        let even = self.tidied(self.refined(rough, given), given);
        if self.job.request.has_moves() || even.gap < even.scale / 2.0 {
            return (even, given.clone());
        }
        let mut moves = self.moves(&even, &self.edges.comb(even.scale));
        // The first line is the origin, and needs no move.
        let first = Move::of(&moves, 0);
        moves.iter_mut().for_each(|moved| moved.pixels = in_thousandths(moved.pixels - first));
        moves.retain(|moved| moved.pixels != 0.0);
        let spacing = self.as_stated(Spacing { origin: even.origin + first, ..even });
        if moves.is_empty() {
            (even, moves)
        } else {
            (self.tidied(self.refined(spacing, &moves), &moves), moves)
        }
    }

    fn refined(&self, mut best: Spacing, moves: &[Move]) -> Spacing {
        for step in FINE_STEPS {
            for nudge in Spacing::NUDGES.repeat(2) {
                let nudged = [-1.0, 1.0, 0.0]
                    .map(|steps| self.as_stated(nudge(best, steps * step * best.scale)));
                let possible =
                    nudged.into_iter().filter(|spacing| self.fits(spacing) && spacing.scale >= 1.0);
                best = best_of(possible, |spacing| self.score(spacing, moves)).unwrap_or(best);
            }
        }
        best
    }

    fn tidied(&self, fitted: Spacing, moves: &[Move]) -> Spacing {
        let gapless = Spacing { scale: fitted.pitch() / self.dots as f64, gap: 0.0, ..fitted };
        let (scale, middle) = (fitted.scale.round(), (self.count - 1) as f64 / 2.0);
        let whole =
            Spacing { scale, gap: fitted.pitch().round() - self.dots as f64 * scale, ..fitted };
        let [whole, gapless] = [whole, gapless].map(|tidy| {
            let moved = middle * (tidy.pitch() - fitted.pitch())
                + (tidy.cell_length() - fitted.cell_length()) / 2.0;
            Spacing { origin: tidy.origin - moved, ..tidy }
        });
        let least = TIDY * self.score(&fitted, moves);
        let tidy = [Spacing { origin: whole.origin.round(), ..whole }, whole, gapless]
            .map(|tidy| self.as_stated(tidy));
        tidy.into_iter()
            .find(|tidy| self.fits(tidy) && self.score(tidy, moves) >= least)
            .unwrap_or(fitted)
    }

    /// The runs of lines, each with the offset that suits it. This is Viterbi's algorithm.
    fn moves(&self, even: &Spacing, comb: &Comb) -> Vec<Move> {
        let cost = WORTH_A_MOVE * self.score(even, &[]) / self.count as f64;
        let step = STEP * even.scale;
        let offsets = (-LONGEST_MOVE..=LONGEST_MOVE)
            .map(|steps| steps as f64 * step)
            .filter(|offset| offset.abs() <= even.gap + step);
        // For each offset, the best runs so far that end with it.
        let mut paths =
            Vec::from_iter(offsets.map(|pixels| (0.0, vec![Move { lines: 0..=0, pixels }])));
        for line in 0..self.count {
            let Some((best_score, best_runs)) = best_of(paths.iter(), |path| path.0).cloned()
            else {
                break;
            };
            for (score, runs) in &mut paths {
                let Some(Move { mut lines, pixels }) = runs.pop() else { continue };
                if best_score - cost > *score {
                    (*score, *runs, lines) = (best_score - cost, best_runs.clone(), line..=line);
                }
                runs.push(Move { lines: *lines.start()..=line, pixels });
                let start = even.start(line) + pixels;
                // Where the edges cannot decide, the shorter move wins.
                *score += comb.score(start, start + even.cell_length())
                    - cost * COST_OF_A_DOT * pixels.abs() / even.scale;
            }
        }
        best_of(paths.into_iter(), |path| path.0).map(|(_, runs)| runs).unwrap_or_default()
    }
}
