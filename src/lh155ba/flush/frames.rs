//! The picture, and the copy of the chip's RAM.

use super::Pointer;
use crate::lh155ba::frame::{Dots, LINES, LineSet};

#[derive(Clone, Debug)]
pub struct Frames {
    /// The lines of the picture that were drawn on since the last flush.
    pub(crate) touched: LineSet,
    pub(super) pointer: Pointer,
    /// The line of RAM that holds the picture's first line. It changes when a flush detects scrolling.
    pub(super) base: usize,
    pub(crate) picture: [Dots; LINES],
    pub(super) ram: [Dots; LINES],
}

impl Frames {
    pub const fn new() -> Self {
        Self {
            touched: LineSet::NONE,
            pointer: Pointer::UNKNOWN,
            base: 0,
            picture: [Dots::BLANK; LINES],
            ram: [Dots::BLANK; LINES],
        }
    }

    /// The line of RAM that holds a line of the picture.
    pub(crate) fn ram_line(&self, line: usize) -> usize {
        (line + self.base) % LINES
    }

    /// Notes that RAM now holds a line of the picture.
    pub(super) fn record_line(&mut self, line: usize) {
        self.ram[self.ram_line(line)] = self.picture[line % LINES];
    }

    /// Records a byte that was written outside a flush, so that the next flush does not undo it.
    pub(crate) fn record_byte(&mut self, line: usize, column: usize, byte: u8) {
        *self.picture[line % LINES].byte_mut(column) = byte;
        *self.ram[self.ram_line(line)].byte_mut(column) = byte;
    }
}
