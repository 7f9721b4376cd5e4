//! Turns frames into dots, and chooses how if the user has not said so.

use std::{borrow::Cow, collections::BTreeSet};

use super::{
    Frames,
    conversion::{Conversion, ImageRequest},
    details::{VISIBLE, background},
    parts::distance,
    scaling::{enlargement, fitted, resized, sampled, weighted_by_alpha},
};
use crate::{
    Error,
    error::{Result, fail},
    font::{Font, Glyph, Mask, Meaning},
    read::{
        Finding, Ink, Request, Setting,
        picture::{Picture, Rgba},
        sheet::{Tones, tone},
        values::Threshold,
    },
    xy::Xy,
};

const MAX_DOTS: usize = 16_000_000;
/// Finding the parts of a larger picture would take too much memory.
const MAX_DOTS_WITH_DETAILS: usize = 1_000_000;
/// No small display is wider or higher than this.
const LARGEST_DISPLAY: usize = 480;
/// The channels of a grey differ by no more than this.
const GREY: u8 = 24;
/// A threshold is good enough if it loses no more than this share of the edges.
const NEGLIGIBLE_LOSS: f64 = 0.02;
/// A person is warned from this share on.
const LARGE_LOSS: f64 = 0.12;

pub(crate) struct Converted {
    /// Its glyphs are the frames.
    pub font: Font,
    pub settings: Vec<Setting>,
    pub findings: Vec<Finding>,
}

pub(crate) fn convert(
    frames: &Frames,
    request: &Request,
    image: ImageRequest,
) -> Result<Converted> {
    let (mut pictures, mut findings) = (within_region(frames, request)?, Vec::new());
    let mut size = fitted(pictures[0].size(), image.fit.unwrap_or(pictures[0].size()));
    if size != pictures[0].size() {
        findings.extend(restore_pixel_art(&mut pictures, &mut size));
    }
    if size.x * size.y * pictures.len() > MAX_DOTS {
        fail!(
            "the image would be over the limit of 16 million dots in all its frames; give --fit WxH with the size of your display"
        );
    }
    if image.details && size.x * size.y > MAX_DOTS_WITH_DETAILS {
        fail!(
            "--details has a limit of one million dots in a frame; give --fit WxH with the size of your display"
        );
    }
    let pictures = Vec::from_iter(pictures.iter().map(Cow::as_ref));
    let conversion = stated(&pictures, request, image)?.unwrap_or_else(|| guessed(&pictures, size));
    let dots = conversion.apply(&pictures, size);

    let is_guessed = request.ink.is_none()
        && request.threshold.is_none()
        && image.dither.is_none()
        && !image.details;
    if dots.iter().all(Mask::is_blank) {
        findings.push(Finding::BlankImage);
    } else if is_guessed && lost_share(&pictures, &dots) >= LARGE_LOSS {
        findings.push(Finding::LostParts);
    }
    if size.x.max(size.y) > LARGEST_DISPLAY && image.fit.is_none() {
        findings.push(Finding::LargeImage(size));
    }
    let glyphs = dots
        .into_iter()
        .enumerate()
        .map(|(index, dots)| Glyph::new(dots, Meaning::default(), index));
    let font =
        Font { delays: frames.delays.clone(), ..Font::new(glyphs.collect(), size.into_array()) };
    Ok(Converted { font, settings: conversion.settings(), findings })
}

fn within_region<'a>(frames: &'a Frames, request: &Request) -> Result<Vec<Cow<'a, Picture>>> {
    let size @ Xy { x: width, y: height } = frames.pictures[0].size();
    if let Some(Xy { x, y }) = request.picture_size.filter(|&saved| saved != size) {
        fail!(
            "the picture's size has changed from {x}x{y} to {width}x{height} pixels since its region was saved. Read it again with `fontgen image --save`, or change `picture-size`"
        );
    }
    let Some(region) = request.region else {
        return Ok(frames.pictures.iter().map(Cow::Borrowed).collect());
    };
    let Some(region) = region.within(size) else {
        fail!("--region has none of the picture's {width}x{height} pixels")
    };
    Ok(frames.pictures.iter().map(|picture| Cow::Owned(picture.cropped(&region))).collect())
}

