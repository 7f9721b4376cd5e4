//! Proposes which colours are ink.
//!
//! A *plain line* is a column or a row of one colour, such as a margin or a ruled line. Plain lines say
//! nothing about the ink, so they are removed first. In the *core* that remains, the ink is the rarer
//! of dark and light.

use std::{cmp::Reverse, collections::BTreeMap, ops::Range};

use super::outcome::Refusal;
use crate::{
    font::Mask,
    read::{
        Ink, Request,
        picture::{Picture, Rgba},
        sheet::ink::{LEAST_CONTRAST, Tones, tone},
        values::Threshold,
    },
    xy::{Axis, Xy},
};

/// Fonts cover less than this share of their cells, even bold ones.
const MOST_INK: f64 = 0.43;
/// Without its blank lines, a dense font can reach this share.
const MOST_INK_IN_CORE: f64 = 0.57;
/// This replaces `MOST_INK_IN_CORE` if the other colour is rare, so that the user is asked which of the two
/// is the ink.
const MOST_INK_AS_RIVAL: f64 = 0.62;
/// Plain lines are removed in this many rounds. A ruled line becomes plain only after the margin is
/// removed, and a blank line only after the ruled lines are.
const LAYERS: usize = 3;
/// After this many colours, further ones are rounded. A photograph would otherwise fill the memory.
const MOST_COLORS: usize = 4_096;
/// The main colours of a sheet cover at least this share of it. Those of a photograph cover less.
const MAIN_SHARE: f64 = 0.7;
/// Colours whose channels differ by less than this are shades of one main colour.
const SHADES: u8 = 12;
/// This many of the commonest colours are each tried as the ink.
const COLORS_TO_TRY: usize = 4;
/// The channels of a vivid colour differ by more than this.
const VIVID: u8 = 128;

type Histogram = BTreeMap<Rgba, u64>;

/// The colours of the part of a picture that can hold cells.
pub(super) struct Colors<'a> {
    pub picture: &'a Picture,
    /// There may be labels before a given origin, so the area begins at that origin.
    pub area: Xy<Range<usize>>,
    /// The colour of each plain column and of each plain row.
    pub plain: Xy<Vec<Option<Rgba>>>,
    given_threshold: Option<Threshold>,
    core: Histogram,
    whole: Histogram,
}

impl<'a> Colors<'a> {
    pub fn new(picture: &'a Picture, request: &Request) -> Self {
        let size = picture.size();
        let area =
            Xy::from_fn(|axis| request.origin.unwrap_or_default()[axis] as usize..size[axis]);
        let plain = size.map(|length| vec![None; length]);
        let mut colors = Self {
            picture,
            area,
            plain,
            given_threshold: request.threshold,
            core: Histogram::new(),
            whole: Histogram::new(),
        };
        (0..LAYERS).for_each(|_| colors.peel());
        colors.whole = colors.count(|_, _| true);
        colors.core =
            colors.count(|x, y| colors.plain.x[x].is_none() && colors.plain.y[y].is_none());
        if colors.core.len() < 2 {
            colors.core = colors.whole.clone();
        }
        colors
    }

    fn peel(&mut self) {
        let left_over = |axis: Axis| {
            Vec::from_iter(self.area[axis].clone().filter(|&line| self.plain[axis][line].is_none()))
        };
        let (columns, rows) = (left_over(Axis::X), left_over(Axis::Y));
        let (Some(&left), Some(&top)) = (columns.first(), rows.first()) else { return };
        let top = self.picture.row(top);
        let mut plain_columns = columns.clone();
        for y in rows {
            let row = self.picture.row(y);
            plain_columns.retain(|&x| row[x] == top[x]);
            if columns.iter().all(|&x| row[x] == row[left]) {
                self.plain.y[y] = Some(row[left]);
            }
        }
        for x in plain_columns {
            self.plain.x[x] = Some(top[x]);
        }
    }

