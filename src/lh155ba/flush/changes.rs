//! Finding the bytes in which the picture differs from the copy of RAM.

use super::Frames;
use crate::lh155ba::frame::{ColumnSet, LINES, LineSet};

/// The lines of the picture that are visible on the glass. It does not matter what RAM holds for the
/// other lines.
#[derive(Clone, Copy, Debug)]
pub struct Window {
    pub first: u8,
    pub height: u8,
}

impl Window {
    /// How many lines from `line` on are on the glass. The picture is a ring.
    pub fn lines_from(self, line: usize) -> usize {
        let lines_before = line.wrapping_sub(self.first.into()) % LINES;
        usize::from(self.height).saturating_sub(lines_before)
    }
}

/// A line of the picture that must be written, and the columns in which it differs.
#[derive(Clone, Copy)]
pub struct Change {
    pub line: usize,
    pub columns: ColumnSet,
}

/// Where to look for changes.
#[derive(Clone, Copy, Debug)]
pub struct Search {
    pub lines: LineSet,
    pub window: Window,
}

impl Search {
    /// The first change that is not before `line`.
    // Without inlining, the change is returned through memory, and the fast path for an image takes 5%
    // longer.
    #[inline(always)]
    pub fn first_from(&self, mut line: usize, frames: &Frames) -> Option<Change> {
        loop {
            line = self.lines.first_from(line)?;
            let drawn = &frames.picture[line % LINES];
            let held = &frames.ram[frames.ram_line(line)];
            if drawn != held && self.window.lines_from(line) > 0 {
                return Some(Change { line, columns: ColumnSet::differing(drawn, held) });
            }
            line += 1;
        }
    }
}
