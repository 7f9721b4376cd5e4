//! Checking the cells that were found against the picture's margins.
//!
//! Where glyphs touch, or there are few rows, the ink alone can favour a place that is a dot off.
//! Sheets nearly always begin as far from the top as from the left, and end in a regular way.

use super::layout::{Layout, Margins};
use crate::read::Order;

/// The layouts of the columns and the rows.
type Reading = [Layout; 2];

fn is_regular([x, y]: &Reading) -> bool {
    x.origin == y.origin && x.ends_neatly() && y.ends_neatly()
}

fn uneven_axes(reading: &Reading) -> usize {
    reading.iter().filter(|layout| layout.margins == Margins::Uneven).count()
}

fn gaps_differ([x, y]: &Reading) -> bool {
    x.gap != y.gap && x.count > 1 && y.count > 1
}

fn cut([x, y]: &Reading) -> f64 {
    x.cut + y.cut
}

fn read_alike(a: &Reading, b: &Reading) -> bool {
    a[0].reads_like(&b[0]) && a[1].reads_like(&b[1])
}

/// Returns `found`, or a reading that explains the margins better, or else the readings that the
/// picture leaves open. `others` gives the layouts of an axis that fit the ink about as well.
pub(super) fn settle(
    found: Reading,
    order: Order,
    others: impl Fn(usize) -> Vec<Layout>,
) -> Result<Reading, Vec<Reading>> {
    if is_regular(&found) && uneven_axes(&found) == 0 {
        return Ok(found);
    }
    let others = [0, 1].map(others);
    let square = square_readings(&others);
    let regular = || square.iter().filter(|reading| is_regular(reading));
    let best = regular().min_by_key(|reading| {
        let [x, y] = reading;
        (gaps_differ(reading), uneven_axes(reading), x.end != y.end, cut(reading).to_bits())
    });
    match best {
        Some(best) if read_alike(best, &found) => Ok(found),
        Some(best) if uneven_axes(best) == 0 || uneven_axes(&found) > 0 => {
            let is_cleaner = |rival: &&Reading| {
                cut(rival) == 0.0
                    && cut(best) > 0.0
                    && !gaps_differ(rival)
                    && !read_alike(rival, best)
            };
            regular().find(is_cleaner).map_or(Ok(*best), |rival| Err(vec![*best, *rival]))
        }
        _ => {
            let mut alone = found;
            for axis in [0, 1] {
                alone[axis] =
                    settle_alone(&found, axis, order, &others[axis]).map_err(|layouts| {
                        let with = |layout| {
                            if axis == 0 { [layout, found[1]] } else { [found[0], layout] }
                        };
                        Vec::from_iter(layouts.into_iter().map(with))
                    })?;
            }
            let rivals = || square.iter().filter(|reading| !gaps_differ(reading));
            let is_confirmed = rivals().any(|rival| read_alike(rival, &alone));
            match rivals().min_by_key(|rival| cut(rival).to_bits()) {
                Some(rival) if !is_confirmed => Err(vec![alone, *rival]),
                _ => Ok(alone),
            }
        }
    }
}

/// The pairs that begin alike, and end neatly or alike.
fn square_readings([xs, ys]: &[Vec<Layout>; 2]) -> Vec<Reading> {
    let mut ys = ys.clone();
    ys.sort_by_key(|y| y.origin);
    let pairs = xs.iter().flat_map(|&x| {
        let first = ys.partition_point(|y| y.origin < x.origin);
        ys[first..].iter().take_while(move |y| y.origin == x.origin).map(move |&y| [x, y])
    });
    pairs.filter(|reading| is_regular(reading) || reading[0].end == reading[1].end).collect()
}

fn settle_alone(
    reading: &Reading,
    axis: usize,
    order: Order,
    others: &[Layout],
) -> Result<Layout, Vec<Layout>> {
    let found = reading[axis];
    if found.margins < Margins::Uneven {
        return Ok(found);
    }
    // Blank lines of cells may be margin, which would give each glyph another code.
    let [before, after] = found.blank;
    let is_along_the_order = axis == usize::from(order == Order::Columns);
    let shifts_codes = before > 0 || is_along_the_order && after > 0;
    if shifts_codes && !found.ends_neatly() && reading[1 - axis].count > 1 {
        return Err(vec![found, found.without(found.blank)]);
    }
    if found.has_blank_line() {
        return Ok(found);
    }
    // With no blank line between all cells, only equal margins can say where the cells begin.
    let rivals = Vec::from_iter(others.iter().copied().filter(|other| {
        let has_the_same_cells = other.pitch() == found.pitch() && other.count == found.count;
        has_the_same_cells && !other.reads_like(&found)
    }));
    match rivals.iter().find(|rival| rival.margins < Margins::Uneven) {
        Some(&centred) => Ok(centred),
        None if rivals.is_empty() => Ok(found),
        None => Err([found].into_iter().chain(rivals).collect()),
    }
}
