//! Violations, grouped by the rule that they break.

use core::fmt;
use std::{format, vec::Vec};

use super::units;
use crate::sim::{
    Violation,
    models::{Rule, nanos},
};

struct Group {
    first: Violation,
    count: u64,
}

/// The groups are in the order of their first violations.
pub struct Violations {
    groups: Vec<Group>,
    /// The model's time at the start of the capture.
    offset: u64,
}

impl Violations {
    pub fn new(offset: u64) -> Self {
        Self { groups: Vec::new(), offset }
    }

    pub fn add(&mut self, violation: Violation) {
        match self.groups.iter_mut().find(|group| group.first.rule == violation.rule) {
            Some(group) => group.count += 1,
            None => self.groups.push(Group { first: violation, count: 1 }),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.groups.is_empty()
    }
}

impl fmt::Display for Violations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for Group { first, count, .. } in &self.groups {
            let kind = format!("{:?}", first.kind).to_lowercase();
            let times =
                if *count == 1 { "1 time, at".into() } else { format!("{count} times, first at") };
            let at = units::in_seconds(nanos(first.at).saturating_sub(self.offset));
            let advice = match first.rule {
                Rule::LostInReset => {
                    "; if that channel is not the chip's active-low reset, give --pins res=-"
                }
                _ => "",
            };
            writeln!(f, "violation ({kind}), {times} {at}: {}{advice}", first.message)?;
        }
        Ok(())
    }
}
