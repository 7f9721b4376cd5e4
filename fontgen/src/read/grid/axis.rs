//! Placing cells along one direction of a sheet.
//!
//! A layout must hold all the ink and no grid line. Where cells have no gap, it is judged by how
//! little ink it cuts through.

use std::{
    cmp::Reverse,
    ops::{Range, RangeInclusive},
};

use super::layout::{CLEAN_CUT, Layout, Margins};

/// Cells and gaps beyond this many dots are found only if the cell is given.
const LARGEST_PITCH: usize = 192;
/// In cells. More blank ones are not tried as a margin that differs between the two ends.
const WIDEST_MARGIN: usize = 3;
/// A picture that allows this many is so sparse that no border comes near its ink.
const MOST_LAYOUTS: usize = 2_000;

/// The ink of each column, or of each row.
pub(super) struct Profile {
    pub ink: Vec<u32>,
    /// Pixels that are ink both here and in the line before.
    pub joins: Vec<u32>,
    /// Grid lines, frames and coloured gutters.
    pub ruled: Vec<bool>,
}

/// What the user has fixed. All in pixels, but for the count.
#[derive(Clone, Copy)]
pub(super) struct Given {
    pub cell: Option<usize>,
    pub origin: Option<usize>,
    pub gap: Option<usize>,
    pub count: Option<usize>,
    pub scale: usize,
    /// By how much a dot is drawn smaller than its pitch.
    pub slack: usize,
}

pub(super) struct Search<'a> {
    profile: &'a Profile,
    given: Given,
    inked: Range<usize>,
    /// How many lines before each index have ink, and how many are ruled.
    ink_before: Vec<u32>,
    ruled_before: Vec<u32>,
    mean_joins: f64,
}

fn running_count(flags: impl Iterator<Item = bool>) -> Vec<u32> {
    let mut total = 0;
    let totals = flags.map(|flag| {
        total += u32::from(flag);
        total
    });
    std::iter::once(0).chain(totals).collect()
}

fn any_in(before: &[u32], range: Range<usize>) -> bool {
    let at = |index: usize| before[index.min(before.len() - 1)];
    at(range.end) > at(range.start)
}

impl<'a> Search<'a> {
    /// Returns `None` if there is no ink.
    pub fn new(profile: &'a Profile, given: Given) -> Option<Self> {
        let inked = profile.ink.iter().position(|&ink| ink > 0)?
            ..profile.ink.iter().rposition(|&ink| ink > 0)? + 1;
        let total = |lines: &[u32]| lines.iter().copied().map(f64::from).sum::<f64>();
        let scale = given.scale as f64;
        let between_dots = total(&profile.joins) - total(&profile.ink) * (scale - 1.0) / scale;
        Some(Self {
            profile,
            given,
            mean_joins: (between_dots * scale / inked.len() as f64).max(1e-9),
            inked,
            ink_before: running_count(profile.ink.iter().map(|&ink| ink > 0)),
            ruled_before: running_count(profile.ruled.iter().copied()),
        })
    }

    /// The most pixels in a row that are blank in every period of `pitch`.
    fn widest_gap(&self, pitch: usize) -> usize {
        let mut inked = vec![false; pitch];
        for period in self.profile.ink.chunks(pitch) {
            inked.iter_mut().zip(period).for_each(|(inked, &ink)| *inked |= ink > 0);
        }
        inked.extend_from_within(..);
        inked.split(|&inked| inked).map(<[_]>::len).max().unwrap_or(0)
    }

    fn pitches(&self) -> RangeInclusive<usize> {
        let Given { scale, slack, cell, gap, .. } = self.given;
        let least = cell.unwrap_or(3 * scale) + gap.unwrap_or(0);
        let most = cell.unwrap_or(0) + gap.unwrap_or(0) + LARGEST_PITCH * scale;
        least..=most.min(least.max(self.profile.ink.len() + slack))
    }

    fn layouts_of(&self, pitch: usize) -> impl Iterator<Item = Layout> {
        let (scale, widest_gap) = (self.given.scale, self.widest_gap(pitch));
        let gaps = (0..=widest_gap.min(pitch - scale)).filter(move |&gap| {
            (pitch - gap).is_multiple_of(scale)
                && self.given.gap.is_none_or(|given| gap == given)
                && self.given.cell.is_none_or(|cell| cell + gap == pitch)
        });
        gaps.flat_map(move |gap| {
            self.starts(pitch, gap).filter_map(move |start| self.place(start, pitch - gap, gap))
        })
        // One cell has no pitch, so each pitch would repeat it.
        .filter(|layout| layout.count > 1 || layout.gap == self.given.gap.unwrap_or(0))
        .map(move |layout| Layout { spread: pitch - widest_gap, ..layout })
    }

