//! Settling the pitch to the pixel.
//!
//! With few slices, or narrow glyphs, several pitches keep the glyphs apart, and the letters look the same
//! in each. Only the true pitch also brings their edges into line.

use std::collections::HashMap;

use super::{
    pitches::cleanest,
    scan::{Found, Scan},
};

pub(super) fn straighten(scan: &Scan<'_>, found: Found) -> Found {
    let cuts = [0, 1].map(|axis| {
        let pitch = straightest(scan, &found, axis);
        if pitch == found.cuts[axis].pitch {
            found.cuts[axis]
        } else {
            cleanest(&scan.profiles[axis], pitch)
        }
    });
    if cuts == found.cuts {
        return found;
    }
    scan.read(cuts).filter(|new| new.alphabet.score > 0.9 * found.alphabet.score).unwrap_or(found)
}

fn straightest(scan: &Scan<'_>, found: &Found, axis: usize) -> usize {
    let inked = found.walk.slices(found.cuts).filter(|slice| slice[axis] < found.cuts[axis].count);
    let inked = inked
        .filter_map(|slice| Some((slice[axis], scan.map.bounds(&scan.region(found.cuts, slice))?)));
    let glyphs = Vec::from_iter(inked);
    // The pairs of glyphs whose ink begins, ends or has its middle at the same place in their slices.
    let pairs_in_line = |pitch: usize| {
        let mut counts: HashMap<(u8, isize), usize> = HashMap::new();
        for (slice, bounds) in &glyphs {
            let [start, end] = [bounds[axis].start, bounds[axis].end]
                .map(|at| at as isize - (slice * pitch) as isize);
            for mark in (0..).zip([start, end, start + end]) {
                *counts.entry(mark).or_default() += 1;
            }
        }
        counts.values().map(|count| count * count).sum::<usize>()
    };
    let own = found.cuts[axis].pitch;
    let reach = (own / 3).clamp(1, 24);
    (own - reach..=own + reach)
        .max_by_key(|&pitch| (pairs_in_line(pitch), pitch == own))
        .unwrap_or(own)
}
