//! Suggests the pitches along one axis at which letters are searched for.

use crate::read::sheet::guess::{
    pitch::{rhythm, search},
    slices::{Profile, Slices},
};

/// The narrowest pitch, in dots.
const NARROWEST: usize = 3;
/// The widest pitch, in pixels.
const WIDEST: usize = 512;
/// Borders between glyphs cut less than this share of what an average line does.
const APART: f32 = 0.65;
/// In a font with no spacing, the borders cut about as much as any other line.
const TOUCHING: f32 = 1.2;
/// This many suggestions have clean borders.
const CLEAN_SUGGESTIONS: usize = 7;
/// Each of the other criteria adds this many suggestions.
const OTHER_SUGGESTIONS: usize = 2;
/// If there are few slices, many pitches have clean borders. A pitch that divides the picture exactly
/// then gets a bonus, which is worth this many borders.
const TILING_BONUS: f32 = 0.5;

/// Returns the likeliest pitches first. They are those with the most borders that cut little ink.
pub(super) fn suggest(profile: &Profile) -> Vec<Slices> {
    let pitches =
        (NARROWEST * profile.scale..=WIDEST).take_while(|&pitch| pitch < profile.length());
    let cleanest = Vec::from_iter(pitches.map(|pitch| Slices::cleanest(profile, pitch)));
    let tiling = cleanest.iter().filter(|slices| profile.length().is_multiple_of(slices.pitch));
    let from_the_edge = Vec::from_iter(tiling.map(|slices| Slices::new(profile, slices.pitch, 0)));

    let mut suggestions = ranked(profile, &cleanest, APART);
    suggestions.truncate(CLEAN_SUGGESTIONS);
    let others = [
        ranked(profile, &from_the_edge, TOUCHING),
        ranked(profile, &cleanest, TOUCHING),
        by_rhythm(profile, &cleanest),
        by_rhythm(profile, &from_the_edge),
    ];
    for new in others.into_iter().flat_map(|others| others.into_iter().take(OTHER_SUGGESTIONS)) {
        let is_the_same =
            |old: &Slices| old.pitch == new.pitch && old.window(profile) == new.window(profile);
        if !suggestions.iter().any(is_the_same) {
            suggestions.push(new);
        }
    }
    suggestions.push(Slices { pitch: profile.length(), start: 0, count: 1 });
    suggestions
}

/// Sorts by how well the beginnings of strokes repeat at each pitch. This also works if the glyphs
/// touch.
fn by_rhythm(profile: &Profile, all: &[Slices]) -> Vec<Slices> {
    let lines = profile.ink.iter().zip(&profile.joins);
    let beginnings = Vec::from_iter(lines.map(|(ink, joins)| f64::from(ink - joins)));
    search(all, |&slices| Some((rhythm(&beginnings, slices.pitch), slices)))
}

/// The pitches whose borders cut less than `share` of what an average line cuts, the best first.
fn ranked(profile: &Profile, all: &[Slices], share: f32) -> Vec<Slices> {
    let mean_joins = profile.mean_joins();
    search(all, |&slices| {
        let evidence =
            (slices.count - 1) as f32 * share - slices.joins(profile) as f32 / mean_joins;
        let bonus = if profile.length().is_multiple_of(slices.pitch) { TILING_BONUS } else { 0.0 };
        (evidence > 0.0).then_some((f64::from(evidence + bonus), slices))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::font::Mask;

    #[test]
    fn the_pitch_with_the_most_clean_borders_comes_first() {
        let profile = Profile::both(&Mask::from_art(&["####.###..####.####.####."]), 1).unwrap().x;
        assert_eq!(suggest(&profile)[0].pitch, 5);
    }
}
