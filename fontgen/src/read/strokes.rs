//! Reading 14-segment glyphs.
//!
//! All cells are laid over each other to find the digit's slant and frame. Each stroke is then a
//! line within that frame, and a glyph has the stroke if that line is covered with ink.

use super::{
    Grid,
    picture::{Picture, Rgba},
};
use crate::{
    error::{Result, fail},
    font::{
        Glyph, Mask, Region,
        strokes::{NAMES, Strokes},
    },
};

const LIT: f64 = 0.75;
const DARK: f64 = 0.25;

type Point = [f64; 2];

/// The cell of a template, the digit in it, and its decimal point.
pub(crate) const SEGMENT_CELL: [usize; 2] = [60, 84];
pub(crate) const DIGIT: Frame =
    Frame { left: 2.0, right: 48.0, top: 2.0, bottom: 82.0, thickness: 8.0, slant: 0.0 };
pub(crate) const POINT_AREA: Region = [51..59, 74..82];

/// The outer edges of a digit once it is stood upright.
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
    /// The ends of a stroke's centre line, short of the strokes that it meets.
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

    fn fit(shape: &Mask, ink: &Mask) -> Option<Self> {
        let points = Vec::from_iter(shape.points().map(|[x, y]| [x as f64 + 0.5, y as f64 + 0.5]));
        let slants = (-20..=45).map(|step| f64::from(step) / 100.0);
        let slant = slants.max_by_key(|&slant| {
            (sharpness(&points, slant, shape.size), -(slant.abs() * 100.0) as i32)
        })?;
        let extent = |values: &mut dyn Iterator<Item = f64>| {
            values
                .map(|value| (value - 0.5, value + 0.5))
                .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
        };
        let upright = |&[x, y]: &Point| x + slant * y;
        let (top, lowest) = extent(&mut points.iter().map(|point| point[1]))?;
        // The decimal point lies lower than this, and to the right.
        let sides = points
            .iter()
            .filter(|point| (0.15..0.7).contains(&((point[1] - top) / (lowest - top))));
        let (left, right) = extent(&mut sides.map(upright))?;
        let (_, bottom) = extent(
            &mut points.iter().filter(|point| upright(point) < right - 1.0).map(|point| point[1]),
        )?;
        let frame = Self {
            left,
            right,
            top,
            bottom,
            thickness: thickness(ink).min((right - left) / 5.0).max(1.0),
            slant,
        };
        let (width, height) = (right - left, bottom - top);
        (width >= 5.0
            && width > 0.3 * height
            && height > width
            && 2.0 * height > shape.size[1] as f64)
            .then_some(frame)
    }

    /// The pixels along the middle of a stroke, with its ends moved sideways by `shifts`.
    fn probe(&self, stroke: usize, shifts: [f64; 2]) -> Vec<[usize; 2]> {
        let [from, to] = self.line(stroke);
        let sideways = usize::from(from[1] == to[1]);
        let is_diagonal = from[0] != to[0] && from[1] != to[1];
        // Diagonals taper, and the others have pointed ends.
        let (skipped, reach) =
            if is_diagonal { (0.3, self.thickness / 8.0) } else { (0.18, self.thickness / 5.0) };
        let reach = reach as i32;
        let mut pixels = Vec::new();
        for step in 0..=16 {
            let along = skipped + (1.0 - 2.0 * skipped) * f64::from(step) / 16.0;
            let mut point = [0, 1].map(|axis| from[axis] + along * (to[axis] - from[axis]));
            point[sideways] += shifts[0] + along * (shifts[1] - shifts[0]) - f64::from(reach);
            for _ in -reach..=reach {
                pixels.push([(point[0] - self.slant * point[1]) as usize, point[1] as usize]);
                point[sideways] += 1.0;
            }
        }
        pixels
    }

    /// The middle of whatever lies beside the foot of the digit.
    fn point_probe(&self, shape: &Mask) -> Vec<[usize; 2]> {
        let beside = Mask::from_fn(shape.size, |x, y| {
            let (at, down) = (x as f64 + 0.5, y as f64 + 0.5);
            shape.get(x, y)
                && at + self.slant * down > self.right + self.thickness / 8.0 + 0.4
                && down > self.bottom - 0.3 * (self.bottom - self.top)
        });
        let Some(bounds) =
            beside.bounds().filter(|bounds| 3.0 * bounds[0].len() as f64 >= self.thickness)
        else {
            return Vec::new();
        };
        middle_of(bounds)
    }
}

/// Highest where the vertical strokes stand upright.
fn sharpness(points: &[Point], slant: f64, [width, height]: [usize; 2]) -> i64 {
    let mut columns = vec![0_i64; width + 2 * height + 1];
    for [x, y] in points {
        columns[(x + slant * y + height as f64) as usize] += 1;
    }
    columns.iter().map(|count| count * count).sum()
}

/// The median width of the runs of ink, by area, among those that cross a stroke.
fn thickness(ink: &Mask) -> f64 {
    let runs = ink.rows().flat_map(|row| row.split(|&lit| !lit).map(<[_]>::len));
    let mut widths = Vec::from_iter(
        runs.filter(|&width| 4 * width < ink.size[0])
            .flat_map(|width| std::iter::repeat_n(width, width)),
    );
    widths.sort_unstable();
    widths.get(widths.len() / 2).map_or(1.0, |&width| width as f64)
}

