use core::ops::Range;

use embedded_graphics::{
    prelude::*,
    primitives::Rectangle,
    text::{
        Baseline, DecorationColor,
        renderer::{CharacterStyle, TextMetrics, TextRenderer},
    },
};

use super::{
    area::{self, Overlap},
    lines,
};
use crate::font::{ProportionalFont, ProportionalGlyph};

/// The text style for a [`ProportionalFont`]. It works on any display, with `Text`, embedded-text or a
/// [`Marquee`](crate::Marquee).
///
/// ```
/// use embedded_graphics::{mock_display::MockDisplay, pixelcolor::BinaryColor, prelude::*, text::Text};
/// use lcd_graphics::{ProportionalTextStyle, font::{ProportionalFont, ProportionalGlyph}};
///
/// // `fontgen proportional` writes these.
/// const GLYPHS: &[ProportionalGlyph] = &[ProportionalGlyph::new('I', 0, 1, 0, 2), ProportionalGlyph::new('T', 1, 3, 0, 4)];
/// const FONT: ProportionalFont = ProportionalFont::new(3, 2, &[0xF0, 0xA0, 0xA0], GLYPHS);
///
/// let mut display = MockDisplay::new();
/// Text::new("ITI", Point::new(0, 2), ProportionalTextStyle::new(&FONT, BinaryColor::On)).draw(&mut display)?;
/// display.assert_pattern(&[
///     "# ### #",
///     "#  #  #",
///     "#  #  #",
/// ]);
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ProportionalTextStyle<'a, C> {
    pub(crate) font: &'a ProportionalFont,
    /// embedded-text can set this to `None`. Only the background and the decorations are drawn then.
    pub(crate) text_color: Option<C>,
    pub(crate) background_color: Option<C>,
    underline_color: DecorationColor<C>,
    strikethrough_color: DecorationColor<C>,
}

impl<'a, C: PixelColor> ProportionalTextStyle<'a, C> {
    /// Creates a style with a transparent background. Use the trait `CharacterStyle` to add an
    /// underline or a strikethrough.
    pub const fn new(font: &'a ProportionalFont, text_color: C) -> Self {
        Self {
            font,
            text_color: Some(text_color),
            background_color: None,
            underline_color: DecorationColor::None,
            strikethrough_color: DecorationColor::None,
        }
    }

    /// Sets a colour that fills the line behind the text.
    #[must_use]
    pub const fn background(mut self, color: C) -> Self {
        self.background_color = Some(color);
        self
    }

    /// The line that is `width` dots long from `position`.
    fn line(&self, position: Point, baseline: Baseline, width: u32) -> Rectangle {
        let above = lines::rows_above(baseline, self.font.height(), self.font.baseline());
        let top = position.y.saturating_sub_unsigned(above);
        Rectangle::new(Point::new(position.x, top), Size::new(width, self.font.height()))
    }

    /// Draws the strikethrough and the underline of a `line`.
    pub(crate) fn decorate<D: DrawTarget<Color = C>>(
        &self,
        line: &Rectangle,
        target: &mut D,
    ) -> Result<(), D::Error> {
        let height = self.font.height();
        let under = (self.font.baseline() + 2).min(height.saturating_sub(1));
        for (color, row) in [(self.strikethrough_color, height / 2), (self.underline_color, under)]
        {
            let corner = Point::new(line.top_left.x, line.top_left.y.saturating_add_unsigned(row));
            let stroke = Rectangle::new(corner, Size::new(line.size.width, 1));
            fill(&stroke, lines::decoration(color, self.text_color), target)?;
        }
        Ok(())
    }

    /// Draws the glyph and its background up to the next glyph. Each dot is drawn only once, so that a
    /// display with no buffer does not flicker.
    fn draw_on_paper<D: DrawTarget<Color = C>>(
        &self,
        glyph: &ProportionalGlyph,
        pen: Point,
        [ink, paper]: [C; 2],
        target: &mut D,
    ) -> Result<(), D::Error> {
        let shown = self.visible(pen, 0..glyph.advance.into(), target);
        let color = |dot: Point| if self.is_lit(glyph, pen, dot) { ink } else { paper };
        shown
            .rectangle()
            .map_or(Ok(()), |area| target.fill_contiguous(&area, shown.points().map(color)))
    }

