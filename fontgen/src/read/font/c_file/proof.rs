//! Checks a guessed storage, because one that is nearly right also shows letters.

use super::{arrays::Array, search::Trial};
use crate::{
    font::Mask,
    read::letters::{Shape, is_another_symbol, resemblance},
    xy::{Axis, Xy},
};

/// The letters must fit better than their mirror images by this much, on average.
const LEAD_OVER_THE_MIRROR: f32 = 0.03;
/// Glyphs have drifted if moving them back adds this much likeness in total.
const GAIN_OF_A_DRIFT: f32 = 1.5;
/// A change in the position of the glyphs counts only with this many of them on each side.
const FEWEST_ON_A_SIDE: usize = 8;
/// A font of digits has no more glyphs than this, with its signs and units.
const MOST_BESIDE_DIGITS: usize = 40;
/// A glyph fits the place of another if it looks more like that character by this much.
const LEAD_OF_A_MIX_UP: f32 = 0.25;
/// From this likeness on, there is no doubt which letter a glyph shows.
const CLEAR_QUALITY: f32 = 0.7;
/// In a narrower font, two letters may have the same dots.
const NARROWEST_DISTINCT: usize = 5;

#[derive(Debug, PartialEq)]
pub(super) enum Flaw {
    /// A mirror image fits as well.
    Mirrored,
    /// Some of the glyphs lie elsewhere in their cells than the others.
    Drifts,
    /// Most of the table is not explained by the runs that were found.
    FewRecognised,
    /// The glyph in the place of this character shows another.
    NotItself(char),
}

/// A glyph whose character follows from the recognised runs.
#[derive(Clone, Copy)]
struct Member<'a> {
    cell: usize,
    character: char,
    dots: &'a Mask,
}

impl Member<'_> {
    fn fit(&self, dots: &Mask) -> f32 {
        Shape::of(dots).map_or(0.0, |shape| resemblance(&shape, self.character))
    }
}

pub(super) fn flaw(trial: &Trial, words: &[u32]) -> Option<Flaw> {
    let Trial { storage, alphabet, glyphs } = trial;
    let members_at = |cells: &mut dyn Iterator<Item = (usize, char)>| {
        let members = cells.filter_map(|(cell, character)| {
            Some(Member { cell, character, dots: glyphs.get(cell)? })
        });
        let mut members = Vec::from_iter(members.filter(|member| !member.dots.is_blank()));
        members.sort_by_key(|member| member.cell);
        members
    };
    let symbols =
        members_at(&mut alphabet.runs().flat_map(|run| run.cells().zip(run.characters())));
    let with_signs = match alphabet.first_code().filter(|_| alphabet.runs().count() > 1) {
        Some(first) => members_at(
            &mut ('!'..='~')
                .filter_map(|own| Some((usize::try_from(own as i64 - first).ok()?, own))),
        ),
        None => symbols.clone(),
    };
    if has_a_rival_in_the_mirror(&symbols) {
        return Some(Flaw::Mirrored);
    }
    let inked = glyphs.iter().filter(|dots| !dots.is_blank()).count();
    let is_weak = alphabet.runs().count() < 3 && alphabet.quality < CLEAR_QUALITY;
    if !alphabet.has_letters() && inked > MOST_BESIDE_DIGITS || is_weak && inked > 2 * symbols.len()
    {
        return Some(Flaw::FewRecognised);
    }
    let axis = storage.packing.line_axis().other();
    if are_some_cut(&with_signs, trial, words) || have_some_moved(&symbols, axis) {
        return Some(Flaw::Drifts);
    }
    let is_another = |member: &&Member<'_>| {
        Shape::of(member.dots).is_some_and(|shape| is_another_symbol(&shape, member.character))
            || symbols.iter().any(|other| is_mixed_up(member, other))
    };
    symbols.iter().find(is_another).map(|member| Flaw::NotItself(member.character))
}

/// Whether a glyph is a copy of another of its run, or the two have changed places.
fn is_mixed_up(own: &Member<'_>, other: &Member<'_>) -> bool {
    let run = |member: &Member<'_>| {
        (member.character.is_ascii_digit(), member.character.is_ascii_uppercase())
    };
    let belongs_at = |glyph: &Member<'_>, place: &Member<'_>| {
        place.fit(glyph.dots) > CLEAR_QUALITY.max(glyph.fit(glyph.dots) + LEAD_OF_A_MIX_UP)
    };
    let is_wide =
        || own.dots.bounds().is_some_and(|[columns, _]| columns.len() >= NARROWEST_DISTINCT);
    run(own) == run(other)
        && is_wide()
        && belongs_at(own, other)
        && (own.dots == other.dots || belongs_at(other, own))
}

