//! Noticing that the picture has moved along the chip's lines.

use super::{Buffers, changes::differing_bytes, frame::Dots, mapping::LINES};

/// The line of RAM at which the picture would begin if it has scrolled.
///
/// Each changed line that is already somewhere in RAM votes for the start that would put it there.
/// This is only a guess; the planner prices it before it acts on it.
#[inline(never)]
pub(super) fn likely_base(buffers: &Buffers) -> Option<u8> {
    let mut fingerprints = [0u8; LINES];
    // A coarse set of the fingerprints, which spares the search for most new lines.
    let mut present = 0u32;
    for (slot, line) in fingerprints.iter_mut().zip(&buffers.ram) {
        *slot = fingerprint(line);
        present |= 1 << (*slot % 32);
    }

    let mut votes = [0u8; LINES];
    let (mut best, mut most) = (None, 0);
    for (index, line) in buffers.drawn.iter().enumerate() {
        let print = fingerprint(line);
        // Blank lines and repeats of the line above would fit almost anywhere.
        if present >> (print % 32) & 1 == 0
            || line[0] | line[1] | line[2] | line[3] == 0
            || differing_bytes(line, &buffers.ram[(index + usize::from(buffers.base)) % LINES]) == 0
            || differing_bytes(line, &buffers.drawn[(index + LINES - 1) % LINES]) == 0
        {
            continue;
        }
        for (in_ram, &other) in fingerprints.iter().enumerate() {
            if other == print && differing_bytes(line, &buffers.ram[in_ram]) == 0 {
                let base = in_ram.wrapping_sub(index) % LINES;
                votes[base] += 1;
                if votes[base] > most {
                    (best, most) = (Some(base as u8), votes[base]);
                }
            }
        }
    }
    best
}

#[inline(never)]
fn fingerprint(line: &Dots) -> u8 {
    const MIX: u32 = 0x9E37_79B1;
    let mix = |hash: u32, word: u32| (hash ^ word).wrapping_mul(MIX);
    (mix(mix(mix(mix(0, line[0]), line[1]), line[2]), line[3]) >> 24) as u8
}
