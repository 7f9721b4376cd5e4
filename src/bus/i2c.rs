use embedded_hal::{delay::DelayNs, i2c};
use embedded_hal_async::{delay::DelayNs as AsyncDelayNs, i2c::I2c as AsyncI2c};

use super::{
    AsyncBus, AsyncReadBus, Bus, Interface, Packet, Protocol, ReadBus, Register, Sealed, Wiring,
    kind,
    retry::{retrying, transfer_async},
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
///
/// A transfer is tried up to four times while the HAL says that the address was not acknowledged.
#[derive(Debug)]
pub struct I2c<I2C> {
    i2c: I2C,
    address: u8,
    clock_hz: u32,
}

impl<I2C> I2c<I2C> {
    /// Takes the 7-bit `address`, and the clock that the HAL was set to.
    ///
    /// The clock decides how densely bytes can be packed without outrunning the chip. A flush fails
    /// before it sends anything if the chip cannot take that clock.
    pub const fn new(i2c: I2C, address: u8, clock_hz: u32) -> Self {
        Self { i2c, address, clock_hz }
    }

    /// Gives the HAL's bus back.
    pub fn release(self) -> I2C {
        self.i2c
    }

    /// Puts control bytes between the packet's bytes, as few as the chip's speed allows.
    fn frame<'b>(
        &self,
        protocol: &Protocol,
        packet: &Packet,
        buffer: &'b mut FrameBuffer,
    ) -> &'b [u8] {
        let may_burst = self.clock_hz <= protocol.i2c_burst_hz;
        let last_register = if packet.has_data() { Register::Data } else { Register::Command };
        let mut length = 0;
        let mut push = |byte| {
            if let Some(slot) = buffer.get_mut(length) {
                *slot = byte;
                length += 1;
            }
        };
        // After a control byte without Co, all the remaining bytes go to its register.
        let mut is_bursting = false;
        let mut bytes = packet.bytes();
        while let Some((register, byte)) = bytes.next() {
            if !is_bursting {
                let is_last = bytes.len() == 0;
                is_bursting = is_last || may_burst && register == last_register;
                push(control(register) | if is_bursting { 0 } else { CONTINUED });
            }
            push(byte);
        }
        buffer.get(..length).unwrap_or_default()
    }
}

type FrameBuffer = [u8; 2 * Packet::CAPACITY];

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
        if self.address > 0x7F {
            Err(ConfigError::I2cAddress)
        } else if self.clock_hz == 0 || self.clock_hz > protocol.i2c_max_hz {
            Err(ConfigError::I2cClock)
        } else if self.clock_hz <= protocol.i2c_burst_hz {
            Ok(Wiring::I2cBurst)
        } else {
            Ok(Wiring::I2cPairs)
        }
    }
}

// No wait follows a write: the next one's address and control bytes outlast the chip's busy time.
impl<I2C: i2c::I2c> Bus for I2c<I2C> {
    fn write(
        &mut self,
        protocol: &Protocol,
        packet: &Packet,
        _: &mut impl DelayNs,
    ) -> Result<(), Self::Error> {
        match self.frame(protocol, packet, &mut [0; 2 * Packet::CAPACITY]) {
            [] => Ok(()),
            frame => retrying(|| self.i2c.write(self.address, frame)),
        }
    }
}

impl<I2C: AsyncI2c> AsyncBus for I2c<I2C> {
    async fn write_async(
        &mut self,
        protocol: &Protocol,
        packet: &Packet,
        _: &mut impl AsyncDelayNs,
    ) -> Result<(), Self::Error> {
        match self.frame(protocol, packet, &mut [0; 2 * Packet::CAPACITY]) {
            [] => Ok(()),
            frame => transfer_async(&mut self.i2c, self.address, frame, &mut []).await,
        }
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
        retrying(|| self.i2c.write_read(self.address, &[control(register) | READ], bytes))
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
        transfer_async(&mut self.i2c, self.address, &[control(register) | READ], bytes).await
    }
}
