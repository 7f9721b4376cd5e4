use embedded_hal::{delay::DelayNs, digital::OutputPin, spi};
use embedded_hal_async::{delay::DelayNs as AsyncDelayNs, spi::SpiDevice as AsyncSpiDevice};

use super::{
    AsyncBus, Bus, Form, Interface, Micros, Packet, Protocol, Sealed, Wait, WireError, Wiring, kind,
};
use crate::ConfigError;

/// A write-only SPI device and the RS pin.
///
/// | Chip | Mode | Fastest clock |
/// |---|---|---|
/// | LH155BA | 0, MSB first | 1 MHz; 500 kHz below 2.4 V |
/// | RW1063 | 3, MSB first | 1.56 MHz |
///
/// A HAL usually gives an `SpiBus`. Make an `SpiDevice` of it and the CS pin with `ExclusiveDevice` of
/// embedded-hal-bus; otherwise `flush` does not compile.
///
/// Set the clock and the timing of CS on the `SpiDevice`. A start or a repair begins with an empty
/// transaction. That raises CS if an interrupted transfer has left it low, so that the chip discards
/// any incomplete byte.
#[derive(Debug)]
pub struct Spi<SPI, RS> {
    spi: SPI,
    rs: RS,
    select_each_byte: bool,
}

impl<SPI, RS> Spi<SPI, RS> {
    /// Creates the bus. Nothing is sent yet.
    pub const fn new(spi: SPI, rs: RS) -> Self {
        Self { spi, rs, select_each_byte: false }
    }

    /// Releases CS after each byte, so that a noise pulse on the clock corrupts only one byte.
    #[must_use]
    pub const fn release_cs_after_each_byte(mut self) -> Self {
        self.select_each_byte = true;
        self
    }

    /// Returns the SPI device and the RS pin.
    pub fn release(self) -> (SPI, RS) {
        (self.spi, self.rs)
    }
}

impl<SPI: spi::ErrorType, RS: OutputPin> Spi<SPI, RS> {
    /// Sets RS for the bytes from `*sent` on, and returns the bytes of the next SPI transaction, if any
    /// are left.
    fn next_transaction<'p>(
        &mut self,
        protocol: &Protocol,
        packet: &'p Packet,
        sent: &mut usize,
    ) -> Result<Option<&'p [u8]>, <Self as Interface>::Error> {
        let needs_pauses = protocol.byte_time.rounded != Micros::ZERO;
        let most = if self.select_each_byte || needs_pauses { 1 } else { Packet::CAPACITY };
        let Some((register, bytes)) = packet.run_from(*sent, most) else { return Ok(None) };
        *sent += bytes.len();
        self.rs.set_state(protocol.level(register)).map_err(WireError::Pin)?;
        Ok(Some(bytes))
    }
}

impl<SPI, RS> Sealed for Spi<SPI, RS> {}

impl<SPI: spi::ErrorType, RS: OutputPin> Interface for Spi<SPI, RS> {
    type Error = WireError<SPI::Error, RS::Error>;
    type Kind = kind::Spi;

    /// The time of a whole packet at 100 kHz. DMA may continue to send a packet after its future was
    /// dropped.
    fn longest_transfer(&self) -> Micros {
        Micros(80 * Packet::CAPACITY as u32)
    }

    fn wiring(&self, _: &Protocol) -> Result<Wiring, ConfigError> {
        Ok(Wiring::Spi)
    }
}

impl<SPI: spi::SpiDevice, RS: OutputPin> Bus for Spi<SPI, RS> {
    fn write(
        &mut self,
        protocol: &Protocol,
        packet: &Packet,
        delay: &mut impl DelayNs,
    ) -> Result<(), Self::Error> {
        if packet.form == Form::Idle {
            return self.spi.transaction(&mut []).map_err(WireError::Data);
        }
        let mut sent = 0;
        while let Some(bytes) = self.next_transaction(protocol, packet, &mut sent)? {
            self.spi.write(bytes).map_err(WireError::Data)?;
            Wait::at_least(protocol.byte_time.rounded).spend(delay);
        }
        Ok(())
    }
}

impl<SPI: AsyncSpiDevice, RS: OutputPin> AsyncBus for Spi<SPI, RS> {
    async fn write_async(
        &mut self,
        protocol: &Protocol,
        packet: &Packet,
        delay: &mut impl AsyncDelayNs,
    ) -> Result<(), Self::Error> {
        if packet.form == Form::Idle {
            return self.spi.transaction(&mut []).await.map_err(WireError::Data);
        }
        let mut sent = 0;
        while let Some(bytes) = self.next_transaction(protocol, packet, &mut sent)? {
            self.spi.write(bytes).await.map_err(WireError::Data)?;
            Wait::at_least(protocol.byte_time.rounded).spend_async(delay).await;
        }
        Ok(())
    }
}
