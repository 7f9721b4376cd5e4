//! Clipping that is safe for any coordinates. `Rectangle`'s own methods overflow near `i32::MAX`.

use core::ops::Range;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

/// The part of `start..start + length` that lies in `0..limit`.
pub(crate) fn clip(start: i32, length: u32, limit: u32) -> Range<u32> {
    let first = start.max(0).unsigned_abs().min(limit);
    let length = length.saturating_sub(hidden(start)).min(limit - first);
    first..first + length
}

/// How many points lie between `start` and the target's edge at 0.
pub(crate) fn hidden(start: i32) -> u32 {
    start.min(0).unsigned_abs()
}

/// The columns and rows of `area` that lie on a target of `size`, if there are any.
pub(crate) fn visible(area: &Rectangle, size: Size) -> Option<(Range<u32>, Range<u32>)> {
    let columns = clip(area.top_left.x, area.size.width, size.width);
    let rows = clip(area.top_left.y, area.size.height, size.height);
    (!columns.is_empty() && !rows.is_empty()).then_some((columns, rows))
}

/// The points that two rectangles share.
pub(crate) struct Overlap {
    pub columns: Range<i32>,
    pub rows: Range<i32>,
}

impl Overlap {
    pub fn rectangle(&self) -> Option<Rectangle> {
        let Self { columns, rows } = self;
        let size = Size::new(columns.end.abs_diff(columns.start), rows.end.abs_diff(rows.start));
        (!columns.is_empty() && !rows.is_empty())
            .then(|| Rectangle::new(Point::new(columns.start, rows.start), size))
    }

    /// Row by row.
    pub fn points(&self) -> impl Iterator<Item = Point> + use<> {
        let columns = self.columns.clone();
        let rows = if columns.is_empty() { 0..0 } else { self.rows.clone() };
        rows.flat_map(move |y| columns.clone().map(move |x| Point::new(x, y)))
    }
}

/// Unlike [`visible`], this allows for a translated target, which need not begin at the origin.
pub(crate) fn overlap(a: &Rectangle, b: &Rectangle) -> Overlap {
    let shared = |a: i32, a_length, b: i32, b_length| {
        a.max(b)..a.saturating_add_unsigned(a_length).min(b.saturating_add_unsigned(b_length))
    };
    Overlap {
        columns: shared(a.top_left.x, a.size.width, b.top_left.x, b.size.width),
        rows: shared(a.top_left.y, a.size.height, b.top_left.y, b.size.height),
    }
}

/// Calls `paint` for each point of `area` on the target.
pub(crate) fn for_each_point(area: &Rectangle, size: Size, mut paint: impl FnMut(Point)) {
    if let Some((columns, rows)) = visible(area, size) {
        for y in rows {
            for x in columns.clone() {
                paint(Point::new(x as i32, y as i32));
            }
        }
    }
}

/// Calls `paint` for each visible row of `area`. It passes the row's columns, its `y`, and `colors`,
/// which has been advanced to the row's first visible point.
///
/// `paint` must take one colour for each column. The loop ends early when the colours run out.
pub(crate) fn for_each_row<I: Iterator>(
    area: &Rectangle,
    size: Size,
    mut colors: I,
    mut paint: impl FnMut(Range<u32>, u32, &mut I) -> Result<(), OutOfColors>,
) {
    let Some((columns, rows)) = visible(area, size) else { return };
    let hidden_rows = hidden(area.top_left.y);
    let hidden_columns = hidden(area.top_left.x);
    let between_rows = area.size.width - (columns.end - columns.start);

    let mut unseen =
        u64::from(hidden_rows) * u64::from(area.size.width) + u64::from(hidden_columns);
    for y in rows {
        if skip(&mut colors, unseen).is_err() || paint(columns.clone(), y, &mut colors).is_err() {
            return;
        }
        unseen = between_rows.into();
    }
}

/// The iterator that was to fill an area has ended.
pub(crate) struct OutOfColors;

/// Skips `count` colours. `count` can be more than a `usize` holds.
fn skip(colors: &mut impl Iterator, mut count: u64) -> Result<(), OutOfColors> {
    while count > 0 {
        let step = usize::try_from(count).unwrap_or(usize::MAX);
        colors.nth(step - 1).ok_or(OutOfColors)?;
        count -= step as u64;
    }
    Ok(())
}

/// Calls `paint` for each point of `area` on the target, with its colour.
pub(crate) fn for_each_color<I: Iterator>(
    area: &Rectangle,
    size: Size,
    colors: I,
    mut paint: impl FnMut(Point, I::Item),
) {
    for_each_row(area, size, colors, |columns, y, colors| {
        for x in columns {
            paint(Point::new(x as i32, y as i32), colors.next().ok_or(OutOfColors)?);
        }
        Ok(())
    });
}

/// Packs up to `most` colours into a word, with the last one in bit 0. Returns the word and the number
/// of colours.
pub(crate) fn take_bits(colors: &mut impl Iterator<Item = BinaryColor>, most: u32) -> (u32, u32) {
    let mut bits = 0;
    let mut count = 0;
    while count < most
        && let Some(color) = colors.next()
    {
        bits = bits << 1 | u32::from(color.is_on());
        count += 1;
    }
    (bits, count)
}
