//! Rows of text, for the two targets whose points are whole characters.

use embedded_graphics::{
    prelude::*,
    primitives::Rectangle,
    text::{Alignment, renderer::TextMetrics},
};

/// Draws the colours from left to right, one for each point, and returns the point after the last.
pub(crate) fn draw<T: DrawTarget>(
    colors: impl IntoIterator<Item = T::Color>,
    mut at: Point,
    target: &mut T,
) -> Result<Point, T::Error> {
    for color in colors {
        target.draw_iter([Pixel(at, color)])?;
        at.x = at.x.saturating_add(1);
    }
    Ok(at)
}

/// Blanks `width` points, and returns the point after the last. The default colour is a blank.
pub(crate) fn draw_blanks<T: DrawTarget<Color: Default>>(
    width: u32,
    at: Point,
    target: &mut T,
) -> Result<Point, T::Error> {
    let metrics = metrics(width, at);
    target.fill_solid(&metrics.bounding_box, T::Color::default())?;
    Ok(metrics.next_position)
}

/// The text metrics of `width` points in one row.
pub(crate) fn metrics(width: u32, at: Point) -> TextMetrics {
    let next_position = Point::new(at.x.saturating_add_unsigned(width), at.y);
    TextMetrics { bounding_box: Rectangle::new(at, Size::new(width, 1)), next_position }
}

/// The number of blanks before a text of `length` points that is aligned in `width` points.
pub(crate) fn indent(alignment: Alignment, length: u32, width: u32) -> u32 {
    let spare = width.saturating_sub(length);
    match alignment {
        Alignment::Left => 0,
        Alignment::Center => spare / 2,
        Alignment::Right => spare,
    }
}
