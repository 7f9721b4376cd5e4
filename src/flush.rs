//! Flushing any display.

use core::time::Duration;

/// The result of a driver's `flush_step`, which says whether more steps are needed.
///
/// ```
/// use lcd_graphics::{FlushStep, bus, character::{Rw1063, TextLcd}};
/// # let wires = lcd_graphics::sim::Wires::new();
/// # let chip = wires.attach(lcd_graphics::sim::CharacterModel::rw1063(16, 2));
/// # let mut lcd = TextLcd::new(bus::I2c::new(wires.i2c(100_000), 0x3C, 100_000), wires.delay(), Rw1063::<16, 2>::new());
/// # let do_other_work_for = |time| wires.wait(time);
///
/// while let FlushStep::More { wait, .. } = lcd.flush_step(4)? {
///     do_other_work_for(wait);
/// }
/// # chip.assert_no_violations();
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[must_use = "the next step must not come sooner than its `wait`"]
pub enum FlushStep {
    /// The display matches what is drawn now.
    Done,
    /// The flush is not finished.
    #[non_exhaustive]
    More {
        /// The least time that must pass before the next `flush_step`. It is zero for most steps.
        wait: Duration,
    },
}

impl FlushStep {
    pub(crate) const MORE_AT_ONCE: Self = Self::More { wait: Duration::ZERO };
}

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

/// The async form of [`Flush`].
pub trait AsyncFlush {
    /// For the drivers of this crate, an [`Error`](crate::Error).
    type Error: core::fmt::Debug;

    /// Makes the glass match what was drawn.
    fn flush_async(&mut self) -> impl Future<Output = Result<(), Self::Error>>;
}
