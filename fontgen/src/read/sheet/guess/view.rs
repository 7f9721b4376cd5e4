//! The picture as the guessers see it: a private copy of its ink, without ruled lines.

use std::ops::Range;

use super::{colors::Colors, slices::Profile};
use crate::{
    font::{Mask, runs},
    read::Ink,
    xy::{Axis, Xy},
};

/// Fewer equal blobs than this could be the strokes of a glyph.
const FEWEST_BLOBS: usize = 8;
/// The smallest blob has at least this share of the pixels of the largest.
const EQUAL_BLOBS: f64 = 0.9;

/// Which plain lines are treated as ruled lines between the cells.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Rules {
    AllButPaper,
    /// Only pale ones. In a strip, a stroke that is as high as the picture is a plain line too.
    PaleOnly,
    InkOnly,
    /// None. A plain line can also be a stroke that every glyph has.
    None,
}

pub(super) struct View {
    pub ink: Ink,
    /// If there are spaces between the dots, they are filled in this mask.
    pub mask: Mask,
    pub profiles: Xy<Profile>,
    /// The columns and the rows that no cell may hold.
    pub ruled: Xy<Vec<bool>>,
    /// The pixels from one dot to the next, as far as the ink shows.
    pub scale: usize,
    /// By how many pixels a dot is drawn smaller than that.
    pub slack: usize,
}

impl View {
    /// Returns `None` if there is no ink.
    fn new(colors: &Colors<'_>, ink: Ink, rules: Rules) -> Option<Self> {
        let (tones, paper) = (colors.tones(ink), colors.paper(ink));
        let is_ruled = |color| match rules {
            Rules::AllButPaper => color != paper,
            Rules::PaleOnly => color != paper && !tones.is_ink(color),
            Rules::InkOnly => tones.is_ink(color),
            Rules::None => false,
        };
        let ruled = Xy::from_fn(|axis| {
            Vec::from_iter(colors.plain[axis].iter().map(|line| line.is_some_and(is_ruled)))
        });
        let is_kept =
            |axis: Axis, line: usize| colors.area[axis].contains(&line) && !ruled[axis][line];
        let all = tones.mask(colors.picture);
        let mask = Mask::from_fn(all.size, |x, y| {
            all.get(x, y) && is_kept(Axis::X, x) && is_kept(Axis::Y, y)
        });
        let (mask, scale, slack) = match Blobs::find(&mask) {
            Some(blobs) => (blobs.closed(&mask), blobs.pitch, blobs.pitch - blobs.size),
            None => {
                let scale = enlargement(&mask);
                (mask, scale, 0)
            }
        };
        Some(Self { ink, profiles: Profile::both(&mask, scale)?, mask, ruled, scale, slack })
    }

    /// The views that differ in their ruled lines, the likeliest first.
    pub fn all<'a>(colors: &'a Colors<'_>, ink: Ink) -> impl Iterator<Item = Self> + 'a {
        let (tones, paper) = (colors.tones(ink), colors.paper(ink));
        let plain = || colors.plain.x.iter().chain(&colors.plain.y).flatten();
        let has_pale_lines = plain().any(|&color| color != paper && !tones.is_ink(color));
        let has_ink_lines = plain().any(|&color| tones.is_ink(color));
        let rules = [
            (Rules::AllButPaper, true),
            (Rules::PaleOnly, has_pale_lines && has_ink_lines),
            (Rules::InkOnly, has_pale_lines),
            (Rules::None, has_ink_lines),
        ];
        rules
            .into_iter()
            .filter(|(_, differs)| *differs)
            .filter_map(move |(rules, _)| Self::new(colors, ink, rules))
    }
}

fn greatest_common_divisor(a: usize, b: usize) -> usize {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}

/// The largest number that divides the length of every run of ink, across and down.
pub(super) fn enlargement(mask: &Mask) -> usize {
    let mut divisor = 0;
    let mut heights = vec![0; mask.size[0]];
    for row in mask.rows() {
        divisor = row.split(|&lit| !lit).map(<[_]>::len).fold(divisor, greatest_common_divisor);
        for (height, &lit) in heights.iter_mut().zip(row) {
            if !lit && *height > 0 {
                divisor = greatest_common_divisor(divisor, *height);
            }
            *height = if lit { *height + 1 } else { 0 };
        }
        if divisor == 1 {
            return 1;
        }
    }
    heights.into_iter().fold(divisor, greatest_common_divisor).max(1)
}

/// Ink that is nothing but copies of one square or round blob, as on the glass of a real display.
struct Blobs {
    pitch: usize,
    size: usize,
    /// The runs of columns, and of rows, that have ink.
    bands: Xy<Vec<Range<usize>>>,
}

impl Blobs {
    fn find(mask: &Mask) -> Option<Self> {
        let mut inked = Xy::from(mask.size).map(|length| vec![false; length]);
        for [x, y] in mask.points() {
            (inked.x[x], inked.y[y]) = (true, true);
        }
        let bands = inked.map(|lines| runs(&lines, |&has_ink| has_ink));
        let size = bands.x.first()?.len();
        let least_step = |bands: &[Range<usize>]| {
            bands.windows(2).map(|pair| pair[1].start - pair[0].start).min()
        };
        let pitch = least_step(&bands.x)?;
        let is_regular = bands.x.iter().chain(&bands.y).all(|band| band.len() == size)
            && least_step(&bands.y) == Some(pitch)
            && pitch <= 2 * size + 1;
        if !is_regular {
            return None;
        }
        let area = |columns: &Range<usize>, rows: &Range<usize>| {
            rows.clone().flat_map(|y| columns.clone().filter(move |&x| mask.get(x, y))).count()
        };
        let areas =
            bands.y.iter().flat_map(|rows| bands.x.iter().map(|columns| area(columns, rows)));
        let areas = Vec::from_iter(areas.filter(|&area| area > 0));
        let (least, most) = (*areas.iter().min()?, *areas.iter().max()?);
        let are_alike = least as f64 >= EQUAL_BLOBS * most as f64 && 2 * least > size * size;
        (areas.len() >= FEWEST_BLOBS && are_alike).then_some(Self { pitch, size, bands })
    }

    /// The mask with each blob grown to the right and down until it fills its dot.
    fn closed(&self, mask: &Mask) -> Mask {
        let [width, height] = mask.size;
        let mut closed = Mask::from_fn(mask.size, |_, _| false);
        for top in self.bands.y.iter().map(|rows| rows.start) {
            let lefts = self.bands.x.iter().map(|columns| columns.start);
            for left in lefts.filter(|&left| mask.get(left + self.size / 2, top + self.size / 2)) {
                for y in top..(top + self.pitch).min(height) {
                    closed.lit[y * width..][left..(left + self.pitch).min(width)].fill(true);
                }
            }
        }
        closed
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_enlargement_divides_every_run() {
        assert_eq!(enlargement(&Mask::from_art(&[".##...####", ".##...####"])), 2);
        assert_eq!(enlargement(&Mask::from_art(&[".##...####", ".##......."])), 1);
    }

    #[test]
    fn blobs_are_closed_up() {
        let mask = Mask::from_art(&["#.#.#.#.#.", "..........", "#...#...#.", ".........."]);
        let closed = Blobs::find(&mask).unwrap().closed(&mask);
        assert_eq!(closed.art(), ["##########", "##########", "##..##..##", "##..##..##"]);
    }
}
