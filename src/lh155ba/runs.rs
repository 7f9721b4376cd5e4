//! The cheapest way through a list of changed bytes: along the rows, or down the columns.
//!
//! An address is `16 * Y + X`. Setting X costs one byte and setting Y two.

use super::{
    Buffers, Column, Command, Increment, Row, changes::Changes, frame::Dots, mapping::LINES,
};
use crate::bus::Packet;

const COLUMNS: usize = 16;
const ADDRESSES: usize = COLUMNS * LINES;
/// Leaves room in a packet for the increment mode, X and Y, or for a bridged gap.
const LONGEST_RUN: usize = Packet::CAPACITY - 4;

/// How far the chip's address moves after each byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(super) enum Step {
    Unknown = 0,
    AlongRows = 1,
    DownColumns = COLUMNS as u8,
}

/// The chip's increment mode and, if that is known, its address.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pointer {
    step: Step,
    address: u16,
}

impl Pointer {
    pub const UNKNOWN: Self = Self { step: Step::Unknown, address: 0 };

    /// The bytes that it takes to get to `target` by setting only what differs.
    fn jump_cost(self, target: usize) -> usize {
        let differing = usize::from(self.address) ^ target;
        usize::from(!differing.is_multiple_of(COLUMNS)) + 2 * usize::from(differing >= COLUMNS)
    }

    /// How many unchanged bytes lie before `target`, if rewriting them is no dearer than a jump.
    fn bridge(self, target: usize) -> Option<usize> {
        let distance = target.wrapping_sub(self.address.into()) % ADDRESSES;
        let gap = match self.step {
            Step::DownColumns if !distance.is_multiple_of(COLUMNS) => return None,
            Step::DownColumns => distance / COLUMNS,
            _ => distance,
        };
        (gap <= self.jump_cost(target)).then_some(gap)
    }

    /// Appends what gets the chip to `target`, and returns how many bytes to rewrite on the way.
    pub fn seek(&mut self, step: Step, target: usize, packet: &mut Packet) -> usize {
        let mut differing = usize::from(self.address) ^ target;
        if self.step != step {
            let increment =
                if step == Step::DownColumns { Increment::Y } else { Increment::XThenY };
            Command::SetIncrement { increment, writes_only: false }.append_to(packet);
            differing = usize::MAX;
        } else if let Some(gap) = self.bridge(target) {
            return gap;
        }
        if !differing.is_multiple_of(COLUMNS) {
            Command::SetX(Column::saturating((target % COLUMNS) as u8)).append_to(packet);
        }
        if differing >= COLUMNS {
            Command::SetY(Row::saturating((target / COLUMNS % LINES) as u8)).append_to(packet);
        }
        *self = Self { step, address: target as u16 };
        0
    }

    /// Appends `count` bytes of `ram` from the address on. A short `ram` repeats.
    #[inline(always)]
    pub fn copy<const N: usize>(&mut self, ram: &[Dots; N], count: usize, packet: &mut Packet) {
        let mut address = usize::from(self.address);
        for byte in packet.reserve(count) {
            let word = ram[address / COLUMNS % N][address / 4 % 4];
            *byte = (word << (8 * (address % 4)) >> 24) as u8;
            address += self.step as usize;
        }
        self.address = (address % ADDRESSES) as u16;
    }
}

/// A Cortex-M0 has no instruction for this, so there is one copy for all uses.
#[inline(never)]
fn ones(bits: u32) -> usize {
    bits.count_ones() as usize
}

fn lowest_bit(bits: u32) -> u32 {
    bits & bits.wrapping_neg()
}

/// The position of the lowest set bit.
fn first(bits: u32) -> usize {
    ones(lowest_bit(bits).wrapping_sub(1))
}

/// A direction, and the bus bytes that it takes.
#[derive(Clone, Copy)]
pub(super) struct Route {
    pub step: Step,
    pub cost: usize,
}

