//! The bus itself.

use core::{fmt::Debug, marker::PhantomData, time::Duration};

use embedded_hal::{delay::DelayNs, i2c, spi};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{
    AsyncLatch, Hc595, Latch, Mcp23008, Pcf8574, PinMap,
    stream::{Lines, Stream},
};
use crate::{
    ConfigError,
    bus::{
        AsyncBus, Bus, Form, Interface, Nanos, Packet, Protocol, Sealed, Wiring,
        i2c_device::I2cDevice, kind,
    },
};

/// The small board on the back of a character module, which gives it I2C or SPI. It can only write.
///
/// `E` is the latch's error type. You only need to name it with a HAL that is async and not also
/// blocking.
#[derive(Debug)]
pub struct Backpack<L, E = <L as Latch>::Error> {
    latch: L,
    lines: Lines,
    wants_backlight: bool,
    /// This is found when the map is given, so that the check of a constant map takes no flash.
    uses_a_pin_twice: bool,
    /// The shortest time for which a byte stays on the latch, or the reason why the bus cannot be used.
    write_time: Result<Nanos, ConfigError>,
    error: PhantomData<fn() -> E>,
}

impl<I2C: i2c::ErrorType> Backpack<Pcf8574<I2C>, I2C::Error> {
    /// The usual backpack, with [`PinMap::COMMON`]. `address` is 0x27 on most boards and 0x3F on many
    /// others. `clock_hz` is the clock that the HAL was set to.
    ///
    /// The PCF8574 is rated for 100 kHz. The driver meets the display's timing at up to 400 kHz.
    pub const fn pcf8574(i2c: I2C, address: u8, clock_hz: u32) -> Self {
        let write_time = i2c_byte_time(address, clock_hz, 400_000);
        Self::around(Pcf8574(I2cDevice::new(i2c, address)), PinMap::COMMON, write_time)
    }
}

impl<I2C: i2c::ErrorType> Backpack<Mcp23008<I2C>, I2C::Error> {
    /// A backpack with an MCP23008, at 0x20 to 0x27 and up to 1.7 MHz, with [`PinMap::ADAFRUIT`].
    pub const fn mcp23008(i2c: I2C, address: u8, clock_hz: u32) -> Self {
        let write_time = i2c_byte_time(address, clock_hz, 1_700_000);
        Self::around(
            Mcp23008 { device: I2cDevice::new(i2c, address), is_set_up: false },
            PinMap::ADAFRUIT,
            write_time,
        )
    }
}

impl<SPI: spi::ErrorType> Backpack<Hc595<SPI>, SPI::Error> {
    /// A backpack with a 74HC595 shift register, with [`PinMap::ADAFRUIT_SPI`]. The CS of the SPI
    /// device is the register's latch clock. Set the SPI to mode 0, the highest bit first, and at most
    /// 8 MHz.
    pub const fn hc595(spi: SPI) -> Self {
        Self::around(Hc595(spi), PinMap::ADAFRUIT_SPI, Ok(Nanos::ZERO))
    }
}

impl<L: Latch> Backpack<L> {
    /// Creates a backpack from your own implementation of [`Latch`].
    pub const fn new(latch: L, map: PinMap) -> Self {
        Self::around(latch, map, Ok(Nanos::ZERO))
    }
}

impl<L: AsyncLatch> Backpack<L, L::Error> {
    /// Like [`new`](Backpack::new), for a latch that implements only [`AsyncLatch`].
    pub const fn new_async(latch: L, map: PinMap) -> Self {
        Self::around(latch, map, Ok(Nanos::ZERO))
    }
}

const fn i2c_byte_time(address: u8, clock_hz: u32, max_hz: u32) -> Result<Nanos, ConfigError> {
    match 1_000_000_000_u32.checked_div(clock_hz) {
        _ if address > 0x7F => Err(ConfigError::I2cAddress),
        Some(period) if clock_hz <= max_hz => Ok(Nanos(period.saturating_mul(9))),
        _ => Err(ConfigError::I2cClock),
    }
}

impl<L, E> Backpack<L, E> {
    const fn around(latch: L, map: PinMap, write_time: Result<Nanos, ConfigError>) -> Self {
        let lines = Lines { map, is_backlit: true, register: None };
        Self {
            latch,
            lines,
            wants_backlight: true,
            uses_a_pin_twice: map.uses_a_pin_twice(),
            write_time,
            error: PhantomData,
        }
    }

    /// Sets the pin map, for a board that is wired differently.
    #[must_use]
    pub const fn with_pins(mut self, map: PinMap) -> Self {
        self.lines.map = map;
        self.uses_a_pin_twice = map.uses_a_pin_twice();
        self
    }

    /// Tells the bus that each byte stays on the latch for at least `time`. The bus can then send many
    /// characters in one write, with no delay between them. The I2C backpacks calculate this time from
    /// their clock.
    #[must_use]
    pub fn with_write_time(mut self, time: Duration) -> Self {
        let nanos = Nanos(u32::try_from(time.as_nanos()).unwrap_or(u32::MAX));
        self.write_time = self.write_time.map(|_| nanos);
        self
    }

    /// Gives the latch back.
    pub fn release(self) -> L {
        self.latch
    }

    pub(crate) fn want_backlight(&mut self, on: bool) {
        self.wants_backlight = on;
    }

    fn stream<'a>(&self, protocol: &'a Protocol, packet: &'a Packet) -> Stream<'a> {
        Stream::new(protocol, packet, self.write_time.unwrap_or(Nanos::ZERO))
    }
}

impl<L, E> Sealed for Backpack<L, E> {}

impl<L, E: Debug> Interface for Backpack<L, E> {
    type Error = E;
    type Kind = kind::Backpack;

    fn wiring(&self, _: &Protocol) -> Result<Wiring, ConfigError> {
        if self.uses_a_pin_twice {
            return Err(ConfigError::PinUsedTwice);
        }
        self.write_time.map(|_| Wiring::FourBit)
    }

    fn commit_settings(&mut self) -> bool {
        core::mem::replace(&mut self.lines.is_backlit, self.wants_backlight) != self.wants_backlight
    }
}

impl<L: Latch<Error = E>, E: Debug> Bus for Backpack<L, E> {
    fn write(
        &mut self,
        protocol: &Protocol,
        packet: &Packet,
        delay: &mut impl DelayNs,
    ) -> Result<(), E> {
        if packet.form == Form::Idle {
            self.latch.invalidate();
        }
        let mut stream = self.stream(protocol, packet);
        while let Some((levels, wait)) = stream.next_write(&mut self.lines) {
            self.latch.write(levels)?;
            wait.spend(delay);
        }
        Ok(())
    }
}

impl<L: AsyncLatch<Error = E>, E: Debug> AsyncBus for Backpack<L, E> {
    async fn write_async(
        &mut self,
        protocol: &Protocol,
        packet: &Packet,
        delay: &mut impl AsyncDelayNs,
    ) -> Result<(), E> {
        if packet.form == Form::Idle {
            self.latch.invalidate();
        }
        let mut stream = self.stream(protocol, packet);
        while let Some((levels, wait)) = stream.next_write(&mut self.lines) {
            self.latch.write(levels).await?;
            wait.spend_async(delay).await;
        }
        Ok(())
    }
}
