//! The trait that receives the samples from a reader.

use std::string::String;

use crate::sim::replay::{
    Outcome,
    pins::{Hookup, Sample},
};

/// What a file says before its samples.
pub struct Heading<'a> {
    pub channels: &'a [String],
    /// The scope of each channel, such as `tb.dut`. This is empty for a format that has none.
    pub scopes: &'a [String],
    /// The nanoseconds from one sample to the next, if the file states them.
    pub period: Option<u64>,
}

pub trait Sink {
    /// The sample rate that the user gave.
    fn stated_hertz(&self) -> Option<u64>;

    /// Tells the user what was assumed.
    fn note(&mut self, note: String);

    fn begin(&mut self, heading: Heading<'_>) -> Outcome<Hookup>;

    /// Receives one sample. Time starts at zero and never decreases. The levels may be the same as in
    /// the previous sample.
    fn take(&mut self, sample: Sample) -> Outcome;
}
