//! Counts the bus bytes for writing the changes along the rows and down the columns. That count is
//! called the *price*. Both counters must get the changed lines from top to bottom.

use super::{
    Direction, Pointer,
    changes::Change,
    pointer::{INCREMENT_COST, X_COST},
};
use crate::lh155ba::frame::ColumnSet;

/// The exact price of going along the rows. It is never above that of a full frame.
pub struct RowPrice {
    bytes: usize,
    /// Where the chip would point after writing the changes so far.
    pointer: Pointer,
}

impl RowPrice {
    pub fn new(pointer: Pointer) -> Self {
        Self { bytes: 0, pointer }
    }

    pub fn add(&mut self, ram_line: usize, columns: ColumnSet) {
        let Some(first) = columns.first() else { return };
        let to_start = self.pointer.cost_to(Pointer::new(Direction::AlongRows, ram_line, first));
        // Each run but the last is followed by one more byte. That is either a new X address, or the
        // unchanged byte in the gap.
        let along_the_line = columns.widened().len() - 1;
        self.bytes += to_start + along_the_line;
        self.pointer = Pointer::new(Direction::AlongRows, ram_line, columns.end());
    }

    pub fn total(&self) -> usize {
        self.bytes
    }
}

/// An upper bound on the price of going down the columns. If it is below the price of the rows, the
/// columns are certainly cheaper.
pub struct ColumnPrice {
    bytes: usize,
    /// Every column that has a change.
    pub columns: ColumnSet,
    next_line: usize,
    /// What changed in the two lines before `next_line`.
    above: ColumnSet,
    two_above: ColumnSet,
}

impl ColumnPrice {
    pub fn new(pointer: Pointer) -> Self {
        let bytes = if pointer.direction == Direction::DownColumns { 0 } else { INCREMENT_COST };
        let none = ColumnSet::NONE;
        Self { bytes, columns: none, next_line: 0, above: none, two_above: none }
    }

    pub fn add(&mut self, Change { line, columns }: Change) {
        let unchanged_lines = line - self.next_line;
        for _ in 0..unchanged_lines.min(2) {
            self.move_down(ColumnSet::NONE);
        }
        // A gap of one line takes one byte, which is resent. A longer gap takes two bytes, for a new Y
        // address.
        let after_a_gap = columns.without(self.above);
        let after_a_long_gap = after_a_gap.without(self.two_above);
        self.bytes += columns.len() + after_a_gap.len() + after_a_long_gap.len();

        self.columns = self.columns.union(columns);
        self.move_down(columns);
        self.next_line = line + 1;
    }

    fn move_down(&mut self, changed: ColumnSet) {
        self.two_above = self.above;
        self.above = changed;
    }

    pub fn total(&self) -> usize {
        self.bytes + X_COST * self.columns.len()
    }
}
