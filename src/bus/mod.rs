//! Bytes onto wires.
//!
//! ```
//! use lcd_graphics::bus;
//! # use lcd_graphics::sim::*;
//! # let wires = Wires::new();
//! # let chip = wires.attach(Lh155baModel::new());
//! # let pin = |line| wires.pin(line);
//! # let (spi, rs, wr, cs) = (chip.spi(1_000_000), pin(Wire::Rs), pin(Wire::Wr), chip.select_pin());
//! # let [d0, d1, d2, d3, d4, d5, d6, d7] = wires.data_pins();
//!
//! let serial = bus::Spi::new(spi, rs);
//! let (spi, rs) = serial.release();
//!
//! let data = (d0, d1, d2, d3, d4, d5, d6, d7);
//! let parallel = bus::Parallel::new_8080(data, rs, wr).with_chip_select(cs);
//! ```
//!
//! A bus knows wires. The chip's driver tells it what they mean and how long to wait, so strobes
//! meet the datasheet's slowest timing on an MCU of any speed. Each bus is blocking or async
//! according to the HAL types that it is given.
//!
//! | | LH155BA | RW1063 | LH1592, APU0594 | LC7584N |
//! |---|---|---|---|---|
//! | [`Spi`] | write | write | | |
//! | [`I2c`] | | write | read, write | |
//! | [`Parallel`], 8080 | read, write | | read, write | |
//! | [`Parallel`], 6800 | read, write | read, write; also 4-bit | read, write | |
//! | [`Ccb`] | | | | write |
//!
//! A pairing that is not in the table does not compile.

mod ccb;
mod error;
mod i2c;
mod packet;
mod parallel;
mod port;
mod protocol;
mod shared_pin;
mod spi;

use core::fmt::Debug;

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

pub use ccb::Ccb;
pub(crate) use ccb::CcbFrame;
pub use error::WireError;
pub use i2c::I2c;
pub(crate) use packet::{Form, Packet};
pub use parallel::{Intel8080, Motorola6800, NoPin, Parallel};
#[cfg(feature = "sim")]
pub(crate) use port::Width;
pub use port::{EightBit, FourBit, InputPort, OutputPort};
pub(crate) use protocol::{Fault, Nanos, Protocol, Register, Sealed, Strobes, Wiring, kind};
pub use shared_pin::{SharedPin, SharedPinError};
pub use spi::Spi;

/// What the byte buses have in common. Sealed.
pub trait Interface: Sealed {
    /// The HAL's error, or a [`WireError`] where two HAL types are involved.
    type Error: Debug;

    /// Which wires these are, so that a chip can refuse those that it lacks.
    #[doc(hidden)]
    type Kind;

    #[doc(hidden)]
    fn wiring(&self, protocol: &Protocol) -> Result<Wiring, Fault>;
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
