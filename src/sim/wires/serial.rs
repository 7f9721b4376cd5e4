//! How a chip, or its backpack, handles the bytes of I2C and SPI.

use std::format;

use super::{Levels, Socket, expander::ExpanderState, shifter::Shifter, socket::Expecting};
use crate::sim::models::{Register, Rule, Via, bit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Write,
    Read,
}

impl Socket {
    /// Returns whether the chip acknowledges an address.
    pub fn begin_i2c(&mut self, now: u64, address: u8, direction: Direction) -> bool {
        let Some(port) = self.ports.i2c.filter(|port| self.powered && port.address == address)
        else {
            return false;
        };
        if direction == Direction::Read && !port.can_read {
            self.context(now).report(Rule::CannotBeRead, "the chip cannot be read over I2C");
            return false;
        }
        self.i2c.expecting = Expecting::Control;
        self.with_expander(now, ExpanderState::begin_i2c_write);
        true
    }

    pub fn check_clock(&mut self, now: u64, bus: &str, clock_hz: u32, max_hz: u32) {
        if clock_hz > max_hz {
            let message =
                format!("the {bus} clock is {clock_hz} Hz; the chip takes at most {max_hz} Hz");
            self.context(now).report(Rule::ClockTooFast, message);
        }
    }

    fn i2c_register(&self) -> Register {
        if bit(self.i2c.last_control, 6) { Register::Data } else { Register::Command }
    }

    pub fn take_i2c_byte(&mut self, now: u64, byte: u8) {
        if self.with_expander(now, |expander| expander.take_i2c_byte(byte)).is_some() {
            return;
        }
        match self.i2c.expecting {
            Expecting::Control => {
                self.i2c.last_control = byte;
                self.i2c.expecting =
                    if bit(byte, 7) { Expecting::OneByte } else { Expecting::Stream };
            }
            Expecting::OneByte => {
                self.write(now, Via::Serial, self.i2c_register(), byte);
                self.i2c.expecting = Expecting::Control;
            }
            Expecting::Stream => self.write(now, Via::Serial, self.i2c_register(), byte),
        }
    }

    pub fn give_i2c_byte(&mut self, now: u64) -> u8 {
        let data = self.output(now);
        if let Some(byte) = self.with_expander(now, |expander| expander.give_i2c_byte(data)) {
            return byte;
        }
        if !bit(self.i2c.last_control, 5) {
            let message = "an I2C read needs a control byte with R/W set before it";
            self.context(now).report(Rule::ReadNotPrepared, message);
        }
        self.read(now, Via::Serial, self.i2c_register())
    }

    /// Takes the highest `count` bits of `byte` from SPI.
    pub fn shift_in(&mut self, now: u64, levels: Levels, byte: u8, count: u8) {
        if let Some(expander) = &mut self.expander {
            expander.shift_in(byte, count);
        } else if let Some(byte) = self.shifter.shift_in(byte, count) {
            self.write(now, Via::Serial, self.register(levels), byte);
        }
    }

    /// Called when the CS of an SPI device rises.
    pub fn end_spi(&mut self, now: u64) {
        self.shifter = Shifter::default();
        self.with_expander(now, ExpanderState::latch_shifted);
    }
}
