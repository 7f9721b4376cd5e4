//! I2C.

use std::format;

use crate::sim::{
    models::Rule,
    replay::pins::{Pin, Pins},
    wires::{Direction, Socket},
};

pub enum Event {
    Address {
        address: u8,
        direction: Direction,
        is_acknowledged: bool,
    },
    Byte(u8),
    /// A stop, or another start.
    End,
}

/// Turns levels into events.
pub struct I2cBits {
    scl: Pin,
    sda: Pin,
    last: Option<Pins>,
    /// `None` until a start has been seen.
    expects_an_address: Option<bool>,
    bits: u16,
    count: u8,
    byte_began: u64,
}

impl I2cBits {
    pub fn new([scl, sda]: [Pin; 2]) -> Self {
        Self { scl, sda, last: None, expects_an_address: None, bits: 0, count: 0, byte_began: 0 }
    }

    /// If both lines change in one sample, SDA is assumed to have changed while SCL was low.
    pub fn take(&mut self, now: u64, high: Pins) -> Option<Event> {
        let last = self.last.replace(high)?;
        match (last.has(self.scl), high.has(self.scl)) {
            (true, true) if last.has(self.sda) != high.has(self.sda) => {
                self.expects_an_address = last.has(self.sda).then_some(true);
                self.count = 0;
                Some(Event::End)
            }
            (false, true) => self.take_bit(now, high.has(self.sda)),
            _ => None,
        }
    }

    fn take_bit(&mut self, now: u64, is_one: bool) -> Option<Event> {
        let is_address = self.expects_an_address?;
        if self.count == 0 {
            self.byte_began = now;
        }
        self.bits = self.bits << 1 | u16::from(is_one);
        self.count = (self.count + 1) % 9;
        if self.count > 0 {
            return None;
        }
        self.expects_an_address = Some(false);
        let byte = (self.bits >> 1) as u8;
        let direction = if byte & 1 == 1 { Direction::Read } else { Direction::Write };
        Some(if is_address {
            Event::Address { address: byte >> 1, direction, is_acknowledged: !is_one }
        } else {
            Event::Byte(byte)
        })
    }
}

/// Passes to a chip the events that are addressed to it.
pub struct I2c {
    bits: I2cBits,
    direction: Option<Direction>,
    /// The chip's address, if it was sent without an acknowledge and no byte has followed it yet.
    unanswered: Option<u8>,
}

impl I2c {
    pub fn new(pins: [Pin; 2]) -> Self {
        Self { bits: I2cBits::new(pins), direction: None, unanswered: None }
    }

    pub fn take(&mut self, socket: &mut Socket, now: u64, high: Pins) {
        match self.bits.take(now, high) {
            Some(Event::Address { address, direction, is_acknowledged }) => {
                let Some(port) = socket.ports.i2c.filter(|port| port.address == address) else {
                    return;
                };
                socket.check_measured_clock(now, "I2C", 8, self.bits.byte_began, port.max_hz);
                self.direction = socket.begin_i2c(now, address, direction).then_some(direction);
                self.unanswered = (!is_acknowledged).then_some(address);
            }
            // If the master continues without an acknowledge, it may simply not check for one.
            Some(Event::Byte(byte)) => {
                self.unanswered = None;
                match self.direction {
                    Some(Direction::Write) => socket.take_i2c_byte(now, byte),
                    Some(Direction::Read) => {
                        socket.give_i2c_byte(now);
                        socket.observe_backpack(now, byte);
                    }
                    None => {}
                }
            }
            Some(Event::End) => {
                self.direction = None;
                if let Some(address) = self.unanswered.take() {
                    let message = format!(
                        "nothing acknowledged I2C address {address:02X}; check the address, the power and the wires"
                    );
                    socket.context(now).report(Rule::NoAcknowledge, message);
                }
            }
            None => {}
        }
    }
}
