//! Shows every part of a drawing that lies on a plain background.
//!
//! No single threshold can do that: orange text on white must be lit, and so must a blue disc, but
//! orange text on that disc must not. So each part is lit or dark by what surrounds it.

use std::{cmp::Reverse, collections::BTreeMap};

use super::{
    parts::{Part, Parts, distance, neighbours},
    scaling::{resized, weighted_by_alpha},
};
use crate::{
    font::Mask,
    read::{
        Ink,
        picture::{Picture, Rgba},
        sheet::tone,
    },
    xy::Xy,
};

/// A person sees two colours as different from about this distance on.
pub(super) const VISIBLE: u8 = 40;
/// A part is a mark on the part around it from this distance on. Less may be only shading.
const CONTRAST: u8 = 64;
/// A translucent part with less alpha than this is a shadow or a glow.
const FAINT_ALPHA: u8 = 96;
/// A picture that is scaled down is judged at this many pixels for each dot.
const PIXELS_A_DOT: usize = 3;
/// Two lit parts get a dark line between them if both are this many dots thick.
const THICK: f64 = 3.5;

pub(super) struct Background {
    pub color: Rgba,
    /// Whether enough of the picture's edge has that colour.
    pub is_plain: bool,
}

pub(super) fn background(picture: &Picture) -> Background {
    let size = picture.size();
    let sides = (0..size.y).flat_map(|y| [picture.row(y)[0], picture.row(y)[size.x - 1]]);
    let edge = Vec::from_iter(
        sides.chain([0, size.y - 1].into_iter().flat_map(|y| picture.row(y)).copied()),
    );
    let mut counts = BTreeMap::<Rgba, usize>::new();
    edge.iter().for_each(|&color| *counts.entry(color).or_default() += 1);
    // A logo with a clear background is often cut so closely that it covers much of the edge.
    if counts.get(&[0; 4]).is_some_and(|&clear| 10 * clear >= edge.len()) {
        return Background { color: [0; 4], is_plain: true };
    }
    let color =
        counts.into_iter().max_by_key(|&(_, count)| count).map_or([0; 4], |(color, _)| color);
    let alike = edge.iter().filter(|&&own| distance(own, color) <= VISIBLE / 4).count();
    Background { color, is_plain: 2 * alike > edge.len() }
}

pub(super) fn dots(picture: &Picture, background: Rgba, size: Xy<usize>) -> Mask {
    let fine = if picture.size().x > size.x * PIXELS_A_DOT {
        size.map(|dots| dots * PIXELS_A_DOT)
    } else {
        picture.size()
    };
    let colors = resized(picture, fine).pixels().iter().copied().map(weighted_by_alpha).collect();
    let parts = Parts::of(colors, fine);
    let lit = lit_parts(&parts.all, background);
    let mut pixels = Mask {
        size: fine.into_array(),
        lit: parts.of_pixel.iter().map(|&part| lit[part]).collect(),
    };
    separate_thick_parts(&mut pixels, &parts, fine.x as f64 / size.x as f64);
    if fine == size { pixels } else { shrunk(&pixels, size) }
}

/// Large parts are decided first, because the small ones are marks on them.
fn lit_parts(parts: &[Part], background: Rgba) -> Vec<bool> {
    let is_clear = background[3] == 0;
    let is_background = |part: &Part| match is_clear {
        true => part.color()[3] < FAINT_ALPHA,
        false => distance(part.color(), background) < VISIBLE,
    };
    // On a clear background, dark counts as lit.
    let strength = |part: &Part| {
        if is_clear { tone(Ink::Dark, part.color()) } else { distance(part.color(), background) }
    };
    let mut lit = Vec::from_iter(parts.iter().map(|part| is_background(part).then_some(false)));
    let mut undecided = Vec::from_iter((0..parts.len()).filter(|&index| lit[index].is_none()));
    undecided.sort_by_key(|&index| Reverse(parts[index].area));
    for index in undecided {
        let own = &parts[index];
        let (outside, inside): (Vec<(&usize, &usize)>, Vec<_>) =
            own.borders.iter().partition(|(other, _)| is_background(&parts[**other]));
        let length = |borders: &[(&usize, &usize)]| {
            borders.iter().map(|(_, length)| **length).sum::<usize>()
        };
        let decided =
            Vec::from_iter(inside.iter().copied().filter(|(other, _)| lit[**other].is_some()));
        let longest = |borders: &[(&usize, &usize)]| {
            borders.iter().max_by_key(|(_, length)| **length).map(|(other, _)| **other)
        };
        lit[index] = Some(match (longest(&decided), longest(&inside)) {
            _ if 3 * length(&outside) >= length(&inside) => true,
            (Some(ground), _) if 2 * length(&decided) >= length(&inside) => {
                let is_a_mark = distance(own.color(), parts[ground].color()) >= CONTRAST;
                is_a_mark != (lit[ground] == Some(true))
            }
            // It fills an outline, which is still to be decided.
            (_, outline) => outline.is_none_or(|outline| {
                strength(own).saturating_add(CONTRAST) > strength(&parts[outline])
            }),
        });
    }
    lit.into_iter().flatten().collect()
}

