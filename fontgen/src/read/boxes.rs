//! Cutting a sheet whose glyphs each have their own width.

use std::{collections::HashMap, ops::Range};

use super::{
    Ink, SheetOptions,
    cutting::{Cutting, Layout, Piece},
    ink::Threshold,
    letters::{Alphabet, FIRST_CELLS, Scores, Shape},
    picture::{Picture, Rgba},
};
use crate::font::{Mask, Region};

const MAGENTA: Rgba = [255, 0, 255, 255];
/// Fewer boxes could be chance.
const FEWEST: usize = 4;

/// How a sheet marks its glyphs.
#[derive(Clone, Copy, PartialEq)]
enum Marking {
    /// Allegro, raylib, LÖVE and Aseprite fill all around the glyphs with one colour.
    Boxed,
    /// SFont has magenta in the top row between the glyphs, and begins with `!`.
    TopRow,
    /// Thumby's bottom row changes colour with each glyph.
    BottomRow,
}

impl Marking {
    /// Whether the marks alone could be chance.
    fn needs_letters(self, picture: &Picture, regions: &[Region]) -> bool {
        match self {
            Self::TopRow => false,
            // Any strip has a bottom row.
            Self::BottomRow => true,
            // With a separator that is black, white or clear, these may be the strokes of a grid's glyphs.
            Self::Boxed => {
                let [r, g, b, _] = picture.row(0)[0];
                r == g && g == b
                    || regions.iter().any(|[columns, _]| columns.len() > 4 * regions[0][1].len())
            }
        }
    }
}

pub(super) fn cut(picture: &Picture, options: &SheetOptions) -> Option<Cutting> {
    let proposals = [
        (Marking::TopRow, marked_above(picture)),
        (Marking::Boxed, boxed(picture)),
        (Marking::BottomRow, marked_below(picture)),
    ];
    proposals.into_iter().find_map(|(marking, regions)| {
        let regions = regions.filter(|regions| regions.len() >= FEWEST)?;
        let widest = regions.iter().map(|[columns, _]| columns.len()).max()?;
        let fits_the_cell =
            options.cell.is_none_or(|cell| cell.0 == [widest as u32, regions[0][1].len() as u32]);
        let (ink, mut pieces, has_letters) =
            light_up(picture, &regions, options.ink).filter(|_| fits_the_cell)?;
        if !has_letters && marking.needs_letters(picture, &regions) {
            return None;
        }
        if marking == Marking::TopRow && !options.has_list() {
            let space = Mask::from_fn(pieces[0].dots.size, |_, _| false);
            pieces.insert(0, Piece { dots: space, region: [0..0, 0..0] });
        }
        Some(Cutting {
            pieces,
            layout: Layout::Boxes,
            ink,
            remarks: Vec::new(),
            doubtful: Vec::new(),
        })
    })
}

/// The ranges of `line` in which `belongs` holds.
fn runs<T>(line: &[T], belongs: impl Fn(&T) -> bool) -> Vec<Range<usize>> {
    let mut end = 0;
    let runs = line.chunk_by(|a, b| belongs(a) == belongs(b)).filter_map(|run| {
        end += run.len();
        belongs(&run[0]).then(|| end - run.len()..end)
    });
    runs.collect()
}

/// Equal boxes are a grid, and are left to be read as one.
fn boxed(picture: &Picture) -> Option<Vec<Region>> {
    let separator = picture.row(0)[0];
    let in_row = |y: usize| runs(picture.row(y), |&color| color != separator);
    let mut regions: Vec<Region> = Vec::new();
    let mut y = 0;
    while y < picture.size()[1] {
        let boxes = in_row(y);
        let end = (y + 1..picture.size()[1])
            .find(|&below| in_row(below) != boxes)
            .unwrap_or(picture.size()[1]);
        regions.extend(boxes.into_iter().map(|columns| [columns, y..end]));
        if regions
            .last()
            .is_some_and(|[_, rows]| rows.len() < 3 || rows.len() != regions[0][1].len())
        {
            return None;
        }
        y = end;
    }
    let widths_differ = regions.iter().any(|[columns, _]| columns.len() != regions[0][0].len());
    let has_a_glyph = |[columns, rows]: &&Region| {
        let first = picture.row(rows.start)[columns.start];
        rows.clone().any(|y| picture.row(y)[columns.clone()].iter().any(|&color| color != first))
    };
    (widths_differ && regions.iter().filter(has_a_glyph).count() >= FEWEST).then_some(regions)
}

fn marked_above(picture: &Picture) -> Option<Vec<Region>> {
    let (top, height) = (picture.row(0), picture.size()[1]);
    let is_only_there = height > 3 && !(1..4).any(|y| picture.row(y).contains(&MAGENTA));
    let glyphs =
        runs(top, |&color| color != MAGENTA).into_iter().map(|columns| [columns, 1..height]);
    is_only_there.then(|| glyphs.collect())
}

fn marked_below(picture: &Picture) -> Option<Vec<Region>> {
    let height = picture.size()[1].checked_sub(1).filter(|height| (4..=64).contains(height))?;
    let bottom = picture.row(height);
    let mut glyphs =
        [runs(bottom, |&color| color == bottom[0]), runs(bottom, |&color| color != bottom[0])]
            .concat();
    glyphs.sort_by_key(|columns| columns.start);
    glyphs
        .iter()
        .all(|columns| columns.len() <= 3 * height)
        .then(|| glyphs.into_iter().map(|columns| [columns, 0..height]).collect())
}

/// All that is not paper is ink, unless only its light or its dark part makes letters, as in an outlined font.
fn light_up(
    picture: &Picture,
    regions: &[Region],
    given: Option<Ink>,
) -> Option<(Ink, Vec<Piece>, bool)> {
    let mut counts: HashMap<Rgba, usize> = HashMap::new();
    for [columns, rows] in regions {
        rows.clone()
            .flat_map(|y| &picture.row(y)[columns.clone()])
            .for_each(|&color| *counts.entry(color).or_default() += 1);
    }
    let [r, g, b, _] = *counts.iter().max_by_key(|&(color, count)| (count, color))?.0;
    let any = if counts.contains_key(&[0; 4]) { Ink::Alpha } else { Ink::Not([r, g, b]) };
    let attempts =
        given.map_or(vec![any, Ink::Light, Ink::Dark], |ink| vec![ink]).into_iter().map(|ink| {
            let threshold = Threshold::halfway(ink);
            let piece = |region: &Region| {
                let is_lit =
                    |x, y| threshold.is_ink(picture.row(region[1].start + y)[region[0].start + x]);
                Piece {
                    dots: Mask::from_fn(region.each_ref().map(Range::len), is_lit),
                    region: region.clone(),
                }
            };
            let pieces = Vec::from_iter(regions.iter().map(piece));
            let scores = Vec::from_iter(
                pieces
                    .iter()
                    .take(FIRST_CELLS)
                    .map(|piece| Shape::of(&piece.dots).map(Scores::new)),
            );
            let score = Alphabet::find(&Vec::from_iter(scores.iter().map(Option::as_ref)))
                .map_or(0.0, |alphabet| alphabet.score);
            (ink, pieces, score)
        });
    attempts
        .reduce(|best, other| if other.2 > 1.1 * best.2 { other } else { best })
        .map(|(ink, pieces, score)| (ink, pieces, score > 0.0))
}
