//! Records the levels of the wires, as a logic analyser would see them.
//!
//! The serial buses transfer whole bytes, so their edges are generated afterwards, within the time of
//! each byte.

use std::vec::Vec;

use embedded_hal::spi::{Mode, Polarity};

use super::{Levels, Wire};
use crate::sim::models::bit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    Wire(Wire),
    Data(u8),
    /// The CS of the chip with this number.
    Select(usize),
    Sck,
    Mosi,
    Scl,
    Sda,
}

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub at: u64,
    pub signal: Signal,
    pub is_high: bool,
}

#[derive(Clone, Copy)]
pub enum Condition {
    RepeatedStart,
    Stop,
}

/// The time of one bit of a serial bus, in sixteenths.
#[derive(Clone, Copy)]
struct Slot {
    start: u64,
    length: u64,
}

impl Slot {
    /// The slot that ends `bits_left` bits before `now`.
    fn before(now: u64, bits_left: u8, length: u64) -> Self {
        Self { start: now.saturating_sub((u64::from(bits_left) + 1) * length), length }
    }

    fn at(self, sixteenths: u64) -> u64 {
        self.start + self.length * sixteenths / 16
    }
}

/// An SPI master's settings.
#[derive(Clone, Copy)]
pub struct SpiClock {
    pub bit_time: u64,
    pub mode: Mode,
}

#[derive(Default)]
pub struct Probe {
    /// The edges are not strictly in order of time. The first edge of a signal gives its initial level.
    pub edges: Vec<Edge>,
    levels: Vec<(Signal, bool)>,
    pub began: u64,
    /// Whether a start condition has been recorded, and no stop condition yet.
    is_in_i2c_transfer: bool,
    last_spi_bit: Option<Slot>,
}

impl Probe {
    pub fn new(now: u64) -> Self {
        Self { began: now, ..Self::default() }
    }

    pub fn set(&mut self, at: u64, signal: Signal, is_high: bool) {
        match self.levels.iter_mut().find(|(known, _)| *known == signal) {
            Some((_, level)) if *level == is_high => return,
            Some((_, level)) => *level = is_high,
            None => self.levels.push((signal, is_high)),
        }
        self.edges.push(Edge { at, signal, is_high });
    }

    /// Sets the initial level of a signal that has not been recorded yet.
    pub fn idle(&mut self, signal: Signal, is_high: bool) {
        if !self.levels.iter().any(|(known, _)| *known == signal) {
            self.set(self.began, signal, is_high);
        }
    }

    pub fn note_pins(&mut self, now: u64, levels: Levels) {
        for wire in Wire::ALL {
            self.set(now, Signal::Wire(wire), levels.is_high(wire));
        }
        for line in 0..8 {
            self.set(now, Signal::Data(line), bit(levels.data, line));
        }
    }

    /// Records the highest `count` bits of `byte`, of which the last ends now. An SPI device also
    /// drives the CS of its `chip`.
    pub fn note_spi(
        &mut self,
        now: u64,
        clock: SpiClock,
        chip: Option<usize>,
        byte: u8,
        count: u8,
    ) {
        let idles_high = clock.mode.polarity == Polarity::IdleHigh;
        self.idle(Signal::Sck, idles_high);
        self.idle(Signal::Mosi, false);
        for index in 0..count {
            let slot = Slot::before(now, count - 1 - index, clock.bit_time);
            self.set(slot.at(1), Signal::Sck, idles_high);
            if let Some(chip) = chip {
                self.idle(Signal::Select(chip), true);
                self.set(slot.at(2), Signal::Select(chip), false);
            }
            self.set(slot.at(2), Signal::Mosi, bit(byte, 7 - index));
            self.set(slot.at(4), Signal::Sck, !idles_high);
            self.set(slot.at(12), Signal::Sck, idles_high);
            self.last_spi_bit = Some(slot);
        }
    }

    pub fn note_deselect(&mut self, now: u64, chip: usize) {
        let follows_a_bit = self.last_spi_bit.filter(|slot| slot.at(16) == now);
        self.idle(Signal::Select(chip), true);
        self.set(follows_a_bit.map_or(now, |slot| slot.at(14)), Signal::Select(chip), true);
    }

    /// Records a byte and its acknowledge bit, which ends now.
    pub fn note_i2c(&mut self, now: u64, bit_time: u64, byte: u8, is_acknowledged: bool) {
        self.idle(Signal::Scl, true);
        self.idle(Signal::Sda, true);
        if !core::mem::replace(&mut self.is_in_i2c_transfer, true) {
            self.set(Slot::before(now, 8, bit_time).at(1), Signal::Sda, false);
        }
        for index in 0..9 {
            let slot = Slot::before(now, 8 - index, bit_time);
            self.set(slot.at(2), Signal::Scl, false);
            self.set(
                slot.at(4),
                Signal::Sda,
                if index < 8 { bit(byte, 7 - index) } else { !is_acknowledged },
            );
            self.set(slot.at(9), Signal::Scl, true);
        }
    }

    /// A start or stop condition takes no time in the simulator, so it is drawn within the last
    /// acknowledge bit.
    pub fn note_i2c_condition(&mut self, now: u64, bit_time: u64, condition: Condition) {
        if core::mem::take(&mut self.is_in_i2c_transfer) {
            let slot = Slot::before(now, 0, bit_time);
            self.set(slot.at(12), Signal::Scl, false);
            self.set(slot.at(13), Signal::Sda, matches!(condition, Condition::RepeatedStart));
            self.set(slot.at(14), Signal::Scl, true);
            self.set(slot.at(15), Signal::Sda, true);
        }
    }
}
