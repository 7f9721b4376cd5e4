//! The picture, the copy of the chip's RAM, and what differs between them.

use super::{
    dots::{self, Dots},
    mapping::LINES,
    runs::Pointer,
};

/// The 2 KB in which an [`Lh155ba`](super::Lh155ba) keeps the picture and its copy of the chip's RAM.
///
/// The driver normally holds them itself. They are all zeros, so that in a `static` they cost no
/// flash and never pass over the stack: see [`with_buffers`](super::Lh155ba::with_buffers).
#[derive(Clone, Debug)]
#[repr(C)] // Small fields first, within reach of a Cortex-M0's short offsets.
pub struct Buffers {
    pub(super) touched: Touched,
    pub(super) pointer: Pointer,
    /// The line of RAM that holds the picture's first line. A noticed scroll moves it.
    pub(super) base: u8,
    pub(super) drawn: [Dots; LINES],
    pub(super) ram: [Dots; LINES],
}

impl Buffers {
    /// Blank buffers.
    pub const fn new() -> Self {
        Self {
            touched: Touched::NONE,
            pointer: Pointer::UNKNOWN,
            base: 0,
            drawn: [Dots::BLANK; LINES],
            ram: [Dots::BLANK; LINES],
        }
    }

    /// Makes every byte of the copy of RAM differ from the picture.
    pub(super) fn distrust_ram(&mut self) {
        for (line, drawn) in self.drawn.iter().enumerate() {
            let ram = &mut self.ram[(line + usize::from(self.base)) % LINES];
            (0..4).for_each(|word| ram.paint(word, 0, !drawn.word(word)));
        }
    }
}

impl Default for Buffers {
    fn default() -> Self {
        Self::new()
    }
}

/// The lines that may differ from the chip's, one bit for two lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Touched(pub u32);

impl Touched {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(u32::MAX);

    #[inline(always)]
    pub fn mark(&mut self, line: usize) {
        self.0 |= 1 << (line / 2 % 32);
    }

    #[inline(always)]
    pub fn mark_through(&mut self, first: usize, last: usize) {
        self.0 |= (2u32 << (last / 2 % 32)).wrapping_sub(1 << (first / 2 % 32));
    }
}

/// One way to lay the picture over RAM.
#[derive(Clone, Copy, Debug)]
pub(super) struct Overlay {
    pub touched: Touched,
    /// The line of RAM under the picture's first line.
    pub base: u8,
    /// The lines of the picture that are on the glass. The others may hold anything in RAM.
    pub first_shown: u8,
    pub shown: u8,
}

impl Overlay {
    #[inline(always)]
    pub fn ram_line(&self, line: usize) -> usize {
        (line + usize::from(self.base)) % LINES
    }

    #[inline(always)]
    pub fn shows(&self, line: usize) -> bool {
        line.wrapping_sub(self.first_shown.into()) % LINES < self.shown.into()
    }

    /// Moves `line` on to the next that must be written, and returns its columns, or 0 at the end.
    #[inline(never)]
    pub fn next_change(&self, buffers: &Buffers, line: &mut usize) -> u32 {
        while *line < LINES {
            let pairs = self.touched.0 >> (*line / 2);
            if pairs == 0 {
                break;
            } else if pairs & 1 == 0 {
                *line = (*line / 2 + dots::first(pairs)) * 2;
            }
            let columns =
                buffers.drawn[*line % LINES].differing_bytes(&buffers.ram[self.ram_line(*line)]);
            if columns != 0 && self.shows(*line) {
                return columns;
            }
            *line += 1;
        }
        0
    }
}
