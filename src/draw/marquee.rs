use embedded_graphics::{
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, renderer::TextRenderer},
};

/// A line of text that scrolls through a window, on any embedded-graphics display.
///
/// Each step moves the text by one point of the display. That is a dot, a cell, or a digit with its
/// decimal point. Text that fits the window does not move.
///
/// ```
/// use embedded_graphics::{mono_font::{MonoTextStyle, ascii::FONT_6X10}, pixelcolor::BinaryColor, prelude::*};
/// use lcd_graphics::Marquee;
/// # let mut lcd = lcd_graphics::sim::Dots::new(Size::new(128, 64));
///
/// let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
/// let mut title = Marquee::new("Now playing: a very long title", Point::new(0, 8), 96, style);
/// for _ in 0..100 {
///     // A font with no background draws over what is there. Cells and digits need no blanking.
///     lcd.fill_solid(&title.window(), BinaryColor::Off)?;
///     title.draw(&mut lcd)?;
///     // Flush, and wait a moment.
///     title.step();
/// }
/// # let mut fresh = lcd_graphics::sim::Dots::new(Size::new(128, 64));
/// # title.at_offset(99).draw(&mut fresh)?;
/// # assert!(lcd == fresh);
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Marquee<'a, S> {
    text: &'a str,
    top_left: Point,
    width: u32,
    style: S,
    offset: u32,
}

/// No display is this large. For slightly larger coordinates, the arithmetic of embedded-graphics
/// overflows.
const FAR: u32 = 1 << 29;

impl<'a, S: TextRenderer> Marquee<'a, S> {
    /// Creates a marquee whose window is `width` points wide. The text begins at the left edge of the
    /// window.
    pub const fn new(text: &'a str, top_left: Point, width: u32, style: S) -> Self {
        Self { text, top_left, width, style, offset: 0 }
    }

    /// Moves the text one point to the left. The text repeats, with three spaces between its end and
    /// its start.
    pub fn step(&mut self) {
        self.offset = self.around(self.offset + 1);
    }

    /// Changes the text, and keeps the current offset.
    pub fn set_text(&mut self, text: &'a str) {
        self.text = text;
        self.offset = self.around(self.offset);
    }

    /// Returns how many points the text has moved.
    pub const fn offset(&self) -> u32 {
        self.offset
    }

    /// Continues from an earlier [`offset`](Self::offset).
    ///
    /// A marquee borrows its text. If the text is in a buffer that changes, make a new marquee for each
    /// frame, and give it the offset of the previous one.
    #[must_use]
    pub fn at_offset(mut self, offset: u32) -> Self {
        self.offset = self.around(offset);
        self
    }

    /// Returns the area that the marquee draws in.
    pub fn window(&self) -> Rectangle {
        Rectangle::new(
            self.top_left,
            Size::new(self.width.min(FAR), self.style.line_height().min(FAR)),
        )
    }

    fn around(&self, offset: u32) -> u32 {
        offset.checked_rem(self.period()).unwrap_or(0)
    }

    fn measure(&self, text: &str) -> u32 {
        self.style
            .measure_string(text, Point::zero(), Baseline::Top)
            .bounding_box
            .size
            .width
            .min(FAR)
    }

    /// The number of steps after which the text repeats, or zero if the text fits.
    fn period(&self) -> u32 {
        let length = self.measure(self.text);
        if length > self.width { length + self.measure("   ") } else { 0 }
    }
}

impl<S: TextRenderer> Drawable for Marquee<'_, S> {
    type Color = S::Color;
    type Output = ();

    fn draw<T: DrawTarget<Color = S::Color>>(&self, target: &mut T) -> Result<(), T::Error> {
        if self.top_left.x.unsigned_abs().max(self.top_left.y.unsigned_abs()) > FAR {
            return Ok(());
        }
        let window = self.window();
        let mut target = Edgeless(target.clipped(&window));
        self.style.draw_whitespace(window.size.width, self.top_left, Baseline::Top, &mut target)?;
        let start = self.top_left - Size::new(self.offset, 0);
        self.style.draw_string(self.text, start, Baseline::Top, &mut target)?;
        if self.period() > 0 {
            self.style.draw_string(
                self.text,
                start + Size::new(self.period(), 0),
                Baseline::Top,
                &mut target,
            )?;
        }
        Ok(())
    }
}

/// Hides the window's edges from the style, because the style would show dashes for a number that
/// crosses an edge.
struct Edgeless<T>(T);

impl<T> Dimensions for Edgeless<T> {
    fn bounding_box(&self) -> Rectangle {
        Rectangle::new(Point::new_equal(-(FAR as i32)), Size::new_equal(3 * FAR))
    }
}

impl<T: DrawTarget> DrawTarget for Edgeless<T> {
    type Color = T::Color;
    type Error = T::Error;

    fn draw_iter<I: IntoIterator<Item = Pixel<T::Color>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), T::Error> {
        self.0.draw_iter(pixels)
    }

    fn fill_solid(&mut self, area: &Rectangle, color: T::Color) -> Result<(), T::Error> {
        self.0.fill_solid(area, color)
    }
}
