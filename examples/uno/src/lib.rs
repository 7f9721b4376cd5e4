//! Just enough of embedded-hal for an Arduino Uno: an ATmega328P at 16 MHz.
//!
//! It stands in for arduino-hal, which is not on crates.io. If you use arduino-hal, give the drivers
//! its pins, `I2c` and `Delay` instead. The programs in `bin` have run in emulators, and not on hardware.

#![no_std]
#![feature(asm_experimental_arch)]

use core::convert::Infallible;

use embedded_hal::{
    delay::DelayNs,
    digital::{self, OutputPin},
    i2c::{self, NoAcknowledgeSource},
    spi,
};
use panic_halt as _;

/// An I/O register, by its address.
#[derive(Clone, Copy)]
struct Register(u8);

const DDRB: Register = Register(0x24);
const PORTB: Register = Register(0x25);
const DDRD: Register = Register(0x2A);
const PORTD: Register = Register(0x2B);
const TWBR: Register = Register(0xB8);
const TWSR: Register = Register(0xB9);
const TWDR: Register = Register(0xBB);
const TWCR: Register = Register(0xBC);

impl Register {
    fn read(self) -> u8 {
        // SAFETY: each constant above is the address of a register.
        unsafe { (usize::from(self.0) as *const u8).read_volatile() }
    }

    fn write(self, value: u8) {
        // SAFETY: as in `read`.
        unsafe { (usize::from(self.0) as *mut u8).write_volatile(value) }
    }
}

/// One of the digital pins D0 to D13, as an output.
pub struct Pin {
    port: Register,
    mask: u8,
}

impl Pin {
    pub fn output(number: u8) -> Self {
        let (direction, port) = if number < 8 { (DDRD, PORTD) } else { (DDRB, PORTB) };
        let mask = 1 << (number % 8);
        direction.write(direction.read() | mask);
        Self { port, mask }
    }
}

impl digital::ErrorType for Pin {
    type Error = Infallible;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.port.write(self.port.read() & !self.mask);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.port.write(self.port.read() | self.mask);
        Ok(())
    }
}

/// A delay that counts processor cycles, and so never ends early.
pub struct Delay;

impl DelayNs for Delay {
    fn delay_ms(&mut self, millis: u32) {
        (0..millis).for_each(|_| self.delay_us(1_000));
    }

    /// This waits up to twice as long as requested, because an exact division would take even longer.
    fn delay_ns(&mut self, nanos: u32) {
        self.delay_us(nanos.div_ceil(512));
    }

    fn delay_us(&mut self, mut micros: u32) {
        while micros > 0 {
            let now = micros.min(10_000) as u16;
            micros -= u32::from(now);
            // SAFETY: this only counts a register down. Each pass of the loop takes four cycles.
            unsafe { core::arch::asm!("1: sbiw {0}, 1", "brne 1b", inout(reg_iw) 4 * now => _) }
        }
    }
}

/// The I2C master on A4 (SDA) and A5 (SCL). It only writes.
pub struct I2c(());

impl I2c {
    pub const CLOCK_HZ: u32 = 100_000;

    const INTERRUPT: u8 = 0x80;
    const START: u8 = 0x20;
    const STOP: u8 = 0x10;
    const ENABLE: u8 = 0x04;
    const ADDRESS_ACKNOWLEDGED: u8 = 0x18;
    const DATA_ACKNOWLEDGED: u8 = 0x28;

    pub fn enable() -> Self {
        TWBR.write(((16_000_000 / Self::CLOCK_HZ - 16) / 2) as u8);
        Self(())
    }

    /// Starts one action of the master, and returns its status once it has ended.
    fn act(condition: u8) -> u8 {
        TWCR.write(Self::INTERRUPT | Self::ENABLE | condition);
        while TWCR.read() & Self::INTERRUPT == 0 {}
        TWSR.read() & 0xF8
    }

    fn send(byte: u8, success: u8, source: NoAcknowledgeSource) -> Result<(), i2c::ErrorKind> {
        TWDR.write(byte);
        if Self::act(0) == success { Ok(()) } else { Err(i2c::ErrorKind::NoAcknowledge(source)) }
    }

    fn send_all(address: u8, operations: &[i2c::Operation<'_>]) -> Result<(), i2c::ErrorKind> {
        Self::send(address << 1, Self::ADDRESS_ACKNOWLEDGED, NoAcknowledgeSource::Address)?;
        for operation in operations {
            let i2c::Operation::Write(bytes) = operation else { return Err(i2c::ErrorKind::Other) };
            for &byte in *bytes {
                Self::send(byte, Self::DATA_ACKNOWLEDGED, NoAcknowledgeSource::Data)?;
            }
        }
        Ok(())
    }
}

impl i2c::ErrorType for I2c {
    type Error = i2c::ErrorKind;
}

impl i2c::I2c for I2c {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Self::Error> {
        Self::act(Self::START);
        let outcome = Self::send_all(address, operations);
        TWCR.write(Self::INTERRUPT | Self::ENABLE | Self::STOP);
        while TWCR.read() & Self::STOP != 0 {}
        outcome
    }
}

/// An SPI device in mode 0 on any three pins, at less than 500 kHz. It only writes.
pub struct Spi {
    cs: Pin,
    mosi: Pin,
    sck: Pin,
}

impl Spi {
    pub fn new(mut cs: Pin, mosi: Pin, sck: Pin) -> Self {
        let Ok(()) = cs.set_high();
        Self { cs, mosi, sck }
    }

    fn send(&mut self, mut byte: u8) -> Result<(), Infallible> {
        for _ in 0..8 {
            self.mosi.set_state((byte & 0x80 != 0).into())?;
            self.sck.set_high()?;
            Delay.delay_us(1);
            self.sck.set_low()?;
            byte <<= 1;
        }
        Ok(())
    }
}

impl spi::ErrorType for Spi {
    type Error = Infallible;
}

impl spi::SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Infallible> {
        self.cs.set_low()?;
        for operation in operations {
            if let spi::Operation::Write(bytes) = operation {
                bytes.iter().try_for_each(|&byte| self.send(byte))?;
            }
        }
        self.cs.set_high()
    }
}
