//! The cheapest way through the changed bytes: along the rows, or down the columns.
//!
//! An address is `16 * Y + X`. Setting X costs one byte and setting Y two.

use super::{
    Buffers, Column, Command, Increment, Row,
    changes::{Overlay, Touched},
    dots::{COLUMNS, first, ones},
    mapping::LINES,
};
use crate::bus::Packet;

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

/// The bytes that it takes to get from one address to another by setting only what differs.
#[inline(always)]
fn jump_cost(from: usize, to: usize) -> usize {
    usize::from(!(from ^ to).is_multiple_of(COLUMNS)) + 2 * usize::from(from ^ to >= COLUMNS)
}

impl Pointer {
    pub const UNKNOWN: Self = Self { step: Step::Unknown, address: 0 };

    /// Appends what gets the chip to `target`, and returns how many unchanged bytes to rewrite on the
    /// way, which it chooses where that is no dearer than a jump.
    #[inline(always)]
    pub fn seek(&mut self, step: Step, target: usize, packet: &mut Packet) -> usize {
        let from = usize::from(self.address);
        let mut differing = from ^ target;
        if self.step == step {
            let distance = target.wrapping_sub(from) % ADDRESSES;
            // Off the column, the rotation makes the gap huge.
            let gap = if step == Step::DownColumns {
                distance.rotate_right(COLUMNS.ilog2())
            } else {
                distance
            };
            if gap <= jump_cost(from, target) {
                return gap;
            }
        } else {
            let increment =
                if step == Step::DownColumns { Increment::Y } else { Increment::XThenY };
            Command::SetIncrement { increment, writes_only: false }.append_to(packet);
            differing = usize::MAX;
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
}

impl Buffers {
    /// Fills `bytes` from the picture at the pointer, and notes that RAM holds them. If the flush then
    /// fails, the whole copy of RAM is distrusted.
    #[inline(never)]
    fn copy_to(&mut self, bytes: &mut [u8]) {
        let (mut address, step) = (usize::from(self.pointer.address), self.pointer.step as usize);
        let offset = COLUMNS * usize::from(self.base);
        for byte in bytes {
            let drawn = address.wrapping_sub(offset) % ADDRESSES;
            *byte = self.drawn[drawn / COLUMNS].byte(drawn);
            address = (address + step) % ADDRESSES;
            *self.ram[(drawn + offset) % ADDRESSES / COLUMNS].byte_mut(drawn) = *byte;
        }
        self.pointer.address = address as u16;
    }
}

/// A way through the changes, which gives one run of neighbouring bytes at a time.
pub(super) struct Route {
    /// In bus bytes.
    pub cost: usize,
    pub overlay: Overlay,
    step: Step,
    line: usize,
    /// The columns still to do: in this line along rows, in the whole picture down columns.
    columns: u32,
}

impl Route {
    /// The cheaper direction.
    ///
    /// The price of the rows is exact, and never above that of a full frame. The price of the columns
    /// is an upper bound, so choosing them never costs more than the rows would.
    #[inline(never)]
    pub fn cheapest(buffers: &Buffers, overlay: Overlay) -> Self {
        let mut address = (buffers.pointer.step == Step::AlongRows)
            .then_some(usize::from(buffers.pointer.address));
        let (mut by_rows, mut by_columns) =
            (0, usize::from(buffers.pointer.step != Step::DownColumns));
        let (mut all_columns, mut above, mut two_above) = (0, 0, 0);
        let (mut line, mut next_line, mut changed) = (0, 0, Touched::NONE);
        while let columns @ 1.. = overlay.next_change(buffers, &mut line) {
            let row = overlay.ram_line(line) * COLUMNS;
            let start = row + first(columns);
            by_rows += address
                .map_or(4, |from| jump_cost(from, start).min(start.wrapping_sub(from) % ADDRESSES));
            // Each byte, and one more for each gap: a new X, or the one byte between.
            by_rows += ones(columns | columns << 1) - 1;
            let mut end = COLUMNS;
            while columns >> (end - 1) == 0 {
                end -= 1;
            }
            address = Some((row + end) % ADDRESSES);

            if line != next_line {
                (above, two_above) = (0, if line == next_line + 1 { above } else { 0 });
            }
            // Each byte, one more after a gap of one line, two after a longer gap, and a column's X.
            let after_gap = columns & !above;
            by_columns += ones(columns | after_gap << 16);
            if after_gap != 0 {
                by_columns += ones(after_gap & !two_above | (columns & !all_columns) << 16);
            }
            (above, two_above, all_columns) = (columns, above, all_columns | columns);
            changed.mark(line);
            line += 1;
            next_line = line;
        }
        let overlay = Overlay { touched: changed, ..overlay };
        if by_columns < by_rows {
            Self {
                cost: by_columns,
                overlay,
                step: Step::DownColumns,
                line: 0,
                columns: all_columns,
            }
        } else {
            Self { cost: by_rows, overlay, step: Step::AlongRows, line: 0, columns: 0 }
        }
    }

    #[inline(never)]
    pub fn next(&mut self, buffers: &mut Buffers, packet: &mut Packet) -> Option<()> {
        let (line, column, length) = match self.step {
            Step::DownColumns => self.down_columns(buffers)?,
            _ => self.along_rows(buffers)?,
        };
        let gap =
            buffers.pointer.seek(self.step, self.overlay.ram_line(line) * COLUMNS + column, packet);
        buffers.copy_to(packet.reserve(gap + length));
        Some(())
    }

    fn along_rows(&mut self, buffers: &Buffers) -> Option<(usize, usize, usize)> {
        if self.columns == 0 {
            let columns = self.overlay.next_change(buffers, &mut self.line);
            // A gap of one byte costs as much as a new X, and saves a transfer.
            self.columns = columns | columns << 1 & columns >> 1;
            self.line += 1;
        }
        let rest = self.columns & (self.columns + (self.columns & self.columns.wrapping_neg()));
        let run = core::mem::replace(&mut self.columns, rest) ^ rest;
        (run != 0).then(|| (self.line - 1, first(run), ones(run)))
    }

    fn down_columns(&mut self, buffers: &Buffers) -> Option<(usize, usize, usize)> {
        while self.columns != 0 {
            let (column, mut length) = (first(self.columns), 0);
            while self.line < LINES && length < LONGEST_RUN {
                let differs = buffers.drawn[self.line].byte(column)
                    != buffers.ram[self.overlay.ram_line(self.line)].byte(column);
                if differs && self.overlay.shows(self.line) {
                    length += 1;
                } else if length > 0 {
                    break;
                }
                self.line += 1;
            }
            if length > 0 {
                return Some((self.line - length, column, length));
            }
            (self.line, self.columns) = (0, self.columns & (self.columns - 1));
        }
        None
    }
}
