//! Where the glyphs are in a picture that marks the width of each.

use std::ops::RangeInclusive;

use crate::{
    font::{Region, runs},
    read::{
        picture::{Picture, Rgba},
        values::Marking,
    },
};

const MAGENTA: Rgba = [255, 0, 255, 255];
/// No font has glyphs with fewer rows than this.
const LOWEST_GLYPH: usize = 3;
/// The heights of a strip that is marked in its bottom row.
const STRIP_HEIGHTS: RangeInclusive<usize> = 4..=64;
/// A glyph is at most this many times as wide as it is high.
const WIDEST_GLYPH: usize = 3;

/// The box of each glyph. The list is empty if the picture is not marked in this way.
pub(super) fn regions(picture: &Picture, marking: Marking) -> Vec<Region> {
    match marking {
        Marking::Around => marked_around(picture),
        Marking::Above => marked_above(picture),
        Marking::Below => marked_below(picture),
    }
    .unwrap_or_default()
}

fn marked_around(picture: &Picture) -> Option<Vec<Region>> {
    let (separator, height) = (picture.row(0)[0], picture.size().y);
    let in_row = |y: usize| runs(picture.row(y), |&color| color != separator);
    let mut regions: Vec<Region> = Vec::new();
    let mut top = 0;
    while top < height {
        let boxes = in_row(top);
        let bottom = (top + 1..height).find(|&below| in_row(below) != boxes).unwrap_or(height);
        let first_height = regions.first().map_or(bottom - top, |[_, rows]| rows.len());
        if !boxes.is_empty() && (bottom - top != first_height || first_height < LOWEST_GLYPH) {
            return None;
        }
        regions.extend(boxes.into_iter().map(|columns| [columns, top..bottom]));
        top = bottom;
    }
    Some(regions)
}

fn marked_above(picture: &Picture) -> Option<Vec<Region>> {
    let height = picture.size().y;
    let is_only_in_the_top_row =
        height > LOWEST_GLYPH && !(1..=LOWEST_GLYPH).any(|y| picture.row(y).contains(&MAGENTA));
    let glyphs = runs(picture.row(0), |&color| color != MAGENTA).into_iter();
    is_only_in_the_top_row.then(|| glyphs.map(|columns| [columns, 1..height]).collect())
}

fn marked_below(picture: &Picture) -> Option<Vec<Region>> {
    let height = Some(picture.size().y - 1).filter(|height| STRIP_HEIGHTS.contains(height))?;
    let marks = picture.row(height);
    let mut glyphs = runs(marks, |&color| color == marks[0]);
    glyphs.extend(runs(marks, |&color| color != marks[0]));
    glyphs.sort_by_key(|columns| columns.start);
    let are_narrow = glyphs.iter().all(|columns| columns.len() <= WIDEST_GLYPH * height);
    are_narrow.then(|| glyphs.into_iter().map(|columns| [columns, 0..height]).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_marking_gives_its_boxes() {
        let around = Picture::from_art(&["mmmmmm", "m#m#.m", "m.m.#m", "m#m#.m"]);
        assert_eq!(regions(&around, Marking::Around), [[1..2, 1..4], [3..5, 1..4]]);
        assert!(regions(&around, Marking::Above).is_empty());
        let above = Picture::from_art(&["m.m..", ".#.#.", ".#..#", ".#.#."]);
        assert_eq!(regions(&above, Marking::Above), [[1..2, 1..4], [3..5, 1..4]]);
        let below = Picture::from_art(&["#.#", "#.#", "#.#", "#.#", "##."]);
        assert_eq!(regions(&below, Marking::Below), [[0..2, 0..4], [2..3, 0..4]]);
    }
}
