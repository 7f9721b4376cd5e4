//! Converts the user's coordinates to the chip's SEG and COM outputs.

use core::ops::Range;

use embedded_graphics::prelude::*;

use crate::lh155ba::{
    Rotation,
    frame::{LINES, SEGS},
};

/// Which outputs of the chip the glass is wired to, and how it is mirrored and rotated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Glass {
    pub width: u8,
    pub height: u8,
    pub first_seg: u8,
    pub first_com: u8,
    pub mirror_x: bool,
    pub mirror_y: bool,
    pub rotation: Rotation,
}

impl Glass {
    pub const FULL: Self = Self {
        width: SEGS as u8,
        height: LINES as u8,
        first_seg: 0,
        first_com: 0,
        mirror_x: false,
        mirror_y: false,
        rotation: Rotation::Deg0,
    };

    pub const fn mapping(&self) -> Mapping {
        let (transposed, flip_x, flip_y) = match self.rotation {
            Rotation::Deg0 => (false, false, false),
            Rotation::Deg90 => (true, true, false),
            Rotation::Deg180 => (false, true, true),
            Rotation::Deg270 => (true, false, true),
        };
        Mapping {
            transposed,
            seg: Axis::new(self.first_seg, self.width, flip_x != self.mirror_x),
            com: Axis::new(self.first_com, self.height, flip_y != self.mirror_y),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Mapping {
    /// Whether the user's x runs along the COM outputs.
    pub transposed: bool,
    pub seg: Axis,
    pub com: Axis,
}

impl Mapping {
    /// Converts `(x, y)` to the positions along the SEGs and along the COMs. The same call also
    /// converts back.
    pub fn turn<T>(&self, x: T, y: T) -> (T, T) {
        if self.transposed { (y, x) } else { (x, y) }
    }

    pub fn size(&self) -> Size {
        let (width, height) = self.turn(self.seg.length, self.com.length);
        Size::new(width.into(), height.into())
    }

    /// The SEG and COM of a point on the glass.
    pub fn outputs(&self, point: Point) -> Option<(u32, u32)> {
        let (along, down) = self.turn(point.x as u32, point.y as u32);
        (along < self.seg.length.into() && down < self.com.length.into())
            .then(|| (self.seg.output(along), self.com.output(down)))
    }
}

/// One direction of the glass. A *position* counts from the user's origin, and an *output* is the
/// number of a SEG or COM.
#[derive(Clone, Copy, Debug)]
pub struct Axis {
    length: u8,
    pub is_reversed: bool,
    /// The output of position 0.
    origin: u8,
}

impl Axis {
    const fn new(first: u8, length: u8, is_reversed: bool) -> Self {
        let last = first.wrapping_add(length).wrapping_sub(1);
        Self { length, is_reversed, origin: if is_reversed { last } else { first } }
    }

    pub fn output(&self, position: u32) -> u32 {
        let origin = u32::from(self.origin);
        if self.is_reversed { origin.wrapping_sub(position) } else { origin.wrapping_add(position) }
    }

    pub fn position(&self, output: u32) -> u32 {
        let origin = u32::from(self.origin);
        if self.is_reversed { origin.wrapping_sub(output) } else { output.wrapping_sub(origin) }
    }

    /// The outputs of some positions, in ascending order.
    pub fn outputs(&self, positions: &Range<u32>) -> Range<u32> {
        if self.is_reversed {
            self.output(positions.end).wrapping_add(1)..self.output(positions.start).wrapping_add(1)
        } else {
            self.output(positions.start)..self.output(positions.end)
        }
    }
}