    fn count(&self, is_counted: impl Fn(usize, usize) -> bool) -> Histogram {
        let mut histogram = Histogram::new();
        for y in self.area.y.clone() {
            let mut x = self.area.x.start;
            for run in self.picture.row(y)[self.area.x.clone()].chunk_by(|a, b| a == b) {
                let count = (x..x + run.len()).filter(|&x| is_counted(x, y)).count() as u64;
                if count > 0 {
                    let rounded = run[0].map(|channel| channel & 0xF0 | channel >> 4);
                    let color = if histogram.len() < MOST_COLORS { run[0] } else { rounded };
                    *histogram.entry(color).or_default() += count;
                }
                x += run.len();
            }
        }
        histogram
    }

    pub fn tones(&self, ink: Ink) -> Tones {
        Tones::among(ink, self.core.keys().copied()).cut_at(self.given_threshold)
    }

    /// The commonest colour that is not ink.
    pub fn paper(&self, ink: Ink) -> Rgba {
        let tones = self.tones(ink);
        let papers = self.core.iter().filter(|(color, _)| !tones.is_ink(**color));
        papers.max_by_key(|(_, count)| **count).map_or([0; 4], |(color, _)| *color)
    }

    /// The inks with which letters are searched for, the likeliest first. No two of them light the same
    /// pixels.
    pub fn inks_to_try(&self) -> Vec<Ink> {
        let mut visible = Vec::from_iter(self.core.iter().filter(|(color, _)| color[3] > 0));
        visible.sort_by_key(|(_, count)| Reverse(**count));
        let commonest =
            visible.iter().take(COLORS_TO_TRY).map(|([r, g, b, _], _)| Ink::Color([*r, *g, *b]));
        let inks = self
            .likeliest_ink()
            .into_iter()
            .chain([Ink::Dark, Ink::Light, Ink::Alpha])
            .chain(commonest);
        let mut seen: Vec<Vec<bool>> = Vec::new();
        let is_new = |&ink: &Ink| {
            let tones = self.tones(ink);
            let lit = Vec::from_iter(self.whole.keys().map(|&color| tones.is_ink(color)));
            let is_new = lit.contains(&true) && lit.contains(&false) && !seen.contains(&lit);
            seen.push(lit);
            is_new
        };
        inks.filter(is_new).collect()
    }

    fn share(&self, histogram: &Histogram, ink: Ink) -> f64 {
        let tones = self.tones(ink);
        let lit = histogram.iter().filter(|(color, _)| tones.is_ink(**color));
        lit.map(|(_, count)| count).sum::<u64>() as f64 / histogram.values().sum::<u64>() as f64
    }

    /// Dark and light, or the two colours of a picture in which they are equally bright.
    fn opposite_inks(&self) -> Vec<Ink> {
        let mut inks = match *Vec::from_iter(self.core.keys().copied()) {
            [one, other]
                if one[3] == other[3]
                    && tone(Ink::Light, one).abs_diff(tone(Ink::Light, other)) < LEAST_CONTRAST =>
            {
                Vec::from([one, other].map(|[r, g, b, _]| Ink::Color([r, g, b])))
            }
            _ => vec![Ink::Dark, Ink::Light],
        };
        inks.retain(|&ink| (f64::MIN_POSITIVE..1.0).contains(&self.share(&self.core, ink)));
        inks
    }

    /// The colour of a chart whose strokes are outlined in black or grey, and filled where they are lit.
    fn vivid_fill(&self) -> Option<Ink> {
        let opaque = self.core.iter().filter(|(color, _)| color[3] == u8::MAX);
        let (&[r, g, b, _], _) = opaque.max_by_key(|(_, count)| **count)?;
        (r.max(g).max(b) - r.min(g).min(b) > VIVID).then_some(Ink::Color([r, g, b]))
    }

