//! How a time that a chip needs becomes a wait that is asked of the HAL.

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::Nanos;

/// A delay may drop a fraction of a microsecond, and end one 32,768 Hz tick (30.5 µs) early.
const MARGIN: Nanos = Nanos::micros(32);

/// How a [`Parallel`](super::Parallel) or [`Ccb`](super::Ccb) bus keeps the short times between
/// its pin changes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Pacing {
    /// Right with any real delay, because each wait is 32 µs longer than the chip needs. A strobe
    /// then takes about 100 µs.
    #[default]
    AnyDelay,
    /// For a delay that takes any number of nanoseconds and never ends early, as one that counts
    /// processor cycles does. A strobe takes about 2 µs.
    PreciseDelay,
    /// For pins that take at least 1 µs a change anyway, as on Linux or behind an expander. The bus
    /// waits only while the chip is busy.
    SlowPins,
}

/// What to ask of a delay, which may be nothing.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[must_use]
pub struct Wait(pub Nanos);

impl Wait {
    pub const NONE: Self = Self(Nanos::ZERO);

    /// Lasts for `time` with any real delay.
    pub const fn at_least(time: Nanos) -> Self {
        if time.0 == 0 { Self::NONE } else { Self(Nanos(time.0.saturating_add(MARGIN.0))) }
    }

    pub fn spend(self, delay: &mut impl DelayNs) {
        if self != Self::NONE {
            delay.delay_ns(self.0.0);
        }
    }

    pub async fn spend_async(self, delay: &mut impl AsyncDelayNs) {
        if self != Self::NONE {
            delay.delay_ns(self.0.0).await;
        }
    }
}

impl Pacing {
    /// For a setup time, a pulse or a hold time.
    pub(super) fn between_edges(self, time: Nanos) -> Wait {
        if self == Self::SlowPins { Wait::NONE } else { self.while_busy(time) }
    }

    pub(super) fn while_busy(self, time: Nanos) -> Wait {
        if self == Self::PreciseDelay { Wait(time) } else { Wait::at_least(time) }
    }
}
