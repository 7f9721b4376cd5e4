//! The picture, the copy of the chip's RAM, and what differs between them.

use super::{
    frame::{Dots, Touched},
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
            drawn: [[0; 4]; LINES],
            ram: [[0; 4]; LINES],
        }
    }
}

impl Default for Buffers {
    fn default() -> Self {
        Self::new()
    }
}

/// The lines of the picture that are on the glass. The others may hold anything in RAM.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shown {
    pub first: u8,
    pub count: u8,
}

impl Shown {
    pub fn contains(self, line: usize) -> bool {
        line.wrapping_sub(self.first.into()) % LINES < self.count.into()
    }
}

/// The lines of RAM that must be written, in the picture's order, and which bytes of each.
///
/// A list and not a bitmap, so that a small change is quick to go through.
#[repr(C)]
pub(super) struct Changes {
    count: usize,
    all_columns: u32,
    lines: [u8; LINES],
    /// Bit `x` stands for the byte at X address `x`.
    columns: [u16; LINES],
}

impl Changes {
    pub const NONE: Self =
        Self { count: 0, all_columns: 0, lines: [0; LINES], columns: [0; LINES] };

    /// The line and the columns of entry number `index`.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<(usize, u32)> {
        (index < self.count)
            .then(|| (self.lines[index % LINES].into(), self.columns[index % LINES].into()))
    }

    /// The columns that change in any line.
    pub fn all_columns(&self) -> u32 {
        self.all_columns
    }

    fn push(&mut self, line: usize, columns: u32) {
        self.lines[self.count % LINES] = line as u8;
        self.columns[self.count % LINES] = columns as u16;
        self.count += 1;
        self.all_columns |= columns;
    }

    pub fn list_everything(&mut self, base: u8) {
        (self.count, self.all_columns) = (0, 0);
        for line in 0..LINES {
            self.push((line + usize::from(base)) % LINES, u16::MAX.into());
        }
    }

    /// Lists what must be written if the picture is to begin at line `base` of RAM.
    #[inline(never)]
    pub fn list(&mut self, buffers: &Buffers, base: u8, touched: Touched, shown: Shown) {
        (self.count, self.all_columns) = (0, 0);
        let (mut pairs, mut line) = (touched.0, 0);
        while pairs != 0 {
            // Eight lines at a time where none is touched.
            while pairs & 0xF == 0 {
                (pairs, line) = (pairs >> 4, line + 8);
            }
            if pairs & 1 == 1 {
                for line in line..line + 2 {
                    let in_ram = (line + usize::from(base)) % LINES;
                    let columns =
                        differing_bytes(&buffers.drawn[line % LINES], &buffers.ram[in_ram]);
                    if columns != 0 && shown.contains(line) {
                        self.push(in_ram, columns);
                    }
                }
            }
            (pairs, line) = (pairs >> 1, line + 2);
        }
    }

    /// Brings the copy of RAM up to date. If the flush then fails, the whole copy is distrusted.
    pub fn apply_to(&self, buffers: &mut Buffers) {
        let mut index = 0;
        while let Some((line, _)) = self.get(index) {
            buffers.ram[line % LINES] =
                buffers.drawn[line.wrapping_sub(buffers.base.into()) % LINES];
            index += 1;
        }
    }
}

/// Bit `x` is set where byte `x` of the two lines differs.
#[inline(never)]
pub(super) fn differing_bytes(a: &Dots, b: &Dots) -> u32 {
    let mut columns = 0;
    for word in 0..4 {
        let mut difference = a[word] ^ b[word];
        let mut column = 1 << (4 * word);
        while difference != 0 {
            if difference >> 24 != 0 {
                columns |= column;
            }
            (difference, column) = (difference << 8, column << 1);
        }
    }
    columns
}
