//! What a driver can ask of a bus that carries bytes.

use core::fmt::Debug;

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{Packet, Protocol, Register, Sealed, Wiring};
use crate::ConfigError;

/// What the byte buses have in common. Sealed.
pub trait Interface: Sealed {
    /// The HAL's error, or a [`WireError`](super::WireError) where two HAL types are involved.
    type Error: Debug;

    /// Which wires these are, so that a chip can refuse those that it lacks.
    #[doc(hidden)]
    type Kind;

    /// Says how bytes travel, or why this bus cannot serve a chip with that protocol.
    #[doc(hidden)]
    fn wiring(&self, protocol: &Protocol) -> Result<Wiring, ConfigError>;
}

/// A bus that writes, blocking. Sealed.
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
