//! What a model reports.

use core::{fmt, time::Duration};
use std::{format, string::String, vec::Vec};

use super::rule::{Interval, Rule, ViolationKind};

/// Something that a driver did which the chip's datasheet forbids.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The virtual time.
    pub at: Duration,
    /// What sort of rule was broken.
    pub kind: ViolationKind,
    /// What happened, and what the chip needs.
    pub message: String,
    pub(in crate::sim) rule: Rule,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at {:?}: {}", self.at, self.message)
    }
}

/// The violations and other reports of one chip.
#[derive(Default)]
pub struct Log {
    pub violations: Vec<Violation>,
    /// A description of each command, with its time. It is `None` unless a listing was requested.
    pub listing: Option<Vec<(u64, String)>>,
    /// How much longer than measured an interval may really have been. It is zero except in a replayed
    /// capture.
    pub slack: u64,
}

impl Log {
    pub fn at(&mut self, now: u64) -> Context<'_> {
        Context { now, slack: self.slack, log: self }
    }
}

/// The current time, and the log to report to.
pub struct Context<'a> {
    /// In nanoseconds, like every time inside the simulator.
    pub now: u64,
    pub slack: u64,
    log: &'a mut Log,
}

impl Context<'_> {
    pub fn report(&mut self, rule: Rule, message: impl Into<String>) {
        let (at, message) = (Duration::from_nanos(self.now), message.into());
        self.list(|| format!("violation: {message}"));
        self.log.violations.push(Violation { at, kind: rule.kind(), message, rule });
    }

    pub fn list(&mut self, words: impl FnOnce() -> String) {
        if let Some(listing) = &mut self.log.listing {
            listing.push((self.now, words()));
        }
    }

    /// The longest time that can have passed since that time, allowing for the slack.
    pub fn most_since(&self, time: u64) -> u64 {
        self.now.saturating_sub(time) + self.slack
    }

    pub fn is_surely_before(&self, time: u64) -> bool {
        self.now + self.slack < time
    }

    /// Reports a violation if it is certain that less than `least` has passed since `since`.
    pub fn require(&mut self, interval: Interval, since: Option<u64>, least: u64) {
        if let Some(since) = since.filter(|&since| self.most_since(since) < least) {
            let (what, passed) = (interval.name(), self.now.saturating_sub(since));
            let message = format!("{what} was {passed} ns; the chip needs at least {least} ns");
            self.report(Rule::TooShort(interval), message);
        }
    }
}
