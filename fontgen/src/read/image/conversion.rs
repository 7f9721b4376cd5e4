//! The ways to turn pixels into dots.

use image::{
    GrayImage, Luma,
    imageops::{self, BiLevel},
};

use super::{details, scaling::resized};
use crate::{
    font::Mask,
    read::{Ink, Setting, picture::Picture, sheet::Tones, values::Threshold},
    xy::Xy,
};

/// `fontgen image --help` describes each field under its name.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ImageRequest {
    pub fit: Option<Xy<usize>>,
    pub dither: Option<Dither>,
    pub details: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dither {
    Diffusion,
    Ordered,
}

impl Dither {
    pub fn name(self) -> &'static str {
        if self == Self::Diffusion { "diffusion" } else { "ordered" }
    }
}

/// A conversion leaves nothing to a guess.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Conversion {
    Cut(Ink, Threshold),
    /// Half of the dots are lit where the picture is at the threshold.
    Dither(Dither, Ink, Threshold),
    /// The background is lit only if it is of this ink.
    Details(Option<Ink>),
}

impl Conversion {
    pub fn settings(self) -> Vec<Setting> {
        let cut = |ink: Ink, threshold: Threshold| {
            vec![("ink", ink.to_string()), ("threshold", threshold.0.to_string())]
        };
        match self {
            Self::Cut(ink, threshold) => cut(ink, threshold),
            Self::Dither(dither, ink, threshold) => {
                [vec![("dither", dither.name().into())], cut(ink, threshold)].concat()
            }
            Self::Details(ink) => [("details", String::new())]
                .into_iter()
                .chain(ink.map(|ink| ("ink", ink.to_string())))
                .collect(),
        }
    }

    /// Returns the dots of each picture, scaled to `size`.
    pub fn apply(self, pictures: &[&Picture], size: Xy<usize>) -> Vec<Mask> {
        let tones = |ink: Ink, threshold: Threshold| Tones::halfway(ink).cut_at(Some(threshold));
        // The first frame gives the background, so that it cannot change within an animation.
        let background = details::background(pictures[0]).color;
        let dots = |picture: &&Picture| match self {
            Self::Cut(ink, threshold) => tones(ink, threshold).mask(&resized(picture, size)),
            Self::Dither(Dither::Diffusion, ink, threshold) => {
                diffused(&resized(picture, size), tones(ink, threshold))
            }
            Self::Dither(Dither::Ordered, ink, threshold) => {
                ordered(&resized(picture, size), tones(ink, threshold))
            }
            Self::Details(ink) => {
                let mut dots = details::dots(picture, background, size);
                if ink.is_some_and(|ink| Tones::halfway(ink).is_ink(background)) {
                    dots.lit.iter_mut().for_each(|lit| *lit = !*lit);
                }
                dots
            }
        };
        pictures.iter().map(dots).collect()
    }
}

/// Floyd and Steinberg's error diffusion.
fn diffused(picture: &Picture, tones: Tones) -> Mask {
    let Xy { x: width, y: height } = picture.size();
    // `imageops::dither` needs two columns and two rows.
    let mut levels = GrayImage::from_fn(width.max(2) as u32, height.max(2) as u32, |x, y| {
        let color = picture.row((y as usize).min(height - 1))[(x as usize).min(width - 1)];
        Luma([(255.0 * tones.level(color)).round() as u8])
    });
    imageops::dither(&mut levels, &BiLevel);
    Mask::from_fn([width, height], |x, y| levels.get_pixel(x as u32, y as u32)[0] > 0)
}

/// Each dot depends only on its own pixel, so the still parts of an animation do not flicker.
fn ordered(picture: &Picture, tones: Tones) -> Mask {
    Mask::from_fn(picture.size().into_array(), |x, y| {
        64.0 * tones.level(picture.row(y)[x]) > f64::from(bayer(x, y)) + 0.5
    })
}

/// The rank of a dot in Bayer's pattern of 8x8 dots, from 0 to 63.
fn bayer(x: usize, y: usize) -> u8 {
    const SMALLEST: [[u8; 2]; 2] = [[0, 2], [3, 1]];
    (0..3).fold(0, |rank, bit| 4 * rank + SMALLEST[y >> bit & 1][x >> bit & 1])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pattern_has_each_rank_once_and_its_first_half_is_a_checkerboard() {
        let mut ranks = Vec::from_iter((0..64).map(|dot| bayer(dot % 8, dot / 8)));
        assert!((0..64).all(|dot| (ranks[dot] < 32) == ((dot % 8 + dot / 8) % 2 == 0)));
        ranks.sort_unstable();
        assert_eq!(ranks, Vec::from_iter(0..64));
    }
}
