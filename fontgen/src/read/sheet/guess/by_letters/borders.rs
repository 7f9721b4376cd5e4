//! Refines the pitch and the borders to the exact pixel.
//!
//! If there are few slices, several pitches separate the glyphs. Only the true pitch also aligns their
//! edges, and it is called the *straightest* here.
//!
//! An accent or a descender can lie nearer to the next glyph than to its own, so the border that cuts
//! least ink need not be the true one. But a glyph that loses a part, or gains a part of its neighbour,
//! looks less like its character. So borders are also scored by the letters that they give.

use std::collections::HashMap;

use super::scan::{Find, Scan};
use crate::{
    read::{
        letters::{Shape, likeness},
        recognised::likeliest_characters,
        sheet::guess::slices::Slices,
    },
    xy::{Axis, Xy},
};

/// The straightest pitch is looked for within this many pixels of the one that was found.
const PITCH_REACH: usize = 24;
/// The straightest pitch must keep this share of the score of the letters.
const SCORE_TO_KEEP: f32 = 0.9;
/// The cost of separating two neighbouring lit dots. For comparison, a damaged glyph costs about 0.3.
const JOIN: f32 = 0.02;
/// The cost of one more slice, which adds a whole line of cells that hold only fragments.
const SLICE: f32 = 3.0;
/// The bonus for margins that are equal or absent.
const NEAT_MARGINS: f32 = 1.5;
/// Borders whose scores differ by less than this are rivals.
const DOUBT: f32 = 0.5;
/// A border that cuts this many times as much as the cleanest runs through the letters themselves.
const FAR_MORE_JOINS: u32 = 3;

/// Returns the result with the best borders, and those that are nearly as good.
pub(super) fn settle(scan: &Scan<'_>, find: Find) -> Vec<Find> {
    let find = straighten(scan, find);
    let moves = Xy::from_fn(|axis| moved_borders(scan, find.slices[axis], axis));
    if moves.x.len() == 1 && moves.y.len() == 1 {
        return vec![find];
    }
    let shapes = |slices: Xy<Slices>| -> Vec<Option<Shape>> {
        find.walk
            .places(find.slices)
            .map(|place| scan.map.shape(&scan.region(slices, place)))
            .collect()
    };
    let characters = likeliest_characters(&shapes(find.slices));
    let likeness_with = |slices: Xy<Slices>| -> f32 {
        let pairs = shapes(slices).into_iter().zip(&characters);
        pairs.filter_map(|(shape, character)| likeness(&shape?, (*character)?)).sum()
    };

    let (mut best, mut rivals) = (find.slices, Vec::new());
    for axis in [Axis::Y, Axis::X] {
        let profile = &scan.view.profiles[axis];
        let can_be_clean = moves[axis].iter().any(|slices| slices.joins(profile) == 0);
        let judge = |&slices: &Slices| Borders {
            slices,
            by_ink: likeness_with(best.with(axis, slices)) - cost(scan, slices, axis),
            by_margins: neatness(scan, slices, axis, can_be_clean),
            joins: slices.joins(profile),
        };
        let mut all = Vec::from_iter(moves[axis].iter().map(judge));
        all.sort_by(|a, b| b.score().total_cmp(&a.score()));
        best[axis] = all[0].slices;
        rivals.extend(
            all[1..].iter().filter(|other| other.rivals(&all[0])).map(|other| (axis, other.slices)),
        );
    }
    let all =
        [best].into_iter().chain(rivals.into_iter().map(|(axis, slices)| best.with(axis, slices)));
    all.filter_map(|slices| {
        scan.read(Xy::from_fn(|axis| slices[axis].recounted(&scan.view.profiles[axis])))
    })
    .collect()
}

fn straighten(scan: &Scan<'_>, find: Find) -> Find {
    let slices = Xy::from_fn(|axis| match straightest_pitch(scan, &find, axis) {
        pitch if pitch == find.slices[axis].pitch => find.slices[axis],
        pitch => Slices::cleanest(&scan.view.profiles[axis], pitch),
    });
    let straighter = (slices != find.slices).then(|| scan.read(slices)).flatten();
    straighter
        .filter(|new| new.alphabet.score > SCORE_TO_KEEP * find.alphabet.score)
        .unwrap_or(find)
}

