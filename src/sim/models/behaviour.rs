//! What a chip model must say about itself, and what it reports.

use core::{any::Any, fmt, time::Duration};
use std::{string::String, vec::Vec};

use super::Ports;
use crate::sim::{Picture, Wire};

/// Something that a driver did which the chip's datasheet forbids.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The virtual time.
    pub at: Duration,
    /// Which rule was broken.
    pub kind: ViolationKind,
    /// What happened, and what the chip needs.
    pub message: String,
}

/// The rule that a [`Violation`] broke.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ViolationKind {
    /// A pulse, or a setup, hold or cycle time, was too short.
    Timing,
    /// A serial clock was too fast.
    Clock,
    /// The chip was busy, starting up or in reset.
    Busy,
    /// RAM was accessed at a prohibited or undefined address.
    Address,
    /// A code, or a combination of settings, is prohibited or undefined.
    Code,
    /// The wires were used in a way that the chip does not have.
    Bus,
    /// A voltage would be too high.
    Voltage,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at {:?}: {}", self.at, self.message)
    }
}

/// A byte that reached a chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Received {
    /// A command.
    Command(u8),
    /// Data for RAM.
    Data(u8),
}

/// A model of a chip, for [`Wires::attach`](crate::sim::Wires::attach). Sealed.
pub trait Model: Behaviour {}

impl<M: Behaviour> Model for M {}

/// The time, and where to report.
pub struct Context<'a> {
    /// In nanoseconds, like every time inside the simulator.
    pub now: u64,
    /// By how much a span of time may be longer than it seems. It is zero but in a replayed capture.
    pub slack: u64,
    pub violations: &'a mut Vec<Violation>,
}

impl Context<'_> {
    pub fn report(&mut self, kind: ViolationKind, message: impl Into<String>) {
        self.violations.push(Violation {
            at: Duration::from_nanos(self.now),
            kind,
            message: message.into(),
        });
    }

    /// The longest that it can have been since that time.
    pub fn most_since(&self, time: u64) -> u64 {
        self.now.saturating_sub(time) + self.slack
    }

    /// Reports if less than `least` has passed since `since`.
    pub fn require(&mut self, what: &str, since: Option<u64>, least: u64) {
        if let Some(passed) =
            since.map(|since| self.now - since).filter(|&passed| passed + self.slack < least)
        {
            self.report(
                ViolationKind::Timing,
                std::format!("{what} was {passed} ns; the chip needs at least {least} ns"),
            );
        }
    }
}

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

    /// A change on a wire of the three-wire bus.
    fn edge(&mut self, _: &mut Context<'_>, _: Wire, _high: bool) {}

    /// `now` is `None` while the chip has no power.
    fn picture(&self, now: Option<u64>) -> Picture;
    fn text(&self, now: Option<u64>) -> String;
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

/// Nanoseconds for `cycles` of an oscillator.
pub fn cycles(cycles: u64, hz: u32) -> u64 {
    cycles.saturating_mul(1_000_000_000) / u64::from(hz.max(1))
}

pub fn nanos(duration: Duration) -> u64 {
    u64::try_from(duration.as_nanos()).unwrap_or(u64::MAX)
}
