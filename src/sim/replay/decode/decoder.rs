//! The decoder of whichever bus a capture has.

use super::{i2c::I2c, parallel::Parallel, spi::Spi};
use crate::sim::{
    replay::{
        bus::{Bus, serial_pins},
        pins::Pins,
    },
    wires::Socket,
};

pub struct Decoder {
    /// Every bus has some pins that the model reads directly, at least the reset pin.
    parallel: Parallel,
    serial: Option<Serial>,
}

enum Serial {
    Spi(Spi),
    I2c(I2c),
}

impl Decoder {
    pub fn new(bus: Bus, wired: Pins) -> Self {
        let pins = serial_pins(bus, wired);
        let serial = match bus {
            Bus::Spi | Bus::SpiLatch => Some(Serial::Spi(Spi::new(pins, wired))),
            Bus::I2c => Some(Serial::I2c(I2c::new(pins))),
            _ => None,
        };
        Self { parallel: Parallel::new(bus, wired), serial }
    }

    pub fn take(&mut self, socket: &mut Socket, now: u64, high: Pins) {
        self.parallel.take(socket, now, high);
        match &mut self.serial {
            Some(Serial::Spi(spi)) => spi.take(socket, now, high, self.parallel.levels),
            Some(Serial::I2c(i2c)) => i2c.take(socket, now, high),
            None => {}
        }
    }
}
