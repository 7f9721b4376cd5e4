//! From the levels of pins to what a chip is given.

mod decoder;
mod i2c;
mod parallel;
mod spi;

pub use decoder::Decoder;
pub use i2c::{Event, I2cBits};
