//! Making pictures smaller.

use std::borrow::Cow;

use image::{
    Rgba, RgbaImage,
    imageops::{self, FilterType},
};

use crate::{
    read::picture::Picture,
    xy::{Axis, Xy},
};

/// With fewer changes of colour than this along an axis, blocks of equal size may be an accident.
const FEWEST_CHANGES: usize = 3;

/// The largest size within `room` that has the proportions of `size`, and is no larger than that.
pub(super) fn fitted(size: Xy<usize>, room: Xy<usize>) -> Xy<usize> {
    let limit = if room.x * size.y <= room.y * size.x { Axis::X } else { Axis::Y };
    if room[limit] >= size[limit] {
        return size;
    }
    size.map(|length| ((2 * length * room[limit] + size[limit]) / (2 * size[limit])).max(1))
}

/// The side of the squares of one colour that all the pictures are made of.
pub(super) fn enlargement(pictures: &[Cow<'_, Picture>]) -> usize {
    let size = pictures[0].size();
    let (mut side, mut changes) =
        (greatest_common_divisor(size.x, size.y), size.map(|length| vec![false; length]));
    for picture in pictures {
        for y in 0..size.y {
            let row = picture.row(y);
            if y > 0 && row == picture.row(y - 1) {
                continue;
            }
            changes.y[y] = y > 0;
            side = greatest_common_divisor(side, y);
            for x in (1..size.x).filter(|&x| row[x] != row[x - 1]) {
                changes.x[x] = true;
                side = greatest_common_divisor(side, x);
            }
            if side == 1 {
                return 1;
            }
        }
    }
    let is_clear = Axis::BOTH
        .iter()
        .all(|&axis| changes[axis].iter().filter(|&&differs| differs).count() >= FEWEST_CHANGES);
    if is_clear { side } else { 1 }
}

fn greatest_common_divisor(a: usize, b: usize) -> usize {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}

/// Takes single pixels, so that no colours are mixed.
pub(super) fn sampled(picture: &Picture, size: Xy<usize>) -> Picture {
    Picture(imageops::resize(&picture.0, size.x as u32, size.y as u32, FilterType::Nearest))
}

pub(super) fn resized<'a>(picture: &'a Picture, size: Xy<usize>) -> Cow<'a, Picture> {
    if size == picture.size() {
        return Cow::Borrowed(picture);
    }
    let resize = |image: &RgbaImage| {
        imageops::resize(image, size.x as u32, size.y as u32, FilterType::CatmullRom)
    };
    if picture.pixels().iter().all(|pixel| pixel[3] == u8::MAX) {
        return Cow::Owned(Picture(resize(&picture.0)));
    }
    // Without these weights, the colour of transparent pixels would darken the edges.
    let mut image = picture.0.clone();
    image.pixels_mut().for_each(|pixel| pixel.0 = weighted_by_alpha(pixel.0));
    let mut image = resize(&image);
    for Rgba([color @ .., alpha]) in image.pixels_mut() {
        *color = color
            .map(|channel| (u32::from(channel) * 255 / u32::from(*alpha).max(1)).min(255) as u8);
    }
    Cow::Owned(Picture::new(image))
}

pub(super) fn weighted_by_alpha([r, g, b, alpha]: [u8; 4]) -> [u8; 4] {
    let weighted = |channel: u8| ((u32::from(channel) * u32::from(alpha) + 127) / 255) as u8;
    [weighted(r), weighted(g), weighted(b), alpha]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fitted_size_keeps_the_proportions_and_never_grows() {
        let fit = |x, y| fitted(Xy::new(x, y), Xy::new(128, 64)).into_array();
        assert_eq!(
            [fit(4000, 3000), fit(1000, 100), fit(30, 20), fit(9000, 1)],
            [[85, 64], [128, 13], [30, 20], [128, 1]]
        );
    }

    #[test]
    fn only_a_picture_with_several_blocks_counts_as_enlarged() {
        let side = |rows: &[&str]| enlargement(&[Cow::Owned(Picture::from_art(rows))]);
        let (even, odd) = ("##..##..", "..##..##");
        assert_eq!(side(&[even, even, odd, odd, even, even, odd, odd]), 2);
        assert_eq!(side(&[even, even, odd, odd, even, odd, odd, odd]), 1);
        assert_eq!(side(&["##..", "##.."]), 1);
    }
}