/// Enlarged pixel art is made smaller without mixing its colours. It gets its own size back, unless the
/// fitted `size` is a whole multiple of that.
fn restore_pixel_art(pictures: &mut [Cow<'_, Picture>], size: &mut Xy<usize>) -> Option<Finding> {
    let factor = enlargement(pictures);
    let own = pictures[0].size().map(|pixels| pixels / factor);
    if own.x > size.x || own.y > size.y {
        return None;
    }
    let multiple = own.map(|dots| dots * (size.x / own.x).min(size.y / own.y));
    let is_a_multiple = multiple == *size;
    *size = if is_a_multiple { multiple } else { own };
    pictures.iter_mut().for_each(|picture| *picture = Cow::Owned(sampled(picture, *size)));
    (!is_a_multiple).then_some(Finding::PixelArt { factor, own })
}

fn stated(
    pictures: &[&Picture],
    request: &Request,
    image: ImageRequest,
) -> Result<Option<Conversion>> {
    let ink = request.ink.unwrap_or(Ink::Dark);
    Ok(Some(match (image.dither, request.threshold) {
        (Some(_), _) | (_, Some(_)) if image.details => {
            return Err(Error::usage("--details cannot be used with --dither or --threshold"));
        }
        _ if image.details => Conversion::Details(request.ink),
        (Some(dither), threshold) => {
            Conversion::Dither(dither, ink, threshold.unwrap_or(Tones::halfway(ink).threshold()))
        }
        (None, Some(threshold)) => Conversion::Cut(ink, threshold),
        (None, None) if request.ink.is_some() => {
            Conversion::Cut(ink, middle_threshold(pictures, ink))
        }
        (None, None) => return Ok(None),
    }))
}

fn guessed(pictures: &[&Picture], size: Xy<usize>) -> Conversion {
    let cut = Conversion::Cut(Ink::Dark, middle_threshold(pictures, Ink::Dark));
    if !background(pictures[0]).is_plain || size.x * size.y > MAX_DOTS_WITH_DETAILS {
        return cut;
    }
    let is_grey = |&[r, g, b, _]: &Rgba| r.max(g).max(b) - r.min(g).min(b) <= GREY;
    let is_black_and_white = pictures.iter().all(|picture| picture.pixels().iter().all(is_grey));
    // A threshold would lose the thin lines of a picture that is scaled down.
    let may_be_cut =
        (is_black_and_white || only_two_colors(pictures).is_some()) && size == pictures[0].size();
    if may_be_cut && lost_share(pictures, &cut.apply(pictures, size)) <= NEGLIGIBLE_LOSS {
        return cut;
    }
    Conversion::Details(is_black_and_white.then_some(Ink::Dark))
}

fn only_two_colors(pictures: &[&Picture]) -> Option<BTreeSet<Rgba>> {
    let mut colors = BTreeSet::new();
    for run in pictures.iter().flat_map(|picture| picture.pixels().chunk_by(|a, b| a == b)) {
        colors.insert(run[0]);
        if colors.len() > 2 {
            return None;
        }
    }
    Some(colors)
}

/// The threshold halfway between the ink and the paper of all frames, as for a sheet.
fn middle_threshold(pictures: &[&Picture], ink: Ink) -> Threshold {
    let colors = only_two_colors(pictures).unwrap_or_else(|| {
        let mut of_each_tone = [None; 256];
        for &color in pictures.iter().flat_map(|picture| picture.pixels()) {
            of_each_tone[usize::from(tone(ink, color))] = Some(color);
        }
        of_each_tone.into_iter().flatten().collect()
    });
    Tones::among(ink, colors.iter().copied()).threshold()
}

/// The share of the visible edges that have no edge near them in the dots.
fn lost_share(pictures: &[&Picture], frames: &[Mask]) -> f64 {
    const NEAR: usize = 2;
    let (mut edges, mut lost) = (0_u32, 0_u32);
    for (picture, dots) in pictures.iter().zip(frames) {
        let [width, height] = dots.size;
        let picture = resized(picture, dots.size.into());
        let color = |x: usize, y: usize| {
            weighted_by_alpha(picture.row(y.min(height - 1))[x.min(width - 1)])
        };
        let near = |at: usize, length: usize| at.saturating_sub(NEAR)..(at + NEAR + 1).min(length);
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            if [color(x + 1, y), color(x, y + 1)]
                .iter()
                .any(|&next| distance(color(x, y), next) >= VISIBLE)
            {
                let is_even = |row: usize| {
                    near(x, width).all(|column| dots.get(column, row) == dots.get(x, y))
                };
                edges += 1;
                lost += u32::from(near(y, height).all(is_even));
            }
        }
    }
    f64::from(lost) / f64::from(edges.max(1))
}
