//! Recorded bus traffic: traces and VCD files.

pub(super) mod trace;
mod vcd;

pub use trace::{Trace, TraceError};
pub use vcd::Recording;
