//! Bus traffic that was written down.

mod trace;

pub use trace::{Trace, TraceError};
