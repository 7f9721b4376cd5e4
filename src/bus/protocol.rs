//! What a bus must know about a chip, and what a chip must know about a bus. These types are `pub` only
//! because the sealed traits use them; users cannot name them.

use embedded_hal::digital::PinState;

use super::{ByteTime, EdgeTime, Nanos};

pub trait Sealed {}

/// Type-level names of the serial buses. The parallel ones are `(family, width)`.
pub mod kind {
    pub enum Spi {}
    pub enum I2c {}
    pub enum Backpack {}
}

/// What the RS line selects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Register {
    Command,
    Data,
}

/// The minimum times of a parallel bus cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Strobes {
    /// How long RS, CS and R/W must be steady before the strobe begins.
    pub setup: EdgeTime,
    /// The length of a write strobe, which also covers the data setup time.
    pub write_pulse: EdgeTime,
    /// The length of a read strobe, which also covers the chip's output delay.
    pub read_pulse: EdgeTime,
    /// The pause after a strobe. It covers the hold times and the rest of the cycle time.
    pub rest: EdgeTime,
}

/// A chip's rules for its wires.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Protocol {
    /// The level of RS that means a command.
    pub command_level: PinState,
    pub byte_time: ByteTime,
    pub strobes: Strobes,
    pub i2c: I2cClocks,
}

/// The fastest clock for each way to pack bytes. The bus does not wait within an I2C transfer, so the
/// clock cycles between two bytes must take longer than the chip is busy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct I2cClocks {
    /// Nine clocks a byte.
    pub burst_hz: u32,
    /// With a control byte before each byte, there are eighteen cycles between two bytes.
    pub pairs_hz: u32,
    /// Twenty-seven, with a transfer for each.
    pub max_hz: u32,
}

impl I2cClocks {
    pub const NO_I2C: Self = Self { burst_hz: 0, pairs_hz: 0, max_hz: 0 };
}

impl Protocol {
    /// For a chip that is driven over I2C alone.
    pub const fn of_i2c(byte_time: Nanos, i2c: I2cClocks) -> Self {
        const NONE: EdgeTime = EdgeTime::ZERO;
        let strobes = Strobes { setup: NONE, write_pulse: NONE, read_pulse: NONE, rest: NONE };
        Self { command_level: PinState::Low, byte_time: ByteTime::new(byte_time), strobes, i2c }
    }

    pub fn level(&self, register: Register) -> PinState {
        match register {
            Register::Command => self.command_level,
            Register::Data => !self.command_level,
        }
    }
}

/// What a planner needs to know about the bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wiring {
    EightBit,
    FourBit,
    Spi,
    /// I2C with one control byte for a run of data.
    I2cBurst,
    /// I2C with a control byte before each byte, which gives the chip twice the time.
    I2cPairs,
    /// I2C with a transfer for each byte, which gives it three times the time.
    I2cSingles,
}

impl Wiring {
    pub fn is_parallel(self) -> bool {
        matches!(self, Self::EightBit | Self::FourBit)
    }
}