fn has_a_rival_in_the_mirror(members: &[Member<'_>]) -> bool {
    let lead_over = |axis: Axis| -> f32 {
        members.iter().map(|own| own.fit(own.dots) - own.fit(&own.dots.mirrored(axis))).sum()
    };
    Axis::BOTH.into_iter().any(|axis| lead_over(axis) < LEAD_OVER_THE_MIRROR * members.len() as f32)
}

/// Whether some glyphs in a row look much better if they are read a few words earlier or later.
fn are_some_cut(members: &[Member<'_>], trial: &Trial, words: &[u32]) -> bool {
    let (storage, stride) = (trial.storage, trial.storage.stride() as isize);
    let own_fits = Vec::from_iter(members.iter().map(|member| member.fit(member.dots)));
    // A whole stride is a glyph that is missing or that stands twice.
    let lines = (1..=4).map(|lines| lines * storage.line_step() as isize);
    (1..=4).chain(lines).chain([stride]).flat_map(|shift| [shift, -shift]).any(|shift| {
        let mut gain: f32 = 0.0;
        members.iter().zip(&own_fits).any(|(member, own_fit)| {
            let start = (storage.header + member.cell * storage.stride()).checked_add_signed(shift);
            let moved = start.and_then(|start| words.get(start..start + storage.stride()));
            // The sum begins again wherever it falls below zero.
            gain = (gain + moved.map_or(0.0, |own| member.fit(&storage.glyph(own)) - own_fit))
                .max(0.0);
            gain >= GAIN_OF_A_DRIFT
        })
    })
}

/// A drift within the blank margins cuts no letter, but it moves both edges of the later ones.
fn have_some_moved(members: &[Member<'_>], axis: Axis) -> bool {
    let extents = Vec::from_iter(
        members.iter().filter_map(|member| Some(Xy::from(member.dots.bounds()?)[axis].clone())),
    );
    // The edges that at least three quarters of these glyphs do not pass, and that half of them reach.
    let usual = |extents: &[std::ops::Range<usize>]| {
        let (mut starts, mut ends): (Vec<_>, Vec<_>) =
            extents.iter().map(|own| (own.start, own.end)).unzip();
        starts.sort_unstable();
        ends.sort_unstable();
        let (quarter, half) = (extents.len() / 4, extents.len() / 2);
        let is_steady =
            starts[quarter] == starts[half] && ends[extents.len() - 1 - quarter] == ends[half];
        is_steady.then_some(starts[half]..ends[half])
    };
    let has_moved_at = |split: usize| match (usual(&extents[..split]), usual(&extents[split..])) {
        (Some(before), Some(after)) => before.len() == after.len() && before != after,
        _ => false,
    };
    (FEWEST_ON_A_SIDE..extents.len().saturating_sub(FEWEST_ON_A_SIDE)).any(has_moved_at)
}

/// Finds an array with the offset of each glyph in the `table`, as The Dot Factory writes one, if the offsets
/// show that the glyphs differ in length.
pub(super) fn uneven_descriptors<'a, 'b>(
    table: &Array<'_>,
    all: &'a [Array<'b>],
) -> Option<&'a Array<'b>> {
    let length = table.numbers.len() as i64;
    let are_uneven_offsets = |offsets: Vec<i64>| {
        // A character that the font lacks has the offset 0.
        let offsets = Vec::from_iter(offsets.into_iter().filter(|&offset| offset > 0));
        let steps = Vec::from_iter(offsets.windows(2).map(|pair| pair[1] - pair[0]));
        steps.len() >= FEWEST_ON_A_SIDE
            && steps.iter().all(|&step| step >= 0)
            && steps.iter().any(|&step| step != steps[0])
            && offsets.last().is_some_and(|last| (3 * length / 4..=length).contains(last))
    };
    all.iter().filter(|other| other.numbers.len() < table.numbers.len()).find(|other| {
        let mut fields = (1..=4).flat_map(|record| (0..record).map(move |field| (field, record)));
        fields.any(|(field, record)| {
            are_uneven_offsets(other.numbers.iter().copied().skip(field).step_by(record).collect())
        })
    })
}
