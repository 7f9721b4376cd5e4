//! Writing the changes, one run of neighbouring bytes at a time.

use core::ops::Range;

use super::{Buffers, Direction, Pointer, changes::Search};
use crate::{
    bus::{Packet, Progress},
    lh155ba::frame::{ColumnSet, LINES},
};

/// Goes through the lines from the top, and through each from the left.
pub struct RowWalk {
    next_line: usize,
    /// What is left to write of the line before `next_line`.
    columns: ColumnSet,
}

impl RowWalk {
    pub const START: Self = Self { next_line: 0, columns: ColumnSet::NONE };

    pub fn fill(
        &mut self,
        search: &Search,
        buffers: &mut Buffers,
        packet: &mut Packet,
    ) -> Progress {
        if self.columns.is_empty()
            && let Some(change) = search.first_from(self.next_line, buffers)
        {
            self.next_line = change.line + 1;
            // A gap of one byte costs as much as a new X, and writing over it saves a transfer.
            self.columns = change.columns.with_single_gaps_filled();
            buffers.record_line(change.line);
        }
        let Some(run) = self.columns.take_run() else { return Progress::Done };

        let line = buffers.ram_line(self.next_line - 1);
        let start = Pointer::new(Direction::AlongRows, line, run.start);
        seek(start, buffers, packet);
        let run = buffers.ram[line].bytes().get(run).unwrap_or_default();
        buffers.pointer = start.after(packet.extend_data(run.iter().copied()));
        Progress::More
    }
}

/// Goes through the columns from the left, and through each from the top.
pub struct ColumnWalk {
    /// The first of these is the one that is being written.
    columns: ColumnSet,
    next_line: usize,
}

impl ColumnWalk {
    pub fn new(columns: ColumnSet) -> Self {
        Self { columns, next_line: 0 }
    }

    /// `search` must hold only lines that are on the glass.
    pub fn fill(
        &mut self,
        search: &Search,
        buffers: &mut Buffers,
        packet: &mut Packet,
    ) -> Progress {
        while let Some(column) = self.columns.first() {
            let Some(line) = search.lines.first_from(self.next_line) else {
                self.columns.remove_first();
                self.next_line = 0;
                continue;
            };
            let ram_line = buffers.ram_line(line);
            if buffers.picture[line % LINES].byte(column) == buffers.ram[ram_line].byte(column) {
                self.next_line = line + 1;
                continue;
            }

            let start = Pointer::new(Direction::DownColumns, ram_line, column);
            seek(start, buffers, packet);
            let end = LINES.min(line + search.window.lines_from(line));
            let length = copy_changed_bytes(buffers, line..end, column, packet);
            buffers.pointer = start.after(length);
            self.next_line = line + length;
            return Progress::More;
        }

        while let Some(line) = search.lines.first_from(self.next_line) {
            buffers.record_line(line);
            self.next_line = line + 1;
        }
        Progress::Done
    }
}

/// Appends the bytes of a column as far as they have changed, and returns how many that took.
fn copy_changed_bytes(
    buffers: &Buffers,
    lines: Range<usize>,
    column: usize,
    packet: &mut Packet,
) -> usize {
    let mut ram_line = buffers.ram_line(lines.start);
    let lines = buffers.picture.get(lines).unwrap_or_default();
    packet.extend_data(lines.iter().map_while(|line| {
        let held = buffers.ram[ram_line % LINES].byte(column);
        ram_line += 1;
        Some(line.byte(column)).filter(|&drawn| drawn != held)
    }))
}

/// Appends what gets the chip to `target`: a jump, or the bytes on the way just as they are.
fn seek(target: Pointer, buffers: &Buffers, packet: &mut Packet) {
    if buffers.pointer == target {
        return;
    }
    let Some(gap) = buffers.pointer.bridge_to(target) else {
        return buffers.pointer.jump_to(target, packet);
    };
    for bytes in 0..gap {
        let on_the_way = buffers.pointer.after(bytes);
        packet.data(buffers.ram[on_the_way.line()].byte(on_the_way.column()));
    }
}
