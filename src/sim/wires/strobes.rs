//! Checks the timing of a parallel bus, as one chip sees it.
//!
//! A byte with wrong timing is reported but still accepted, so that the picture shows what the driver
//! intended.

use crate::sim::models::{Context, Interval, Rule, Timing};

/// The time of the last change of each line.
#[derive(Clone, Copy, Default)]
pub struct Strobes {
    control_changed: Option<u64>,
    data_changed: Option<u64>,
    began: Option<u64>,
    ended: Option<u64>,
    write_ended: Option<u64>,
    pub active: Option<Cycle>,
    /// Whether changes with the same time really happened together. In a capture, they may only lie
    /// within one sample.
    pub are_exact: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Cycle {
    Write,
    /// It holds the byte that the chip puts out.
    Read(u8),
}

impl Strobes {
    fn require(
        &self,
        context: &mut Context<'_>,
        interval: Interval,
        since: Option<u64>,
        least: u64,
    ) {
        let slack = context.slack;
        context.slack = if self.are_exact && since == Some(context.now) { 0 } else { slack };
        context.require(interval, since, least);
        context.slack = slack;
    }

    /// `timing` is `None` while the chip does not listen.
    pub fn control_changed(&mut self, context: &mut Context<'_>, timing: Option<Timing>) {
        self.control_changed = Some(context.now);
        let Some(timing) = timing else { return };
        if self.active.is_some() {
            let message = "RS, R/W or CS changed during a strobe; end the strobe first";
            context.report(Rule::ControlMovedInStrobe, message);
        }
        self.require(context, Interval::ControlHold, self.ended, timing.hold);
    }

    pub fn data_changed(&mut self, context: &mut Context<'_>, timing: Option<Timing>) {
        self.data_changed = Some(context.now);
        if let Some(timing) = timing {
            self.require(context, Interval::DataHold, self.write_ended, timing.data_hold);
        }
    }

    pub fn begin(&mut self, context: &mut Context<'_>, timing: Timing) {
        self.require(context, Interval::ControlSetup, self.control_changed, timing.setup);
        self.require(context, Interval::Cycle, self.began, timing.cycle);
        self.began = Some(context.now);
    }

    pub fn end(&mut self, context: &mut Context<'_>, timing: Timing, cycle: Cycle) {
        self.ended = Some(context.now);
        if cycle == Cycle::Write {
            self.require(context, Interval::WriteStrobe, self.began, timing.write_pulse);
            self.require(context, Interval::DataSetup, self.data_changed, timing.data_setup);
            self.write_ended = Some(context.now);
        } else {
            self.require(context, Interval::ReadStrobe, self.began, timing.read_pulse);
        }
    }

    /// The byte that the chip puts out, if it is being read.
    pub fn output(&self, context: &mut Context<'_>, timing: Timing) -> Option<u8> {
        let Some(Cycle::Read(byte)) = self.active else { return None };
        self.require(context, Interval::OutputDelay, self.began, timing.output_delay);
        Some(byte)
    }
}
