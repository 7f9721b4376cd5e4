//! A glyph's contours, and the dots that they cover.

use ab_glyph_rasterizer::{Rasterizer, point};
use skrifa::PathSink;

use crate::{
    error::{Result, fail},
    font::Mask,
    read::limits::MAX_REACH,
};

/// A position to the right of the pen and below the baseline.
pub(super) type Point = [f32; 2];

#[derive(Default)]
pub(super) struct Outline {
    /// Each segment is the two ends of a line, or the ends of a curve with one or two control points
    /// between them.
    pub segments: Vec<Vec<Point>>,
    contour_start: Point,
    pen: Point,
}

impl Outline {
    /// Adds a segment. Its points have `y` upwards, as in the font file.
    fn add(&mut self, points: &[Point]) {
        let segment =
            Vec::from_iter([self.pen].into_iter().chain(points.iter().map(|&[x, y]| [x, -y])));
        self.pen = segment[points.len()];
        self.segments.push(segment);
    }

    pub fn points(&self) -> impl Iterator<Item = &Point> {
        self.segments.iter().flatten()
    }

    /// The least and the greatest coordinates. A blank glyph has none.
    pub fn extent(&self) -> Option<[Point; 2]> {
        let corner = |pick: fn(f32, f32) -> f32| {
            self.points().copied().reduce(|a, b| [pick(a[0], b[0]), pick(a[1], b[1])])
        };
        Some([corner(f32::min)?, corner(f32::max)?])
    }

    /// `moved` is given an axis and a coordinate along it.
    pub fn map(&mut self, moved: impl Fn(usize, f32) -> f32) {
        self.segments
            .iter_mut()
            .flatten()
            .for_each(|[x, y]| [*x, *y] = [moved(0, *x), moved(1, *y)]);
    }

    /// The dots that are at least half covered, and their top left corner.
    pub fn dots(&self) -> Result<(Mask, [i32; 2])> {
        // This is a little less than half, so that a rounding error does not darken a dot that is
        // exactly half covered.
        const HALF: f32 = 0.49;
        let [least, most] = self.extent().unwrap_or_default();
        if !self.points().flatten().all(|length| length.abs() <= MAX_REACH as f32) {
            fail!("a glyph is over the limit of 1,024 dots; give a smaller --size");
        }
        let corner = least.map(f32::floor);
        let size = [0, 1].map(|axis| (most[axis] - corner[axis]) as usize + 1);
        let mut canvas = Rasterizer::new(size[0], size[1]);
        let at = |[x, y]: Point| point(x - corner[0], y - corner[1]);
        for segment in &self.segments {
            match **segment {
                [from, to] => canvas.draw_line(at(from), at(to)),
                [from, control, to] => canvas.draw_quad(at(from), at(control), at(to)),
                [from, first, second, to] => {
                    canvas.draw_cubic(at(from), at(first), at(second), at(to))
                }
                _ => {}
            }
        }
        let mut lit = Vec::with_capacity(size[0] * size[1]);
        canvas.for_each_pixel(|_, coverage| lit.push(coverage >= HALF));
        Ok((Mask { size, lit }, corner.map(|length| length as i32)))
    }
}

impl PathSink for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.close();
        self.contour_start = [x, -y];
        self.pen = self.contour_start;
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.add(&[[x, y]]);
    }

    fn quad_to(&mut self, cx0: f32, cy0: f32, x: f32, y: f32) {
        self.add(&[[cx0, cy0], [x, y]]);
    }

    fn curve_to(&mut self, cx0: f32, cy0: f32, cx1: f32, cy1: f32, x: f32, y: f32) {
        self.add(&[[cx0, cy0], [cx1, cy1], [x, y]]);
    }

    fn close(&mut self) {
        if self.pen != self.contour_start {
            self.line_to(self.contour_start[0], -self.contour_start[1]);
        }
    }
}