fn straightest_pitch(scan: &Scan<'_>, find: &Find, axis: Axis) -> usize {
    let places =
        find.walk.places(find.slices).filter(|place| place[axis] < find.slices[axis].count);
    let glyphs = Vec::from_iter(places.filter_map(|place| {
        Some((
            place[axis],
            Xy::from(scan.map.bounds(&scan.region(find.slices, place))?)[axis].clone(),
        ))
    }));
    // This counts the pairs of glyphs whose ink begins, ends or has its middle at the same place in their slices.
    let pairs_in_line = |pitch: usize| {
        let mut counts: HashMap<(u8, isize), usize> = HashMap::new();
        for (slice, ink) in &glyphs {
            let [start, end] =
                [ink.start, ink.end].map(|at| at as isize - (slice * pitch) as isize);
            for mark in (0..).zip([start, end, start + end]) {
                *counts.entry(mark).or_default() += 1;
            }
        }
        counts.values().map(|count| count * count).sum::<usize>()
    };
    let own = find.slices[axis].pitch;
    let reach = (own / 3).clamp(1, PITCH_REACH).min(own - 1);
    (own - reach..=own + reach)
        .max_by_key(|&pitch| (pairs_in_line(pitch), pitch == own))
        .unwrap_or(own)
}

/// One position of the borders along an axis, with its scores.
struct Borders {
    slices: Slices,
    by_ink: f32,
    by_margins: f32,
    joins: u32,
}

impl Borders {
    fn score(&self) -> f32 {
        self.by_ink + self.by_margins
    }

    /// Margins can be equal by chance, so they must not overrule the ink.
    fn rivals(&self, best: &Self) -> bool {
        let lead_needed = if self.joins < best.joins { -DOUBT } else { DOUBT };
        self.score() > best.score() - DOUBT || self.by_ink > best.by_ink + lead_needed
    }
}

/// Returns these slices, and the same slices moved by up to a third of a glyph wherever that assigns
/// some ink to another glyph.
fn moved_borders(scan: &Scan<'_>, slices: Slices, axis: Axis) -> Vec<Slices> {
    let profile = &scan.view.profiles[axis];
    let window = slices.window(profile);
    let blank = slices.pitch as isize - window.len() as isize;
    let steps = (0..=(window.len() as isize / 3).max(1)).step_by(profile.scale).skip(1);
    let starts = steps.flat_map(|step| [window.start + step, window.start - blank - step]);
    let joins_anywhere = profile.joins.iter().sum::<u32>() / slices.pitch as u32;
    let most_joins = FAR_MORE_JOINS * slices.joins(profile) + joins_anywhere / FAR_MORE_JOINS;
    let ink_of = |slices: &Slices| slices.recounted(profile).window(profile);
    let mut all = vec![slices];
    for moved in starts.filter(|_| slices.count > 1).map(|start| Slices { start, ..slices }) {
        if moved.joins(profile) <= most_joins
            && all.iter().all(|known| ink_of(known) != ink_of(&moved))
        {
            all.push(moved);
        }
    }
    all
}

/// The cost of these slices, not counting the shapes of their glyphs.
fn cost(scan: &Scan<'_>, slices: Slices, axis: Axis) -> f32 {
    let (profile, ruled) = (&scan.view.profiles[axis], &scan.view.ruled[axis]);
    let slices = slices.recounted(profile);
    let sticks_out = slices.margins(profile).iter().any(|&margin| margin < 0);
    let holds_a_rule = slices.window(profile).any(|at| ruled.get(at as usize) == Some(&true));
    JOIN * slices.joins(profile) as f32 / profile.scale as f32
        + SLICE * (slices.count as f32 + f32::from(sticks_out) + f32::from(holds_a_rule))
}

fn neatness(scan: &Scan<'_>, slices: Slices, axis: Axis, can_be_clean: bool) -> f32 {
    let profile = &scan.view.profiles[axis];
    let slices = slices.recounted(profile);
    // Whole blank cells, and the blank lines within a cell, can belong to either side.
    let blank = slices.pitch as isize - slices.window(profile).len() as isize;
    let [before, after] =
        slices.margins(profile).map(|margin| margin.rem_euclid(slices.pitch as isize));
    // Neat margins get a smaller bonus if there are borders that cut nothing.
    let worth = if can_be_clean && slices.joins(profile) > 0 { DOUBT } else { NEAT_MARGINS };
    if (before - after).abs() <= blank { worth } else { 0.0 }
}
