//! Where the cells of a sheet are.

use std::fmt;

use crate::read::{Extent, Offset, Order};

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

    /// The pixel at the centre of a dot.
    pub fn centre(&self, corner: [usize; 2], dot: [usize; 2]) -> [usize; 2] {
        [0, 1].map(|axis| corner[axis] + dot[axis] * self.scale + (self.scale - 1) / 2)
    }
}

impl fmt::Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [cell, origin, gap, count] =
            [self.cell, self.origin, self.gap, self.count].map(|pair| pair.map(|n| n as u32));
        write!(f, "--cell {} --origin {} --gap {} ", Extent(cell), Offset(origin), Offset(gap))?;
        write!(f, "--scale {} --grid {} --order {}", self.scale, Extent(count), self.order)
    }
}
