//! What the glass of an LC7584N shows.

use std::{format, string::String, sync::LazyLock, vec, vec::Vec};

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::{Lc7584nModel, meter::MONO};
use crate::{
    font::Strokes,
    sim::{
        Dots,
        pictures::{Layer, Module, Part, dots_from},
    },
};

const PITCH: usize = 100;
const HEIGHT: i32 = 120;

/// The outline of each stroke of an upright digit, clockwise, in the order of [`Strokes`]' bits.
const SHAPES: [&[[i32; 2]]; 16] = [
    &[[7, 5], [12, 0], [58, 0], [63, 5], [58, 10], [12, 10]],
    &[[65, 7], [70, 12], [70, 53], [65, 58], [60, 53], [60, 12]],
    &[[65, 62], [70, 67], [70, 108], [65, 113], [60, 108], [60, 67]],
    &[[7, 115], [12, 110], [58, 110], [63, 115], [58, 120], [12, 120]],
    &[[5, 62], [10, 67], [10, 108], [5, 113], [0, 108], [0, 67]],
    &[[5, 7], [10, 12], [10, 53], [5, 58], [0, 53], [0, 12]],
    &[[7, 60], [12, 55], [29, 55], [34, 60], [29, 65], [12, 65]],
    &[[36, 60], [41, 55], [58, 55], [63, 60], [58, 65], [41, 65]],
    &[[12, 13], [17, 13], [28, 39], [28, 53], [24, 53], [12, 26]],
    &[[31, 13], [39, 13], [39, 53], [35, 57], [31, 53]],
    &[[53, 13], [58, 13], [58, 26], [46, 53], [42, 53], [42, 39]],
    &[[24, 67], [28, 67], [28, 81], [17, 107], [12, 107], [12, 94]],
    &[[35, 63], [39, 67], [39, 107], [31, 107], [31, 67]],
    &[[42, 67], [46, 67], [58, 94], [58, 107], [53, 107], [42, 81]],
    &[[77, 109], [83, 109], [86, 112], [86, 117], [83, 120], [77, 120], [74, 117], [74, 112]],
    &[[75, 0], [84, 0], [75, 12]],
];

/// The column, the row and the letter of each stroke in a terminal.
const SKETCH: [(usize, usize, &str); 16] = [
    (1, 0, "---"),
    (4, 1, "|"),
    (4, 3, "|"),
    (1, 4, "---"),
    (0, 3, "|"),
    (0, 1, "|"),
    (1, 2, "-"),
    (3, 2, "-"),
    (1, 1, "\\"),
    (2, 1, "|"),
    (3, 1, "/"),
    (1, 3, "/"),
    (2, 3, "|"),
    (3, 3, "\\"),
    (5, 4, "."),
    (5, 0, "'"),
];

/// Whether the centre of a pixel lies in a convex outline.
fn is_inside(outline: &[[i32; 2]], x: i32, y: i32) -> bool {
    let mut edges = outline.iter().zip(outline.iter().cycle().skip(1));
    edges.all(|(from, to)| {
        (to[0] - from[0]) * (2 * (y - from[1]) + 1) > (to[1] - from[1]) * (2 * (x - from[0]) + 1)
    })
}

/// Each pixel of the slanted digits, with its digit and its stroke.
static PIXELS: LazyLock<Vec<(Point, Rectangle)>> = LazyLock::new(|| {
    let mut pixels = Vec::new();
    for (x, y) in (0..HEIGHT).flat_map(|y| (0..88).map(move |x| (x, y))) {
        if let Some(stroke) = SHAPES.iter().position(|outline| is_inside(outline, x, y)) {
            let pixel = |digit: i32| {
                Rectangle::new(
                    Point::new(digit * PITCH as i32 + x + (HEIGHT - y) / 8, y),
                    Size::new(1, 1),
                )
            };
            pixels.extend((0..6).map(|digit| (Point::new(digit, stroke as i32), pixel(digit))));
        }
    }
    pixels
});

/// The digits of a module's main layer.
pub(super) fn strokes_of(dots: &Dots) -> [Strokes; 6] {
    let bit = |digit: usize, stroke: i32| {
        u16::from(dots.get_pixel(Point::new(digit as i32, stroke)).is_on()) << stroke
    };
    core::array::from_fn(|digit| Strokes::from_bits((0..16).map(|stroke| bit(digit, stroke)).sum()))
}

impl Lc7584nModel {
    pub(super) fn digits(&self, now: Option<u64>) -> [Strokes; 6] {
        core::array::from_fn(|digit| {
            let lines =
                now.map_or(0, |_| self.registers.lines[digit] & self.registers.enabled[digit]);
            let lit =
                self.glass_wiring.iter().enumerate().filter(|(line, _)| lines >> line & 1 == 1);
            lit.fold(Strokes::NONE, |strokes, (_, &stroke)| strokes | stroke)
        })
    }

    pub(super) fn direct_segments(&self, now: Option<u64>) -> [bool; 2] {
        self.direct.map(|lit| lit && now.is_some() && self.registers.running)
    }

    /// The meter as two rows of 13 segments. In mono, the second row continues the first.
    fn meter_rows(&self, now: Option<u64>) -> [[bool; 13]; 2] {
        let ladders = self.ladders(now);
        [0, 1].map(|row| {
            let (ladder, below) = if self.registers.meter_mode == MONO {
                (ladders[0], 13 * row)
            } else {
                (ladders[row], 0)
            };
            core::array::from_fn(|step| {
                below + step < ladder.level.into() || below + step + 1 == ladder.peak.into()
            })
        })
    }

    pub(super) fn glass_in_a_frame(&self, now: Option<u64>) -> Module {
        let (digits, meter, direct) =
            (self.digits(now), self.meter_rows(now), self.direct_segments(now));
        let strokes = dots_from(6, 16, |digit, stroke| digits[digit].bits() >> stroke & 1 == 1);
        let top = |row: usize| 140 + 20 * row;
        Module {
            palette: self.palette,
            size: Size::new(6 * PITCH as u32, 176),
            margin: Size::new_equal(20),
            main: Layer { part: Part::Stroke, dots: strokes, blocks: PIXELS.clone() },
            others: vec![
                Layer::grid(
                    Part::MeterStep,
                    dots_from(13, 2, |step, row| meter[row][step]),
                    [36, 14],
                    |step, row| [42 * step, top(row)],
                ),
                Layer::grid(
                    Part::Segment,
                    dots_from(1, 2, |_, row| direct[row]),
                    [14, 14],
                    |_, row| [6 * PITCH - 28, top(row)],
                ),
            ],
        }
    }

    pub(super) fn sketch(&self, now: Option<u64>) -> String {
        let mut rows = [[' '; 42]; 5];
        for (digit, strokes) in self.digits(now).into_iter().enumerate() {
            for (_, (x, y, text)) in SKETCH
                .into_iter()
                .enumerate()
                .filter(|(stroke, _)| strokes.bits() >> stroke & 1 == 1)
            {
                rows[y]
                    .iter_mut()
                    .skip(7 * digit + x)
                    .zip(text.chars())
                    .for_each(|(place, letter)| *place = letter);
            }
        }
        let mark = |lit: bool| if lit { '#' } else { '.' };
        let digits = rows.map(|row| format!("{}\n", String::from_iter(row).trim_end()));
        let meter = self.meter_rows(now).into_iter().zip(self.direct_segments(now));
        digits
            .into_iter()
            .chain(meter.map(|(steps, direct)| {
                format!("{} {}\n", String::from_iter(steps.map(mark)), mark(direct))
            }))
            .collect()
    }
}
