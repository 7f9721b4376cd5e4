//! The fast path: fonts and 1-bit images, copied as bytes instead of dot by dot.

use embedded_graphics::{
    mono_font::{DecorationDimensions, MonoTextStyle},
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
    text::{Alignment, Baseline, DecorationColor, Text},
};

use super::{Canvas, strips::Blitter};

/// A 1-bit image in the layout of `ImageRaw`: rows padded to bytes, the leftmost dot highest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bitmap<'a> {
    pub(super) data: &'a [u8],
    width: u32,
}

impl<'a> Bitmap<'a> {
    /// Takes the same arguments as `ImageRaw::new`. The height follows from the length of `data`.
    pub const fn new(data: &'a [u8], width: u32) -> Self {
        Self { data, width }
    }

    pub(super) fn stride(&self) -> usize {
        self.width.div_ceil(8) as usize
    }
}

impl OriginDimensions for Bitmap<'_> {
    fn size(&self) -> Size {
        Size::new(self.width, self.data.len().checked_div(self.stride()).unwrap_or(0) as u32)
    }
}

/// What the set and the clear bits of a [`Bitmap`] draw.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Paint {
    pub(super) ink: Option<BinaryColor>,
    pub(super) paper: Option<BinaryColor>,
}

impl Paint {
    /// Set bits light their dots and clear bits darken theirs, as an `Image` does.
    pub const OPAQUE: Self = Self::new(Some(BinaryColor::On), Some(BinaryColor::Off));
    /// Set bits light their dots, and clear bits leave theirs alone.
    pub const TRANSPARENT: Self = Self::new(Some(BinaryColor::On), None);

    /// The colours of set and of clear bits. `None` leaves the dot as it is.
    pub const fn new(ink: Option<BinaryColor>, paper: Option<BinaryColor>) -> Self {
        Self { ink, paper }
    }
}

impl Canvas<'_> {
    /// Draws a 1-bit image, with the same dots as `Image` and `ImageRaw` but many times faster.
    pub fn draw_bitmap(&mut self, bitmap: &Bitmap<'_>, top_left: Point, paint: Paint) {
        Blitter::new(self, bitmap, top_left.y, bitmap.size(), paint).copy(self, (0, 0), top_left.x);
    }

    /// Draws text with the same dots as `Text::draw`, but many times faster, and returns the position
    /// of the next character.
    ///
    /// A `MonoFont` hides its bytes, so pass them as `font_data`: fontgen writes them beside each
    /// font as `NAME_DATA`.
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
        let font = text.character_style.font;
        let height = font.character_size.height;
        let line_height = text.text_style.line_height.to_absolute(height);
        let above_baseline = match text.text_style.baseline {
            Baseline::Top => 0,
            Baseline::Bottom => height.saturating_sub(1),
            Baseline::Middle => height.saturating_sub(1) / 2,
            Baseline::Alphabetic => font.baseline,
        };
        let width_of = |line: &str| {
            let advance = font.character_size.width.saturating_add(font.character_spacing);
            let width = advance.saturating_mul(line.chars().count() as u32);
            i32::try_from(width.saturating_sub(font.character_spacing)).unwrap_or(i32::MAX)
        };
        let (mut y, mut next) = (text.position.y, text.position);
        for line in text.text.split('\n') {
            let x = text.position.x.saturating_sub(match text.text_style.alignment {
                Alignment::Left => 0,
                Alignment::Center => (width_of(line) - 1) / 2,
                Alignment::Right => width_of(line) - 1,
            });
            let top_left = Point::new(x, y.saturating_sub_unsigned(above_baseline));
            let line = line.strip_suffix('\r').unwrap_or(line);
            next = Point::new(self.draw_line(line, top_left, &text.character_style, font_data), y);
            y = y.saturating_add_unsigned(line_height);
        }
        next
    }

    /// Returns the x after the last character.
    fn draw_line(
        &mut self,
        line: &str,
        top_left: Point,
        style: &MonoTextStyle<'_, BinaryColor>,
        font_data: &[u8],
    ) -> i32 {
        let font = style.font;
        let size = font.character_size;
        let atlas = Bitmap::new(font_data, font.image.size().width);
        // A division is slow, and fontgen's fonts have 16 glyphs a row.
        let glyphs_per_row = if atlas.width == size.width.saturating_mul(16) {
            16
        } else {
            atlas.width.checked_div(size.width).unwrap_or(0)
        };
        let paint = Paint::new(style.text_color, style.background_color);
        let blitter = Blitter::new(self, &atlas, top_left.y, size, paint);
        let (spacing, right_edge) = (font.character_spacing, self.size().width as i32);
        // The loop ends at the right edge, so `x` cannot overflow.
        let (mut x, mut characters, mut drawn) = (top_left.x.min(right_edge), line.chars(), 0);
        while let Some(character) = characters.next() {
            drawn += 1;
            let index = font.glyph_mapping.index(character) as u32;
            if let Some(row) = if glyphs_per_row == 16 {
                Some(index / 16)
            } else {
                index.checked_div(glyphs_per_row)
            } {
                blitter.copy(
                    self,
                    ((index - row * glyphs_per_row) * size.width, row.wrapping_mul(size.height)),
                    x,
                );
            }
            x = x.wrapping_add_unsigned(size.width);
            if spacing > 0 && !characters.as_str().is_empty() {
                self.fill_with(
                    style.background_color,
                    Point::new(x, top_left.y),
                    Size::new(spacing, size.height),
                );
                x = x.wrapping_add_unsigned(spacing);
            }
            if x >= right_edge {
                break;
            }
        }
        let count = (drawn + characters.count()) as u32;
        let width =
            size.width.saturating_add(spacing).saturating_mul(count).saturating_sub(spacing);
        let mut at = Point::new(top_left.x.saturating_add_unsigned(width), top_left.y);
        if paint == Paint::new(None, None) && !line.is_empty() {
            // embedded-graphics counts the spacing after the last character of invisible text.
            at.x = at.x.saturating_add_unsigned(font.character_spacing);
        }
        let mut decorate = |color, DecorationDimensions { offset, height }| {
            let color = match color {
                DecorationColor::None => None,
                DecorationColor::TextColor => style.text_color,
                DecorationColor::Custom(color) => Some(color),
            };
            let corner = Point::new(top_left.x, top_left.y.saturating_add_unsigned(offset));
            self.fill_with(color, corner, Size::new(at.x.abs_diff(top_left.x), height));
        };
        decorate(style.strikethrough_color, font.strikethrough);
        decorate(style.underline_color, font.underline);
        at.x
    }

    fn fill_with(&mut self, color: Option<BinaryColor>, top_left: Point, size: Size) {
        if let Some(color) = color {
            let Ok(()) = self.fill_solid(&Rectangle::new(top_left, size), color);
        }
    }
}
