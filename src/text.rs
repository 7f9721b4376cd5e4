//! What the two targets whose points are whole characters share.

use embedded_graphics::{prelude::*, primitives::Rectangle, text::renderer::TextMetrics};

/// Draws one colour a point, rightwards, and returns the point after the last.
pub(crate) fn draw<T: DrawTarget>(
    colors: impl Iterator<Item = T::Color>,
    mut at: Point,
    target: &mut T,
) -> Result<Point, T::Error> {
    for color in colors {
        target.draw_iter([Pixel(at, color)])?;
        at.x = at.x.saturating_add(1);
    }
    Ok(at)
}

pub(crate) fn metrics(width: u32, at: Point) -> TextMetrics {
    let next_position = Point::new(at.x.saturating_add_unsigned(width), at.y);
    TextMetrics { bounding_box: Rectangle::new(at, Size::new(width, 1)), next_position }
}

/// Makes `$style` a text style for the colour `$color`, whose default is a blank. `$split` turns a
/// string into colours, and `$fit` may replace those, given their first `x` and the target's area.
macro_rules! row_style {
    ($style:ty, $color:ty, $split:path $(, $fit:path)?) => {
        const _: () = {
            use embedded_graphics::{
                prelude::*,
                text::{Baseline, renderer::*},
            };

            impl TextRenderer for $style {
                type Color = $color;

                fn draw_string<T>(
                    &self,
                    text: &str,
                    at: Point,
                    _: Baseline,
                    target: &mut T,
                ) -> Result<Point, T::Error>
                where
                    T: DrawTarget<Color = $color>,
                {
                    let colors = $split(text);
                    $(let colors = $fit(colors, at.x, target.bounding_box());)?
                    $crate::text::draw(colors, at, target)
                }

                fn draw_whitespace<T>(
                    &self,
                    width: u32,
                    at: Point,
                    _: Baseline,
                    target: &mut T,
                ) -> Result<Point, T::Error>
                where
                    T: DrawTarget<Color = $color>,
                {
                    let metrics = $crate::text::metrics(width, at);
                    target.fill_solid(&metrics.bounding_box, <$color>::default())?;
                    Ok(metrics.next_position)
                }

                fn measure_string(&self, text: &str, at: Point, _: Baseline) -> TextMetrics {
                    $crate::text::metrics($split(text).count() as u32, at)
                }

                fn line_height(&self) -> u32 {
                    1
                }
            }

            impl CharacterStyle for $style {
                type Color = $color;
            }
        };
    };
}
pub(crate) use row_style;
