//! The pins that a model watches itself: those of the parallel buses, the three-wire bus, and reset.

use crate::sim::{
    Wire,
    replay::{
        bus::Bus,
        pins::{Pin, Pins},
    },
    wires::{Levels, Socket},
};

pub struct Parallel {
    bus: Bus,
    wired: Pins,
    pub levels: Levels,
}

impl Parallel {
    pub fn new(bus: Bus, wired: Pins) -> Self {
        Self { bus, wired, levels: Levels::default() }
    }

    /// A pin that was not recorded stays at its idle level. Data lines that were not recorded are
    /// pulled up.
    fn levels_of(&self, high: Pins) -> Levels {
        let (wires, data_lines): (&[(Pin, Wire)], u8) = match self.bus {
            Bus::Motorola8 => {
                (&[(Pin::Rs, Wire::Rs), (Pin::E, Wire::E), (Pin::Rw, Wire::Rw)], 0xFF)
            }
            Bus::Motorola4 => {
                (&[(Pin::Rs, Wire::Rs), (Pin::E, Wire::E), (Pin::Rw, Wire::Rw)], 0xF0)
            }
            Bus::Intel => (&[(Pin::Rs, Wire::Rs), (Pin::Wr, Wire::Wr), (Pin::Rd, Wire::Rd)], 0xFF),
            Bus::Spi => (&[(Pin::Rs, Wire::Rs)], 0),
            Bus::Ccb => (&[(Pin::Ce, Wire::Ce), (Pin::Cl, Wire::Cl), (Pin::Di, Wire::Di)], 0),
            Bus::SpiLatch | Bus::I2c => (&[], 0),
        };
        let mut levels = Levels::default();
        levels.data = high.data() | !data_lines;
        for &(pin, wire) in
            wires.iter().chain([&(Pin::Res, Wire::Reset)]).filter(|(pin, _)| self.wired.has(*pin))
        {
            levels.set(wire, high.has(pin));
        }
        levels
    }

    pub fn take(&mut self, socket: &mut Socket, now: u64, high: Pins) {
        let has_select = self.wired.has(Pin::Cs)
            && matches!(self.bus, Bus::Motorola8 | Bus::Motorola4 | Bus::Intel);
        let is_selected = !(has_select && high.has(Pin::Cs));
        let next = self.levels_of(high);
        if socket.is_reading()
            && [Wire::E, Wire::Rd]
                .iter()
                .any(|&wire| next.is_high(wire) != self.levels.is_high(wire))
        {
            socket.observe_read(now, self.levels);
        }
        // If CS and a strobe change in the same sample, the strobe was most likely while CS was active.
        if has_select && is_selected {
            socket.select(now, true);
        }
        socket.move_pins(now, core::mem::replace(&mut self.levels, next), next);
        if !is_selected {
            socket.select(now, false);
        }
    }
}
