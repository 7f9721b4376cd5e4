use core::fmt;

use embedded_hal::{digital, i2c, spi};

/// The error of everything on the virtual wires.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BusError {
    /// A fault that the test asked for.
    Injected,
    /// No powered chip has that I2C address, or the chip missed it.
    NoAcknowledge,
}

impl fmt::Display for BusError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Injected => "an injected fault",
            Self::NoAcknowledge => "no chip acknowledged the I2C address",
        })
    }
}

impl core::error::Error for BusError {}

impl digital::Error for BusError {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl spi::Error for BusError {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl i2c::Error for BusError {
    fn kind(&self) -> i2c::ErrorKind {
        match self {
            Self::Injected => i2c::ErrorKind::Bus,
            Self::NoAcknowledge => i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address),
        }
    }
}
