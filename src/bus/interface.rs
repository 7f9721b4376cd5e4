//! What a driver can ask of a bus that carries bytes.

use core::fmt::Debug;

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{Micros, Nanos, Packet, Protocol, Register, Sealed, Wiring};
use crate::ConfigError;

/// What the byte buses have in common. Sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a bus of this crate",
    note = "wrap the HAL's own object first: `bus::I2c::new(i2c, address, clock_hz)`, `bus::Backpack::pcf8574(i2c, address, clock_hz)`, `bus::Spi::new(spi, rs)` or `bus::Parallel::new_6800(port, rs, e)`"
)]
pub trait Interface: Sealed {
    /// The HAL's error, or a [`WireError`](super::WireError) where two HAL types are involved.
    type Error: Debug;

    /// Which wires these are, so that a chip can refuse those that it lacks.
    #[doc(hidden)]
    type Kind;

    /// How long a transfer may go on by itself after its future was dropped.
    #[doc(hidden)]
    const LONGEST_TRANSFER: Micros = Micros::ZERO;

    /// Says how bytes travel, or why this bus cannot serve a chip with that protocol.
    #[doc(hidden)]
    fn wiring(&self, protocol: &Protocol) -> Result<Wiring, ConfigError>;

    /// How long the bus waits while it reads one byte.
    #[doc(hidden)]
    fn read_time(&self, _: &Protocol) -> Nanos {
        Nanos::ZERO
    }

    /// Puts the bus's own settings into force, and says whether they need a transfer to take effect.
    #[doc(hidden)]
    fn commit_settings(&mut self) -> bool {
        false
    }
}

/// A bus that writes, blocking. Sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a blocking bus of this crate",
    note = "wrap the HAL's own object first: `bus::I2c::new(i2c, address, clock_hz)`, `bus::Backpack::pcf8574(i2c, address, clock_hz)`, `bus::Spi::new(spi, rs)` or `bus::Parallel::new_6800(port, rs, e)`",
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

/// A bus that writes, async. Sealed.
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

/// A bus that also reads, blocking. Sealed.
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

/// A bus that also reads, async. Sealed.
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