    /// The likeliest ink of a sheet that has no letters.
    pub fn likeliest_ink(&self) -> Result<Ink, Refusal> {
        if self.core.len() < 2 {
            return Err(Refusal::OneColor);
        }
        let inks = self.opposite_inks();
        let is_transparent = self.core.keys().any(|color| color[3] == 0);
        let lights_what_alpha_does = |&ink: &Ink| {
            let (own, alpha) = (self.tones(ink), self.tones(Ink::Alpha));
            self.core.keys().all(|&color| own.is_ink(color) == alpha.is_ink(color))
        };
        if is_transparent && inks.iter().all(lights_what_alpha_does) {
            return Ok(Ink::Alpha);
        }
        let one_is_rare = inks.iter().any(|&ink| self.share(&self.core, ink) < MOST_INK);
        let most_in_core = if one_is_rare { MOST_INK_AS_RIVAL } else { MOST_INK_IN_CORE };
        let could_be_ink = |&&ink: &&Ink| {
            let (core, whole) = (self.share(&self.core, ink), self.share(&self.whole, ink));
            inks.len() == 1 || core < MOST_INK || whole < MOST_INK && core < most_in_core
        };
        match (&*Vec::from_iter(inks.iter().filter(could_be_ink)), self.vivid_fill()) {
            (&[&only], _) => Ok(only),
            (_, Some(fill)) if is_transparent => Ok(fill),
            _ if inks.is_empty() => Err(Refusal::LowContrast),
            _ => Err(Refusal::UnclearInk(
                inks.iter().copied().chain(is_transparent.then_some(Ink::Alpha)).collect(),
            )),
        }
    }
}

/// Looks at a few thousand pixels, so that it is quick for a picture of any size.
pub(super) fn is_like_a_photograph(picture: &Picture) -> bool {
    let Xy { x: across, y: down } =
        picture.size().map(|length| (0..length).step_by(length / 47 + 1));
    let mut rest =
        Vec::from_iter(down.flat_map(|y| across.clone().map(move |x| picture.row(y)[x])));
    let all = rest.len();
    let is_near = |a: &Rgba, b: &Rgba| a.iter().zip(b).all(|(a, b)| a.abs_diff(*b) < SHADES);
    for _ in 0..COLORS_TO_TRY {
        let shades = |color: &Rgba| rest.iter().filter(|other| is_near(color, other)).count();
        let main = rest.iter().copied().step_by(rest.len() / 64 + 1).max_by_key(shades);
        rest.retain(|color| main.is_none_or(|main| !is_near(color, &main)));
    }
    ((all - rest.len()) as f64) < MAIN_SHARE * all as f64
}

/// The ink of a picture whose font file says where each glyph is, and the pixels that it lights.
pub(in crate::read) fn ink_of_atlas(
    picture: &Picture,
    request: &Request,
) -> (Ink, Threshold, Mask) {
    let colors = Colors::new(picture, request);
    // BMFont draws in white, so that a game can tint the glyphs.
    let ink = request.ink.or_else(|| colors.likeliest_ink().ok()).unwrap_or(Ink::Light);
    let tones = colors.tones(ink);
    (ink, tones.threshold(), tones.mask(picture))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn likeliest(art: &[&str]) -> Option<Ink> {
        Colors::new(&Picture::from_art(art), &Request::default()).likeliest_ink().ok()
    }

    #[test]
    fn ink_is_the_rarer_colour_inside_the_frame() {
        let framed = ["#######", "#######", "###..##", "##.#.##", "##..###", "#######", "#######"];
        assert_eq!(likeliest(&["#....", ".#...", "..#..", "...##"]), Some(Ink::Dark));
        assert_eq!(likeliest(&[".####", "#.###", "##.##", "###.."]), Some(Ink::Light));
        assert_eq!(likeliest(&framed), Some(Ink::Dark));
        assert_eq!(likeliest(&["#.#.", ".#.#"]), None);
    }
}
