//! The outline of a 14-segment digit, and where its strokes lie within that.

use std::ops::{Range, RangeInclusive};

use crate::{
    font::{Mask, Region, strokes::NAMES},
    xy::{Axis, Xy},
};

/// The slants that are tried, in pixels to the right for each hundred pixels up.
const SLANTS: RangeInclusive<i32> = -20..=45;
/// The width of a digit is measured in this part of its height, because the decimal point lies lower.
const SIDES: Range<f64> = 0.15..0.7;
/// The decimal point lies within this share of the height from the bottom.
const POINT_HEIGHT: f64 = 0.3;
/// Five strokes lie side by side in a digit, so it is at least five strokes and five pixels wide.
const STROKES_ACROSS: f64 = 5.0;
/// The lowest ratio of width to height that a digit can have.
const NARROWEST: f64 = 0.3;
/// A stroke is probed at this many steps along its line.
const PROBE_STEPS: u32 = 16;

/// The part of a stroke that is probed.
struct Core {
    /// The share of its length that is left out at each end.
    ends: f64,
    /// The share of its thickness that is taken on each side of its line.
    sides: f64,
}

/// Horizontal and vertical strokes have pointed ends.
const STRAIGHT: Core = Core { ends: 0.18, sides: 0.2 };
/// Diagonals taper, and are often thinner than the other strokes.
const DIAGONAL: Core = Core { ends: 0.3, sides: 0.125 };

type Point = [f64; 2];

/// The outer edges of a digit after its slant has been removed.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub left: f64,
    pub right: f64,
    pub top: f64,
    pub bottom: f64,
    pub thickness: f64,
    /// Pixels to the right for each pixel up.
    pub slant: f64,
}

impl Frame {
    /// The ends of a stroke's centre line. The line stops before the strokes that it meets.
    pub fn line(&self, stroke: usize) -> [Point; 2] {
        let half = self.thickness / 2.0;
        let lanes = |from: f64, to: f64| [from + half, (from + to) / 2.0, to - half];
        let ([left, centre, right], [top, middle, bottom]) =
            (lanes(self.left, self.right), lanes(self.top, self.bottom));
        let across = |y, from: f64, to: f64| [[from + half, y], [to - half, y]];
        let down = |x, from: f64, to: f64| [[x, from + half], [x, to - half]];
        let diagonal = |x: f64, y: f64| {
            let (dx, dy) = (half.copysign(centre - x), half.copysign(middle - y));
            [[x + dx, y + dy], [centre - dx, middle - dy]]
        };
        match NAMES[stroke] {
            "a" => across(top, left, right),
            "b" => down(right, top, middle),
            "c" => down(right, middle, bottom),
            "d" => across(bottom, left, right),
            "e" => down(left, middle, bottom),
            "f" => down(left, top, middle),
            "g1" => across(middle, left, centre),
            "g2" => across(middle, centre, right),
            "h" => diagonal(left, top),
            "j" => down(centre, top, middle),
            "k" => diagonal(right, top),
            "l" => diagonal(left, bottom),
            "m" => down(centre, middle, bottom),
            _ => diagonal(right, bottom),
        }
    }

    /// `shape` has everything that is drawn of the digit, and `ink` has only its lit strokes.
    pub(super) fn fit(shape: &Mask, ink: &Mask, slant: Option<f64>) -> Option<Self> {
        let points = Vec::from_iter(shape.points().map(|[x, y]| [x as f64 + 0.5, y as f64 + 0.5]));
        let slants = SLANTS.map(|step| f64::from(step) / 100.0);
        let slant = slant.or_else(|| {
            slants.max_by_key(|&slant| {
                (sharpness(&points, slant, shape.size), -(slant.abs() * 100.0) as i32)
            })
        })?;
        let extent = |values: &mut dyn Iterator<Item = f64>| {
            values
                .map(|value| (value - 0.5, value + 0.5))
                .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
        };
        let upright = |&[x, y]: &Point| x + slant * y;
        let (top, lowest) = extent(&mut points.iter().map(|point| point[1]))?;
        let sides =
            points.iter().filter(|point| SIDES.contains(&((point[1] - top) / (lowest - top))));
        let (left, right) = extent(&mut sides.map(upright))?;
        let (_, bottom) = extent(
            &mut points.iter().filter(|point| upright(point) < right - 1.0).map(|point| point[1]),
        )?;
        let frame = Self {
            left,
            right,
            top,
            bottom,
            thickness: thickness(ink).min((right - left) / STROKES_ACROSS).max(1.0),
            slant,
        };
        let (width, height) = (right - left, bottom - top);
        (width >= STROKES_ACROSS
            && width > NARROWEST * height
            && height > width
            && 2.0 * height > shape.size[1] as f64)
            .then_some(frame)
    }

    /// The pixels along the middle of a stroke, with its ends moved sideways by `shifts`.
    pub(super) fn probe(&self, stroke: usize, shifts: [f64; 2]) -> Vec<[usize; 2]> {
        let [from, to] = self.line(stroke);
        let ([from_x, from_y], [to_x, to_y]) = (from, to);
        let sideways = if from_y == to_y { Axis::Y } else { Axis::X };
        let is_diagonal = from_x != to_x && from_y != to_y;
        let core = if is_diagonal { DIAGONAL } else { STRAIGHT };
        let reach = (core.sides * self.thickness) as i32;
        let mut pixels = Vec::new();
        for step in 0..=PROBE_STEPS {
            let along =
                core.ends + (1.0 - 2.0 * core.ends) * f64::from(step) / f64::from(PROBE_STEPS);
            let mut point =
                Xy::new(from_x + along * (to_x - from_x), from_y + along * (to_y - from_y));
            point[sideways] += shifts[0] + along * (shifts[1] - shifts[0]) - f64::from(reach);
            for _ in -reach..=reach {
                pixels.push([(point.x - self.slant * point.y) as usize, point.y as usize]);
                point[sideways] += 1.0;
            }
        }
        pixels
    }

    /// The bounds of any ink beside the bottom of the digit.
    pub(super) fn point(&self, shape: &Mask) -> Option<Region> {
        // The clearance keeps out the edge of the stroke beside it.
        let clearance = DIAGONAL.sides * self.thickness + 0.4;
        let beside = Mask::from_fn(shape.size, |x, y| {
            let (at, down) = (x as f64 + 0.5, y as f64 + 0.5);
            shape.get(x, y)
                && at + self.slant * down > self.right + clearance
                && down > self.bottom - POINT_HEIGHT * (self.bottom - self.top)
        });
        beside.bounds().filter(|bounds| 3.0 * bounds[0].len() as f64 >= self.thickness)
    }
}

/// A score that is highest for the slant at which the side strokes become vertical.
fn sharpness(points: &[Point], slant: f64, [width, height]: [usize; 2]) -> i64 {
    let mut columns = vec![0_i64; width + 2 * height + 1];
    for [x, y] in points {
        columns[(x + slant * y + height as f64) as usize] += 1;
    }
    columns.iter().map(|count| count * count).sum()
}

/// The thickness of a stroke. It is the median width of the runs of ink that cross a stroke, weighted
/// by their area.
fn thickness(ink: &Mask) -> f64 {
    let runs = ink.rows().flat_map(|row| row.split(|&lit| !lit).map(<[_]>::len));
    let mut widths = Vec::from_iter(
        runs.filter(|&width| 4 * width < ink.size[0])
            .flat_map(|width| std::iter::repeat_n(width, width)),
    );
    widths.sort_unstable();
    widths.get(widths.len() / 2).map_or(1.0, |&width| width as f64)
}
