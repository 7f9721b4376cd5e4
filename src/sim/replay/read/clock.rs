//! Which column of a CSV holds the time, and in what unit.

use std::{format, string::String, vec::Vec};

use crate::sim::replay::Outcome;

/// The names of each unit, and its length in nanoseconds.
const UNITS: [(&[&str], f64); 5] = [
    (&["s", "sec", "secs", "second", "seconds"], 1e9),
    (&["ms", "msec", "millis", "milliseconds"], 1e6),
    (&["us", "µs", "μs", "usec", "micros", "microseconds"], 1e3),
    (&["ns", "nsec", "nanos", "nanoseconds"], 1.0),
    (&["ps", "picoseconds"], 1e-3),
];

/// What the label of a column of times says about their unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Label {
    Nanoseconds(f64),
    /// sigrok labels its column with only the name of a unit, which is not always the unit that it uses.
    Sigrok(f64),
    Samples,
    NoUnit,
    UnknownUnit,
}

impl Label {
    /// Returns `None` for the label of a channel, such as `TIMER`.
    pub fn of(label: &str) -> Option<Self> {
        let label = label.to_lowercase();
        let words = Vec::from_iter(
            label
                .split(|sign: char| !sign.is_alphanumeric())
                .filter(|word| !matches!(*word, "" | "in")),
        );
        let unit = |word: &str| {
            UNITS.iter().find(|(names, _)| names.contains(&word)).map(|(_, nanos)| *nanos)
        };
        match *words {
            ["sample" | "samples"] | ["time", "sample" | "samples"] => Some(Self::Samples),
            ["time" | "timestamp"] => Some(Self::NoUnit),
            ["seconds"] => Some(Self::Nanoseconds(1e9)),
            [word] if word.ends_with("seconds") => unit(word).map(Self::Sigrok),
            [word] => word.strip_prefix("time").and_then(unit).map(Self::Nanoseconds),
            ["time" | "timestamp", .., word] if label.contains(['[', '(']) => {
                Some(unit(word).map_or(Self::UnknownUnit, Self::Nanoseconds))
            }
            ["time" | "timestamp" | "t", .., word] => unit(word).map(Self::Nanoseconds),
            [.., word] if word.ends_with("seconds") => unit(word).map(Self::Nanoseconds),
            _ => None,
        }
    }
}

/// The sample rate, as the file and as the user state it.
#[derive(Clone, Copy)]
pub struct Rates {
    pub of_the_file: Option<u64>,
    pub stated: Option<u64>,
}

/// Where the time of a row comes from.
#[derive(Debug, PartialEq)]
pub enum Clock {
    /// Each row is a sample.
    Rows { hertz: u64 },
    /// A column, whose unit has this many nanoseconds. If sigrok chose that unit from a sample rate,
    /// the rate is stored too.
    Column { index: usize, unit: f64, sigrok_hertz: Option<u64> },
}

impl Clock {
    /// Finds the source of the times, and returns it with a note on what was assumed. A stated rate
    /// determines the unit only if the file does not.
    pub fn new(
        labels: &[String],
        rates: Rates,
        has_fractions: impl Fn(usize) -> bool,
    ) -> Outcome<(Self, Option<String>)> {
        let hertz = rates.of_the_file.or(rates.stated);
        let mut columns = Vec::from_iter(
            labels.iter().enumerate().filter_map(|(index, label)| Some((index, Label::of(label)?))),
        );
        columns
            .sort_by_key(|(_, label)| !matches!(label, Label::Nanoseconds(_) | Label::Sigrok(_)));
        let Some(&(index, label)) = columns.first() else {
            let hertz = hertz.ok_or("no column is a time such as `Time [s]`, and no sample rate is stated; give --sample-rate")?;
            return Ok((Self::Rows { hertz }, None));
        };
        let name = format!("{:?}", String::from_iter(labels[index].chars().take(40)));
        let choice = (columns.len() > 1)
            .then(|| format!("several columns could be the time, and {name} is used"));
        let plain = |unit: f64| Self::Column { index, unit, sigrok_hertz: None };
        let of_sigrok = |hertz: u64| Self::Column {
            index,
            unit: sigrok_unit(hertz),
            sigrok_hertz: Some(hertz),
        };
        Ok(match (label, rates.of_the_file, hertz) {
            (Label::NoUnit, ..) if has_fractions(index) => (
                plain(1e9),
                Some(format!("the column {name} names no unit, so it is assumed to be in seconds")),
            ),
            (Label::Sigrok(_) | Label::NoUnit, Some(hertz), _) => (of_sigrok(hertz), choice),
            (Label::Nanoseconds(unit) | Label::Sigrok(unit), ..) => (plain(unit), choice),
            (Label::Samples, _, Some(hertz)) => (plain(1e9 / hertz as f64), choice),
            (Label::NoUnit, _, Some(hertz)) => {
                let note = format!(
                    "the column {name} has whole numbers and no unit, so they are assumed to be steps of {} ns, as sigrok writes them at this rate",
                    sigrok_unit(hertz)
                );
                (of_sigrok(hertz), Some(note))
            }
            (Label::Samples, _, None) => {
                return Err(format!("the column {name} counts samples; give --sample-rate"));
            }
            (Label::NoUnit | Label::UnknownUnit, ..) => {
                return Err(format!(
                    "the column {name} names no unit that is known; rename it like `Time [us]`, with s, ms, us, ns or ps"
                ));
            }
        })
    }
}

/// sigrok uses the largest of s, ms, µs and so on that is no longer than one sample.
fn sigrok_unit(hertz: u64) -> f64 {
    let units_a_second = (0..5).map(|step| 1_000_u64.pow(step)).find(|&units| units >= hertz);
    1e9 / units_a_second.unwrap_or(1_000_000_000_000) as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_gives_its_unit_however_it_is_written() {
        for label in
            ["Time [us]", "time (microseconds)", "TIME_US", "Time in µs", "TimeUs", "t [us]"]
        {
            assert_eq!(Label::of(label), Some(Label::Nanoseconds(1e3)), "{label}");
        }
        assert_eq!(["TIMER", "Timeout", "TIME_OUT", "T1", "RS"].map(Label::of), [None; 5]);
        assert_eq!(Label::of("Time [ticks]"), Some(Label::UnknownUnit));
    }
}
