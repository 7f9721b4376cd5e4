//! The fast path for proportional text.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle, text::Text};

use super::{Bitmap, Canvas, Paint, blit::Part};
use crate::{ProportionalTextStyle, draw::lines};

impl Canvas<'_> {
    /// Draws proportional text, and returns the position of the next character. The result is the same
    /// as with `Text::draw`, but this is about three times as fast.
    pub fn draw_proportional_text(
        &mut self,
        text: &Text<'_, ProportionalTextStyle<'_, BinaryColor>>,
    ) -> Point {
        let style = &text.character_style;
        let font = style.font;
        let strip = Bitmap::new(font.strip, (font.stride as u32).saturating_mul(8));
        let draw_line = |line: &str, top_left: Point| {
            let area = Rectangle::new(top_left, Size::new(font.width_of(line), font.height()));
            if let Some(paper) = style.background_color {
                let Ok(()) = self.fill_solid(&area, paper);
            }
            let glyphs = font.set(line, top_left.x).map(|(pen, glyph)| Part {
                source_x: glyph.column(),
                source_y: 0,
                width: glyph.width.into(),
                left: pen.saturating_add(glyph.left.into()),
            });
            self.copy_parts(
                &strip,
                top_left.y,
                font.height(),
                Paint::new(style.text_color, None),
                glyphs,
            );
            let Ok(()) = style.decorate(&area, self);
            top_left.x.saturating_add_unsigned(area.size.width)
        };
        lines::for_each(text, font.baseline(), |line| font.width_of(line), draw_line)
    }
}
