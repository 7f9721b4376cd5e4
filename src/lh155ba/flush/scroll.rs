//! Detects that the picture has scrolled across the chip's lines.

use core::num::NonZeroU8;

use super::Frames;
use crate::lh155ba::frame::{Dots, LINES};

/// Returns the line of RAM at which the picture would begin if it has scrolled.
///
/// Each line of the picture that is already somewhere in RAM votes for the start that would put it
/// there. The result is only a guess, so the planner counts its bus bytes before it uses it.
// Because this is not inlined, its votes are not on the stack while the flush runs. That saves a fifth
// of the stack.
#[inline(never)]
pub fn likely_base(frames: &Frames) -> Option<usize> {
    let mut index = LineIndex::EMPTY;
    for (ram_line, dots) in frames.ram.iter().enumerate() {
        index.insert(ram_line, dots);
    }
    if index.is_empty() {
        return None;
    }

    let mut votes = [0_u8; LINES];
    let mut winner = None;
    let mut most_votes = 0;
    for (line, dots) in frames.picture.iter().enumerate() {
        for ram_line in index.lines_like(dots) {
            let base = ram_line.wrapping_sub(line) % LINES;
            if base == frames.base || *dots != frames.ram[ram_line] {
                continue;
            }
            votes[base] += 1;
            if votes[base] > most_votes {
                most_votes = votes[base];
                winner = Some(base);
            }
        }
    }
    winner
}

const BUCKETS: usize = 16;

/// A hash table of the lines of RAM, in which each bucket is a linked list.
struct LineIndex {
    first_in_bucket: [Link; BUCKETS],
    after_line: [Link; LINES],
}

/// The number of a line, counted from 1 so that the end of a list fits the same byte.
type Link = Option<NonZeroU8>;

impl LineIndex {
    const EMPTY: Self = Self { first_in_bucket: [None; BUCKETS], after_line: [None; LINES] };

    fn insert(&mut self, line: usize, dots: &Dots) {
        if let Some(bucket) = bucket(dots) {
            let first = &mut self.first_in_bucket[bucket % BUCKETS];
            self.after_line[line % LINES] =
                core::mem::replace(first, NonZeroU8::new(line as u8 + 1));
        }
    }

    fn is_empty(&self) -> bool {
        self.first_in_bucket.iter().all(Option::is_none)
    }

    /// The lines that may equal `dots`.
    fn lines_like(&self, dots: &Dots) -> impl Iterator<Item = usize> {
        let mut link = bucket(dots).and_then(|bucket| self.first_in_bucket[bucket % BUCKETS]);
        core::iter::from_fn(move || {
            let line = usize::from(link?.get() - 1) % LINES;
            link = self.after_line[line];
            Some(line)
        })
    }
}

/// A blank line has no bucket, because it would match in too many places.
fn bucket(dots: &Dots) -> Option<usize> {
    /// Multiplying by this carries every bit into the highest ones (Fibonacci hashing).
    const SPREAD: u32 = 0x9E37_79B1;
    let mix = |hash: u32, index| {
        (hash ^ dots.quad(index)).wrapping_mul(SPREAD).rotate_left(BUCKETS.ilog2())
    };
    (*dots != Dots::BLANK).then(|| mix(mix(mix(mix(0, 0), 1), 2), 3) as usize)
}
