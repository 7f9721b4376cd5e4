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

/// A display that can be flushed in short steps, for a loop or an interrupt handler that must not block.
///
/// ```
/// use lcd_graphics::prelude::*;
///
/// fn tick(lcd: &mut impl StepFlush) {
///     // After an error, the next steps rewrite everything.
///     let _ = lcd.flush_step(4);
/// }
/// ```
pub trait StepFlush: Flush {
    /// Sends at most `bytes` commands and data bytes, or one if `bytes` is zero. The LC7584N sends one whole frame.
    /// A long wait is not made, but is returned in [`FlushStep::More`].
    fn flush_step(&mut self, bytes: usize) -> Result<FlushStep, Self::Error>;

    /// Makes the next flush or steps rewrite every register and all RAM.
    fn invalidate(&mut self);
}

// A program may already implement `Flush` or `AsyncFlush` for a reference to a type of its own. The further
// bounds keep these implementations from colliding with that.
impl<T: StepFlush + ?Sized> Flush for &mut T {
    type Error = T::Error;

    fn flush(&mut self) -> Result<(), Self::Error> {
        T::flush(self)
    }
}

impl<T: StepFlush + ?Sized> StepFlush for &mut T {
    fn flush_step(&mut self, bytes: usize) -> Result<FlushStep, Self::Error> {
        T::flush_step(self, bytes)
    }

    fn invalidate(&mut self) {
        T::invalidate(self);
    }
}

/// A driver of this crate, or a reference to one.
pub trait Driver {}

impl<T: Driver> Driver for &mut T {}

impl<T: AsyncFlush + Driver> AsyncFlush for &mut T {
    type Error = T::Error;

    fn flush_async(&mut self) -> impl Future<Output = Result<(), Self::Error>> {
        T::flush_async(self)
    }
}

/// Implements the traits through the inherent methods of the same names. The brackets hold the generic
/// parameters, and the bounds that the blocking and the async methods have.
macro_rules! impl_flushes {
    ([$($parameter:tt)*] $driver:ty, $error:ty, [$($blocking:tt)*], [$($waiting:tt)*]) => {
        impl<$($parameter)*> $crate::flush::Driver for $driver {}

        impl<$($parameter)*> $crate::Flush for $driver where $($blocking)* {
            type Error = $error;

            fn flush(&mut self) -> Result<(), Self::Error> {
                Self::flush(self)
            }
        }

        impl<$($parameter)*> $crate::StepFlush for $driver where $($blocking)* {
            fn flush_step(&mut self, bytes: usize) -> Result<$crate::FlushStep, Self::Error> {
                Self::flush_step(self, bytes)
            }

            fn invalidate(&mut self) {
                Self::invalidate(self);
            }
        }

        impl<$($parameter)*> $crate::AsyncFlush for $driver where $($waiting)* {
            type Error = $error;

            fn flush_async(&mut self) -> impl Future<Output = Result<(), Self::Error>> {
                Self::flush_async(self)
            }
        }
    };
}
pub(crate) use impl_flushes;
