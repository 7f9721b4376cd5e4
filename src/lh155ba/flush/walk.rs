//! Writes the changes, one run of neighbouring bytes at a time.
//!
//! The picture may change between two packets, so each byte is recorded in the copy of RAM when it is
//! put into a packet.

use core::ops::Range;

use super::{Direction, Frames, Pointer, changes::Search};
use crate::{
    bus::{Packet, Progress},
    lh155ba::frame::{COLUMNS, ColumnSet, LINES},
};

/// Goes through the lines from the top, and through each from the left.
#[derive(Clone, Debug)]
pub struct RowWalk {
    next_line: usize,
    /// What is left to write of the line before `next_line`.
    columns: ColumnSet,
}

impl RowWalk {
    pub const START: Self = Self { next_line: 0, columns: ColumnSet::NONE };

    pub fn fill(&mut self, search: &Search, frames: &mut Frames, packet: &mut Packet) -> Progress {
        if self.columns.is_empty()
            && let Some(change) = search.first_from(self.next_line, frames)
        {
            self.next_line = change.line + 1;
            // Resending a gap of one byte costs as much as a new X address, and saves a transfer.
            self.columns = change.columns.with_single_gaps_filled();
            frames.record_line(change.line);
        }
        let Some(run) = self.columns.take_run() else { return Progress::Done };
        write_run(frames.ram_line(self.next_line - 1), run, frames, packet);
        Progress::More
    }
}

/// Writes every line, whatever the copy of RAM holds.
#[derive(Clone, Debug)]
pub struct WholeWalk {
    next_line: usize,
}

impl WholeWalk {
    pub const START: Self = Self { next_line: 0 };

    pub fn fill(&mut self, frames: &mut Frames, packet: &mut Packet) -> Progress {
        if self.next_line == LINES {
            return Progress::Done;
        }
        frames.record_line(self.next_line);
        write_run(frames.ram_line(self.next_line), 0..COLUMNS, frames, packet);
        self.next_line += 1;
        Progress::More
    }
}

/// Appends some columns of a line of the copy of RAM.
fn write_run(ram_line: usize, columns: Range<usize>, frames: &mut Frames, packet: &mut Packet) {
    let start = Pointer::new(Direction::AlongRows, ram_line, columns.start);
    seek(start, frames, packet);
    let run = frames.ram[ram_line % LINES].bytes().get(columns).unwrap_or_default();
    frames.pointer = start.after(packet.extend_data(run.iter().copied()));
}

/// Goes through the columns from the left, and through each from the top.
#[derive(Clone, Debug)]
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
    pub fn fill(&mut self, search: &Search, frames: &mut Frames, packet: &mut Packet) -> Progress {
        while let Some(column) = self.columns.first() {
            let Some(line) = search.lines.first_from(self.next_line) else {
                self.columns.remove_first();
                self.next_line = 0;
                continue;
            };
            let ram_line = frames.ram_line(line);
            if frames.picture[line % LINES].byte(column) == frames.ram[ram_line].byte(column) {
                self.next_line = line + 1;
                continue;
            }

            let start = Pointer::new(Direction::DownColumns, ram_line, column);
            seek(start, frames, packet);
            let end = LINES.min(line + search.window.lines_from(line));
            let length = copy_changed_bytes(frames, line..end, column, packet);
            frames.pointer = start.after(length);
            self.next_line = line + length;
            return Progress::More;
        }
        Progress::Done
    }
}

/// Appends the bytes of a column until it reaches an unchanged one, and returns how many it appended.
fn copy_changed_bytes(
    frames: &mut Frames,
    lines: Range<usize>,
    column: usize,
    packet: &mut Packet,
) -> usize {
    let mut ram_line = frames.ram_line(lines.start);
    let lines = frames.picture.get(lines).unwrap_or_default();
    packet.extend_data(lines.iter().map_while(|line| {
        let held =
            core::mem::replace(frames.ram[ram_line % LINES].byte_mut(column), line.byte(column));
        ram_line += 1;
        Some(line.byte(column)).filter(|&drawn| drawn != held)
    }))
}

/// Appends what moves the chip's address to `target`: either address commands, or the unchanged bytes
/// on the way.
fn seek(target: Pointer, frames: &Frames, packet: &mut Packet) {
    if frames.pointer == target {
        return;
    }
    let Some(gap) = frames.pointer.bridge_to(target) else {
        return frames.pointer.jump_to(target, packet);
    };
    for bytes in 0..gap {
        let on_the_way = frames.pointer.after(bytes);
        packet.data(frames.ram[on_the_way.line()].byte(on_the_way.column()));
    }
}
