use embedded_hal::{delay::DelayNs, i2c};
use embedded_hal_async::{delay::DelayNs as AsyncDelayNs, i2c::I2c as AsyncI2c};

use super::{
    AsyncBus, AsyncReadBus, Bus, Interface, Packet, Protocol, ReadBus, Register, Sealed, Wiring,
    i2c_device::{I2cDevice, LONGEST_WRITE},
    kind,
};
use crate::ConfigError;

/// Control byte: another control byte follows the next byte (Co).
const CONTINUED: u8 = 0x80;
/// Control byte: the bytes are data, not commands (RS).
const DATA: u8 = 0x40;
/// Control byte: a read follows (R/W).
const READ: u8 = 0x20;

/// A character chip on an I2C bus.
///
/// | Chip | Address | Fastest clock |
/// |---|---|---|
/// | RW1063 | 0x3C to 0x3F | 400 kHz |
/// | LH1592, APU0594 | 0x3A or 0x3B | 100 kHz |
/// | AiP31068, ST7032 | 0x3E | 400 kHz |
///
/// A module with a small board on its back, at 0x27 or 0x3F, needs a [`Backpack`](super::Backpack).
///
/// A transfer is tried up to four times while the HAL says that the address was not acknowledged.
#[derive(Debug)]
pub struct I2c<I2C> {
    device: I2cDevice<I2C>,
    clock_hz: u32,
}

impl<I2C> I2c<I2C> {
    /// Creates the bus. `address` has 7 bits, and `clock_hz` is the clock that the HAL was set to.
    ///
    /// The driver uses the clock to space the bytes so that the chip can process each one in time. If
    /// the clock is too fast for the chip, a flush fails before it sends anything.
    pub const fn new(i2c: I2C, address: u8, clock_hz: u32) -> Self {
        Self { device: I2cDevice::new(i2c, address), clock_hz }
    }

    /// Gives the HAL's bus back.
    pub fn release(self) -> I2C {
        self.device.i2c
    }

    /// Builds the next transfer from the packet's bytes that begin at `*sent`, if any are left. It
    /// inserts as few control bytes as the chip's speed allows.
    fn next_frame<'b>(
        &self,
        protocol: &Protocol,
        packet: &Packet,
        sent: &mut usize,
        buffer: &'b mut FrameBuffer,
    ) -> Option<&'b [u8]> {
        let may_burst = self.clock_hz <= protocol.i2c.burst_hz;
        let goes_singly = self.clock_hz > protocol.i2c.pairs_hz;
        let last_register = if packet.has_data() { Register::Data } else { Register::Command };
        let mut length = 0;
        // After a control byte without Co, all the remaining bytes go to its register.
        let mut is_bursting = false;
        while let Some((register, byte)) = packet.byte(*sent)
            && let Some(room @ [_, ..]) = buffer.get_mut(length..)
        {
            *sent += 1;
            if is_bursting {
                room[0] = byte;
                length += 1;
                continue;
            }
            let [first, second, rest @ ..] = room else { break };
            let is_last = goes_singly || rest.len() < 2 || packet.byte(*sent).is_none();
            is_bursting = is_last || may_burst && register == last_register;
            (*first, *second) = (control(register) | if is_bursting { 0 } else { CONTINUED }, byte);
            length += 2;
            if is_last {
                break;
            }
        }
        buffer.get(..length).filter(|frame| !frame.is_empty())
    }
}

type FrameBuffer = [u8; LONGEST_WRITE];

fn control(register: Register) -> u8 {
    match register {
        Register::Command => 0,
        Register::Data => DATA,
    }
}

impl<I2C> Sealed for I2c<I2C> {}

impl<I2C: i2c::ErrorType> Interface for I2c<I2C> {
    type Error = I2C::Error;
    type Kind = kind::I2c;

    fn wiring(&self, protocol: &Protocol) -> Result<Wiring, ConfigError> {
        if self.device.address > 0x7F {
            Err(ConfigError::I2cAddress)
        } else if self.clock_hz == 0 || self.clock_hz > protocol.i2c.max_hz {
            Err(ConfigError::I2cClock)
        } else if self.clock_hz <= protocol.i2c.burst_hz {
            Ok(Wiring::I2cBurst)
        } else if self.clock_hz <= protocol.i2c.pairs_hz {
            Ok(Wiring::I2cPairs)
        } else {
            Ok(Wiring::I2cSingles)
        }
    }
}

// A write needs no wait after it, because the address and control bytes of the next write take longer
// than the chip is busy.
impl<I2C: i2c::I2c> Bus for I2c<I2C> {
    fn write(
        &mut self,
        protocol: &Protocol,
        packet: &Packet,
        _: &mut impl DelayNs,
    ) -> Result<(), Self::Error> {
        let (mut sent, mut buffer) = (0, [0; LONGEST_WRITE]);
        while let Some(frame) = self.next_frame(protocol, packet, &mut sent, &mut buffer) {
            self.device.write(frame)?;
        }
        Ok(())
    }
}

impl<I2C: AsyncI2c> AsyncBus for I2c<I2C> {
    async fn write_async(
        &mut self,
        protocol: &Protocol,
        packet: &Packet,
        _: &mut impl AsyncDelayNs,
    ) -> Result<(), Self::Error> {
        let (mut sent, mut buffer) = (0, [0; LONGEST_WRITE]);
        while let Some(frame) = self.next_frame(protocol, packet, &mut sent, &mut buffer) {
            self.device.transfer_async(frame, &mut []).await?;
        }
        Ok(())
    }
}

impl<I2C: i2c::I2c> ReadBus for I2c<I2C> {
    fn read(
        &mut self,
        _: &Protocol,
        register: Register,
        bytes: &mut [u8],
        _: &mut impl DelayNs,
    ) -> Result<(), Self::Error> {
        if bytes.is_empty() {
            return Ok(());
        }
        self.device.transfer(&[control(register) | READ], bytes)
    }
}

impl<I2C: AsyncI2c> AsyncReadBus for I2c<I2C> {
    async fn read_async(
        &mut self,
        _: &Protocol,
        register: Register,
        bytes: &mut [u8],
        _: &mut impl AsyncDelayNs,
    ) -> Result<(), Self::Error> {
        if bytes.is_empty() {
            return Ok(());
        }
        self.device.transfer_async(&[control(register) | READ], bytes).await
    }
}
