//! Where embedded-graphics puts the lines of a `Text`, worked out so that nothing overflows.

use embedded_graphics::{
    prelude::*,
    text::{Alignment, Baseline, DecorationColor, LineHeight, Text, renderer::TextRenderer},
};

/// Calls `draw` with each line and its top left corner, and returns the position of the next character.
///
/// `baseline` is the row of the font's baseline. `draw` returns the `x` after its line.
pub(crate) fn for_each<S: TextRenderer>(
    text: &Text<'_, S>,
    baseline: u32,
    width_of: impl Fn(&str) -> u32,
    mut draw: impl FnMut(&str, Point) -> i32,
) -> Point {
    let height = text.character_style.line_height();
    let line_height = match text.text_style.line_height {
        LineHeight::Pixels(dots) => dots,
        // `to_absolute` can overflow, and its 32-bit division takes 1.2 KB on an Uno.
        LineHeight::Percent(percent) => {
            (usize::try_from(height.saturating_mul(percent)).unwrap_or(usize::MAX) / 100) as u32
        }
    };
    let above = rows_above(text.text_style.baseline, height, baseline);
    let mut y = text.position.y;
    let mut next = text.position;
    // `split` with a plain `char` as its pattern can link panic code.
    for line in text.text.split(['\n']) {
        let last_column = || i32::try_from(width_of(line)).unwrap_or(i32::MAX) - 1;
        let overhang = match text.text_style.alignment {
            Alignment::Left => 0,
            Alignment::Center => last_column() / 2,
            Alignment::Right => last_column(),
        };
        let top_left =
            Point::new(text.position.x.saturating_sub(overhang), y.saturating_sub_unsigned(above));
        next = Point::new(draw(line.strip_suffix('\r').unwrap_or(line), top_left), y);
        y = y.saturating_add_unsigned(line_height);
    }
    next
}

/// How far above a text's position its glyphs begin.
pub(crate) fn rows_above(anchor: Baseline, height: u32, baseline: u32) -> u32 {
    let last_row = height.saturating_sub(1);
    match anchor {
        Baseline::Top => 0,
        Baseline::Bottom => last_row,
        Baseline::Middle => last_row / 2,
        Baseline::Alphabetic => baseline,
    }
}

/// The colour of an underline or a strikethrough, if there is one.
pub(crate) fn decoration<C>(color: DecorationColor<C>, text_color: Option<C>) -> Option<C> {
    match color {
        DecorationColor::Custom(color) => Some(color),
        DecorationColor::TextColor => text_color,
        DecorationColor::None => None,
    }
}
