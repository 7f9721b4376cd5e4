//! Where the strokes lie in a cell, as plain data that a user can state in full.

use std::{fmt, str::FromStr};

use super::frame::Frame;
use crate::{
    font::strokes::{NAMES, POINT},
    read::values::Rectangle,
    xy::Xy,
};

/// Each end of a stroke's line is moved sideways by one of these numbers of steps, to find where the
/// stroke was really drawn.
pub(super) const STEPS: [i8; 5] = [0, -1, 1, -2, 2];
/// One such step is this share of a stroke's thickness, and at least half a pixel.
const STEP: f64 = 0.2;

pub(crate) const TEMPLATE_CELL: [usize; 2] = [60, 84];

/// Lengths are in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Digit {
    /// The outer edges after the slant has been removed, which leaves the top of the cell in place.
    pub outline: Rectangle,
    /// Pixels to the right for each pixel up.
    pub slant: f64,
    pub thickness: f64,
    /// The decimal point. It is empty if there is none.
    pub point: Rectangle,
    pub nudges: Nudges,
}

impl Digit {
    pub const OF_A_TEMPLATE: Self = Self {
        outline: Rectangle { corner: Xy::new(2.0, 2.0), size: Xy::new(46.0, 80.0) },
        slant: 0.0,
        thickness: 8.0,
        point: Rectangle { corner: Xy::new(51.0, 74.0), size: Xy::new(8.0, 8.0) },
        nudges: Nudges([[0; 2]; POINT]),
    };

    pub fn frame(&self) -> Frame {
        let Self { outline: Rectangle { corner, size }, slant, thickness, .. } = *self;
        let (left, top) = (corner.x, corner.y);
        Frame { left, right: left + size.x, top, bottom: top + size.y, thickness, slant }
    }

    /// The pixels along the middle of a stroke whose ends are moved by these `steps`.
    pub(super) fn probe(&self, stroke: usize, steps: [i8; 2]) -> Vec<[usize; 2]> {
        let step = (STEP * self.thickness).max(0.5);
        self.frame().probe(stroke, steps.map(|steps| f64::from(steps) * step))
    }
}

/// The parts of a [`Digit`] that are given.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct StatedDigit {
    pub outline: Option<Rectangle>,
    pub slant: Option<f64>,
    pub thickness: Option<f64>,
    pub point: Option<Rectangle>,
    pub nudges: Option<Nudges>,
}

impl StatedDigit {
    pub fn whole(&self) -> Option<Digit> {
        Some(Digit {
            outline: self.outline?,
            slant: self.slant?,
            thickness: self.thickness?,
            point: self.point?,
            nudges: self.nudges?,
        })
    }

    /// Takes the parts that are not given from `digit`.
    pub fn or(&self, digit: Digit) -> Digit {
        Digit {
            outline: self.outline.unwrap_or(digit.outline),
            slant: self.slant.unwrap_or(digit.slant),
            thickness: self.thickness.unwrap_or(digit.thickness),
            point: self.point.unwrap_or(digit.point),
            nudges: self.nudges.unwrap_or(digit.nudges),
        }
    }
}

impl From<Digit> for StatedDigit {
    fn from(Digit { outline, slant, thickness, point, nudges }: Digit) -> Self {
        Self {
            outline: Some(outline),
            slant: Some(slant),
            thickness: Some(thickness),
            point: Some(point),
            nudges: Some(nudges),
        }
    }
}

/// The steps by which the two ends of each stroke are moved right or down. They are written like
/// `a=1:1,k=0:-2`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Nudges(pub [[i8; 2]; POINT]);

impl FromStr for Nudges {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let nudge = |text: &str| {
            let (name, steps) = text.split_once('=')?;
            let (from, to) = steps.split_once(':')?;
            let stroke = NAMES[..POINT].iter().position(|own| *own == name.trim())?;
            Some((stroke, [from.trim().parse().ok()?, to.trim().parse().ok()?]))
        };
        let mut nudges = Self::default();
        for text in text.split(',').filter(|_| text != "none") {
            let (stroke, steps) = nudge(text).ok_or("expected steps like a=1:1,k=0:-2, or none")?;
            nudges.0[stroke] = steps;
        }
        Ok(nudges)
    }
}

impl fmt::Display for Nudges {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let moved = NAMES.iter().zip(self.0).filter(|(_, steps)| *steps != [0; 2]);
        let list = Vec::from_iter(moved.map(|(name, [from, to])| format!("{name}={from}:{to}")));
        f.write_str(&if list.is_empty() { "none".into() } else { list.join(",") })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nudges_read_back_as_they_are_written() {
        for text in ["none", "a=1:1,g2=0:-2"] {
            assert_eq!(text.parse::<Nudges>().unwrap().to_string(), text);
        }
        assert!("dp=1:1".parse::<Nudges>().is_err());
    }
}
