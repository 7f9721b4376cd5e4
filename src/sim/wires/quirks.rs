//! The ways in which real HALs fall short of ideal ones.

use super::BusError;

/// How the [`Delay`](super::Delay) of a board keeps time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DelayKind {
    /// To the nanosecond.
    #[default]
    Exact,
    /// It drops fractions of a microsecond, as nrf-hal's `Timer` does. A wait of less than one would
    /// hang that for 71 minutes, and is a violation on every chip.
    WholeMicroseconds,
    /// It counts edges of a 32,768 Hz clock, as embassy-time does, and so ends up to 31 µs early.
    Ticks,
    /// Like `WholeMicroseconds`, and always a whole tick early too.
    Worst,
    /// Its `delay_ns` takes the number as microseconds, as the timers of stm32f1xx-hal 0.11 and
    /// stm32f4xx-hal 0.23 do. Its `delay_us` and `delay_ms` are exact.
    Stm32Timer,
}

const TICKS_A_SECOND: u128 = 32_768;
const NANOS_A_SECOND: u128 = 1_000_000_000;
const TICK: u64 = NANOS_A_SECOND.div_ceil(TICKS_A_SECOND) as u64;

impl DelayKind {
    /// How many nanoseconds the delay takes the argument of `delay_ns` for.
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
    /// It goes on clocking the rest, as DMA does. A chip takes each byte by the level that RS then has.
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

/// What the last I2C transfer has left behind in a master that reports errors late.
#[derive(Clone, Copy, Default)]
pub(super) enum Leftover {
    #[default]
    Nothing,
    /// The master takes this stop condition for the end of the next transfer.
    Stop,
    UnreportedError(BusError),
}

impl Leftover {
    /// Returns what the master says about a transfer that really ended in `outcome`.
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
