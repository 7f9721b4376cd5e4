//! The buses, which send bytes to a chip through the types of your HAL.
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
//! A bus only moves bytes and pins. The chip's driver tells it what the levels mean and how long to
//! wait. So the strobes meet the datasheet's slowest timing on an MCU of any speed and with any real
//! delay; see [`Pacing`]. A bus is blocking if its HAL types are blocking, and async if they are async.
//!
//! | | LH155BA | RW1063 | LH1592, APU0594 | LC7584N | HD44780 | AiP31068, ST7032 |
//! |---|---|---|---|---|---|---|
//! | [`Spi`] | write | write | | | | |
//! | [`I2c`] | | write | read, write | | | write |
//! | [`Parallel`], 8080 | read, write | | read, write | | | |
//! | [`Parallel`], 6800 | read, write | read, write; also 4-bit | read, write | | read, write; also 4-bit | |
//! | [`Backpack`] | | write | | | write | |
//! | [`Ccb`] | | | | write | | |
//!
//! A chip with a bus that is not in the table does not compile.

mod backpack;
mod ccb;
mod error;
mod i2c;
mod i2c_device;
mod interface;
mod link;
mod pacing;
mod packet;
mod parallel;
mod protocol;
mod reset;
mod shared_pin;
mod spi;
mod time;

pub use backpack::{AsyncLatch, Backpack, Hc595, Latch, LatchPin, Mcp23008, Pcf8574, PinMap};
pub use ccb::Ccb;
pub(crate) use ccb::CcbFrame;
pub use error::WireError;
pub use i2c::I2c;
pub use interface::{AsyncBus, AsyncReadBus, Bus, Interface, ReadBus};
pub(crate) use link::{Link, Plan};
pub use pacing::Pacing;
pub(crate) use pacing::Wait;
pub(crate) use packet::{Form, Packet, Progress};
#[cfg(feature = "sim")]
pub(crate) use parallel::Width;
pub use parallel::{
    EightBit, FourBit, InputPort, Intel8080, Motorola6800, NoPin, OutputPort, Parallel,
};
pub(crate) use protocol::{I2cClocks, Protocol, Register, Sealed, Strobes, Wiring, kind};
pub(crate) use reset::ResetPulse;
pub use shared_pin::{SharedPin, SharedPinError};
pub use spi::Spi;
pub(crate) use time::{ByteTime, EdgeTime, Micros, Nanos};
