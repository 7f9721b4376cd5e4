//! A character chip's four data lines, behind an 8-bit latch.
//!
//! `stream` turns a packet into levels, `pin_map` assigns the levels to the latch's pins, and `bus`
//! sends them to a `latch`. `expanders` implements three kinds of latch.

mod bus;
mod expanders;
mod latch;
mod pin_map;
mod stream;

pub use bus::Backpack;
pub use expanders::{Hc595, Mcp23008, Pcf8574};
pub use latch::{AsyncLatch, Latch};
pub use pin_map::{LatchPin, PinMap};
