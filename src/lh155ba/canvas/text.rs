//! The fast path for text: embedded-graphics' layout, with glyphs copied as bytes.

use core::num::NonZeroUsize;

use embedded_graphics::{
    mono_font::{DecorationDimensions, MonoFont, MonoTextStyle},
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
    text::{DecorationColor, Text},
};

use super::{Bitmap, Canvas, Paint, blit::Part};
use crate::draw::lines;

type Style<'a> = MonoTextStyle<'a, BinaryColor>;

impl Canvas<'_> {
    /// Draws text, and returns the position of the next character. The result is the same as with
    /// `Text::draw`, but this is many times faster, except on an AVR.
    ///
    /// A `MonoFont` does not give access to its bytes, so pass them as `font_data`. fontgen writes them
    /// beside each font as `NAME_DATA`.
    ///
    /// ```
    /// use embedded_graphics::{mono_font::MonoTextStyle, pixelcolor::BinaryColor, prelude::*, text::Text};
    /// use lcd_graphics::font::{RW1063_FONT, RW1063_FONT_DATA};
    /// # let mut lcd = lcd_graphics::lh155ba::Lh155ba::new((), (), Default::default());
    ///
    /// let style = MonoTextStyle::new(&RW1063_FONT, BinaryColor::On);
    /// lcd.canvas().draw_text(&Text::new("21.5°C", Point::new(3, 9), style), RW1063_FONT_DATA);
    /// ```
    pub fn draw_text(
        &mut self,
        text: &Text<'_, MonoTextStyle<'_, BinaryColor>>,
        font_data: &[u8],
    ) -> Point {
        let style = &text.character_style;
        let width = |line: &str| width_of(count_characters(line), style.font);
        lines::for_each(text, style.font.baseline, width, |line, top_left| {
            self.draw_line(line, top_left, style, font_data)
        })
    }

    /// Returns the `x` after the last character.
    fn draw_line(
        &mut self,
        line: &str,
        top_left: Point,
        style: &Style<'_>,
        font_data: &[u8],
    ) -> i32 {
        let font = style.font;
        let indices = line.chars().map(|character| Some(font.glyph_mapping.index(character)));
        self.copy_glyphs(
            font,
            font_data,
            top_left,
            Paint::new(style.text_color, style.background_color),
            indices,
        );

        let count = count_characters(line);
        let mut width = width_of(count, font);
        match (style.text_color, style.background_color) {
            (_, Some(paper)) => self.fill_spacing(count, top_left, font, paper),
            // embedded-graphics counts the spacing after the last character of invisible text.
            (None, None) if count > 0 => width = width.saturating_add(font.character_spacing),
            _ => {}
        }
        self.decorate(style.strikethrough_color, font.strikethrough, top_left, width, style);
        self.decorate(style.underline_color, font.underline, top_left, width, style);
        top_left.x.saturating_add_unsigned(width)
    }

    /// Copies a line of glyphs, which are given by their indices in the font. `None` leaves its place alone.
    pub(crate) fn copy_glyphs(
        &mut self,
        font: &MonoFont<'_>,
        font_data: &[u8],
        top_left: Point,
        paint: Paint,
        mut indices: impl Iterator<Item = Option<usize>>,
    ) {
        let Size { width, height } = font.character_size;
        let atlas = Bitmap::new(font_data, font.image.size().width);
        let Some(glyphs_per_row) =
            (atlas.width as usize).checked_div(width as usize).and_then(NonZeroUsize::new)
        else {
            return;
        };

        let right_edge = self.size().width as i32;
        let advance = advance(font).min(i32::MAX as u32 / 2) as i32;
        let mut left = top_left.x;
        let glyphs = core::iter::from_fn(|| {
            // Stopping at the edge also keeps `left` from overflowing.
            while left < right_edge {
                let (index, own_left) = (indices.next()?, left);
                left += advance;
                if let Some(index) = index {
                    let (row, column) = place_in_atlas(index, glyphs_per_row);
                    return Some(Part {
                        source_x: column * width,
                        source_y: row.wrapping_mul(height),
                        width,
                        left: own_left,
                    });
                }
            }
            None
        });
        self.copy_parts(&atlas, top_left.y, height, paint, glyphs);
    }

    /// Fills the gaps between `count` characters.
    fn fill_spacing(
        &mut self,
        count: u32,
        top_left: Point,
        font: &MonoFont<'_>,
        paper: BinaryColor,
    ) {
        let size = Size::new(font.character_spacing, font.character_size.height);
        if size.width == 0 {
            return;
        }
        let mut left = top_left.x.saturating_add_unsigned(font.character_size.width);
        for _ in 1..count {
            let Ok(()) =
                self.fill_solid(&Rectangle::new(Point::new(left, top_left.y), size), paper);
            left = left.saturating_add_unsigned(advance(font));
        }
    }

    fn decorate(
        &mut self,
        color: DecorationColor<BinaryColor>,
        DecorationDimensions { offset, height }: DecorationDimensions,
        top_left: Point,
        width: u32,
        style: &Style<'_>,
    ) {
        let Some(color) = lines::decoration(color, style.text_color) else { return };
        let corner = Point::new(top_left.x, top_left.y.saturating_add_unsigned(offset));
        let Ok(()) = self.fill_solid(&Rectangle::new(corner, Size::new(width, height)), color);
    }
}

/// The row and column of a glyph. A Cortex-M0 divides slowly by anything but a constant power of
/// two, and fontgen's fonts have 16 glyphs a row.
fn place_in_atlas(index: usize, glyphs_per_row: NonZeroUsize) -> (u32, u32) {
    let (row, column) = match glyphs_per_row.get() {
        16 => (index / 16, index % 16),
        _ => (index / glyphs_per_row, index % glyphs_per_row),
    };
    (row as u32, column as u32)
}

/// `chars().count()` would link a routine for long texts, which takes 450 bytes on an Uno.
fn count_characters(line: &str) -> u32 {
    line.bytes().filter(|byte| !matches!(byte, 0x80..=0xBF)).count() as u32
}

fn advance(font: &MonoFont<'_>) -> u32 {
    font.character_size.width.saturating_add(font.character_spacing)
}

/// The width of `count` characters and the spacing between them.
fn width_of(count: u32, font: &MonoFont<'_>) -> u32 {
    advance(font).saturating_mul(count).saturating_sub(font.character_spacing)
}
