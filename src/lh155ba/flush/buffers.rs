//! The picture, and the copy of the chip's RAM.

use super::Pointer;
use crate::lh155ba::frame::{Dots, LINES, LineSet};

/// The 2 KB in which an [`Lh155ba`](crate::lh155ba::Lh155ba) keeps the picture and its copy of the
/// chip's RAM.
///
/// The driver normally holds them itself. They are all zeros, so that in a `static` they cost no
/// flash and never pass over the stack: see [`with_buffers`](crate::lh155ba::Lh155ba::with_buffers).
#[derive(Clone, Debug)]
pub struct Buffers {
    /// The lines of the picture that were drawn on since the last flush.
    pub(crate) touched: LineSet,
    pub(super) pointer: Pointer,
    /// The line of RAM that holds the picture's first line. A noticed scroll moves it.
    pub(super) base: usize,
    pub(crate) picture: [Dots; LINES],
    pub(super) ram: [Dots; LINES],
}

impl Buffers {
    /// Blank buffers.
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

    /// Notes a byte that was written without a flush, so that no flush undoes it.
    pub(crate) fn record_byte(&mut self, line: usize, column: usize, byte: u8) {
        *self.picture[line % LINES].byte_mut(column) = byte;
        *self.ram[self.ram_line(line)].byte_mut(column) = byte;
    }

    /// Makes every byte of the copy of RAM differ from the picture, so that all are sent.
    pub(super) fn distrust_ram(&mut self) {
        for line in 0..LINES {
            self.ram[self.ram_line(line)].invert_from(&self.picture[line]);
        }
    }
}

impl Default for Buffers {
    fn default() -> Self {
        Self::new()
    }
}
