//! A HAL that only counts, and ways to measure a Cortex-M0 under QEMU.

#![no_std]

pub mod measure;
pub mod rivals;
pub mod scenes;
pub mod screens;

use core::{
    convert::Infallible,
    hint::black_box,
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
};

use cortex_m_semihosting::debug;
use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_hal::{delay::DelayNs, digital, i2c, spi};

pub static BYTES: AtomicUsize = AtomicUsize::new(0);

#[inline(never)]
pub fn count(bytes: &[u8]) {
    BYTES.store(BYTES.load(Relaxed) + black_box(bytes).len(), Relaxed);
}

pub fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    exit(debug::EXIT_FAILURE)
}

/// One type that serves as every kind of bus and pin.
pub struct Hal;

impl digital::ErrorType for Hal {
    type Error = Infallible;
}

impl digital::OutputPin for Hal {
    fn set_low(&mut self) -> Result<(), Infallible> {
        black_box(false);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        black_box(true);
        Ok(())
    }
}

impl DelayNs for Hal {
    fn delay_ns(&mut self, nanos: u32) {
        black_box(nanos);
    }
}

impl spi::ErrorType for Hal {
    type Error = spi::ErrorKind;
}

impl spi::SpiDevice for Hal {
    fn transaction(&mut self, _: &mut [spi::Operation<'_, u8>]) -> Result<(), Self::Error> {
        black_box(Ok(()))
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        count(bytes);
        Ok(())
    }
}

impl i2c::ErrorType for Hal {
    type Error = i2c::ErrorKind;
}

impl i2c::I2c for Hal {
    fn transaction(&mut self, _: u8, _: &mut [i2c::Operation<'_>]) -> Result<(), Self::Error> {
        black_box(Ok(()))
    }

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Self::Error> {
        count(&[address]);
        count(bytes);
        Ok(())
    }
}

impl WriteOnlyDataCommand for Hal {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send_data(commands)
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        let DataFormat::U8(bytes) = data else {
            return Err(DisplayError::DataFormatNotImplemented);
        };
        count(bytes);
        Ok(())
    }
}
