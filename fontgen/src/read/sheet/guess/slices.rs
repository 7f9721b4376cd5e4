//! Divides one axis of a sheet at regular intervals.
//!
//! A *line* is a column or a row of pixels. A *slice* holds one cell and its gap. So slices say which
//! ink belongs to which glyph, but not yet where the cells begin and end. A *join* is a pixel of ink
//! that touches ink in the line before it.

use std::ops::Range;

use super::pitch::Overlay;
use crate::{font::Mask, xy::Xy};

/// The ink of each line along one axis.
pub(super) struct Profile {
    pub ink: Vec<u32>,
    /// The number of pixels that touch ink in the line before, at a side or at a corner.
    pub joins: Vec<u32>,
    /// The number of pixels that touch ink in the line before at a side.
    pub strokes: Vec<u32>,
    /// From the first line with ink to the last.
    pub inked: Range<usize>,
    /// The pixels of one dot.
    pub scale: usize,
}

impl Profile {
    /// Returns `None` for a blank mask.
    pub fn both(mask: &Mask, scale: usize) -> Option<Xy<Self>> {
        let blank = |length: usize| Self {
            ink: vec![0; length],
            joins: vec![0; length],
            strokes: vec![0; length],
            inked: 0..0,
            scale,
        };
        let Xy { x: mut columns, y: mut rows } = Xy::from(mask.size).map(blank);
        for [x, y] in mask.points() {
            let (left, up) = (x.wrapping_sub(1), y.wrapping_sub(1));
            let corner = mask.get(left, up);
            columns.ink[x] += 1;
            rows.ink[y] += 1;
            columns.strokes[x] += u32::from(mask.get(left, y));
            rows.strokes[y] += u32::from(mask.get(x, up));
            columns.joins[x] += u32::from(mask.get(left, y) || corner || mask.get(left, y + 1));
            rows.joins[y] += u32::from(mask.get(x, up) || corner || mask.get(x + 1, up));
        }
        for profile in [&mut columns, &mut rows] {
            let has_ink = |&ink: &u32| ink > 0;
            profile.inked =
                profile.ink.iter().position(has_ink)?..profile.ink.iter().rposition(has_ink)? + 1;
        }
        Some(Xy::new(columns, rows))
    }

    /// The number of joins that a border cuts on average.
    pub fn mean_joins(&self) -> f32 {
        self.joins.iter().sum::<u32>().max(1) as f32 / self.inked.len() as f32
    }

    pub fn length(&self) -> usize {
        self.ink.len()
    }

    /// The first cell begins at the first line with ink.
    pub fn overlay(&self, lines: &[u32], pitch: f64) -> Overlay {
        Overlay::new(&lines[self.inked.clone()], pitch)
    }
}

/// Slices of one pitch that cover all the ink.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Slices {
    pub pitch: usize,
    /// Where the first slice begins. That may be before the start of the picture.
    pub start: isize,
    pub count: usize,
}

impl Slices {
    /// Creates slices with a border at `border`, and further borders every `pitch` pixels.
    pub fn new(profile: &Profile, pitch: usize, border: isize) -> Self {
        let first = profile.inked.start as isize;
        let start = first - (first - border).rem_euclid(pitch as isize);
        Self {
            pitch,
            start,
            count: ((profile.inked.end as isize - start) as usize).div_ceil(pitch),
        }
    }

    /// The slices at this pitch that cut the fewest joins. Among equals, fewer slices win, and then
    /// less ink beside the borders.
    pub fn cleanest(profile: &Profile, pitch: usize) -> Self {
        let [joins, ink] =
            [&profile.joins, &profile.ink].map(|lines| profile.overlay(lines, pitch as f64).0);
        let count = |phase: usize| (profile.inked.len() + (pitch - phase) % pitch).div_ceil(pitch);
        let ink_beside = |phase: usize| ink[phase].min(ink[(phase + pitch - 1) % pitch]);
        let phase = (0..pitch).min_by_key(|&phase| (joins[phase], count(phase), ink_beside(phase)));
        Self::new(profile, pitch, (profile.inked.start + phase.unwrap_or(0)) as isize)
    }

    /// The same borders, with as many slices as the ink needs.
    pub fn recounted(self, profile: &Profile) -> Self {
        Self::new(profile, self.pitch, self.start)
    }

    /// The lines of a slice that lie in the picture.
    pub fn lines(&self, index: usize, profile: &Profile) -> Range<usize> {
        let border = |index: usize| {
            (self.start + (index * self.pitch) as isize).clamp(0, profile.length() as isize)
                as usize
        };
        border(index)..border(index + 1)
    }

    /// The joins that the borders cut.
    pub fn joins(&self, profile: &Profile) -> u32 {
        (1..self.count)
            .filter_map(|index| profile.joins.get(self.lines(index, profile).start))
            .sum()
    }

    /// The lines that have ink in any slice, given as positions in the first slice.
    pub fn window(&self, profile: &Profile) -> Range<isize> {
        let end = (self.start + (self.count * self.pitch) as isize).min(profile.length() as isize);
        let inked = (self.start.max(0)..end).filter(|&at| profile.ink[at as usize] > 0);
        let offsets = inked.map(|at| (at - self.start) % self.pitch as isize);
        self.start + offsets.clone().min().unwrap_or(0)..self.start + offsets.max().unwrap_or(0) + 1
    }

    /// The lines before the first window and after the last. They are negative if the picture is too small.
    pub fn margins(&self, profile: &Profile) -> [isize; 2] {
        let (window, to_the_last) = (self.window(profile), (self.count - 1) * self.pitch);
        [window.start, profile.length() as isize - window.end - to_the_last as isize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cleanest_slices_run_between_the_glyphs() {
        let profile = Profile::both(&Mask::from_art(&["..###..#...##.."]), 1).unwrap().x;
        let slices = Slices::cleanest(&profile, 4);
        assert_eq!((slices.count, slices.joins(&profile)), (3, 0));
        assert_eq!((slices.window(&profile), slices.margins(&profile)), (2..5, [2, 2]));
        assert_eq!(Slices::new(&profile, 4, 0).joins(&profile), 2);
    }
}
