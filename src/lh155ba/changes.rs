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
    /// Left implicit, this gap makes the compiler copy a kilobyte of new buffers over the stack.
    _padding: [u8; 3],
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
            _padding: [0; 3],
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

/// The lines that may differ from the chip's, a bit each. A Cortex-M0 is slow with a `u64`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Touched([u32; 2]);

impl Touched {
    pub const NONE: Self = Self([0; 2]);
    pub const ALL: Self = Self([u32::MAX; 2]);

    #[inline(always)]
    pub fn mark(&mut self, line: usize) {
        self.0[line / 32 % 2] |= 1 << (line % 32);
    }

    pub fn count(&self) -> usize {
        dots::ones(self.0[0]) + dots::ones(self.0[1])
    }

    /// The first from `line` on.
    #[inline(always)]
    pub fn next(&self, mut line: usize) -> Option<usize> {
        loop {
            match self.0.get(line / 32)? >> (line % 32) {
                0 => line = (line | 31) + 1,
                lines => return Some(line + dots::first(lines)),
            }
        }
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

    /// How many lines from `line` on are on the glass.
    #[inline(always)]
    pub fn shown_from(&self, line: usize) -> usize {
        usize::from(self.shown).saturating_sub(line.wrapping_sub(self.first_shown.into()) % LINES)
    }

    /// The first line from `line` on that must be written, and its columns, a bit each. At the end
    /// there are no columns.
    #[inline(never)]
    pub fn next_change(&self, buffers: &Buffers, mut line: usize) -> (usize, u32) {
        while let Some(next) = self.touched.next(line) {
            let (drawn, ram) = (&buffers.drawn[next % LINES], &buffers.ram[self.ram_line(next)]);
            if !drawn.equals(ram) && self.shown_from(next) > 0 {
                return (next, drawn.differing_bytes(ram));
            }
            line = next + 1;
        }
        (line, 0)
    }
}
