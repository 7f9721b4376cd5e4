//! The faults of real HALs that the simulator can imitate.

use super::BusError;

/// How the [`Delay`](super::Delay) of a board keeps time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DelayKind {
    /// To the nanosecond.
    #[default]
    Exact,
    /// It drops fractions of a microsecond, as nrf-hal's `Timer` does. A wait of less than 1 µs would
    /// hang that timer for 71 minutes, so every chip reports such a wait as a violation.
    WholeMicroseconds,
    /// It counts edges of a 32,768 Hz clock, as embassy-time does, and so ends up to 31 µs early.
    Ticks,
    /// Like `WholeMicroseconds`, and it also always ends a whole tick early.
    Worst,
    /// Its `delay_ns` treats the argument as microseconds, as the timers of stm32f1xx-hal 0.11 and
    /// stm32f4xx-hal 0.23 do. Its `delay_us` and `delay_ms` are exact.
    Stm32Timer,
}

const TICKS_A_SECOND: u128 = 32_768;
const NANOS_A_SECOND: u128 = 1_000_000_000;
const TICK: u64 = NANOS_A_SECOND.div_ceil(TICKS_A_SECOND) as u64;

impl DelayKind {
    /// The nanoseconds that this delay waits for an argument of `delay_ns`.
    pub(super) fn understands(self, nanos: u32) -> u64 {
        u64::from(nanos) * if self == Self::Stm32Timer { 1_000 } else { 1 }
    }

    /// How long a wait of `nanos` that begins at `now` really takes, or `None` if it hangs.
    pub(super) fn duration(self, nanos: u64, now: u64) -> Option<u64> {
        let whole_micros = (nanos >= 1_000).then_some(nanos / 1_000 * 1_000);
        match self {
            Self::Exact | Self::Stm32Timer => Some(nanos),
            Self::WholeMicroseconds => whole_micros,
            Self::Worst => whole_micros.map(|nanos| nanos.saturating_sub(TICK)),
            Self::Ticks => {
                let edges_so_far = u128::from(now) * TICKS_A_SECOND / NANOS_A_SECOND;
                let edges = (u128::from(nanos) * TICKS_A_SECOND).div_ceil(NANOS_A_SECOND);
                let end = ((edges_so_far + edges) * NANOS_A_SECOND).div_ceil(TICKS_A_SECOND);
                Some((end as u64).saturating_sub(now))
            }
        }
    }
}

/// What an SPI master does when its transfer fails part-way, or its future is dropped.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum SpiStop {
    /// It stops after a whole byte.
    #[default]
    BetweenBytes,
    /// It stops after this many bits of a byte, from 1 to 7, and leaves CS low. A chip keeps those bits
    /// until CS rises.
    AfterBits(u8),
    /// It continues to clock the remaining bytes, as DMA does. A chip interprets each byte by the level
    /// that RS has at that time.
    KeepsClocking,
}

/// When an I2C master reports that a transfer has failed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum I2cErrors {
    /// The transfer itself returns the error.
    #[default]
    AtOnce,
    /// The transfer after a failed one returns `Ok` whatever happens to it, as with embassy-rp 0.10.
    /// If it fails too, the transfer after it returns that error and sends nothing.
    Late,
}

/// The state that the last I2C transfer has left in a master that reports errors late.
#[derive(Clone, Copy, Default)]
pub(super) enum Leftover {
    #[default]
    Nothing,
    /// The master mistakes this stop condition for the end of the next transfer.
    Stop,
    UnreportedError(BusError),
}

impl Leftover {
    /// Returns the result that the master reports for a transfer whose real result is `outcome`.
    pub fn report(&mut self, outcome: Result<(), BusError>) -> Result<(), BusError> {
        let ends_early = matches!(self, Self::Stop);
        *self = match outcome {
            Ok(()) => Self::Nothing,
            Err(error) if ends_early => Self::UnreportedError(error),
            Err(_) => Self::Stop,
        };
        if ends_early { Ok(()) } else { outcome }
    }
}
