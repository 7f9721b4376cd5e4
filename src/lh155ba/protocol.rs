//! The chip's buses and their timing.

use embedded_hal::digital::PinState;

use crate::bus::{
    ByteTime, EdgeTime, EightBit, I2cClocks, Interface, Micros, Protocol, ResetPulse, Strobes, kind,
};

/// Two cycles of the slowest master clock (§4.12, §7.2.5). Only a reset makes the chip busy.
pub(super) const RESET_TIME: Micros = Micros(128);

/// The timing of §7.2 at 1.8 V, the slowest.
pub(super) const PROTOCOL: Protocol = Protocol {
    command_level: PinState::High,
    byte_time: ByteTime::NEVER_BUSY,
    strobes: Strobes {
        setup: EdgeTime(160),
        // The pulse needs only 400 ns. It is made longer so that the remainder of the cycle time is
        // below 1 µs.
        write_pulse: EdgeTime(800),
        read_pulse: EdgeTime(1_000),
        rest: EdgeTime(1_800 - 160 - 800),
    },
    i2c: I2cClocks::NO_I2C,
};

pub(super) const RESET_PULSE: ResetPulse = ResetPulse { low: Micros(10), recovery: RESET_TIME };

/// A bus that the LH155BA has: SPI, or an 8080 or 6800 bus with eight data lines. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "the LH155BA takes `bus::Spi` or an 8-bit `bus::Parallel`, not `{Self}`",
    note = "wrap the HAL's own object first: `bus::Spi::new(spi, rs)` or `bus::Parallel::new_8080(port, rs, wr)`"
)]
pub trait Connection: Interface {}

#[diagnostic::do_not_recommend]
impl<B: Interface<Kind: Supported>> Connection for B {}

#[diagnostic::on_unimplemented(
    message = "the LH155BA takes `bus::Spi` or an 8-bit `bus::Parallel`"
)]
pub trait Supported {}

impl Supported for kind::Spi {}
impl<F> Supported for (F, EightBit) {}
