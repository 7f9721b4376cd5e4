//! Violations, grouped by the rule that they break.

use core::fmt;
use std::{format, string::String, vec::Vec};

use super::units;
use crate::sim::{Violation, models::nanos};

struct Group {
    rule: String,
    first: Violation,
    count: u64,
}

/// The groups are in the order of their first violations.
pub struct Violations {
    groups: Vec<Group>,
    /// The model's time at the capture's zero.
    offset: u64,
}

/// The message without its numbers, and the same for a command as for data.
fn rule(violation: &Violation) -> String {
    let is_a_number = |word: &str| {
        word.contains(|c: char| c.is_ascii_digit())
            || word.trim_end_matches([',', ';', 'x']).chars().all(|c| matches!(c, 'A'..='F'))
    };
    let words = violation
        .message
        .split(' ')
        .filter(|&word| !is_a_number(word) && !matches!(word, "command" | "data"));
    String::from_iter(words)
}

impl Violations {
    pub fn new(offset: u64) -> Self {
        Self { groups: Vec::new(), offset }
    }

    pub fn add(&mut self, violation: Violation) {
        let rule = rule(&violation);
        match self
            .groups
            .iter_mut()
            .find(|group| group.rule == rule && group.first.kind == violation.kind)
        {
            Some(group) => group.count += 1,
            None => self.groups.push(Group { rule, first: violation, count: 1 }),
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
            writeln!(f, "violation ({kind}), {times} {at}: {}", first.message)?;
        }
        Ok(())
    }
}
