//! The input filter of an I2C chip, which ignores very short pulses.

use std::collections::VecDeque;

use super::pins::{Pin, Sample};

/// The I2C specification makes every fast-mode chip ignore pulses of up to this many nanoseconds.
pub const OF_ANY_CHIP: u64 = 50;
/// The PCF8574's datasheet gives this on page 5.
pub const OF_A_PCF8574: u64 = 70;
/// No clock pulse at 400 kHz is shorter than this.
const SHORTEST_CLOCK_PULSE: u64 = 600;
/// At most this many changes are held back, however close together they are.
const MOST_HELD: usize = 64;

/// Holds each change back until it is clear that no spike begins with it.
#[derive(Clone)]
pub struct SpikeFilter {
    pins: [Pin; 2],
    /// The longest pulse that is dropped, as the capture shows it.
    pub longest: u64,
    held: VecDeque<Sample>,
    /// The last change that has passed.
    passed: Option<Sample>,
    pub dropped: u64,
}

impl SpikeFilter {
    /// A pulse can look longer than it was by up to one `period` of the analyser. Such a pulse is
    /// dropped too, unless the analyser is so slow that a real clock pulse could look the same.
    pub fn new(pins: [Pin; 2], of_the_chip: u64, period: Option<u64>) -> Self {
        let doubt = period
            .filter(|period| of_the_chip + 2 * period < SHORTEST_CLOCK_PULSE / 2)
            .unwrap_or(0);
        Self { pins, longest: of_the_chip + doubt, held: VecDeque::new(), passed: None, dropped: 0 }
    }

    /// Adds the next change. Before this, [`pop`](Self::pop) must have returned every change that it
    /// has for that time.
    pub fn push(&mut self, sample: Sample) {
        for pin in self.pins {
            let level = sample.high.has(pin);
            let pulse =
                self.held.iter().rev().take_while(|held| held.high.has(pin) != level).count();
            let start = self.held.len() - pulse;
            let began_while_held =
                start > 0 || self.passed.is_some_and(|passed| passed.high.has(pin) == level);
            if pulse > 0 && began_while_held {
                self.held.range_mut(start..).for_each(|held| held.high.set(pin, level));
                self.dropped += 1;
            }
        }
        self.held.push_back(sample);
    }

    /// Returns the oldest change, if it can no longer be the start of a spike at the time `now`.
    pub fn pop(&mut self, now: u64) -> Option<Sample> {
        let is_settled = now - self.held.front()?.at > self.longest || self.held.len() > MOST_HELD;
        self.passed = Some(is_settled.then(|| self.held.pop_front())??);
        self.passed
    }

    /// Filters a complete list of changes.
    pub fn apply(mut self, samples: &[Sample]) -> std::vec::Vec<Sample> {
        let mut kept = std::vec::Vec::new();
        for &sample in samples {
            kept.extend(core::iter::from_fn(|| self.pop(sample.at)));
            self.push(sample);
        }
        kept.extend(self.held);
        kept
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::{super::pins::Pins, *};

    /// The times at which SCL changes after the filter, if it toggles at each of the `times` before it.
    fn edges(times: &[u64], period: Option<u64>) -> Vec<u64> {
        let sample = |(index, &at): (usize, &u64)| {
            let mut high = Pins::default();
            high.set(Pin::Scl, index % 2 == 1);
            Sample { at, high }
        };
        let samples = Vec::from_iter(times.iter().enumerate().map(sample));
        let kept = SpikeFilter::new([Pin::Scl, Pin::Sda], OF_A_PCF8574, period).apply(&samples);
        kept.windows(2).filter(|pair| pair[0].high != pair[1].high).map(|pair| pair[1].at).collect()
    }

    #[test]
    fn a_spike_is_dropped_and_a_longer_pulse_is_not() {
        assert_eq!(edges(&[0, 1_000, 1_070, 2_000, 2_071], None), [2_000, 2_071]);
        assert_eq!(edges(&[0, 1_000, 1_042, 1_084, 3_000], None), [1_084, 3_000]);
    }

    #[test]
    fn only_a_fast_analyser_gives_the_benefit_of_the_doubt() {
        assert_eq!(edges(&[0, 1_000, 1_084], Some(42)), []);
        assert_eq!(edges(&[0, 1_000, 1_500], Some(500)), [1_000, 1_500]);
    }
}
