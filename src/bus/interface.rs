//! The traits that a driver requires of a bus.

use core::fmt::Debug;

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{Micros, Nanos, Packet, Protocol, Register, Sealed, Wiring};
use crate::ConfigError;

/// What all buses except [`Ccb`](super::Ccb) have in common. This trait is sealed, so other crates
/// cannot implement it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a bus of this crate",
    note = "wrap the HAL's own object first: `bus::I2c::new(i2c, address, clock_hz)`, `bus::Backpack::pcf8574(i2c, address, clock_hz)`, `bus::Spi::new(spi, rs)` or `bus::Parallel::new_6800(port, rs, e)`"
)]
pub trait Interface: Sealed {
    /// The HAL's error, or a [`WireError`](super::WireError) where two HAL types are involved.
    type Error: Debug;

    /// The kind of bus, as a type, so that a bus which the chip does not have is a compile error.
    #[doc(hidden)]
    type Kind;

    /// How long the hardware may continue a transfer after its future was dropped.
    #[doc(hidden)]
    fn longest_transfer(&self) -> Micros {
        Micros::ZERO
    }

    /// Returns how this bus carries bytes for a chip with that protocol, or an error if it cannot serve
    /// the chip.
    #[doc(hidden)]
    fn wiring(&self, protocol: &Protocol) -> Result<Wiring, ConfigError>;

    /// How long the bus waits while it reads one byte.
    #[doc(hidden)]
    fn read_time(&self, _: &Protocol) -> Nanos {
        Nanos::ZERO
    }

    /// Applies the bus's own settings, such as the backlight. Returns whether they need a transfer to
    /// take effect.
    #[doc(hidden)]
    fn commit_settings(&mut self) -> bool {
        false
    }
}

/// A blocking bus that can write. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a blocking bus of this crate",
    note = "wrap the HAL's own object first: `bus::I2c::new(i2c, address, clock_hz)`, `bus::Backpack::pcf8574(i2c, address, clock_hz)`, `bus::Spi::new(spi, rs)` or `bus::Parallel::new_6800(port, rs, e)`",
    note = "`bus::Spi` takes an `SpiDevice`; wrap a HAL's `SpiBus` in `ExclusiveDevice` of embedded-hal-bus",
    note = "with an async HAL, call the methods that end in `_async`"
)]
pub trait Bus: Interface {
    #[doc(hidden)]
    fn write(
        &mut self,
        protocol: &Protocol,
        packet: &Packet,
        delay: &mut impl DelayNs,
    ) -> Result<(), Self::Error>;
}

/// An async bus that can write. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an async bus of this crate",
    note = "wrap the HAL's own object first: `bus::I2c::new(i2c, address, clock_hz)`, `bus::Backpack::pcf8574(i2c, address, clock_hz)`, `bus::Spi::new(spi, rs)` or `bus::Parallel::new_6800(port, rs, e)`",
    note = "with a blocking HAL, call the methods that do not end in `_async`"
)]
pub trait AsyncBus: Interface {
    #[doc(hidden)]
    fn write_async(
        &mut self,
        protocol: &Protocol,
        packet: &Packet,
        delay: &mut impl AsyncDelayNs,
    ) -> impl Future<Output = Result<(), Self::Error>>;
}

/// A blocking bus that can also read. This trait is sealed.
pub trait ReadBus: Bus {
    #[doc(hidden)]
    fn read(
        &mut self,
        protocol: &Protocol,
        register: Register,
        bytes: &mut [u8],
        delay: &mut impl DelayNs,
    ) -> Result<(), Self::Error>;
}

/// An async bus that can also read. This trait is sealed.
pub trait AsyncReadBus: AsyncBus {
    #[doc(hidden)]
    fn read_async(
        &mut self,
        protocol: &Protocol,
        register: Register,
        bytes: &mut [u8],
        delay: &mut impl AsyncDelayNs,
    ) -> impl Future<Output = Result<(), Self::Error>>;
}
