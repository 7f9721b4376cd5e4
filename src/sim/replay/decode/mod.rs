//! Decodes the levels of the pins into the bytes and pin changes that a model receives.

mod decoder;
mod i2c;
mod parallel;
mod spi;

pub use decoder::Decoder;
pub use i2c::{Event, I2cBits};
