//! Clipping that is safe for any coordinates. `Rectangle`'s own methods overflow near `i32::MAX`.

use core::ops::Range;

use embedded_graphics::{prelude::*, primitives::Rectangle};

/// The part of `start..start + length` that lies in `0..limit`.
pub(crate) fn clip(start: i32, length: u32, limit: u32) -> Range<u32> {
    let end = start.saturating_add_unsigned(length);
    (start.max(0) as u32).min(limit)..(end.max(0) as u32).min(limit)
}

/// The columns and rows of `area` that lie on a target of `size`, if there are any.
pub(crate) fn visible(area: &Rectangle, size: Size) -> Option<(Range<u32>, Range<u32>)> {
    let columns = clip(area.top_left.x, area.size.width, size.width);
    let rows = clip(area.top_left.y, area.size.height, size.height);
    (!columns.is_empty() && !rows.is_empty()).then_some((columns, rows))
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

/// Calls `paint` for each visible row of `area`, with `colors` at that row's first visible point.
///
/// `paint` takes one colour for each column, and returns `None` once they have run out.
#[inline(always)]
pub(crate) fn for_each_row<I: Iterator>(
    area: &Rectangle,
    size: Size,
    mut colors: I,
    mut paint: impl FnMut(Range<u32>, u32, &mut I) -> Option<()>,
) -> Option<()> {
    let (columns, rows) = visible(area, size)?;
    let above = rows.start.wrapping_sub(area.top_left.y as u32);
    let left = columns.start.wrapping_sub(area.top_left.x as u32);
    let mut hidden = u64::from(above) * u64::from(area.size.width) + u64::from(left);
    for y in rows {
        while hidden > 0 {
            let step = usize::try_from(hidden).unwrap_or(usize::MAX);
            colors.nth(step - 1)?;
            hidden -= step as u64;
        }
        paint(columns.clone(), y, &mut colors)?;
        hidden = u64::from(area.size.width - (columns.end - columns.start));
    }
    Some(())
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
            paint(Point::new(x as i32, y as i32), colors.next()?);
        }
        Some(())
    });
}
