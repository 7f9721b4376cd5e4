//! Information for a model that only a capture of real wires has.

use super::{Levels, Socket, expander::ExpanderState, strobes::Cycle};
use crate::sim::models::Register;

impl Socket {
    pub fn is_reading(&self) -> bool {
        matches!(self.strobes.active, Some(Cycle::Read(_)))
    }

    /// Gives the model the data that a real chip drove during a read.
    pub fn observe_read(&mut self, now: u64, levels: Levels) {
        if self.register(levels) == Register::Command && levels.data & 0x80 == 0 {
            self.model.observe_ready(now);
        }
    }

    /// Like `observe_read`, for a byte that was read from a backpack.
    pub fn observe_backpack(&mut self, now: u64, pins: u8) {
        if let Some(expander) = self.expander.filter(|_| self.is_reading()) {
            self.observe_read(now, expander.levels_with(pins));
        }
    }

    /// Reports a violation if `periods` of a clock took so short a time that the clock was certainly
    /// too fast.
    pub fn check_measured_clock(
        &mut self,
        now: u64,
        bus: &str,
        periods: u64,
        since: u64,
        max_hz: u32,
    ) {
        // One nanosecond for each period allows for rounded times.
        let longest = self.context(now).most_since(since) + periods;
        if longest.saturating_mul(max_hz.into()) < periods * 1_000_000_000 {
            let hertz = periods * 1_000_000_000 / (now - since).max(1);
            self.check_clock(now, bus, u32::try_from(hertz).unwrap_or(u32::MAX), max_hz);
        }
    }

    /// Assumes that the backpack was set up before the capture began, and has E low.
    pub fn assume_backpack_in_use(&mut self) {
        self.expander = self.ports.backpack.map(ExpanderState::in_use);
    }
}
