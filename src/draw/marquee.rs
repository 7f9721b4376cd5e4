use embedded_graphics::{
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, renderer::TextRenderer},
};

/// A line of text that scrolls through a window, on any display of this crate.
///
/// It moves by one point a step: a cell, a digit with its decimal point, or a dot. Text that fits
/// stands still.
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

/// No display is this large. A little further out, the arithmetic of embedded-graphics overflows.
const FAR: u32 = 1 << 29;

impl<'a, S: TextRenderer> Marquee<'a, S> {
    /// A window `width` points wide, with the text at its start.
    pub const fn new(text: &'a str, top_left: Point, width: u32, style: S) -> Self {
        Self { text, top_left, width, style, offset: 0 }
    }

    /// Moves the text one point to the left. Three spaces after its end, it comes round again.
    pub fn step(&mut self) {
        self.offset = self.around(self.offset + 1);
    }

    /// Changes the text, and keeps the current offset.
    pub fn set_text(&mut self, text: &'a str) {
        self.text = text;
        self.offset = self.around(self.offset);
    }

    /// How many points the text has moved.
    pub const fn offset(&self) -> u32 {
        self.offset
    }

    /// Goes on from an earlier [`offset`](Self::offset). Text in a buffer that changes needs this,
    /// because a marquee borrows its text: make a new one for each frame.
    #[must_use]
    pub fn at_offset(mut self, offset: u32) -> Self {
        self.offset = self.around(offset);
        self
    }

    /// The area that the marquee draws in.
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

    /// Zero for text that fits.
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