/// The line is one dot wide, and is taken from the smaller part.
fn separate_thick_parts(pixels: &mut Mask, Parts { all, of_pixel }: &Parts, pixels_a_dot: f64) {
    let is_thick = |pixel: usize| all[of_pixel[pixel]].thickness() >= THICK * pixels_a_dot;
    let rank = |pixel: usize| (all[of_pixel[pixel]].area, of_pixel[pixel]);
    let (size, lit) = (Xy::from(pixels.size), pixels.lit.clone());
    for pixel in (0..lit.len()).filter(|&pixel| lit[pixel] && is_thick(pixel)) {
        let gives_way_to = |other: usize| {
            lit[other]
                && is_thick(other)
                && rank(other) > rank(pixel)
                && distance(all[of_pixel[pixel]].color(), all[of_pixel[other]].color()) >= CONTRAST
        };
        let towards = |side: usize| {
            let path = std::iter::successors(Some(pixel), move |&at| {
                neighbours(at, size)[side / 2][side % 2]
            });
            path.skip(1).take(pixels_a_dot.round() as usize)
        };
        pixels.lit[pixel] = !(0..4).flat_map(towards).any(gives_way_to);
    }
}

/// A dot is lit if most of it is, or if it lies on a line that is thinner than a dot. A thin dark line
/// is kept in the same way.
fn shrunk(pixels: &Mask, size: Xy<usize>) -> Mask {
    /// A line must cover this share of a dot.
    const LINE: f64 = 0.2;
    let scale = Xy::from_fn(|axis| Xy::from(pixels.size)[axis] as f64 / size[axis] as f64);
    let overlaps = |dot: usize, scale: f64| {
        let (start, end) = (dot as f64 * scale, (dot + 1) as f64 * scale);
        (start as usize..end.ceil() as usize).map(move |pixel| {
            (pixel, (end.min(pixel as f64 + 1.0) - start.max(pixel as f64)) / scale)
        })
    };
    let share = |dot: usize| -> f64 {
        let row = |(y, height): (usize, f64)| {
            overlaps(dot % size.x, scale.x)
                .filter(|&(x, _)| pixels.get(x, y))
                .map(|(_, width)| width * height)
                .sum::<f64>()
        };
        overlaps(dot / size.x, scale.y).map(row).sum()
    };
    let shares = Vec::from_iter((0..size.x * size.y).map(share));
    Mask::from_fn(size.into_array(), |x, y| {
        let dot = y * size.x + x;
        let is_mostly_lit = shares[dot] >= 0.5;
        // This is the share of a dot that differs from most of this one.
        let other = |dot: usize| if is_mostly_lit { 1.0 - shares[dot] } else { shares[dot] };
        let is_on_a_line = neighbours(dot, size).into_iter().any(|sides| {
            match sides.map(|side| side.map(other)) {
                [Some(before), Some(after)] => {
                    let own = other(dot);
                    own > before
                        && own >= after
                        && 2.0 * own - before - after >= 1.5 * LINE
                        && own >= LINE
                }
                _ => false,
            }
        });
        is_mostly_lit != is_on_a_line
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_that_is_thinner_than_a_dot_is_kept_in_both_colours() {
        let row = "....#....####.####";
        assert_eq!(shrunk(&Mask::from_art(&[row; 3]), Xy::new(6, 1)).art(), [".#.#.#"]);
    }
}
