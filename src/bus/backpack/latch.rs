//! The trait for the chip that gives a backpack its eight outputs.

use core::fmt::Debug;

use crate::bus::i2c_device;

/// Eight outputs that hold a byte. Implement it to put a display behind an expander of your own.
///
/// ```
/// use lcd_graphics::bus::{Backpack, Latch, PinMap};
/// use embedded_hal::i2c::I2c;
///
/// struct Pca9554<I>(I);
///
/// impl<I: I2c> Latch for Pca9554<I> {
///     type Error = I::Error;
///
///     fn write(&mut self, bytes: &[u8]) -> Result<(), I::Error> {
///         bytes.iter().try_for_each(|&byte| self.0.write(0x20, &[0x01, byte]))
///     }
/// }
///
/// # let i2c = lcd_graphics::sim::Wires::new().i2c(100_000);
/// let bus = Backpack::new(Pca9554(i2c), PinMap::COMMON);
/// ```
pub trait Latch {
    /// The HAL's error.
    type Error: Debug;

    /// Puts these bytes on the outputs, in order, and returns when the last one is on the outputs.
    ///
    /// Each byte must stay on the outputs for at least 1 µs. `bytes` has at most 30 items.
    fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error>;

    /// Tells the latch that it may have lost power, so that its next write sets it up again.
    fn invalidate(&mut self) {}
}

/// The async form of [`Latch`].
pub trait AsyncLatch {
    /// The HAL's error.
    type Error: Debug;

    /// The async form of [`Latch::write`].
    fn write(&mut self, bytes: &[u8]) -> impl Future<Output = Result<(), Self::Error>>;

    /// [`Latch::invalidate`].
    fn invalidate(&mut self) {}
}

/// The most bytes of one write. It leaves room in an I2C write for the number of a register.
pub(super) const LONGEST_WRITE: usize = i2c_device::LONGEST_WRITE - 1;
