//! Times and frequencies as people write them.

use std::{format, string::String};

/// This is much longer than any capture, and much too short to overflow.
pub const LONGEST_NANOS: u64 = 365 * 24 * 3_600 * 1_000_000_000;

pub fn checked(nanos: u128) -> Result<u64, String> {
    let nanos = u64::try_from(nanos).ok().filter(|&nanos| nanos <= LONGEST_NANOS);
    nanos.ok_or_else(|| "the capture lasts for more than a year; check its unit of time".into())
}

/// Parses a number with one of the `units`, and returns it in the base unit.
fn quantity(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let text = text.trim();
    let number = text.trim_end_matches(char::is_alphabetic);
    let (_, factor) =
        units.iter().find(|(name, _)| name.eq_ignore_ascii_case(&text[number.len()..]))?;
    Some(number.trim().parse::<f64>().ok()? * factor)
        .filter(|value| value.is_finite() && *value >= 0.0)
}

pub fn hertz(text: &str) -> Result<u64, String> {
    let units =
        [("", 1.0), ("Hz", 1.0), ("k", 1e3), ("kHz", 1e3), ("M", 1e6), ("MHz", 1e6), ("GHz", 1e9)];
    let hertz = quantity(text, &units).map(|hertz| hertz.round() as u64).filter(|&hertz| hertz > 0);
    hertz.ok_or_else(|| "expected a frequency such as 270kHz or 24MHz".into())
}

/// The nanoseconds in each unit of time. A bare number is in seconds.
pub const TIME_UNITS: [(&str, f64); 7] =
    [("", 1e9), ("s", 1e9), ("ms", 1e6), ("us", 1e3), ("µs", 1e3), ("ns", 1.0), ("ps", 1e-3)];

pub fn nanos(text: &str) -> Result<u64, String> {
    let nanos = quantity(text, &TIME_UNITS).map(|nanos| (nanos.round() as u64).min(LONGEST_NANOS));
    nanos.ok_or_else(|| "expected a time such as 1.5s or 200ms".into())
}

/// The time from one sample to the next, rounded up.
pub fn period(hertz: u64) -> u64 {
    1_000_000_000_u64.div_ceil(hertz.max(1))
}

pub fn in_seconds(nanos: u64) -> String {
    format!("{}.{:06} s", nanos / 1_000_000_000, nanos / 1_000 % 1_000_000)
}
