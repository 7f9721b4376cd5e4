//! The chip's buses and their timing.

use embedded_hal::digital::PinState;

use crate::bus::{EightBit, I2cClocks, Interface, Nanos, Protocol, ResetPulse, Strobes, kind};

/// Two cycles of the slowest master clock (§4.12, §7.2.5). Only a reset makes the chip busy.
pub(super) const RESET_TIME: Nanos = Nanos::micros(128);

/// The timing of §7.2 at 1.8 V, the slowest.
pub(super) const PROTOCOL: Protocol = Protocol {
    command_level: PinState::High,
    byte_time: Nanos::ZERO,
    settle_time: Nanos::ZERO,
    strobes: Strobes {
        setup: Nanos(160),
        write_pulse: Nanos(400),
        read_pulse: Nanos(1_000),
        rest: Nanos(1_800 - 160 - 400),
    },
    i2c: I2cClocks::NO_I2C,
};

pub(super) const RESET_PULSE: ResetPulse =
    ResetPulse { low: Nanos::micros(10), recovery: RESET_TIME };

/// A bus that the LH155BA has: SPI, or eight data lines of either family. Sealed.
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
