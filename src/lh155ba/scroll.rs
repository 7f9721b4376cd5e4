//! Noticing that the picture has moved along the chip's lines.

use super::{Buffers, dots::Dots, mapping::LINES};

/// The line of RAM at which the picture would begin if it has scrolled.
///
/// Each line that is already somewhere in RAM votes for the start that would put it there. This is
/// only a guess; the planner prices it before it acts on it.
#[inline(never)]
pub(super) fn likely_base(buffers: &Buffers) -> Option<u8> {
    // The lines of RAM, chained by their hash. Links count from 1, and 0 ends a chain.
    let (mut chains, mut links) = ([0u8; BUCKETS], [0u8; LINES]);
    for (index, line) in buffers.ram.iter().enumerate() {
        if let Some(bucket) = bucket(line) {
            links[index] = core::mem::replace(&mut chains[bucket % BUCKETS], index as u8 + 1);
        }
    }

    if chains.iter().all(|&link| link == 0) {
        return None;
    }

    let mut votes = [0u8; LINES];
    let (mut best, mut most) = (None, 0);
    for (index, line) in buffers.drawn.iter().enumerate() {
        let mut link = bucket(line).map_or(0, |bucket| chains[bucket % BUCKETS]);
        while link != 0 {
            let in_ram = usize::from(link - 1) % LINES;
            let base = in_ram.wrapping_sub(index) % LINES;
            if base != buffers.base.into() && line.equals(&buffers.ram[in_ram]) {
                votes[base] += 1;
                if votes[base] > most {
                    (best, most) = (Some(base as u8), votes[base]);
                }
            }
            link = links[in_ram];
        }
    }
    best
}

const BUCKETS: usize = 16;

/// Blank lines have none: they would fit almost anywhere.
#[inline(never)]
fn bucket(line: &Dots) -> Option<usize> {
    let mix = |hash: u32, word: usize| {
        (hash ^ line.word(word).to_be()).wrapping_mul(0x9E37_79B1).rotate_left(4)
    };
    (!line.equals(&Dots::BLANK)).then(|| mix(mix(mix(mix(0, 0), 1), 2), 3) as usize)
}
