//! Proposes a sheet whose glyphs each have their own width.

use std::collections::HashMap;

use super::search::{Proposal, Proposals, Search};
use crate::{
    font::Region,
    read::{
        Ink,
        picture::{Picture, Rgba},
        sheet::{
            Job, boxes,
            reading::{Cells, Layout},
        },
        values::Marking,
    },
};

/// Fewer boxes than this could occur by chance.
const FEWEST_BOXES: usize = 4;
/// A box that is this many times as wide as it is high is probably not one glyph.
const TOO_WIDE: usize = 4;
/// The light or the dark part of an outlined font is preferred only if its letters are this much better.
const CLEARLY_BETTER: f32 = 1.1;

pub(super) fn propose(search: &Search<'_>) -> Proposals {
    let Job { picture, request, .. } = search.job;
    let layout = match request.boxes {
        Some(marking) => Some(best_ink(search, marking, &boxes::regions(picture, marking)).0),
        // A reading cannot state boxes within a part of a picture.
        None if search.may_be_special() && request.region.is_none() => marked_layout(search),
        None => None,
    };
    Ok(Proposal::one_for_each(layout))
}

fn marked_layout(search: &Search<'_>) -> Option<Layout> {
    let Job { picture, request, .. } = search.job;
    [Marking::Above, Marking::Around, Marking::Below].into_iter().find_map(|marking| {
        let regions = boxes::regions(picture, marking);
        let widest = regions.iter().map(|[columns, _]| columns.len()).max()?;
        let [_, rows] = &regions[0];
        let is_possible = regions.len() >= FEWEST_BOXES
            && request.cell.is_none_or(|cell| cell.into_array() == [widest, rows.len()])
            && (marking != Marking::Around || are_unequal_glyphs(picture, &regions));
        let (layout, score) = is_possible.then(|| best_ink(search, marking, &regions))?;
        let [r, g, b, _] = picture.row(0)[0];
        let could_be_chance = match marking {
            Marking::Above => false,
            // Every strip has a bottom row, so that alone proves nothing.
            Marking::Below => true,
            // If the separator is black, white or clear, the boxes may be the strokes of a grid's glyphs.
            Marking::Around => r == g && g == b || widest > TOO_WIDE * rows.len(),
        };
        (score > 0.0 || !could_be_chance).then_some(layout)
    })
}

fn colors_in<'a>(picture: &'a Picture, [columns, rows]: &'a Region) -> impl Iterator<Item = Rgba> {
    rows.clone().flat_map(|y| &picture.row(y)[columns.clone()]).copied()
}

/// Boxes of equal size form a grid, which another guesser reads.
fn are_unequal_glyphs(picture: &Picture, regions: &[Region]) -> bool {
    let has_a_glyph =
        |region: &&Region| colors_in(picture, region).min() != colors_in(picture, region).max();
    let mut widths = regions.iter().map(|[columns, _]| columns.len());
    let first = widths.next();
    widths.any(|width| Some(width) != first)
        && regions.iter().filter(has_a_glyph).count() >= FEWEST_BOXES
}

/// Everything except the paper is ink, unless only the light or the dark colours form letters. Also
/// returns the score of the letters, which is 0 if there are none.
fn best_ink(search: &Search<'_>, marking: Marking, regions: &[Region]) -> (Layout, f32) {
    let mut counts: HashMap<Rgba, usize> = HashMap::new();
    for color in regions.iter().flat_map(|region| colors_in(search.job.picture, region)) {
        *counts.entry(color).or_default() += 1;
    }
    let commonest = counts.iter().max_by_key(|&(color, count)| (*color == [0; 4], count, color));
    let paper = commonest.map_or([0; 4], |(color, _)| *color);
    let scored = |ink: Ink| {
        let layout = Layout { cells: Cells::Boxes(marking), ink };
        let score = search.alphabet(&layout).map_or(0.0, |alphabet| alphabet.score);
        (layout, score)
    };
    match search.job.request.ink {
        Some(ink) => scored(ink),
        None => [Ink::Light, Ink::Dark].into_iter().map(scored).fold(
            scored(Ink::other_than(paper)),
            |best, other| {
                if other.1 > CLEARLY_BETTER * best.1 { other } else { best }
            },
        ),
    }
}
