//! Divides a drawing into the areas that a person sees as having one colour.

use std::collections::BTreeMap;

use crate::{read::picture::Rgba, xy::Xy};

/// Two neighbouring pixels that differ by no more than this belong to one part. It allows for gradients.
const SAME_PART: u8 = 14;
/// A smooth edge is at most about twice this many pixels wide.
const SHARPENINGS: usize = 3;

/// The largest difference in any channel.
pub(super) fn distance(a: Rgba, b: Rgba) -> u8 {
    (0..4).map(|channel| a[channel].abs_diff(b[channel])).max().unwrap_or(0)
}

#[derive(Default)]
pub(super) struct Part {
    pub area: usize,
    sums: [u64; 4],
    /// The length of its whole outline, including any of it on the edge of the picture.
    pub outline: usize,
    /// The length of its border with each other part.
    pub borders: BTreeMap<usize, usize>,
}

impl Part {
    pub fn color(&self) -> Rgba {
        self.sums.map(|sum| (sum / self.area as u64) as u8)
    }

    /// For a line, this is its width in pixels.
    pub fn thickness(&self) -> f64 {
        2.0 * self.area as f64 / self.outline as f64
    }
}

pub(super) struct Parts {
    pub all: Vec<Part>,
    /// The index of the part of each pixel.
    pub of_pixel: Vec<usize>,
}

/// The pixels to the left and right of one, and those above and below it.
pub(super) fn neighbours(pixel: usize, size: Xy<usize>) -> [[Option<usize>; 2]; 2] {
    let (x, y) = (pixel % size.x, pixel / size.x);
    [
        [(x > 0).then(|| pixel - 1), (x + 1 < size.x).then(|| pixel + 1)],
        [(y > 0).then(|| pixel - size.x), (y + 1 < size.y).then(|| pixel + size.x)],
    ]
}

impl Parts {
    pub fn of(mut colors: Vec<Rgba>, size: Xy<usize>) -> Self {
        for _ in 0..SHARPENINGS {
            colors = sharpened(&colors, size);
        }
        let around = |pixel: usize| neighbours(pixel, size).into_iter().flatten().flatten();
        let (mut all, mut of_pixel) = (Vec::<Part>::new(), vec![None; colors.len()]);
        for seed in 0..colors.len() {
            if of_pixel[seed].is_some() {
                continue;
            }
            let (mut part, mut unvisited) = (Part::default(), vec![seed]);
            of_pixel[seed] = Some(all.len());
            while let Some(pixel) = unvisited.pop() {
                part.area += 1;
                part.sums = std::array::from_fn(|channel| {
                    part.sums[channel] + u64::from(colors[pixel][channel])
                });
                for next in around(pixel) {
                    if of_pixel[next].is_none()
                        && distance(colors[pixel], colors[next]) <= SAME_PART
                    {
                        of_pixel[next] = Some(all.len());
                        unvisited.push(next);
                    }
                }
            }
            all.push(part);
        }
        let of_pixel = Vec::from_iter(of_pixel.into_iter().flatten());
        for (pixel, &own) in of_pixel.iter().enumerate() {
            all[own].outline += 4 - around(pixel).filter(|&next| of_pixel[next] == own).count();
            for other in around(pixel).map(|next| of_pixel[next]).filter(|&other| other != own) {
                *all[own].borders.entry(other).or_default() += 1;
            }
        }
        Self { all, of_pixel }
    }
}

/// Gives each pixel that is a blend of two opposite neighbours the colour of the nearer one.
fn sharpened(colors: &[Rgba], size: Xy<usize>) -> Vec<Rgba> {
    let sharp = |(pixel, &own): (usize, &Rgba)| {
        let pairs =
            neighbours(pixel, size).into_iter().filter_map(|[a, b]| Some([colors[a?], colors[b?]]));
        let is_between = |channel: usize, [a, b]: [Rgba; 2]| {
            let (least, most) = (a[channel].min(b[channel]), a[channel].max(b[channel]));
            (least.saturating_sub(SAME_PART)..=most.saturating_add(SAME_PART))
                .contains(&own[channel])
        };
        let blended = pairs.filter(|&[a, b]| {
            distance(a, b) > 2 * SAME_PART
                && own != a
                && own != b
                && (0..4).all(|channel| is_between(channel, [a, b]))
        });
        match blended.max_by_key(|&[a, b]| distance(a, b)) {
            Some([a, b]) => std::cmp::min_by_key(a, b, |&end| distance(own, end)),
            None => own,
        }
    };
    colors.iter().enumerate().map(sharp).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_smooth_edge_is_no_part_but_a_faint_line_is() {
        let row = [0, 0, 30, 90, 165, 225, 255, 255, 180, 255];
        let parts =
            Parts::of(row.map(|grey| [grey, grey, grey, 255]).to_vec(), Xy::new(row.len(), 1));
        assert_eq!(parts.of_pixel, [0, 0, 0, 0, 1, 1, 1, 1, 2, 3]);
    }
}