/// The cheaper direction for `changes`.
///
/// The price of the rows is exact, and never above that of a full frame. The price of the columns is
/// an upper bound, so choosing them never costs more than the rows would.
#[inline(never)]
pub(super) fn cheapest(changes: &Changes, mut pointer: Pointer) -> Route {
    let mut by_rows = 0;
    let mut by_columns = usize::from(pointer.step != Step::DownColumns);
    let (mut all_columns, mut above, mut two_above, mut last_line) = (0, 0, 0, 0);
    let mut index = 0;
    while let Some((line, columns)) = changes.get(index) {
        index += 1;

        let start = line * COLUMNS + first(columns);
        by_rows += match pointer.step {
            Step::AlongRows => pointer.bridge(start).unwrap_or(pointer.jump_cost(start)),
            _ => 4,
        };
        // Each byte, and one more for each gap: a new X, or the one byte between.
        by_rows += ones(columns | columns << 1) - 1;
        let end = line * COLUMNS + (u32::BITS - columns.leading_zeros()) as usize;
        pointer = Pointer { step: Step::AlongRows, address: (end % ADDRESSES) as u16 };

        match line.wrapping_sub(last_line) % LINES {
            1 => {}
            2 => (above, two_above) = (0, above),
            _ => (above, two_above) = (0, 0),
        }
        // Each byte, one more after a gap of one line, and two after a longer gap.
        let after_gap = columns & !above;
        by_columns += ones(columns | after_gap << 16)
            + ones(after_gap & !two_above | (columns & !all_columns) << 16);
        (above, two_above, last_line) = (columns, above, line);
        all_columns |= columns;
    }
    if by_columns < by_rows {
        Route { step: Step::DownColumns, cost: by_columns }
    } else {
        Route { step: Step::AlongRows, cost: by_rows }
    }
}

/// Goes through a list of changes, one run of neighbouring bytes at a time.
pub(super) struct Runs {
    step: Step,
    /// The next entry of the list.
    index: usize,
    /// The columns that are finished: in this entry along rows, in all of them down columns.
    done: u32,
}

impl Runs {
    pub fn new(step: Step) -> Self {
        Self { step, index: 0, done: 0 }
    }

    pub fn next(
        &mut self,
        changes: &Changes,
        buffers: &mut Buffers,
        packet: &mut Packet,
    ) -> Option<()> {
        let (start, length) = match self.step {
            Step::DownColumns => self.down_columns(changes)?,
            _ => self.along_rows(changes)?,
        };
        let gap = buffers.pointer.seek(self.step, start, packet);
        buffers.pointer.copy(&buffers.ram, gap + length, packet);
        Some(())
    }

    fn along_rows(&mut self, changes: &Changes) -> Option<(usize, usize)> {
        let (line, columns) = changes.get(self.index)?;
        // A gap of one byte costs as much as a new X, and saves a transfer.
        let left = (columns | columns << 1 & columns >> 1) & !self.done;
        let run = left & !(left + lowest_bit(left));
        self.done |= run;
        if run == left {
            (self.index, self.done) = (self.index + 1, 0);
        }
        Some((line * COLUMNS + first(run), ones(run)))
    }

    fn down_columns(&mut self, changes: &Changes) -> Option<(usize, usize)> {
        let mut column = lowest_bit(!self.done);
        let first_line = loop {
            match changes.get(self.index) {
                Some((line, columns)) if columns & column != 0 => break line,
                Some(_) => self.index += 1,
                None => {
                    column = lowest_bit(changes.all_columns() & !self.done & !column);
                    if column == 0 {
                        return None;
                    }
                    (self.index, self.done) = (0, column - 1);
                }
            }
        };
        let mut length = 0;
        while length < LONGEST_RUN
            && let Some((line, columns)) = changes.get(self.index + length)
            && columns & column != 0
            && line == (first_line + length) % LINES
        {
            length += 1;
        }
        self.index += length;
        Some((first_line * COLUMNS + first(column), length))
    }
}
