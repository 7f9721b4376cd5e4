//! What the console and the fields need of a screen.

use core::{ops::Range, panic::RefUnwindSafe};

use super::{Cell, text::Width};

/// Cells that are numbered from 0, row by row.
///
/// A [`Field`](super::Field) holds one as a trait object, so the supertraits are its auto traits.
pub trait Screen: Send + Sync + RefUnwindSafe {
    /// How many cells a character takes.
    fn width(&self, character: char) -> Width;

    fn put(&mut self, number: u8, cell: Cell);

    /// Does what `put` does for each character of printable ASCII, but faster.
    fn put_ascii(&mut self, first: u8, text: &[u8]);

    fn fill(&mut self, numbers: Range<u8>, cell: Cell);

    /// Moves what one cell shows to another, and leaves a blank.
    fn move_cell(&mut self, from: u8, to: u8);
}
