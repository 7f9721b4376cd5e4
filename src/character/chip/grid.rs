//! Arrays with one item for each cell of a chip.

use core::{
    fmt::Debug,
    ops::{Deref, DerefMut},
    panic::RefUnwindSafe,
};

/// Data with no pointer to anything that can change. A type that holds it is still `Send`, `Sync` and
/// so on.
pub trait PlainData: Copy + Debug + Send + Sync + RefUnwindSafe {}

impl<T: Copy + Debug + Send + Sync + RefUnwindSafe> PlainData for T {}

/// The item of an empty cell.
pub trait Blank: PlainData {
    const BLANK: Self;
}

/// Every ROM of these chips has its blank here, because it is what Clear writes.
pub const SPACE: u8 = 0x20;

impl Blank for u8 {
    const BLANK: Self = SPACE;
}

/// A size in cells. This is a trait with an array type, because a constant of a trait cannot be the
/// length of an array.
pub trait Grid {
    /// The items, row by row.
    type Of<T: Blank>: Blank + DerefMut<Target = [T]>;
}

/// The grid of `COLUMNS` by `ROWS` cells.
pub enum Cells<const COLUMNS: usize, const ROWS: usize> {}

impl<const COLUMNS: usize, const ROWS: usize> Grid for Cells<COLUMNS, ROWS> {
    type Of<T: Blank> = Rows<T, COLUMNS, ROWS>;
}

#[derive(Clone, Copy, Debug)]
pub struct Rows<T, const COLUMNS: usize, const ROWS: usize>([[T; COLUMNS]; ROWS]);

impl<T: Blank, const COLUMNS: usize, const ROWS: usize> Blank for Rows<T, COLUMNS, ROWS> {
    const BLANK: Self = Self([[T::BLANK; COLUMNS]; ROWS]);
}

impl<T, const COLUMNS: usize, const ROWS: usize> Deref for Rows<T, COLUMNS, ROWS> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        self.0.as_flattened()
    }
}

impl<T, const COLUMNS: usize, const ROWS: usize> DerefMut for Rows<T, COLUMNS, ROWS> {
    fn deref_mut(&mut self) -> &mut [T] {
        self.0.as_flattened_mut()
    }
}
