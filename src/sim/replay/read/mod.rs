//! Reads files as samples. Each reader streams, so memory does not grow with the file.

mod clock;
mod csv;
mod lines;
mod sigrok;
mod sink;
mod sniff;
mod vcd;
mod vcd_dialects;

pub use sink::{Heading, Sink};
pub use sniff::{Capture, Input, open};
