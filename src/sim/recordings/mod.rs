//! Bus traffic that was written down.

pub(super) mod trace;
mod vcd;

pub use trace::{Trace, TraceError};
pub use vcd::Recording;
