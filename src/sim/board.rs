//! The state behind every handle: the clock, the levels, and the chips.

use core::fmt;
use std::{boxed::Box, format, vec::Vec};

use embedded_hal::{digital, i2c, spi};

use super::{
    Received, Violation, ViolationKind,
    model::{Behaviour, Context, Ports, Register, Via},
    strobes::Strobes,
};

/// A control line, shared by every chip on the [`Wires`](super::Wires).
///
/// Each starts at its idle level. Which ones a driver moves decides which bus the chips see.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wire {
    /// Register select.
    Rs,
    /// The write strobe of the 8080 bus, active low.
    Wr,
    /// The read strobe of the 8080 bus, active low.
    Rd,
    /// The strobe of the 6800 bus, active high.
    E,
    /// The direction of the 6800 bus, high for a read.
    Rw,
    /// Reset, active low.
    Reset,
    /// The chip enable of the three-wire bus.
    Ce,
    /// Its clock.
    Cl,
    /// Its data.
    Di,
}

/// The error of everything on the virtual wires.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BusError {
    /// A fault that the test asked for.
    Injected,
    /// No powered chip has that I2C address.
    NoAcknowledge,
}

impl fmt::Display for BusError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Injected => "an injected fault",
            Self::NoAcknowledge => "no chip acknowledged the I2C address",
        })
    }
}

impl core::error::Error for BusError {}

impl digital::Error for BusError {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl spi::Error for BusError {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl i2c::Error for BusError {
    fn kind(&self) -> i2c::ErrorKind {
        match self {
            Self::Injected => i2c::ErrorKind::Bus,
            Self::NoAcknowledge => i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Levels {
    high: u16,
    /// Lines that nobody drives are pulled up.
    pub data: u8,
    /// A port drives the data lines both ways. Single pins count as open-drain.
    pub port_is_driving: bool,
}

impl Levels {
    pub fn is_high(&self, wire: Wire) -> bool {
        self.high >> wire as u16 & 1 == 1
    }
}

/// A chip in its place on the board.
pub(super) struct Socket {
    pub model: Box<dyn Behaviour>,
    pub ports: Ports,
    pub powered: bool,
    /// CS is tied low until someone takes its pin.
    pub selected: bool,
    pub strobes: Strobes,
    pub violations: Vec<Violation>,
    pub received: Vec<Received>,
    pub reset_since: Option<u64>,
    /// The last control byte.
    pub i2c_control: u8,
}

impl Socket {
    pub fn context(&mut self, now: u64) -> Context<'_> {
        Context { now, violations: &mut self.violations }
    }

    pub fn register(&self, levels: Levels) -> Register {
        if levels.is_high(Wire::Rs) == self.ports.commands_with_rs_high {
            Register::Command
        } else {
            Register::Data
        }
    }

    pub fn write(&mut self, now: u64, via: Via, register: Register, byte: u8) {
        let mut context = Context { now, violations: &mut self.violations };
        if self.reset_since.is_some() {
            context.report(
                ViolationKind::Busy,
                format!("byte {byte:02X} was lost: the reset pin is low"),
            );
        } else if self.powered {
            self.received.extend(
                self.model
                    .write(&mut context, via, register, byte)
                    .map(|byte| register.holding(byte)),
            );
        }
    }

    pub fn read(&mut self, now: u64, via: Via, register: Register) -> u8 {
        self.model.read(&mut Context { now, violations: &mut self.violations }, via, register)
    }

    fn wire_changed(&mut self, now: u64, wire: Wire, levels: Levels) {
        let high = levels.is_high(wire);
        match (wire, self.ports.reset_pulse) {
            (Wire::Reset, Some(least)) => {
                let since = core::mem::replace(&mut self.reset_since, (!high).then_some(now));
                self.context(now).require("the reset pulse", since, least);
                self.model.reset(now);
            }
            (Wire::Reset, None) => {}
            (Wire::Ce | Wire::Cl | Wire::Di, _) => {
                self.model.edge(&mut Context { now, violations: &mut self.violations }, wire, high)
            }
            (Wire::Rs | Wire::Rw, _) => self.control_changed(now),
            (Wire::Wr | Wire::Rd | Wire::E, _) => self.strobe_changed(now, wire, levels),
        }
    }
}

/// What becomes of a transfer.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fate {
    Succeeds,
    FailsAtOnce,
    /// After this many bytes, or at the end if it has fewer.
    FailsAfter(usize),
}

pub(super) struct Board {
    pub now: u64,
    pub pin_time: u64,
    pub levels: Levels,
    pub sockets: Vec<Socket>,
    pub transfers: u64,
    pub bytes: u64,
    /// The number of the transfer that is to fail, and how.
    pub fault: Option<(u64, Fate)>,
}

impl Board {
    pub fn new() -> Self {
        let high = 1 << Wire::Wr as u16 | 1 << Wire::Rd as u16 | 1 << Wire::Reset as u16;
        let levels = Levels { high, data: u8::MAX, port_is_driving: false };
        Self {
            now: 0,
            pin_time: 0,
            levels,
            sockets: Vec::new(),
            transfers: 0,
            bytes: 0,
            fault: None,
        }
    }

    pub fn wait(&mut self, nanos: u64) {
        // Centuries short of overflow, so that models can add to the time freely.
        self.now = self.now.saturating_add(nanos).min(u64::MAX / 4);
    }

    pub fn begin_transfer(&mut self) -> Fate {
        self.transfers += 1;
        self.fault
            .take_if(|(number, _)| *number + 1 == self.transfers)
            .map_or(Fate::Succeeds, |(_, fate)| fate)
    }

    /// One operation on a pin or a port. If it fails part-way, it takes effect first.
    pub fn pin_operation<T>(
        &mut self,
        operation: impl FnOnce(&mut Self) -> T,
    ) -> Result<T, BusError> {
        let fate = self.begin_transfer();
        self.wait(self.pin_time);
        let result = (fate != Fate::FailsAtOnce).then(|| operation(self));
        result.filter(|_| fate == Fate::Succeeds).ok_or(BusError::Injected)
    }

    pub fn set_wire(&mut self, wire: Wire, high: bool) {
        if self.levels.is_high(wire) == high {
            return;
        }
        self.levels.high ^= 1 << wire as u16;
        self.bytes +=
            u64::from(matches!((wire, high), (Wire::Wr | Wire::Rd, true) | (Wire::E, false)));
        for socket in self.sockets.iter_mut().filter(|socket| socket.powered) {
            socket.wire_changed(self.now, wire, self.levels);
        }
    }

    pub fn set_data(&mut self, mask: u8, value: u8) {
        let data = self.levels.data & !mask | value & mask;
        if core::mem::replace(&mut self.levels.data, data) != data {
            self.sockets.iter_mut().for_each(|socket| socket.data_changed(self.now));
        }
    }

    pub fn sample_data(&mut self) -> u8 {
        self.sockets
            .iter_mut()
            .fold(self.levels.data, |data, socket| data & socket.output(self.now))
    }

    pub fn select(&mut self, chip: usize, selected: bool) {
        if let Some(socket) =
            self.sockets.get_mut(chip).filter(|socket| socket.selected != selected)
        {
            socket.selected = true;
            socket.control_changed(self.now);
            socket.selected = selected;
        }
    }
}
