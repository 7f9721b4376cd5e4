//! The 8080 and 6800 buses, on GPIO pins.

mod cycle;
mod port;
mod read;
mod wiring;
mod write;

pub use port::{EightBit, FourBit, InputPort, OutputPort, Width};
pub use wiring::{Intel8080, Motorola6800, NoPin, Parallel};
