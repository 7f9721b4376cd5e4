//! Where the cells of the glass are in DDRAM.

use embedded_graphics::prelude::*;

/// The address at which the second line of DDRAM begins, on a chip that has two.
const SECOND_LINE: u8 = 0x40;

/// The columns and rows of the glass. Its cells are numbered from 0, row by row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GlassSize {
    pub columns: u8,
    pub rows: u8,
}

impl GlassSize {
    pub fn cells(self) -> u8 {
        self.columns * self.rows
    }

    /// The number of the cell at `point`, if that is on the glass.
    pub fn cell_at(self, point: Point) -> Option<u8> {
        let (x, y) = (point.x as u32, point.y as u32);
        (x < self.columns.into() && y < self.rows.into()).then(|| y as u8 * self.columns + x as u8)
    }
}

impl From<GlassSize> for Size {
    fn from(size: GlassSize) -> Self {
        Self::new(size.columns.into(), size.rows.into())
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Geometry {
    pub columns: u8,
    pub rows: u8,
    /// The cells, counted row by row, form runs of this length. Each run begins at one of the addresses
    /// in `starts`.
    run: u8,
    starts: [u8; 4],
    /// The length of a line of DDRAM. A display shift rotates the line like a ring.
    pub ring: u8,
    has_second_line: bool,
    pub cgram_slots: u8,
}

impl Geometry {
    /// Rows that follow each other in one line of DDRAM, which has `ring` addresses.
    pub const fn one_line(columns: u8, rows: u8, ring: u8) -> Self {
        let starts = [0, columns, columns.wrapping_mul(2), columns.wrapping_mul(3)];
        Self { columns, rows, run: columns, starts, ring, has_second_line: false, cgram_slots: 8 }
    }

    /// Two lines of 40 addresses. The third row continues the first, and the fourth the second.
    /// A single row has its right half on the second line.
    pub const fn two_lines(columns: u8, rows: u8) -> Self {
        let run = if rows == 1 { columns.div_ceil(2) } else { columns };
        let starts = [0, SECOND_LINE, run, SECOND_LINE + run];
        Self { columns, rows, run, starts, ring: 40, has_second_line: true, cgram_slots: 8 }
    }

    /// The DDRAM of the HD44780 and its relatives, which has one line of 80 or two of 40.
    pub const fn of_80_cells(size: GlassSize, has_two_lines: bool) -> Self {
        // With this test of the rows, the geometry of most config types is a constant.
        if size.rows > 1 || has_two_lines {
            Self::two_lines(size.columns, size.rows)
        } else {
            Self::one_line(size.columns, 1, 80)
        }
    }

    pub const fn fits_80_cells(columns: usize, rows: usize) -> bool {
        matches!((rows, columns), (1, 1..=80) | (2, 1..=40) | (3 | 4, 1..=20))
    }

    pub const fn with_cgram_slots(self, cgram_slots: u8) -> Self {
        Self { cgram_slots, ..self }
    }

    pub fn size(&self) -> GlassSize {
        GlassSize { columns: self.columns, rows: self.rows }
    }

    /// The bits of the address counter. A chip with a short DDRAM leaves bit 6 undefined.
    pub fn address_mask(&self) -> u8 {
        if self.has_second_line || self.ring > SECOND_LINE { 0x7F } else { 0x3F }
    }

    /// Whether there is DDRAM at `address`.
    pub fn has(&self, address: u8) -> bool {
        address < self.ring || self.has_second_line && address.wrapping_sub(SECOND_LINE) < self.ring
    }

    pub fn cell_at(&self, address: u8) -> Option<u8> {
        let mut first_cell: u8 = 0;
        for &start in &self.starts {
            let place = address.wrapping_sub(start);
            if place < self.run {
                return Some(first_cell.saturating_add(place))
                    .filter(|&cell| cell < self.size().cells());
            }
            first_cell = first_cell.saturating_add(self.run);
        }
        None
    }

    pub fn address_of(&self, mut cell: u8) -> u8 {
        for &start in &self.starts {
            if cell < self.run {
                return start + cell;
            }
            cell -= self.run;
        }
        0
    }
}

/// The size that a config has, if its type has the parameters `COLUMNS` and `ROWS`.
///
/// Only the type with the most cells, 80x1, can hold a size that is chosen at run time. The size of
/// every other type is a constant, so the compiler can optimise the driver for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ConfigSize<const COLUMNS: usize, const ROWS: usize>(GlassSize);

impl<const COLUMNS: usize, const ROWS: usize> ConfigSize<COLUMNS, ROWS> {
    pub const OF_THE_TYPE: Self = Self(GlassSize { columns: COLUMNS as u8, rows: ROWS as u8 });

    pub const fn get(self) -> GlassSize {
        if COLUMNS == 80 { self.0 } else { Self::OF_THE_TYPE.0 }
    }
}

impl ConfigSize<80, 1> {
    pub const fn chosen(columns: u8, rows: u8) -> Self {
        Self(GlassSize { columns, rows })
    }
}
