//! One axis of a sheet, cut at regular intervals.

use std::ops::Range;

use crate::{font::Mask, read::grid::greatest_common_divisor};

/// The ink of each column, or of each row.
pub(super) struct Profile {
    pub ink: Vec<u32>,
    /// The dots that touch one in the line before, if only at a corner.
    pub joins: Vec<u32>,
    /// From the first line with ink to the last.
    pub inked: Range<usize>,
    /// The pixels of one dot.
    pub dot: usize,
}

impl Profile {
    /// Of the columns and of the rows. A blank mask has none.
    pub fn both(mask: &Mask) -> Option<[Self; 2]> {
        let dot = Self::dot_size(mask);
        let mut profiles = mask.size.map(|length| Self {
            ink: vec![0; length],
            joins: vec![0; length],
            inked: 0..0,
            dot,
        });
        for [x, y] in mask.points() {
            let [left, up] = [x, y].map(|at| at.wrapping_sub(1));
            let corner = mask.get(left, up);
            profiles[0].ink[x] += 1;
            profiles[1].ink[y] += 1;
            profiles[0].joins[x] += u32::from(mask.get(left, y) || corner || mask.get(left, y + 1));
            profiles[1].joins[y] += u32::from(mask.get(x, up) || corner || mask.get(x + 1, up));
        }
        for profile in &mut profiles {
            profile.inked = profile.ink.iter().position(|&ink| ink > 0)?
                ..profile.ink.iter().rposition(|&ink| ink > 0)? + 1;
        }
        Some(profiles)
    }

    /// The largest number that divides the length of every run of lit dots. A border never parts such a dot.
    fn dot_size(mask: &Mask) -> usize {
        let runs = mask.rows().flat_map(|row| row.split(|&lit| !lit));
        runs.map(<[_]>::len).fold(0, greatest_common_divisor)
    }

    /// What a border parts if it falls anywhere.
    pub fn mean_joins(&self) -> f32 {
        self.joins.iter().sum::<u32>().max(1) as f32 / self.inked.len() as f32
    }

    pub fn length(&self) -> usize {
        self.ink.len()
    }
}

/// Slices of one pitch that cover all the ink. Each holds a cell and the blank or gap that goes with it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Cut {
    pub pitch: usize,
    /// Where the first slice begins, which may be before the picture does.
    pub start: isize,
    pub count: usize,
}

impl Cut {
    /// With a border at `border`, and others every `pitch` pixels.
    pub fn new(profile: &Profile, pitch: usize, border: isize) -> Self {
        let first = profile.inked.start as isize;
        let start = first - (first - border).rem_euclid(pitch as isize);
        Self {
            pitch,
            start,
            count: ((profile.inked.end as isize - start) as usize).div_ceil(pitch),
        }
    }

    /// As much of a slice as lies in the picture.
    pub fn slice(&self, index: usize, profile: &Profile) -> Range<usize> {
        let border = |index: usize| {
            (self.start + (index * self.pitch) as isize).clamp(0, profile.length() as isize)
                as usize
        };
        border(index)..border(index + 1)
    }

    /// The dots that the borders part from a neighbour.
    pub fn joins(&self, profile: &Profile) -> u32 {
        (1..self.count)
            .filter_map(|index| profile.joins.get(self.slice(index, profile).start))
            .sum()
    }

    /// The part of a slice that has ink in any of them, as it lies in the first.
    pub fn window(&self, profile: &Profile) -> Range<isize> {
        let end = (self.start + (self.count * self.pitch) as isize).min(profile.length() as isize);
        let inked = (self.start.max(0)..end).filter(|&at| profile.ink[at as usize] > 0);
        let offsets = inked.map(|at| (at - self.start) % self.pitch as isize);
        self.start + offsets.clone().min().unwrap_or(0)..self.start + offsets.max().unwrap_or(0) + 1
    }

    /// The pixels before the first window and after the last. They are negative if the picture is too small.
    pub fn margins(&self, profile: &Profile) -> [isize; 2] {
        let window = self.window(profile);
        [
            window.start,
            profile.length() as isize - window.end - ((self.count - 1) * self.pitch) as isize,
        ]
    }
}
