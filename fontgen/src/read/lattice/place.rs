//! From slices to cells. The ink of each glyph is settled, and only blank lines are left to share out.

use super::scan::{Found, Scan};
use crate::read::{Grid, SheetOptions, grid::greatest_common_divisor};

/// The cells along one axis, in pixels.
#[derive(Clone, Copy)]
struct Cells {
    origin: usize,
    cell: usize,
    gap: usize,
    count: usize,
    /// The margin after the last.
    end: usize,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Margins {
    /// No margin and no gap.
    Packed,
    /// Each as wide as the gap, or absent.
    LikeTheGap,
    Equal,
    Uneven,
}

impl Cells {
    fn margins(&self, slack: usize) -> Margins {
        let is_like = |margin: usize, width: usize| margin.abs_diff(width) <= slack;
        match [self.origin, self.end] {
            margins if self.gap == 0 && margins.iter().all(|&margin| is_like(margin, 0)) => {
                Margins::Packed
            }
            margins
                if margins
                    .iter()
                    .all(|&margin| is_like(margin, 0) || is_like(margin, self.gap)) =>
            {
                Margins::LikeTheGap
            }
            [origin, end] if is_like(origin, end) => Margins::Equal,
            _ => Margins::Uneven,
        }
    }
}

/// The slices of one axis that are cells.
#[derive(Clone, Copy)]
struct Span {
    /// Where the ink of the first may begin, and how far it may reach.
    ink_start: usize,
    ink_length: usize,
    pitch: usize,
    count: usize,
    /// The blank cells that there is room for, before and after.
    room: [usize; 2],
}

pub(super) struct Placer<'a> {
    pub scan: &'a Scan<'a>,
    pub found: &'a Found,
    pub options: &'a SheetOptions,
    pub ruled: &'a [Vec<bool>; 2],
    pub slack: usize,
}

