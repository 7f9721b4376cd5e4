//! The ways to cut an axis that are worth showing to the letters.

use super::cut::{Cut, Profile};

/// In dots.
const NARROWEST: usize = 3;
/// In pixels.
const WIDEST: usize = 512;
const MOST_CUTS: usize = 7;
/// Borders between glyphs part far fewer dots than a line through them does.
const APART: f32 = 0.65;
/// In a font with no spacing, they need not.
const TOUCHING: f32 = 1.2;

/// The likeliest come first: those with the most borders that part little ink.
pub(super) fn propose(profile: &Profile) -> Vec<Cut> {
    let pitches = (NARROWEST * profile.dot..=WIDEST).take_while(|&pitch| pitch < profile.length());
    let each_pitch = Vec::from_iter(pitches.map(|pitch| cleanest(profile, pitch)));
    let tiles = |cut: &&Cut| profile.length().is_multiple_of(cut.pitch);
    let from_the_edge =
        Vec::from_iter(each_pitch.iter().filter(tiles).map(|cut| Cut::new(profile, cut.pitch, 0)));

    let mut cuts = ranked(profile, &each_pitch, APART);
    cuts.truncate(MOST_CUTS);
    let further = [&from_the_edge, &each_pitch]
        .map(|cuts| ranked(profile, cuts, TOUCHING).into_iter().take(2));
    for new in further.into_iter().flatten().chain(rhythmic(profile, &each_pitch)) {
        if cuts
            .iter()
            .all(|cut| cut.pitch != new.pitch || cut.window(profile) != new.window(profile))
        {
            cuts.push(new);
        }
    }
    cuts.push(Cut { pitch: profile.length(), start: 0, count: 1 });
    cuts
}

/// The two cuts at whose pitch the beginnings of strokes repeat most. In a sparse sheet, many are clean.
fn rhythmic(profile: &Profile, cuts: &[Cut]) -> Vec<Cut> {
    let rises = Vec::from_iter(
        profile.ink.iter().zip(&profile.joins).map(|(ink, joins)| u64::from(ink - joins)),
    );
    let mut cuts = cuts.to_vec();
    cuts.sort_by_cached_key(|cut| {
        std::cmp::Reverse(rises.iter().zip(&rises[cut.pitch..]).map(|(a, b)| a * b).sum::<u64>())
    });
    cuts.truncate(2);
    cuts
}

/// The cuts whose borders part less than `share` of the dots that an average line does.
fn ranked(profile: &Profile, cuts: &[Cut], share: f32) -> Vec<Cut> {
    let mean_joins = profile.mean_joins();
    let evidence =
        |cut: &Cut| (cut.count - 1) as f32 * share - cut.joins(profile) as f32 / mean_joins;
    let mut cuts = Vec::from_iter(
        cuts.iter().map(|&cut| (evidence(&cut), cut)).filter(|(evidence, _)| *evidence > 0.0),
    );
    // With few slices, many pitches are clean. Those that tile the picture are then likelier.
    let weight = |(evidence, cut): &(f32, Cut)| {
        evidence + 0.5 * f32::from(profile.length().is_multiple_of(cut.pitch))
            - 1e-4 * cut.pitch as f32
    };
    cuts.sort_by(|a, b| weight(b).total_cmp(&weight(a)));
    cuts.into_iter().map(|(_, cut)| cut).collect()
}

/// The cut at this pitch that parts the fewest dots. Among equals, it has the fewest slices, and then
/// the least ink beside its borders.
pub(super) fn cleanest(profile: &Profile, pitch: usize) -> Cut {
    let (mut joins, mut ink) = (vec![0_u32; pitch], vec![0_u32; pitch]);
    for (at, phase) in profile.inked.clone().zip((0..pitch).cycle()) {
        joins[phase] += profile.joins[at];
        ink[phase] += profile.ink[at];
    }
    let slices = |phase: usize| (profile.inked.len() + (pitch - phase) % pitch).div_ceil(pitch);
    let ink_beside = |phase: usize| ink[phase].min(ink[(phase + pitch - 1) % pitch]);
    let phase = (0..pitch)
        .min_by_key(|&phase| (joins[phase], slices(phase), ink_beside(phase)))
        .unwrap_or(0);
    Cut::new(profile, pitch, (profile.inked.start + phase) as isize)
}
