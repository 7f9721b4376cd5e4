//! What the console and the fields need of a screen.

use core::{ops::Range, panic::RefUnwindSafe};

use super::{Cell, text::Width};
use crate::character::chip::GlassSize;

/// Cells that are numbered from 0, row by row.
///
/// A [`Field`](super::Field) holds its screen as a trait object. The supertraits are there so that
/// `Field` is `Send`, `Sync` and so on.
pub trait Screen: Send + Sync + RefUnwindSafe {
    /// How many cells a character takes.
    fn width(&self, character: char) -> Width;

    fn put(&mut self, number: u8, cell: Cell);

    /// Does what `put` does for each character of printable ASCII, but faster. It is only called on a screen
    /// that [takes runs](Self::takes_runs).
    fn put_ascii(&mut self, _first: u8, _text: &[u8]) {}

    /// Whether a field should spend flash on handing over ASCII in runs.
    fn takes_runs() -> bool
    where
        Self: Sized,
    {
        false
    }

    fn fill(&mut self, numbers: Range<u8>, cell: Cell);

    /// Moves the content of one cell to another cell, and blanks the first one.
    fn move_cell(&mut self, from: u8, to: u8);

    /// Returns the number of a row's first cell. A screen with more cells than a byte can number gives
    /// numbers only to the row that was entered last.
    fn enter_row(&mut self, row: u8, size: GlassSize) -> u8
    where
        Self: Sized,
    {
        row * size.columns
    }

    fn fill_all(&mut self, size: GlassSize, cell: Cell)
    where
        Self: Sized,
    {
        self.fill(0..size.cells(), cell);
    }

    /// Moves every row up by one, and blanks the last.
    fn scroll(&mut self, size: GlassSize)
    where
        Self: Sized,
    {
        self.fill(0..size.columns, Cell::BLANK);
        for cell in size.columns..size.cells() {
            self.move_cell(cell, cell - size.columns);
        }
    }
}
