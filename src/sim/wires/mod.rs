//! The virtual board: its clock, its wires, and the HAL that drives them.

mod board;
mod chip;
mod error;
mod executor;
mod expander;
mod handle;
mod i2c;
mod levels;
#[cfg(feature = "replay")]
mod observed;
mod pins;
pub(super) mod probe;
mod quirks;
mod serial;
mod shifter;
mod socket;
mod spi;
mod strobes;
mod transaction;

pub(super) use board::SharedBoard;
pub use chip::Chip;
pub use error::BusError;
pub use executor::{block_on, poll_at_most};
pub use handle::Wires;
pub use i2c::I2c;
pub(super) use levels::Levels;
pub use levels::Wire;
pub use pins::{Delay, Pin, Port};
pub use quirks::{DelayKind, I2cErrors, SpiStop};
#[cfg(feature = "replay")]
pub(super) use serial::Direction;
pub(super) use socket::Socket;
pub use spi::{SpiBus, SpiDevice};
