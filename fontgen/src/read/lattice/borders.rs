//! Settling the borders to the dot.
//!
//! An accent or a tail can lie nearer to the next glyph than to its own, so the cleanest border need not be
//! the true one. But a glyph that loses a part, or gains its neighbour's, looks less like its character.

use super::{
    cut::{Cut, Profile},
    scan::{Found, Scan},
};
use crate::read::letters::{guess_characters, likeness};

/// What parting one dot from another costs, where a glyph that is spoilt costs about 0.3.
const JOIN: f32 = 0.02;
/// A further slice is a whole line of cells that hold only scraps.
const SLICE: f32 = 3.0;
/// The worth of margins that are equal or absent.
const NEAT_MARGINS: f32 = 1.5;
/// Borders whose scores are nearer than this are left to the user.
const DOUBT: f32 = 0.5;

struct Candidate {
    cut: Cut,
    by_ink: f32,
    by_margins: f32,
    joins: u32,
}

impl Candidate {
    fn score(&self) -> f32 {
        self.by_ink + self.by_margins
    }

    /// Margins can be equal by chance, so they must not overrule the ink.
    fn rivals(&self, best: &Self) -> bool {
        let lead_needed = if self.joins < best.joins { -DOUBT } else { DOUBT };
        self.score() > best.score() - DOUBT || self.by_ink > best.by_ink + lead_needed
    }
}

/// The reading with the best borders, and those that are nearly as good.
pub(super) fn settle(scan: &Scan<'_>, found: &Found, ruled: &[Vec<bool>; 2]) -> Vec<Found> {
    let shapes = |cuts| {
        Vec::from_iter(
            found.walk.slices(found.cuts).map(|slice| scan.map.shape(&scan.region(cuts, slice))),
        )
    };
    let rivals = [0, 1].map(|axis| rivals(scan, found.cuts[axis], axis));
    if rivals.iter().all(|cuts| cuts.len() == 1) {
        return vec![found.clone()];
    }
    let characters = guess_characters(&shapes(found.cuts));
    let likeness_with = |cuts| -> f32 {
        shapes(cuts)
            .iter()
            .zip(&characters)
            .filter_map(|(shape, character)| likeness(shape.as_ref()?, (*character)?))
            .sum()
    };

    let mut cuts = found.cuts;
    let mut others = Vec::new();
    for axis in [1, 0] {
        let with = |cuts: [Cut; 2], cut| if axis == 0 { [cut, cuts[1]] } else { [cuts[0], cut] };
        let can_be_clean = rivals[axis].iter().any(|cut| cut.joins(&scan.profiles[axis]) == 0);
        let profile = &scan.profiles[axis];
        let candidate = |&cut: &Cut| Candidate {
            cut,
            by_ink: likeness_with(with(cuts, cut)) - cost(profile, cut, &ruled[axis]),
            by_margins: neatness(profile, cut, can_be_clean),
            joins: cut.joins(profile),
        };
        let mut candidates = Vec::from_iter(rivals[axis].iter().map(candidate));
        candidates.sort_by(|a, b| b.score().total_cmp(&a.score()));
        let best = &candidates[0];
        cuts[axis] = best.cut;
        let is_near = |other: &&Candidate| other.rivals(best);
        others.extend(candidates[1..].iter().filter(is_near).map(|other| (axis, other.cut)));
    }
    let with_each_other = others
        .into_iter()
        .map(|(axis, cut)| if axis == 0 { [cut, cuts[1]] } else { [cuts[0], cut] });
    let anew = |cuts: [Cut; 2]| {
        scan.read(
            [0, 1].map(|axis| Cut::new(&scan.profiles[axis], cuts[axis].pitch, cuts[axis].start)),
        )
    };
    [cuts].into_iter().chain(with_each_other).filter_map(anew).collect()
}

/// The cut itself, and the same slices moved a little, if that gives some ink to another glyph.
fn rivals(scan: &Scan<'_>, cut: Cut, axis: usize) -> Vec<Cut> {
    let profile = &scan.profiles[axis];
    let window = cut.window(profile);
    let (blank, reach) =
        (cut.pitch as isize - window.len() as isize, (window.len() as isize / 3).max(1));
    let starts = (0..=reach)
        .step_by(profile.dot)
        .skip(1)
        .flat_map(|step| [window.start + step, window.start - blank - step]);
    let mut cuts = vec![cut];
    if cut.count > 1 {
        // Far more joins than the cleanest border has are the strokes of the letters themselves.
        let most_joins =
            3 * cut.joins(profile) + profile.joins.iter().sum::<u32>() / cut.pitch as u32 / 3;
        for moved in starts
            .map(|start| Cut { start, ..cut })
            .filter(|moved| moved.joins(profile) <= most_joins)
        {
            let whole = |cut: &Cut| Cut::new(profile, cut.pitch, cut.start).window(profile);
            if cuts.iter().all(|known| whole(known) != whole(&moved)) {
                cuts.push(moved);
            }
        }
    }
    cuts
}

/// What speaks against a cut, apart from the shapes of its glyphs.
fn cost(profile: &Profile, cut: Cut, ruled: &[bool]) -> f32 {
    let cut = Cut::new(profile, cut.pitch, cut.start);
    let sticks_out = cut.margins(profile).iter().any(|&margin| margin < 0);
    let holds_a_rule = cut
        .window(profile)
        .any(|at| usize::try_from(at).is_ok_and(|at| ruled.get(at) == Some(&true)));
    JOIN * cut.joins(profile) as f32 / profile.dot as f32
        + SLICE * (cut.count as f32 + f32::from(sticks_out) + f32::from(holds_a_rule))
}

fn neatness(profile: &Profile, cut: Cut, can_be_clean: bool) -> f32 {
    let cut = Cut::new(profile, cut.pitch, cut.start);
    // Whole blank cells and the blank within a cell can stand on either side.
    let blank = cut.pitch as isize - cut.window(profile).len() as isize;
    let [before, after] = cut.margins(profile).map(|margin| margin.rem_euclid(cut.pitch as isize));
    // They count for less against a cut that parts nothing.
    let worth = if can_be_clean && cut.joins(profile) > 0 { DOUBT } else { NEAT_MARGINS };
    if (before - after).abs() <= blank { worth } else { 0.0 }
}