    /// The best layout for each pitch that has one.
    fn layouts(&self) -> Vec<Layout> {
        let best_of = |pitch: usize| {
            self.layouts_of(pitch).min_by_key(|layout| {
                let tidy_and_clean = layout.margins == Margins::Packed && layout.is_clean();
                let cut = if tidy_and_clean { 0 } else { (layout.cut * 8.0).ceil() as u32 };
                (cut, layout.margins, layout.inset, layout.cell, layout.cut.to_bits())
            })
        };
        self.pitches().filter_map(best_of).collect()
    }

    /// Each clean layout with as many inked cells as `found`, and nearly its pitch.
    pub fn layouts_like(&self, found: &Layout) -> Vec<Layout> {
        let reach = found.pitch() / 3;
        let pitches = self.pitches().filter(|pitch| pitch.abs_diff(found.pitch()) <= reach);
        // A border that is a dot off can push the last ink into one more cell.
        let has_its_cells = |layout: &Layout| {
            layout.borders == found.borders
                || layout.borders + 1 == found.borders && layout.pitch() == found.pitch()
        };
        let layouts = pitches
            .flat_map(|pitch| self.layouts_of(pitch))
            .filter(|layout| has_its_cells(layout) && layout.is_clean());
        let with_wider_margins = |layout: Layout| {
            let spare = layout.blank.map(|cells| cells.min(WIDEST_MARGIN));
            let [before, after] = if self.given.count.is_some() { [0; 2] } else { spare };
            (0..=before).flat_map(move |before| {
                (0..=after).map(move |after| layout.without([before, after]))
            })
        };
        let layouts = Vec::from_iter(layouts.flat_map(with_wider_margins).take(MOST_LAYOUTS));
        if layouts.len() < MOST_LAYOUTS { layouts } else { Vec::new() }
    }

    /// Where the first cell with ink may begin.
    fn starts(&self, pitch: usize, gap: usize) -> impl Iterator<Item = usize> {
        let Given { scale, origin, .. } = self.given;
        let first = self.inked.start;
        let starts = ((first + gap + 1).saturating_sub(pitch)..=first).rev();
        starts.filter(move |&start| match origin {
            Some(origin) => start >= origin && (start - origin).is_multiple_of(pitch),
            None => (first - start).is_multiple_of(scale),
        })
    }

    fn place(&self, start: usize, cell: usize, gap: usize) -> Option<Layout> {
        let Given { scale, slack, .. } = self.given;
        let (pitch, length) = (cell + gap, self.profile.ink.len());
        let is_free = |at: usize| {
            at + cell <= length + slack && !any_in(&self.ruled_before, at..at + cell - slack)
        };
        let inked_cells = (self.inked.end - start).div_ceil(pitch);
        let (mut joins, mut inset) = (0.0, cell);
        for at in (start..).step_by(pitch).take(inked_cells) {
            if !is_free(at) || any_in(&self.ink_before, at + cell..at + pitch) {
                return None;
            }
            joins += f64::from(self.profile.joins[at]);
            if let Some(blank) = self.profile.ink[at..].iter().take(cell).position(|&ink| ink > 0) {
                if self.given.origin.is_none() && !blank.is_multiple_of(scale) {
                    return None;
                }
                inset = inset.min(blank);
            }
        }

        // Blank cells count too, as far as the grid lines go if there are any.
        let has_lines = any_in(&self.ruled_before, self.inked.clone());
        let is_framed = |outside: Range<usize>| {
            !has_lines
                || outside.start == 0
                || outside.end >= length
                || any_in(&self.ruled_before, outside)
        };
        let earlier = (1..=(start - self.given.origin.unwrap_or(0)) / pitch)
            .map(|cells| start - cells * pitch);
        let mut before =
            earlier.take_while(|&at| is_free(at) && is_framed(at.saturating_sub(gap)..at)).count();
        let later = (inked_cells..).map(|cells| start + cells * pitch);
        let mut after =
            later.take_while(|&at| is_free(at) && is_framed(at + cell..at + pitch)).count();
        let margins = |before: usize, after: usize| {
            (
                start - before * pitch,
                (length + slack + gap) - (start + (inked_cells + after) * pitch),
            )
        };
        if let Some(count) = self.given.count {
            let spare = count.checked_sub(inked_cells)?;
            let leading = if self.given.origin.is_some() { before..=before } else { 0..=before };
            let splits = leading.filter_map(|leading| {
                Some((leading, spare.checked_sub(leading).filter(|&rest| rest <= after)?))
            });
            (before, after) = splits.min_by_key(|&(before, after)| {
                let (left, right) = margins(before, after);
                (left.abs_diff(right) > 2 * slack, left)
            })?;
        }
        let (left, right) = margins(before, after);
        if self.given.origin.is_some_and(|origin| origin != left) {
            return None;
        }
        let margins = match left.abs_diff(right) <= 2 * slack {
            true if gap == 0 && left + right <= 2 * slack => Margins::Packed,
            true if left <= slack || left.abs_diff(gap) <= slack => Margins::LikeGap,
            true => Margins::Equal,
            false => Margins::Uneven,
        };
        let borders = inked_cells - 1;
        let cut = joins / borders.max(1) as f64 / self.mean_joins;
        Some(Layout {
            origin: left,
            cell,
            gap,
            count: before + inked_cells + after,
            margins,
            end: right,
            slack,
            cut,
            borders,
            blank: [before, after],
            inset,
            spread: 0,
        })
    }

