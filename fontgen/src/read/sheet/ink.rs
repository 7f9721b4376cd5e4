//! Telling ink from paper.

use std::{collections::BTreeMap, ops::Range};

use crate::{
    font::Mask,
    read::{
        Ink,
        picture::{Picture, Rgba},
        values::Threshold,
    },
};

/// Tones that are closer than this are taken as shades of one colour.
pub(super) const LEAST_CONTRAST: u8 = 32;
/// A level in this range shows antialiasing. Paper is 0 and ink is 1. Pale guide lines lie below this
/// range.
const MIDDLE_LEVELS: Range<f64> = 0.38..0.8;
/// With `not:`, a colour counts as solid ink at this distance from the paper. The threshold is half of
/// it, which excludes a template's guide lines.
const FAR_FROM_PAPER: u8 = 200;
/// A colour is of another hue if one of its channels is this far from every blend of ink and paper.
const OTHER_HUE: f64 = 90.0;
/// A pixel with at least this alpha was drawn on purpose.
const NEARLY_OPAQUE: u8 = 192;

/// An ink, with the tones of paper and of solid ink.
#[derive(Clone, Copy, Debug)]
pub(in crate::read) struct Tones {
    pub ink: Ink,
    paper: u8,
    solid: u8,
    /// The highest tone that is not ink.
    limit: u8,
}

impl Tones {
    fn between(ink: Ink, paper: u8, solid: u8) -> Self {
        Self { ink, paper, solid, limit: paper.midpoint(solid) }
    }

    /// The full range, for when the real tones are not known.
    pub fn halfway(ink: Ink) -> Self {
        match ink {
            Ink::Color(_) => Self::between(ink, 128, u8::MAX),
            Ink::Not(_) => Self::between(ink, 0, FAR_FROM_PAPER),
            _ => Self::between(ink, 0, u8::MAX),
        }
    }

    /// Puts the limit where the user's threshold says, if there is one.
    pub fn cut_at(self, threshold: Option<Threshold>) -> Self {
        let limit = match (threshold, self.ink) {
            (None, _) => self.limit,
            (Some(Threshold(below)), Ink::Dark | Ink::Color(_)) => u8::MAX - below,
            (Some(Threshold(least)), _) => least.saturating_sub(1),
        };
        Self { limit, ..self }
    }

    pub fn threshold(&self) -> Threshold {
        match self.ink {
            Ink::Dark | Ink::Color(_) => Threshold(u8::MAX - self.limit),
            _ => Threshold(self.limit.saturating_add(1)),
        }
    }

    /// The extreme tones of the distinct `colors` of the picture.
    pub fn among(ink: Ink, colors: impl ExactSizeIterator<Item = Rgba> + Clone) -> Self {
        let tones = colors.clone().map(|color| tone(ink, color));
        let (paper, solid) = (tones.clone().min().unwrap_or(0), tones.max().unwrap_or(0));
        let is_one_shade = solid == paper || solid - paper < LEAST_CONTRAST && colors.len() != 2;
        match ink {
            Ink::Not(_) => Self::halfway(ink),
            // The threshold must stay so close to the colour that another hue does not count as ink.
            Ink::Color(_) => Self::between(ink, paper.clamp(128, 254), u8::MAX),
            _ if is_one_shade => Self::halfway(ink),
            _ => Self::between(ink, paper, solid),
        }
    }

    /// Uses the median tones of the ink and of the paper. The extreme tones would be wrong, because a
    /// page also has black text and a white margin.
    pub fn narrowed(self, colors: &BTreeMap<Rgba, usize>) -> Self {
        let median = |is_ink: bool| {
            let kind = colors.iter().filter(|(color, _)| self.is_ink(**color) == is_ink);
            let mut tones =
                Vec::from_iter(kind.flat_map(|(&color, &count)| {
                    std::iter::repeat_n(tone(self.ink, color), count)
                }));
            tones.sort_unstable();
            tones.get(tones.len() / 2).copied()
        };
        median(false)
            .zip(median(true))
            .map_or(self, |(paper, solid)| Self::between(self.ink, paper, solid))
    }

