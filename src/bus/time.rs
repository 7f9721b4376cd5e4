//! The times that chips need, in the units that a delay takes.
//!
//! A small MCU has no instruction to divide, so each time is rounded when its constant is compiled.

/// A time in whole microseconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Micros(pub u32);

impl Micros {
    pub const ZERO: Self = Self(0);

    pub const fn millis(millis: u32) -> Self {
        Self(millis * 1_000)
    }
}

/// A time in nanoseconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Nanos(pub u32);

impl Nanos {
    pub const ZERO: Self = Self(0);

    pub const fn rounded_up(self) -> Micros {
        Micros(self.0.div_ceil(1_000))
    }
}

/// The time between two pin changes, in nanoseconds. It is at most [`EdgeTime::LONGEST`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct EdgeTime(pub u16);

impl EdgeTime {
    pub const ZERO: Self = Self(0);
    pub const LONGEST: Self = Self(1_000);
}

/// How long a chip is busy after each byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ByteTime {
    /// Until the next strobe may begin.
    pub to_strobe_start: Nanos,
    /// The time until the next strobe may end. It is longer on a chip that updates its address after
    /// the busy time.
    pub to_strobe_end: Nanos,
    /// `to_strobe_end`, for a bus that waits.
    pub rounded: Micros,
}

impl ByteTime {
    pub const NEVER_BUSY: Self = Self::new(Nanos::ZERO);

    pub const fn new(busy: Nanos) -> Self {
        Self::with_settling(busy, Nanos::ZERO)
    }

    pub const fn with_settling(busy: Nanos, settling: Nanos) -> Self {
        let total = Nanos(busy.0 + settling.0);
        Self { to_strobe_start: busy, to_strobe_end: total, rounded: total.rounded_up() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wait_is_never_rounded_down() {
        assert_eq!(Nanos(26_000).rounded_up(), Micros(26));
        assert_eq!(ByteTime::with_settling(Nanos(26_000), Nanos(1)).rounded, Micros(27));
    }
}
