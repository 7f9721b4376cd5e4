//! The cheapest way through the changed bytes: along the rows, or down the columns.
//!
//! An address is `16 * Y + X`. Setting X costs one byte and setting Y two.

use super::{
    Buffers, Column, Command, Increment, Row,
    changes::{Overlay, Touched},
    dots::{COLUMNS, bit_above, first, lowest_bit, ones},
    mapping::LINES,
};
use crate::bus::Packet;

const ADDRESSES: usize = COLUMNS * LINES;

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

/// What [`Pointer::seek`] takes along rows, for columns given as bits, which spares counting them.
/// `from` has no bit if the chip is not in that mode.
#[inline(always)]
fn seek_cost(from: u32, lines_down: usize, to: u32) -> usize {
    match lines_down {
        _ if from == 0 => 4,
        0 => usize::from(from != to),
        1 if to << COLUMNS == from << 1 => 1,
        1 if to << COLUMNS == from << 2 => 2,
        _ => 2 + usize::from(from != to),
    }
}

impl Pointer {
    pub const UNKNOWN: Self = Self { step: Step::Unknown, address: 0 };

    #[inline(always)]
    fn advance(&mut self, bytes: usize) {
        self.address =
            ((usize::from(self.address) + bytes * self.step as usize) % ADDRESSES) as u16;
    }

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
    /// Appends what gets the chip to a byte of RAM, rewriting any bytes on the way as they are.
    #[inline(never)]
    fn seek(&mut self, step: Step, target: usize, packet: &mut Packet) {
        for _ in 0..self.pointer.seek(step, target, packet) {
            let address = usize::from(self.pointer.address);
            packet.data(self.ram[address / COLUMNS % LINES].byte(address));
            self.pointer.advance(1);
        }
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
    /// Along the rows, with no price.
    pub fn unpriced(overlay: Overlay) -> Self {
        Self { cost: 0, overlay, step: Step::AlongRows, line: 0, columns: 0 }
    }

    /// The cheaper direction.
    ///
    /// The price of the rows is exact, and never above that of a full frame. The price of the columns
    /// is an upper bound, so choosing them never costs more than the rows would.
    #[inline(never)]
    pub fn cheapest(buffers: &Buffers, overlay: Overlay) -> Self {
        // Where the rows would leave the chip's address: a line of the picture, and a column as a bit.
        let Pointer { step, address } = buffers.pointer;
        let mut at_line = (usize::from(address) / COLUMNS).wrapping_sub(overlay.base.into());
        let mut at_column = u32::from(step == Step::AlongRows) << (usize::from(address) % COLUMNS);
        let (mut by_rows, mut by_columns) = (0, usize::from(step != Step::DownColumns));
        let (mut all_columns, mut above, mut two_above) = (0, 0, 0);
        let (mut next_line, mut changed) = (0, Touched::NONE);
        while let (line, columns @ 1..) = overlay.next_change(buffers, next_line) {
            by_rows +=
                seek_cost(at_column, line.wrapping_sub(at_line) % LINES, lowest_bit(columns));
            // Each byte, and one more for each gap: a new X, or the one byte between.
            by_rows += ones(columns | columns << 1) - 1;
            (at_line, at_column) = if columns >> (COLUMNS - 1) == 1 {
                (line + 1, 1)
            } else {
                (line, bit_above(columns))
            };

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
            next_line = line + 1;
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
            Self { cost: by_rows, ..Self::unpriced(overlay) }
        }
    }

    /// Also brings the copy of RAM up to date. If the flush then fails, the whole copy is distrusted.
    #[inline(always)]
    pub fn next(&mut self, buffers: &mut Buffers, packet: &mut Packet) -> Option<()> {
        let length = match self.step {
            Step::DownColumns => self.down_columns(buffers, packet)?,
            _ => self.along_rows(buffers, packet)?,
        };
        packet.add_data(length);
        buffers.pointer.advance(length);
        Some(())
    }

    #[inline(never)]
    fn along_rows(&mut self, buffers: &mut Buffers, packet: &mut Packet) -> Option<usize> {
        if self.columns == 0 {
            let (line, columns @ 1..) = self.overlay.next_change(buffers, self.line) else {
                return None;
            };
            // A gap of one byte costs as much as a new X, and saves a transfer.
            (self.line, self.columns) = (line + 1, columns | columns << 1 & columns >> 1);
            buffers.ram[self.overlay.ram_line(line)] = buffers.drawn[line % LINES];
        }
        let rest = self.columns & (self.columns + lowest_bit(self.columns));
        let run = core::mem::replace(&mut self.columns, rest) ^ rest;
        let (line, column) = (self.overlay.ram_line(self.line - 1), first(run));
        buffers.seek(Step::AlongRows, line * COLUMNS + column, packet);
        let bytes = buffers.ram[line].bytes().get(column..column + ones(run))?;
        packet.spare().iter_mut().zip(bytes).for_each(|(slot, &byte)| *slot = byte);
        Some(bytes.len())
    }

    #[inline(never)]
    fn down_columns(&mut self, buffers: &mut Buffers, packet: &mut Packet) -> Option<usize> {
        let (overlay, mut line) = (&self.overlay, self.line);
        let mut column = first(self.columns);
        loop {
            match overlay.touched.next(line) {
                _ if self.columns == 0 => return None,
                Some(next)
                    if buffers.drawn[next % LINES].byte(column)
                        == buffers.ram[overlay.ram_line(next)].byte(column)
                        || overlay.shown_from(next) == 0 =>
                {
                    line = next + 1
                }
                Some(next) => break line = next,
                None => {
                    self.columns &= self.columns - 1;
                    (line, column) = (0, first(self.columns));
                }
            }
        }
        buffers.seek(Step::DownColumns, overlay.ram_line(line) * COLUMNS + column, packet);
        let slots = packet.spare();
        let room = slots.len().min(overlay.shown_from(line));
        let length = copy_column(buffers, line, column, &mut slots[..room]);
        self.line = line + length;
        Some(length)
    }
}

/// Fills `slots` from the picture for as long as it differs from RAM, and returns how many that took.
#[inline(never)]
fn copy_column(buffers: &mut Buffers, line: usize, column: usize, slots: &mut [u8]) -> usize {
    let (in_ram, mut length) = (line + usize::from(buffers.base), 0);
    for (slot, drawn) in slots.iter_mut().zip(buffers.drawn.get(line..).unwrap_or_default()) {
        *slot = drawn.byte(column);
        if core::mem::replace(buffers.ram[(in_ram + length) % LINES].byte_mut(column), *slot)
            == *slot
        {
            break;
        }
        length += 1;
    }
    length
}
