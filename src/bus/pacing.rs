//! Turns the time that a chip needs into the wait that is requested from the HAL.

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{EdgeTime, Micros, Nanos};

/// A delay may drop a fraction of a microsecond, and end one 32,768 Hz tick (30.5 µs) early.
const MARGIN: Micros = Micros(32);

/// How a [`Parallel`](super::Parallel) or [`Ccb`](super::Ccb) bus waits between its pin changes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Pacing {
    /// Works with any real delay, because each wait is 32 µs longer than the chip needs. A strobe then
    /// takes about 100 µs.
    #[default]
    AnyDelay,
    /// For a delay that accepts any number of nanoseconds and never ends early, such as one that counts
    /// processor cycles. A strobe then takes about 2 µs.
    PreciseDelay,
    /// For pins that need at least 1 µs for each change, as on Linux or behind an expander. The bus
    /// waits only while the chip is busy.
    SlowPins,
}

/// The time to request from a delay, which may be zero.
///
/// Only a wait of less than a microsecond uses `delay_ns`, because the timers of stm32f1xx-hal and
/// stm32f4xx-hal treat the argument of that method as microseconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[must_use]
pub enum Wait {
    None,
    Short(EdgeTime),
    Long(Micros),
}

impl Wait {
    /// A wait that lasts for at least `time` with any real delay.
    pub const fn at_least(time: Micros) -> Self {
        if time.0 == 0 { Self::None } else { Self::Long(Micros(time.0 + MARGIN.0)) }
    }

    pub fn nanos(self) -> Nanos {
        Nanos(match self {
            Self::None => 0,
            Self::Short(time) => time.0.into(),
            Self::Long(time) => time.0 * 1_000,
        })
    }

    // Most waits are zero. Without inlining, the calls would make the fast path for an image 5% slower.
    #[inline(always)]
    pub fn spend(self, delay: &mut impl DelayNs) {
        match self {
            Self::None => {}
            Self::Short(time) => delay.delay_ns(time.0.into()),
            Self::Long(time) => delay.delay_us(time.0),
        }
    }

    pub async fn spend_async(self, delay: &mut impl AsyncDelayNs) {
        match self {
            Self::None => {}
            Self::Short(time) => delay.delay_ns(time.0.into()).await,
            Self::Long(time) => delay.delay_us(time.0).await,
        }
    }
}

impl Pacing {
    /// For a setup time, a pulse or a hold time.
    pub(super) fn between_edges(self, time: EdgeTime) -> Wait {
        match self {
            Self::SlowPins => Wait::None,
            Self::PreciseDelay if time < EdgeTime::LONGEST => Wait::Short(time),
            _ => self.while_busy(Micros(1)),
        }
    }

    pub(super) fn while_busy(self, time: Micros) -> Wait {
        if self == Self::PreciseDelay { Wait::Long(time) } else { Wait::at_least(time) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_precise_delay_is_asked_for_nanoseconds() {
        let pulse = EdgeTime(450);
        assert_eq!(Pacing::PreciseDelay.between_edges(pulse), Wait::Short(pulse));
        assert_eq!(Pacing::PreciseDelay.between_edges(EdgeTime::LONGEST), Wait::Long(Micros(1)));
        assert_eq!(Pacing::AnyDelay.between_edges(pulse), Wait::Long(Micros(33)));
        assert_eq!(Pacing::SlowPins.between_edges(pulse), Wait::None);
    }
}
