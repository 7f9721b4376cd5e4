//! Where the cells of a sheet are.

use std::fmt;

use crate::{
    flags,
    font::{Mask, Region},
    read::{Extent, Offset, Order},
};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Grid {
    /// In dots.
    pub cell: [usize; 2],
    pub origin: [usize; 2],
    pub gap: [usize; 2],
    pub count: [usize; 2],
    pub scale: usize,
    pub order: Order,
}

impl Grid {
    /// The number of a cell if the sheet is read row by row.
    pub fn place(&self, index: usize) -> usize {
        let [columns, rows] = self.count;
        if self.order == Order::Rows { index } else { index % rows * columns + index / rows }
    }

    pub fn cells(&self) -> usize {
        self.count[0] * self.count[1]
    }

    /// The top left pixel of a cell.
    pub fn corner(&self, index: usize) -> [usize; 2] {
        let place = match self.order {
            Order::Rows => [index % self.count[0], index / self.count[0]],
            Order::Columns => [index / self.count[1], index % self.count[1]],
        };
        [0, 1].map(|axis| {
            self.origin[axis] + place[axis] * (self.cell[axis] * self.scale + self.gap[axis])
        })
    }

    /// The pixels of a cell.
    pub fn region(&self, index: usize) -> Region {
        let corner = self.corner(index);
        [0, 1].map(|axis| corner[axis]..corner[axis] + self.cell[axis] * self.scale)
    }

    /// The dots of a cell.
    pub fn sample(&self, index: usize, mask: &Mask) -> Mask {
        let corner = self.corner(index);
        Mask::from_fn(self.cell, |x, y| {
            let [x, y] = self.centre(corner, [x, y]);
            mask.get(x, y)
        })
    }

    /// Whether both have the same glyphs, and differ at most in the blank lines around them.
    pub fn reads_like(&self, other: &Self, mask: &Mask) -> bool {
        let ink = |grid: &Self, index| {
            let (corner, dots) = (grid.corner(index), grid.sample(index, mask));
            Vec::from_iter(dots.points().map(|dot| grid.centre(corner, dot)))
        };
        let pitch = |grid: &Self| {
            [0, 1].map(|axis| {
                (grid.count[axis] > 1).then(|| grid.cell[axis] * grid.scale + grid.gap[axis])
            })
        };
        (self.count, self.scale, self.order, pitch(self))
            == (other.count, other.scale, other.order, pitch(other))
            && (0..self.cells()).all(|index| ink(self, index) == ink(other, index))
    }

    /// Each flag with its value.
    pub fn flags(&self) -> Vec<(&'static str, String)> {
        let [cell, origin, gap, count] =
            [self.cell, self.origin, self.gap, self.count].map(|pair| pair.map(|n| n as u32));
        vec![
            ("cell", Extent(cell).to_string()),
            ("origin", Offset(origin).to_string()),
            ("gap", Offset(gap).to_string()),
            ("scale", self.scale.to_string()),
            ("grid", Extent(count).to_string()),
            ("order", self.order.to_string()),
        ]
    }

    /// The pixel at the centre of a dot.
    pub fn centre(&self, corner: [usize; 2], dot: [usize; 2]) -> [usize; 2] {
        [0, 1].map(|axis| corner[axis] + dot[axis] * self.scale + (self.scale - 1) / 2)
    }
}

impl fmt::Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&flags::as_line(&self.flags()))
    }
}