impl Placer<'_> {
    pub fn grid(&self) -> Option<Grid> {
        let spans = [self.span(0)?, self.span(1)?];
        let blanks = self.blank_cells(spans);
        self.scales(spans).into_iter().find_map(|scale| {
            let choose = |axis: usize, others_origin| {
                self.choose(axis, spans[axis], blanks[axis], scale, others_origin)
            };
            let rows = choose(1, Some(choose(0, None)?.origin))?;
            let axes = [choose(0, Some(rows.origin))?, rows];
            Some(Grid {
                cell: axes.map(|cells| cells.cell / scale),
                origin: axes.map(|cells| cells.origin),
                gap: axes.map(|cells| cells.gap),
                count: axes.map(|cells| cells.count),
                scale,
                order: self.options.order.unwrap_or(self.found.walk.order),
            })
        })
    }

    fn span(&self, axis: usize) -> Option<Span> {
        let (mut cut, profile, walk) =
            (self.found.cuts[axis], &self.scan.profiles[axis], self.found.walk);
        if axis == walk.along() {
            cut.start += (walk.skipped * cut.pitch) as isize;
            cut.count = walk.length.min(cut.count - walk.skipped);
        }
        let [before, after] = cut.margins(profile).map(|margin| usize::try_from(margin).ok());
        let (before, after) = (before?, after.or((self.slack > 0).then_some(0))?);
        let has_headings = axis == walk.along() && walk.length < self.found.cuts[axis].count;
        let room = [before, after + self.slack]
            .map(|margin| if has_headings { 0 } else { margin / cut.pitch });
        Some(Span {
            ink_start: before,
            ink_length: cut.window(profile).len(),
            pitch: cut.pitch,
            count: cut.count,
            room,
        })
    }

    /// How many blank cells belong to the sheet at each end of each axis. The others are margin.
    fn blank_cells(&self, spans: [Span; 2]) -> [[usize; 2]; 2] {
        let (walk, along) = (self.found.walk, self.found.walk.along());
        let mut blanks = [[0; 2]; 2];
        let missing = walk.length - spans[along].count;
        let at_the_end = missing.min(spans[along].room[1]);
        blanks[along] = [missing - at_the_end, at_the_end];

        // A single line grows along itself, and otherwise the sheet grows by lines.
        let (axis, step) =
            if spans[1 - along].count == 1 { (along, 1) } else { (1 - along, walk.length) };
        let [before, after] = spans[axis].room;
        let first_code =
            self.found.alphabet.first_code().map(|code| code - blanks[along][0] as i64);
        let cells = (spans[axis].count * step) as i64;
        let is_on_a_canvas = spans[1 - axis].room != blanks[1 - axis];
        let are_codes = |first: i64, last: i64| {
            !is_on_a_canvas
                && first_code.is_none_or(|code| code + first >= 0 && code + last <= 0x100)
        };
        let lacks_the_space = first_code.is_some_and(|code| code == 0x21);
        blanks[axis] = [
            if are_codes(-((before * step) as i64), 0) {
                before
            } else {
                before.min(lacks_the_space.into())
            },
            if are_codes(0, cells + (after * step) as i64) { after } else { 0 },
        ];
        blanks
    }

    /// The scales to try. Where the cell is given, smooth edges must not rule a scale out.
    fn scales(&self, spans: [Span; 2]) -> Vec<usize> {
        let found = self.enlargement(spans);
        match (self.options.scale, self.options.cell) {
            (Some(scale), _) => vec![scale as usize],
            (_, Some(cell)) => {
                [found].into_iter().chain((1..=spans[0].pitch / cell.0[0] as usize).rev()).collect()
            }
            _ => vec![found],
        }
    }

    /// The largest number that divides the place of every edge of ink within its cell.
    fn enlargement(&self, spans: [Span; 2]) -> usize {
        let mask = self.scan.mask;
        let mut divisor = 0;
        for point @ [x, y] in mask.points() {
            let neighbours = [
                [mask.get(x.wrapping_sub(1), y), mask.get(x + 1, y)],
                [mask.get(x, y.wrapping_sub(1)), mask.get(x, y + 1)],
            ];
            for axis in [0, 1] {
                let Some(within) =
                    point[axis].checked_sub(spans[axis].ink_start).map(|at| at % spans[axis].pitch)
                else {
                    continue;
                };
                for side in [0, 1]
                    .into_iter()
                    .filter(|&side| !neighbours[axis][side] && point[axis] + side < mask.size[axis])
                {
                    divisor = greatest_common_divisor(divisor, within + side);
                }
            }
            if divisor == 1 {
                break;
            }
        }
        divisor.max(1)
    }

    /// Neat margins win, then those that are like the other axis's, then a large cell, which keeps the
    /// font's spacing, and then ink at the top left.
    fn choose(
        &self,
        axis: usize,
        span: Span,
        blanks: [usize; 2],
        scale: usize,
        others_origin: Option<usize>,
    ) -> Option<Cells> {
        let given = |pair: Option<[u32; 2]>| pair.map(|pair| pair[axis] as usize);
        let options = self.options;
        let (origin, gap) =
            (given(options.origin.map(|origin| origin.0)), given(options.gap.map(|gap| gap.0)));
        let (cell, count) = (
            given(options.cell.map(|cell| cell.0)).map(|dots| dots * scale),
            given(options.grid.map(|grid| grid.0)),
        );
        let length = self.scan.profiles[axis].length() + self.slack;
        let is_ruled = |at: usize| self.ruled[axis].get(at) == Some(&true);
        let has_rules = span.count > 1
            && (span.ink_start + span.ink_length..span.ink_start + span.pitch).any(is_ruled);

        // A given cell may be a little smaller than smoothed ink, and a lone cell has no pitch to keep to.
        let smallest = span.ink_length.saturating_sub(if cell.is_some() { scale - 1 } else { 0 });
        let largest = if span.count == 1 {
            span.pitch.min(3 * span.ink_length.max(cell.unwrap_or(0)))
        } else {
            span.pitch
        };
        let sizes = (smallest.div_ceil(scale).max(1)..=largest / scale)
            .map(|dots| dots * scale)
            .filter(|size| cell.is_none_or(|cell| cell == *size));
        let leads = if origin.is_some() || count.is_some() {
            0..=span.room[0]
        } else {
            blanks[0]..=blanks[0]
        };
        let place = |size: usize, inset: usize, lead: usize| {
            let count = count.unwrap_or(lead + span.count + blanks[1]);
            let own_gap = if count == 1 { gap.unwrap_or(0) } else { span.pitch - size };
            let start = span.ink_start.checked_sub(inset + lead * span.pitch)?;
            let end = length.checked_sub(start + (count - 1) * span.pitch + size)?;
            let first_inked = span.ink_start - inset;
            let is_allowed = count >= lead + span.count
                && origin.is_none_or(|origin| origin == start)
                && gap.is_none_or(|gap| gap == own_gap)
                && !(first_inked..span.ink_start)
                    .chain(span.ink_start + span.ink_length..first_inked + size - self.slack)
                    .any(is_ruled);
            is_allowed.then_some(Cells { origin: start, cell: size, gap: own_gap, count, end })
        };
        // Smoothed ink need not begin at the edge of a dot.
        let step = if cell.is_some() && !span.ink_length.is_multiple_of(scale) || origin.is_some() {
            1
        } else {
            scale
        };
        let insets = |size: usize| {
            (0..=size.saturating_sub(span.ink_length)).step_by(step).map(move |inset| (size, inset))
        };
        let all = sizes.rev().flat_map(insets).flat_map(|(size, inset)| {
            leads.clone().filter_map(move |lead| place(size, inset, lead))
        });
        if has_rules {
            return all.min_by_key(|cells| cells.gap);
        }
        all.min_by_key(|cells| (cells.margins(2 * self.slack), Some(cells.origin) != others_origin))
    }
}