    /// The layout, or else the candidates that the picture leaves open.
    pub fn best(&self) -> Result<Layout, Vec<Layout>> {
        let layouts = self.layouts();
        if self.given.cell.is_none() && self.given.count.is_none() {
            return find_pitch(layouts);
        }
        let best = layouts.iter().min_by_key(|layout| {
            let packed_and_clean = layout.margins == Margins::Packed && layout.is_clean();
            let doubt = match layout.cut == 0.0 {
                true if layout.margins < Margins::Uneven
                    || layout.gap > 0 && layout.borders >= 2 =>
                {
                    0
                }
                _ if packed_and_clean => 1,
                true => 2,
                false => 3,
            };
            (doubt, layout.margins, layout.spread, layout.pitch())
        });
        best.copied().ok_or_else(Vec::new)
    }
}

/// Multiples of the true pitch fit as well as it does, so the finest clean one wins.
fn find_pitch(mut layouts: Vec<Layout>) -> Result<Layout, Vec<Layout>> {
    layouts.sort_by_key(|layout| (Reverse(layout.borders), layout.margins, layout.spread));
    let clean = Vec::from_iter(layouts.iter().copied().filter(|layout| layout.cut == 0.0));
    let tidy = || layouts.iter().copied().filter(|layout| layout.margins < Margins::Uneven);
    let touching =
        tidy().find(|layout| layout.cut > 0.0 && layout.is_clean() && layout.borders >= 3);
    let best = match (clean.first(), touching) {
        (Some(clean), Some(touching))
            if clean.borders < 3 || clean.pitch().is_multiple_of(touching.pitch()) =>
        {
            // The borders that it shares with the coarser layout prove nothing.
            let own_borders = touching.borders.saturating_sub(clean.borders) as f64;
            // Nor does a gutter half as wide as a cell lie between only some of them.
            let has_wide_gutter =
                clean.borders >= 3 && 2 * (clean.pitch() - clean.spread) >= touching.pitch();
            if touching.cut * touching.borders as f64 <= CLEAN_CUT * own_borders && !has_wide_gutter
            {
                touching
            } else {
                *clean
            }
        }
        (Some(&best), _) | (None, Some(best)) => best,
        (None, None) => return Err(Vec::new()),
    };

    let as_good = clean.iter().copied().filter(|other| {
        let lines_up_better = other.margins < Margins::Uneven && other.spread < best.spread;
        let is_as_tidy = other.margins == best.margins && other.spread <= best.spread;
        best.borders > 0 && other.borders == best.borders && (is_as_tidy || lines_up_better)
    });
    // A few borders can be clean by chance where glyphs touch.
    let margin = if best.borders < 3 { 0.7 } else { best.cut + 0.25 };
    let finer = layouts.iter().copied().filter(|other| {
        other.borders > best.borders
            && (other.margins < Margins::Uneven || other.is_clean())
            && other.cut < margin
            && (best.borders < 3 || best.pitch().is_multiple_of(other.pitch()))
    });
    let mut rivals =
        Vec::from_iter(as_good.filter(|other| other.pitch() != best.pitch()).chain(finer));
    if rivals.is_empty() {
        return Ok(best);
    }
    rivals.sort_by(|a, b| a.cut.total_cmp(&b.cut));
    rivals.insert(0, best);
    Err(rivals)
}
