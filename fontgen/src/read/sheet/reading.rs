//! One way to read a picture, as plain data that a user can state in full.

use std::ops::Range;

use crate::{
    font::Region,
    read::{
        Ink, Order,
        characters::Labels,
        segments::Digit,
        values::{Marking, Move, Threshold, in_thousandths},
    },
    xy::{Axis, Xy},
};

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
    /// The three ways in which a fit changes the cells by some pixels.
    pub const NUDGES: [fn(Self, f64) -> Self; 3] =
        [Self::moved, Self::with_cells_spread, Self::with_dots_spread];

    fn moved(self, pixels: f64) -> Self {
        Self { origin: self.origin + pixels, ..self }
    }

    /// Moves the first and the last cell outwards.
    fn with_cells_spread(self, pixels: f64) -> Self {
        let gap = self.gap + 2.0 * pixels / (self.count - 1) as f64;
        if self.count == 1 { self } else { Self { origin: self.origin - pixels, gap, ..self } }
    }

    /// Moves both edges of each cell outwards.
    fn with_dots_spread(self, pixels: f64) -> Self {
        let scale = self.scale + 2.0 * pixels / self.dots as f64;
        let gap = if self.count == 1 { self.gap } else { self.gap - 2.0 * pixels };
        Self { origin: self.origin - pixels, scale, gap, ..self }
    }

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

    /// How many cells have the centre of their last dot within a picture of this `length`.
    pub fn room_in(&self, length: usize) -> usize {
        let spare = length as f64 - self.centre(0, self.dots - 1);
        if spare < 0.0 { 0 } else { (spare / self.pitch() + 1.0) as usize }
    }

    /// Rounded to thousandths of a pixel, so that the printed flags give exactly the same numbers.
    pub fn rounded(self) -> Self {
        let scale = in_thousandths(self.scale);
        let gap = if self.gap == 0.0 {
            0.0
        } else {
            in_thousandths(self.pitch() - self.dots as f64 * scale)
        };
        Self { origin: in_thousandths(self.origin), scale, gap, ..self }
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

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Grid {
    pub spacing: Xy<Spacing>,
    pub order: Order,
    pub sampling: Sampling,
    /// The columns and the rows that lie beside their places. Of two moves of one line, the later counts.
    pub moves: Xy<Vec<Move>>,
    /// The colour that fills each cell to the right of its glyph.
    pub padding: Option<[u8; 3]>,
}

impl Grid {
    pub fn exact(spacing: Xy<Spacing>, order: Order) -> Self {
        Self { spacing, order, sampling: Sampling::Exact, moves: Xy::default(), padding: None }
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

    /// Where a column or a row of cells begins.
    pub fn start(&self, axis: Axis, line: usize) -> f64 {
        self.spacing[axis].start(line) + Move::of(&self.moves[axis], line)
    }

    /// The pixels of a column or a row of cells.
    pub fn pixels(&self, axis: Axis, line: usize) -> Range<usize> {
        let start = self.start(axis, line);
        start.round() as usize..(start + self.spacing[axis].cell_length()).round() as usize
    }

    /// The centre of a dot of a cell.
    pub fn centre(&self, index: usize, dot: Xy<usize>) -> Xy<f64> {
        let place = self.place(index);
        Xy::from_fn(|axis| {
            self.start(axis, place[axis]) + (dot[axis] as f64 + 0.5) * self.spacing[axis].scale
        })
    }

    /// The pixels of a cell.
    pub fn region(&self, index: usize) -> Region {
        let place = self.place(index);
        Xy::from_fn(|axis| self.pixels(axis, place[axis])).into_array()
    }
}

/// Where the glyphs are.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cells {
    Grid(Grid),
    /// Each glyph has a width of its own, which the picture marks.
    Boxes(Marking),
}

/// The part of a reading that says where the dots are and which of them are lit.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Layout {
    pub cells: Cells,
    pub ink: Ink,
}

impl Layout {
    pub fn of_grid(grid: Grid, ink: Ink) -> Self {
        Self { cells: Cells::Grid(grid), ink }
    }

    pub fn grid(&self) -> Option<&Grid> {
        if let Cells::Grid(grid) = &self.cells { Some(grid) } else { None }
    }
}

/// Everything that is needed to take the glyphs from a picture. Nothing is left to work out.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub layout: Layout,
    pub threshold: Threshold,
    pub labels: Labels,
    /// Where the strokes are, if the cells hold 14-segment digits.
    pub digit: Option<Digit>,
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

    #[test]
    fn spreading_keeps_the_middle_in_its_place() {
        let spacing = Spacing { origin: 10.0, dots: 5, scale: 4.0, gap: 8.0, count: 3 };
        for nudge in [Spacing::with_cells_spread, Spacing::with_dots_spread] {
            assert_eq!(nudge(spacing, 2.5).centre(1, 2), spacing.centre(1, 2));
        }
    }
}
