//! From the user's coordinates to the chip's SEG and COM outputs.

use core::ops::Range;

use embedded_graphics::prelude::*;

use super::Rotation;

pub(super) const SEGS: usize = 128;
pub(super) const LINES: usize = 64;

/// Where the glass is on the chip's outputs, and which way up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(4))] // Copied as words, with no call to `memcpy`.
pub(super) struct Glass {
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
#[repr(align(4))] // Padding after it would be copied with a call to `memcpy`.
pub(super) struct Mapping {
    /// Whether the user's x runs along the COM outputs.
    pub transposed: bool,
    pub seg: Axis,
    pub com: Axis,
}

impl Mapping {
    /// Turns `(x, y)` into (along the SEGs, along the COMs), and back.
    #[inline(always)]
    pub fn turn<T>(&self, x: T, y: T) -> (T, T) {
        if self.transposed { (y, x) } else { (x, y) }
    }

    pub fn size(&self) -> Size {
        let (width, height) = self.turn(self.seg.length, self.com.length);
        Size::new(width.into(), height.into())
    }

    /// The SEG and COM of a point on the glass.
    #[inline(always)]
    pub fn outputs(&self, point: Point) -> Option<(usize, usize)> {
        let (along, down) = self.turn(point.x as u32, point.y as u32);
        (along < self.seg.length.into() && down < self.com.length.into())
            .then(|| (self.seg.output(along), self.com.output(down)))
    }
}

/// One direction of the glass. Reversing is an XOR, so that a dot costs no branch.
#[derive(Clone, Copy, Debug)]
pub(super) struct Axis {
    length: u8,
    flip: u8,
    offset: u8,
}

impl Axis {
    const fn new(first: u8, length: u8, reversed: bool) -> Self {
        if reversed {
            Self { length, flip: u8::MAX, offset: first.wrapping_add(length) }
        } else {
            Self { length, flip: 0, offset: first }
        }
    }

    pub fn is_reversed(&self) -> bool {
        self.flip != 0
    }

    #[inline(always)]
    pub fn output(&self, position: u32) -> usize {
        (position as u8 ^ self.flip).wrapping_add(self.offset).into()
    }

    /// The lowest output of a range of positions that is not empty.
    pub fn lowest_output(&self, positions: &Range<u32>) -> usize {
        self.output(if self.is_reversed() { positions.end - 1 } else { positions.start })
    }

    /// Counts outputs from `first`. Earlier ones wrap to numbers that no buffer has.
    pub fn start_at(&mut self, first: u8) {
        self.offset = self.offset.wrapping_sub(first);
    }
}
