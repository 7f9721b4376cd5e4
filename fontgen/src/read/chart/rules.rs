//! Finding a ruled table on a page.

use std::ops::Range;

use super::page::Page;

/// A thin rule can be spread over two pixels, so the darkness of two neighbours is added.
const DARK_ENOUGH: u16 = 150;
/// A chart has 16 lines one way, and at least so many the other.
const FEWEST_LINES: usize = 6;

/// The cells of a table without its headings: the spaces between the rules, along each axis.
pub(super) struct Table {
    pub spaces: [Vec<Range<usize>>; 2],
    /// Whether a column, and whether a row, came before them.
    pub has_headings: [bool; 2],
}

/// The longest unbroken dark stretch in one column or row.
#[derive(Clone, Default)]
struct Stretch {
    longest: Range<usize>,
    began: usize,
}

impl Stretch {
    fn take(&mut self, at: usize, is_dark: bool) {
        if !is_dark {
            self.began = at + 1;
        } else if at + 1 - self.began > self.longest.len() {
            self.longest = self.began..at + 1;
        }
    }
}

fn is_dark(one: u8, neighbour: u8) -> bool {
    u16::from(one) + u16::from(neighbour) >= DARK_ENOUGH
}

/// Those of each pair of neighbouring columns, and of each pair of rows.
fn stretches(page: &Page) -> [Vec<Stretch>; 2] {
    let [mut columns, mut rows] = page.size.map(|length| vec![Stretch::default(); length - 1]);
    for y in 0..page.size[1] {
        let row = page.row(y);
        columns
            .iter_mut()
            .zip(row.windows(2))
            .for_each(|(stretch, pair)| stretch.take(y, is_dark(pair[0], pair[1])));
        if let Some(stretch) = rows.get_mut(y) {
            row.iter()
                .zip(page.row(y + 1))
                .enumerate()
                .for_each(|(x, (&a, &b))| stretch.take(x, is_dark(a, b)));
        }
    }
    [columns, rows]
}

/// The pixels of each rule that runs along nearly all of `extent`.
fn rules_along(stretches: &[Stretch], extent: &Range<usize>) -> Vec<Range<usize>> {
    let covers = |stretch: &Stretch| {
        let shared = stretch
            .longest
            .end
            .min(extent.end)
            .saturating_sub(stretch.longest.start.max(extent.start));
        100 * shared >= 95 * extent.len()
    };
    join((0..stretches.len()).filter(|&at| covers(&stretches[at])))
}

/// From the dark pairs of neighbouring lines to the pixels of the rules.
fn join(pairs: impl Iterator<Item = usize>) -> Vec<Range<usize>> {
    let pairs = Vec::from_iter(pairs);
    // The first and the last pair have only one pixel on the rule.
    pairs
        .chunk_by(|a, b| a + 1 == *b)
        .map(|run| run[0] + 1..(run[run.len() - 1] + 1).max(run[0] + 2))
        .collect()
}

/// The last spaces between `rules` that are about alike, and whether any came before them.
fn even_spaces(rules: &[Range<usize>]) -> Option<(Vec<Range<usize>>, bool)> {
    let all = Vec::from_iter(rules.windows(2).map(|pair| pair[0].end..pair[1].start));
    let mut lengths = Vec::from_iter(all.iter().map(Range::len));
    lengths.sort_unstable();
    let usual = *lengths.get(lengths.len() / 2).filter(|&&usual| usual >= 12)?;
    // The sliver between the halves of a double rule is no space.
    let all = Vec::from_iter(all.into_iter().filter(|space| 4 * space.len() > usual));
    let is_usual = |space: &Range<usize>| 5 * space.len().abs_diff(usual) <= usual;
    let even = all.chunk_by(|a, b| is_usual(a) && is_usual(b)).max_by_key(|run| run.len())?;
    let spaces = &even[even.len().saturating_sub(16)..];
    (spaces.len() >= FEWEST_LINES).then(|| (spaces.to_vec(), spaces[0] != all[0]))
}

pub(super) fn find(page: &Page) -> Option<Table> {
    let [columns, rows] = stretches(page);
    // The table is as high as the stretch that the most upright rules share.
    let tall = columns
        .iter()
        .map(|stretch| &stretch.longest)
        .filter(|extent| extent.len() >= 12 * FEWEST_LINES);
    let mut extents = Vec::from_iter(tall);
    extents.sort_by_key(|extent| std::cmp::Reverse(extent.len()));
    extents.dedup_by(|a, b| 20 * a.len().abs_diff(b.len()) < b.len());
    extents.into_iter().take(4).find_map(|height| {
        let frame = rules_along(&columns, height);
        let width = frame.first()?.start..frame.last()?.end;
        let mut levels = rules_along(&rows, &width);
        levels.retain(|rule| rule.end + 2 >= height.start && rule.start <= height.end + 2);
        let (down, has_top_headings) = even_spaces(&levels)?;
        let (across, has_left_headings) = even_spaces(&uprights(page, &width, &down))?;
        (across.len() == 16 || down.len() == 16).then_some(Table {
            spaces: [across, down],
            has_headings: [has_left_headings, has_top_headings],
        })
    })
}

/// These may be broken, as some charts leave them out beside the rows that only tall glyphs use.
fn uprights(page: &Page, width: &Range<usize>, lines: &[Range<usize>]) -> Vec<Range<usize>> {
    let hangs_in = |x: usize, line: &Range<usize>| {
        line.clone().take(2 * line.len() / 3).all(|y| is_dark(page.row(y)[x], page.row(y)[x + 1]))
    };
    let pairs = width.start.saturating_sub(1)..width.end.min(page.size[0] - 1);
    join(pairs.filter(|&x| lines.iter().all(|line| hangs_in(x, line))))
}
