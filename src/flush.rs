//! Flushing any display.

/// A display that shows what was drawn only once it is flushed.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use lcd_graphics::Flush;
///
/// fn show<L>(lcd: &mut L, picture: &impl Drawable<Color = L::Color>) -> Result<(), <L as Flush>::Error>
/// where
///     L: DrawTarget<Error = core::convert::Infallible> + Flush,
/// {
///     let Ok(_) = picture.draw(lcd);
///     lcd.flush()
/// }
/// ```
pub trait Flush {
    /// For the drivers of this crate, an [`Error`](crate::Error).
    type Error: core::fmt::Debug;

    /// Makes the glass match what was drawn.
    fn flush(&mut self) -> Result<(), Self::Error>;
}

/// [`Flush`], async.
pub trait AsyncFlush {
    /// For the drivers of this crate, an [`Error`](crate::Error).
    type Error: core::fmt::Debug;

    /// Makes the glass match what was drawn.
    fn flush_async(&mut self) -> impl Future<Output = Result<(), Self::Error>>;
}