    /// Draws the lit dots among some `columns`, which are counted from the pen.
    fn draw_ink<D: DrawTarget<Color = C>>(
        &self,
        glyph: &ProportionalGlyph,
        pen: Point,
        columns: Range<i32>,
        ink: C,
        target: &mut D,
    ) -> Result<(), D::Error> {
        let lit =
            self.visible(pen, columns, target).points().filter(|&dot| self.is_lit(glyph, pen, dot));
        target.draw_iter(lit.map(|dot| Pixel(dot, ink)))
    }

    fn visible(&self, pen: Point, columns: Range<i32>, target: &impl Dimensions) -> Overlap {
        let corner = Point::new(pen.x.saturating_add(columns.start), pen.y);
        let size = Size::new(columns.len() as u32, self.font.height());
        area::overlap(&Rectangle::new(corner, size), &target.bounding_box())
    }

    fn is_lit(&self, glyph: &ProportionalGlyph, pen: Point, dot: Point) -> bool {
        self.font.is_lit(glyph, dot.x.wrapping_sub(pen.x), dot.y.wrapping_sub(pen.y) as u32)
    }
}

/// The columns in which the glyph has dots, counted from the pen.
fn inked_columns(glyph: &ProportionalGlyph) -> Range<i32> {
    glyph.left.into()..i32::from(glyph.left) + i32::from(glyph.width)
}

/// Other draw targets can overflow on an area that lies far outside them, so the area is clipped here.
fn fill<D: DrawTarget>(
    area: &Rectangle,
    color: Option<D::Color>,
    target: &mut D,
) -> Result<(), D::Error> {
    let shown = area::overlap(area, &target.bounding_box()).rectangle();
    shown.zip(color).map_or(Ok(()), |(area, color)| target.fill_solid(&area, color))
}

impl<C: PixelColor> TextRenderer for ProportionalTextStyle<'_, C> {
    type Color = C;

    fn draw_string<D: DrawTarget<Color = C>>(
        &self,
        text: &str,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        let width = self.font.width_of(text);
        let Some(ink) = self.text_color else {
            return self.draw_whitespace(width, position, baseline, target);
        };
        let line = self.line(position, baseline, width);
        let glyphs = || {
            self.font
                .set(text, position.x)
                .map(|(x, glyph)| (Point::new(x, line.top_left.y), glyph))
        };
        if let Some(paper) = self.background_color {
            glyphs().try_for_each(|(pen, glyph)| {
                self.draw_on_paper(glyph, pen, [ink, paper], target)
            })?;
            // The parts of a glyph that overlap a neighbour are drawn last, so that the neighbour's
            // background does not cover them.
            for (pen, glyph) in glyphs() {
                let inked = inked_columns(glyph);
                self.draw_ink(glyph, pen, inked.start..0, ink, target)?;
                self.draw_ink(glyph, pen, glyph.advance.into()..inked.end, ink, target)?;
            }
        } else {
            glyphs().try_for_each(|(pen, glyph)| {
                self.draw_ink(glyph, pen, inked_columns(glyph), ink, target)
            })?;
        }
        self.decorate(&line, target)?;
        Ok(Point::new(position.x.saturating_add_unsigned(width), position.y))
    }

    fn draw_whitespace<D: DrawTarget<Color = C>>(
        &self,
        width: u32,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        let line = self.line(position, baseline, width);
        fill(&line, self.background_color, target)?;
        self.decorate(&line, target)?;
        Ok(Point::new(position.x.saturating_add_unsigned(width), position.y))
    }

    fn measure_string(&self, text: &str, position: Point, baseline: Baseline) -> TextMetrics {
        let (mut left, mut right, mut next) = (position.x, position.x, position.x);
        for (pen, glyph) in self.font.set(text, position.x) {
            let inked = inked_columns(glyph);
            next = pen.saturating_add(glyph.advance.into());
            left = left.min(pen.saturating_add(inked.start));
            right = right.max(pen.saturating_add(inked.end)).max(next);
        }
        TextMetrics {
            bounding_box: self.line(Point::new(left, position.y), baseline, right.abs_diff(left)),
            next_position: Point::new(next, position.y),
        }
    }

    fn line_height(&self) -> u32 {
        self.font.height()
    }
}

impl<C: PixelColor> CharacterStyle for ProportionalTextStyle<'_, C> {
    type Color = C;

    fn set_text_color(&mut self, color: Option<C>) {
        self.text_color = color;
    }

    fn set_background_color(&mut self, color: Option<C>) {
        self.background_color = color;
    }

    fn set_underline_color(&mut self, color: DecorationColor<C>) {
        self.underline_color = color;
    }

    fn set_strikethrough_color(&mut self, color: DecorationColor<C>) {
        self.strikethrough_color = color;
    }
}
