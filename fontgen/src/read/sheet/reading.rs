//! One way to read a picture, as plain data that flags can state in full.

use std::ops::Range;

use crate::{
    font::Region,
    read::{Ink, Order, Request, characters::Labels, values::Marking},
    xy::{Axis, Xy},
};

/// A flag's name and its value. A flag that takes no value has an empty one.
pub(crate) type Flag = (&'static str, String);

/// The cells along one axis. Distances are in pixels, and need not be whole numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Spacing {
    /// Where the first cell begins.
    pub origin: f64,
    /// The dots of one cell.
    pub dots: usize,
    /// The distance from one dot to the next.
    pub scale: f64,
    /// The space between two cells.
    pub gap: f64,
    /// The number of cells.
    pub count: usize,
}

impl Spacing {
    pub fn cell_length(&self) -> f64 {
        self.dots as f64 * self.scale
    }

    /// The distance from one cell to the next.
    pub fn pitch(&self) -> f64 {
        self.cell_length() + self.gap
    }

    pub fn start(&self, cell: usize) -> f64 {
        self.origin + cell as f64 * self.pitch()
    }

    pub fn centre(&self, cell: usize, dot: usize) -> f64 {
        self.start(cell) + (dot as f64 + 0.5) * self.scale
    }

    pub fn pixels(&self, cell: usize) -> Range<usize> {
        self.start(cell).round() as usize..(self.start(cell) + self.cell_length()).round() as usize
    }

    /// How many cells have the centre of their last dot within a picture of this `length`.
    pub fn room_in(&self, length: usize) -> usize {
        let spare = length as f64 - self.centre(0, self.dots - 1);
        if spare < 0.0 { 0 } else { (spare / self.pitch()) as usize + 1 }
    }

    /// Rounded to thousandths of a pixel, so that the printed flags give exactly the same numbers.
    pub fn rounded(self) -> Self {
        let round = |length: f64| (length * 1_000.0).round() / 1_000.0 + 0.0;
        let scale = round(self.scale);
        let gap = round(self.pitch() - self.dots as f64 * scale);
        Self { origin: round(self.origin), scale, gap, ..self }
    }
}

/// How the dots of a grid are taken from the picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Sampling {
    /// A dot is the pixel at its centre.
    Exact,
    /// A dot is the mean of its middle part, and each glyph may lie up to half a dot from its place.
    Snapped,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Grid {
    pub spacing: Xy<Spacing>,
    pub order: Order,
    pub sampling: Sampling,
}

impl Grid {
    pub fn exact(spacing: Xy<Spacing>, order: Order) -> Self {
        Self { spacing, order, sampling: Sampling::Exact }
    }

    pub fn cells(&self) -> usize {
        self.spacing.x.count * self.spacing.y.count
    }

    /// The width and the height of a cell, in dots.
    pub fn cell(&self) -> [usize; 2] {
        [self.spacing.x.dots, self.spacing.y.dots]
    }

    /// The column and the row of a cell.
    pub fn place(&self, index: usize) -> Xy<usize> {
        let along = self.order.axis();
        let length = self.spacing[along].count;
        Xy::oriented(along, index % length, index / length)
    }

    /// The cell that follows this cell along `axis`, if there is one.
    pub fn neighbour(&self, index: usize, axis: Axis) -> Option<usize> {
        let along = self.order.axis();
        let step = if axis == along { 1 } else { self.spacing[along].count };
        (self.place(index)[axis] + 1 < self.spacing[axis].count).then_some(index + step)
    }

    /// The centre of a dot of a cell.
    pub fn centre(&self, index: usize, dot: Xy<usize>) -> Xy<f64> {
        let place = self.place(index);
        Xy::from_fn(|axis| self.spacing[axis].centre(place[axis], dot[axis]))
    }

    /// The pixels of a cell.
    pub fn region(&self, index: usize) -> Region {
        let place = self.place(index);
        Xy::from_fn(|axis| self.spacing[axis].pixels(place[axis])).into_array()
    }

    pub fn flags(&self) -> Vec<Flag> {
        let Xy { x, y } = self.spacing;
        let scale = match x.scale == y.scale {
            true => x.scale.to_string(),
            false => format!("{},{}", x.scale, y.scale),
        };
        let mut flags = vec![
            ("cell", format!("{}x{}", x.dots, y.dots)),
            ("origin", format!("{},{}", x.origin, y.origin)),
            ("gap", format!("{},{}", x.gap, y.gap)),
            ("scale", scale),
            ("grid", format!("{}x{}", x.count, y.count)),
            ("order", self.order.to_string()),
        ];
        flags.extend((self.sampling == Sampling::Snapped).then(|| ("snap", String::new())));
        flags
    }
}

/// Where the glyphs are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Cells {
    Grid(Grid),
    /// Each glyph has a width of its own, which the picture marks.
    Boxes(Marking),
}

/// The part of a reading that says where the dots are and which of them are lit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Layout {
    pub cells: Cells,
    pub ink: Ink,
}

impl Layout {
    pub fn of_grid(grid: Grid, ink: Ink) -> Self {
        Self { cells: Cells::Grid(grid), ink }
    }

    pub fn grid(&self) -> Option<Grid> {
        if let Cells::Grid(grid) = self.cells { Some(grid) } else { None }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub layout: Layout,
    pub labels: Labels,
}

impl Reading {
    /// The flags that read the picture in the same way.
    pub fn flags(&self, request: &Request) -> Vec<Flag> {
        let mut flags = match self.layout.cells {
            Cells::Grid(grid) => grid.flags(),
            Cells::Boxes(marking) => vec![("boxes", marking.to_string())],
        };
        flags.push(("ink", self.layout.ink.to_string()));
        flags.extend(self.labels.flags(request));
        flags
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SPACING: Spacing = Spacing { origin: 1.5, dots: 2, scale: 2.5, gap: 1.0, count: 3 };

    #[test]
    fn positions_keep_their_fractions() {
        assert_eq!((SPACING.pitch(), SPACING.centre(2, 1)), (6.0, 17.25));
        assert_eq!([5, 6, 17, 18].map(|length| SPACING.room_in(length)), [0, 1, 2, 3]);
    }

    #[test]
    fn the_order_decides_the_place_and_the_neighbours_of_a_cell() {
        let grid = Grid::exact(Xy::new(SPACING, Spacing { count: 2, ..SPACING }), Order::Columns);
        assert_eq!(grid.place(3), Xy::new(1, 1));
        assert_eq!(Axis::BOTH.map(|axis| grid.neighbour(3, axis)), [Some(5), None]);
    }
}
