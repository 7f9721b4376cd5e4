//! SPI. Every supported chip samples a bit when the clock rises, and gets the highest bit first.

use std::format;

use embedded_hal::spi::Polarity;

use crate::sim::{
    models::Rule,
    replay::pins::{Pin, Pins},
    wires::{Levels, Socket},
};

pub struct Spi {
    clock: Pin,
    data: Pin,
    has_select: bool,
    last: Option<Pins>,
    bits: u8,
    byte_began: u64,
}

impl Spi {
    pub fn new([clock, data]: [Pin; 2], wired: Pins) -> Self {
        Self { clock, data, has_select: wired.has(Pin::Cs), last: None, bits: 0, byte_began: 0 }
    }

    fn is_selected(&self, high: Pins) -> bool {
        !(self.has_select && high.has(Pin::Cs))
    }

    pub fn take(&mut self, socket: &mut Socket, now: u64, high: Pins, levels: Levels) {
        let Some(last) = self.last.replace(high) else { return };
        let (was_selected, is_selected) = (self.is_selected(last), self.is_selected(high));
        let has_clock_moved = last.has(self.clock) != high.has(self.clock);
        if is_selected && !was_selected && !has_clock_moved {
            check_polarity(socket, now, high.has(self.clock));
        }
        if (was_selected || is_selected) && has_clock_moved && high.has(self.clock) {
            self.take_bit(socket, now, high.has(self.data), levels);
        }
        if was_selected && !is_selected {
            self.bits = 0;
            socket.end_spi(now);
        }
    }

    fn take_bit(&mut self, socket: &mut Socket, now: u64, is_one: bool, levels: Levels) {
        socket.shift_in(now, levels, u8::from(is_one) << 7, 1);
        self.bits = (self.bits + 1) % 8;
        match (self.bits, socket.ports.spi) {
            (1, _) => self.byte_began = now,
            (0, Some((_, max_hz))) => {
                socket.check_measured_clock(now, "SPI", 7, self.byte_began, max_hz)
            }
            _ => {}
        }
    }
}

fn check_polarity(socket: &mut Socket, now: u64, idles_high: bool) {
    // A 74HC595 uses only the rising edge, so the idle level of the clock does not matter to it.
    let Some((mode, _)) = socket.ports.spi.filter(|_| socket.is_on_the_wires()) else { return };
    if idles_high != (mode.polarity == Polarity::IdleHigh) {
        let (found, wanted) = if idles_high { ("high", 0) } else { ("low", 3) };
        let message = format!("the SPI clock idles {found}; the chip needs mode {wanted}");
        socket.context(now).report(Rule::WrongSpiMode, message);
    }
}
