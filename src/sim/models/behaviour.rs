//! The traits that a chip model implements.

use core::{any::Any, time::Duration};
use std::{string::String, vec::Vec};

use super::{Context, Ports};
use crate::sim::{Dots, Picture, Wire, pictures::Module};

/// A byte that reached a chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Received {
    /// A command.
    Command(u8),
    /// Data for RAM.
    Data(u8),
}

/// A model of a chip, for [`Wires::attach`](crate::sim::Wires::attach). This trait is sealed.
pub trait Model: Behaviour {}

impl<M: Behaviour> Model for M {}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Via {
    Parallel,
    Serial,
}

/// What RS selects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Register {
    Command,
    Data,
}

impl Register {
    pub fn holding(self, byte: u8) -> Received {
        match self {
            Self::Command => Received::Command(byte),
            Self::Data => Received::Data(byte),
        }
    }
}

pub trait Behaviour: Any {
    fn ports(&self) -> Ports;

    /// Fills RAM with noise. A reset follows.
    fn power_on(&mut self, now: u64);
    fn reset(&mut self, now: u64);

    /// Returns the byte once a whole one has arrived.
    fn write(&mut self, _: &mut Context<'_>, _: Via, _: Register, _byte: u8) -> Option<u8> {
        None
    }

    fn read(&mut self, _: &mut Context<'_>, _: Via, _: Register) -> u8 {
        u8::MAX
    }

    fn set_backlight(&mut self, _on: bool) {}

    /// Called at power-on with the level of each wire, which may have changed while the chip was off.
    fn find_level(&mut self, _: Wire, _high: bool) {}

    /// Called when a wire of the three-wire bus changes.
    fn edge(&mut self, _: &mut Context<'_>, _: Wire, _high: bool) {}

    /// `now` is `None` while the chip has no power.
    fn module(&self, now: Option<u64>) -> Module;

    fn picture(&self, now: Option<u64>) -> Picture {
        self.module(now).picture()
    }

    /// Reads dots like those of the module's main layer as rows of text. A display of dots has no rows.
    fn read_text(&self, _: &Dots) -> Vec<String> {
        Vec::new()
    }

    fn text(&self, now: Option<u64>) -> String;

    fn characters(&self, _now: Option<u64>) -> Option<Vec<String>> {
        None
    }

    /// Called when the busy flag in a capture shows that the real chip is ready.
    fn observe_ready(&mut self, _now: u64) {}
}

/// Seeded noise (SplitMix64), the same on every platform and in every release.
#[derive(Clone, Debug)]
pub struct Noise(pub u64);

impl Noise {
    pub fn byte(&mut self) -> u8 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        ((mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB) >> 56) as u8
    }
}

pub fn bit(byte: u8, index: u8) -> bool {
    byte >> index & 1 == 1
}

pub fn on_or_off(byte: u8, index: u8) -> &'static str {
    if bit(byte, index) { "on" } else { "off" }
}

/// Nanoseconds for `cycles` of an oscillator.
pub fn cycles(cycles: u64, hz: u32) -> u64 {
    cycles.saturating_mul(1_000_000_000) / u64::from(hz.max(1))
}

pub fn nanos(duration: Duration) -> u64 {
    u64::try_from(duration.as_nanos()).unwrap_or(u64::MAX)
}
