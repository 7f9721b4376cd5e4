//! The three chips that backpacks use as their latch: the PCF8574, the MCP23008 and the 74HC595.

use embedded_hal::{i2c::I2c, spi::SpiDevice};
use embedded_hal_async::{i2c::I2c as AsyncI2c, spi::SpiDevice as AsyncSpiDevice};

use super::{AsyncLatch, Latch, latch::LONGEST_WRITE};
use crate::bus::i2c_device::I2cDevice;

/// The latch of [`Backpack::pcf8574`](super::Backpack::pcf8574).
#[derive(Debug)]
pub struct Pcf8574<I2C>(pub(super) I2cDevice<I2C>);

impl<I2C> Pcf8574<I2C> {
    /// Gives the HAL's bus back.
    pub fn release(self) -> I2C {
        self.0.i2c
    }
}

impl<I2C: I2c> Latch for Pcf8574<I2C> {
    type Error = I2C::Error;

    fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        self.0.write(bytes)
    }
}

impl<I2C: AsyncI2c> AsyncLatch for Pcf8574<I2C> {
    type Error = I2C::Error;

    async fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        self.0.transfer_async(bytes, &mut []).await
    }
}

/// The latch of [`Backpack::mcp23008`](super::Backpack::mcp23008).
#[derive(Debug)]
pub struct Mcp23008<I2C> {
    pub(super) device: I2cDevice<I2C>,
    pub(super) is_set_up: bool,
}

/// The direction register, in which a zero makes a pin an output.
const IODIR: u8 = 0x00;
const IOCON: u8 = 0x05;
/// The bit of IOCON that makes all bytes of a write go to the same register.
const SEQOP: u8 = 0x20;
/// The register of the outputs.
const OLAT: u8 = 0x0A;

impl<I2C> Mcp23008<I2C> {
    /// Gives the HAL's bus back.
    pub fn release(self) -> I2C {
        self.device.i2c
    }

    /// The transfers that must be sent before `bytes`. They set the levels of the pins before they make
    /// them outputs.
    fn set_up(&self, bytes: &[u8]) -> impl Iterator<Item = [u8; 2]> + use<I2C> {
        let first = bytes.first().copied().filter(|_| !self.is_set_up);
        first.into_iter().flat_map(|first| [[IOCON, SEQOP], [OLAT, first], [IODIR, 0x00]])
    }
}

fn to_outputs<'b>(bytes: &[u8], buffer: &'b mut [u8; 1 + LONGEST_WRITE]) -> &'b [u8] {
    let [register, rest @ ..] = buffer;
    *register = OLAT;
    rest.iter_mut().zip(bytes).for_each(|(slot, &byte)| *slot = byte);
    buffer.get(..=bytes.len()).unwrap_or_default()
}

impl<I2C: I2c> Latch for Mcp23008<I2C> {
    type Error = I2C::Error;

    fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        for transfer in self.set_up(bytes) {
            self.device.write(&transfer)?;
        }
        self.is_set_up |= !bytes.is_empty();
        let mut buffer = [0; 1 + LONGEST_WRITE];
        bytes
            .chunks(LONGEST_WRITE)
            .try_for_each(|bytes| self.device.write(to_outputs(bytes, &mut buffer)))
    }

    fn invalidate(&mut self) {
        self.is_set_up = false;
    }
}

impl<I2C: AsyncI2c> AsyncLatch for Mcp23008<I2C> {
    type Error = I2C::Error;

    async fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        for transfer in self.set_up(bytes) {
            self.device.transfer_async(&transfer, &mut []).await?;
        }
        self.is_set_up |= !bytes.is_empty();
        let mut buffer = [0; 1 + LONGEST_WRITE];
        for bytes in bytes.chunks(LONGEST_WRITE) {
            let transfer = to_outputs(bytes, &mut buffer);
            self.device.transfer_async(transfer, &mut []).await?;
        }
        Ok(())
    }

    fn invalidate(&mut self) {
        self.is_set_up = false;
    }
}

/// The latch of [`Backpack::hc595`](super::Backpack::hc595).
#[derive(Debug)]
pub struct Hc595<SPI>(pub(super) SPI);

impl<SPI> Hc595<SPI> {
    /// Gives the HAL's device back.
    pub fn release(self) -> SPI {
        self.0
    }
}

// The outputs change as CS rises, so each byte is a transaction.
impl<SPI: SpiDevice> Latch for Hc595<SPI> {
    type Error = SPI::Error;

    fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        bytes.iter().try_for_each(|&byte| self.0.write(&[byte]))
    }
}

impl<SPI: AsyncSpiDevice> AsyncLatch for Hc595<SPI> {
    type Error = SPI::Error;

    async fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        for &byte in bytes {
            self.0.write(&[byte]).await?;
        }
        Ok(())
    }
}