/// `paper` is the colour of the sheet where nothing is drawn.
pub(super) fn read(
    picture: &Picture,
    paper: Rgba,
    grid: &Grid,
    glyphs: &[Glyph],
) -> Result<Vec<Strokes>> {
    let mut strokes = vec![Strokes::default(); glyphs.len()];
    let ink = Mask::from_fn(grid.cell, |x, y| glyphs.iter().any(|glyph| glyph.dots.get(x, y)));
    if ink.bounds().is_none() {
        return Ok(strokes);
    }
    // Outlines of unlit strokes show the frame even where no glyph lights them.
    let outlined = Mask::from_fn(grid.cell, |x, y| {
        let [x0, y0] = grid.centre(grid.corner(0), [x, y]);
        let pixel =
            picture.0.get_pixel_checked(x0 as u32, y0 as u32).map_or(paper, |pixel| pixel.0);
        let least = if paper[3] == 0 { 128 } else { 24 };
        ink.get(x, y) || pixel.iter().zip(paper).any(|(part, paper)| part.abs_diff(paper) >= least)
    });
    let has_border = outlined.rows().any(|row| !row.contains(&false));
    let shape = if has_border { &ink } else { &outlined };
    let Some(frame) = Frame::fit(shape, &ink) else {
        fail!(
            "cannot find the outline of a 14-segment digit; check --cell and --ink, and include a full-size glyph such as 0 or 8"
        );
    };

    let coverage = |probe: &[[usize; 2]]| coverage(glyphs, probe);
    let nudge = (frame.thickness / 5.0).max(0.5);
    let shifts = [0.0, -nudge, nudge, -2.0 * nudge, 2.0 * nudge];
    for (stroke, name) in NAMES.into_iter().enumerate() {
        let covered = if name == "dp" {
            coverage(&frame.point_probe(shape))
        } else {
            // Artists place strokes a little differently: take the line that reads most clearly.
            let lines = shifts
                .iter()
                .flat_map(|&from| shifts.map(|to| coverage(&frame.probe(stroke, [from, to]))));
            let clearest = lines.min_by_key(|covered| {
                let doubt: f64 = covered.iter().map(|&share| share.min(1.0 - share)).sum();
                (
                    std::cmp::Reverse(covered.iter().filter(|&&share| share >= 0.9).count()),
                    (doubt * 100.0) as u32,
                )
            });
            // With no glyph to show where the stroke is, moving away would only hide a half-drawn one.
            clearest
                .filter(|covered| covered.iter().any(|&share| share >= 0.9))
                .unwrap_or_else(|| coverage(&frame.probe(stroke, [0.0; 2])))
        };
        light(&mut strokes, stroke, &covered, glyphs)?;
    }
    Ok(strokes)
}

/// A template's strokes are where they were drawn, however few are lit.
pub(super) fn read_template(glyphs: &[Glyph]) -> Result<Vec<Strokes>> {
    let mut strokes = vec![Strokes::default(); glyphs.len()];
    for (stroke, name) in NAMES.into_iter().enumerate() {
        let probe =
            if name == "dp" { middle_of(POINT_AREA) } else { DIGIT.probe(stroke, [0.0; 2]) };
        light(&mut strokes, stroke, &coverage(glyphs, &probe), glyphs)?;
    }
    Ok(strokes)
}

/// The share of the `probe` that each glyph has lit.
fn coverage(glyphs: &[Glyph], probe: &[[usize; 2]]) -> Vec<f64> {
    let share = |dots: &Mask| {
        probe.iter().filter(|&&[x, y]| dots.get(x, y)).count() as f64 / probe.len().max(1) as f64
    };
    glyphs.iter().map(|glyph| share(&glyph.dots)).collect()
}

fn middle_of(region: Region) -> Vec<[usize; 2]> {
    let [columns, rows] =
        region.map(|range| range.start + range.len() / 4..range.end - range.len() / 4);
    rows.flat_map(|y| columns.clone().map(move |x| [x, y])).collect()
}

fn light(strokes: &mut [Strokes], stroke: usize, covered: &[f64], glyphs: &[Glyph]) -> Result<()> {
    let halves = Vec::from_iter(
        (0..covered.len()).filter(|&index| covered[index] > DARK && covered[index] < LIT),
    );
    match *halves {
        [] => {}
        [_, _, _, ..] if matches!(NAMES[stroke], "a" | "d") => {
            fail!(
                "this seems to be a sheet of 16 segments, as {} glyphs have half of stroke {}; fontgen reads 14",
                halves.len(),
                NAMES[stroke]
            )
        }
        [index, ..] => fail!(
            "stroke {} of {} is only half drawn; fill it or erase it",
            NAMES[stroke],
            glyphs[index].meaning.describe(index)
        ),
    }
    strokes
        .iter_mut()
        .zip(covered)
        .for_each(|(strokes, &share)| strokes.0 |= u16::from(share >= LIT) << stroke);
    Ok(())
}