    /// 0 for paper, 0.5 at the threshold, and 1 for solid ink.
    pub fn level(&self, color: Rgba) -> f64 {
        let middle = f64::from(self.limit) + 0.5;
        let end = f64::from(if self.is_ink(color) { self.solid } else { self.paper });
        let from_the_middle = f64::from(tone(self.ink, color)) - middle;
        0.5 + 0.5 * (from_the_middle / (end - middle).abs()).clamp(-1.0, 1.0)
    }

    pub fn is_ink(&self, color: Rgba) -> bool {
        tone(self.ink, color) > self.limit
    }

    pub fn is_middle_tone(&self, color: Rgba) -> bool {
        MIDDLE_LEVELS.contains(&self.level(color))
    }

    /// Whether a colour counts as paper although it is neither `paper` nor a blend of that and `ink`.
    pub fn drops(&self, color: Rgba, paper: Rgba, ink: Rgba) -> bool {
        let from_paper = |color: Rgba| {
            [0, 1, 2].map(|channel| f64::from(color[channel]) - f64::from(paper[channel]))
        };
        let product = |a: [f64; 3], b: [f64; 3]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let (own, full) = (from_paper(color), from_paper(ink));
        let blend = (product(own, full) / product(full, full).max(1.0)).clamp(0.0, 1.0);
        let is_other_hue =
            own.iter().zip(full).any(|(own, full)| (own - blend * full).abs() > OTHER_HUE);
        !self.is_ink(color) && color[3] >= NEARLY_OPAQUE && (is_other_hue || paper[3] == 0)
    }

    pub fn mask(&self, picture: &Picture) -> Mask {
        let mut lit = Vec::with_capacity(picture.size().x * picture.size().y);
        for run in picture.pixels().chunk_by(|a, b| a == b) {
            lit.resize(lit.len() + run.len(), self.is_ink(run[0]));
        }
        Mask { size: picture.size().into_array(), lit }
    }
}

/// How much like `ink` a pixel is. A transparent pixel is always paper.
pub(in crate::read) fn tone(ink: Ink, [r, g, b, alpha]: Rgba) -> u8 {
    // These are the weights of ITU-R BT.601.
    let luma = (299 * u32::from(r) + 587 * u32::from(g) + 114 * u32::from(b) + 500) / 1_000;
    let distance =
        |to: [u8; 3]| u32::from(r.abs_diff(to[0]).max(g.abs_diff(to[1])).max(b.abs_diff(to[2])));
    let opaque = match ink {
        Ink::Dark => 255 - luma,
        Ink::Light => luma,
        Ink::Alpha => 255,
        Ink::Color(ink) => 255 - distance(ink),
        Ink::Not(paper) => distance(paper),
    };
    (opaque * u32::from(alpha) / 255) as u8
}

#[cfg(test)]
mod tests {
    use super::*;

    const fn grey(tone: u8) -> Rgba {
        [tone, tone, tone, 255]
    }

    #[test]
    fn the_threshold_lies_between_the_tones_that_are_there() {
        let threshold = Tones::among(Ink::Dark, [grey(150), grey(250)].into_iter());
        assert_eq!([190, 210].map(|tone| threshold.is_ink(grey(tone))), [true, false]);
    }

    #[test]
    fn a_third_hue_is_dropped_and_a_blend_is_not() {
        let drops = |color| Tones::halfway(Ink::Dark).drops(color, grey(255), grey(0));
        assert_eq!([[255, 255, 0, 255], grey(200)].map(drops), [true, false]);
    }

    #[test]
    fn a_threshold_is_a_brightness_for_dark_and_for_light_ink() {
        let lit = |ink| {
            [139, 140]
                .map(|tone| Tones::halfway(ink).cut_at(Some(Threshold(140))).is_ink(grey(tone)))
        };
        assert_eq!([Ink::Dark, Ink::Light].map(lit), [[true, false], [false, true]]);
    }
}
