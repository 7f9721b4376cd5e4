//! The Sanyo LC7584N: six 14-segment digits and a level meter.
//!
//! ```
//! use lcd_graphics::{bus, lc7584n::{Config, Lc7584n, Meter}};
//! # use lcd_graphics::sim::*;
//! # let wires = Wires::new();
//! # let chip = wires.attach(Lc7584nModel::new());
//! # let (ce, cl, di, delay) = (wires.pin(Wire::Ce), wires.pin(Wire::Cl), wires.pin(Wire::Di), wires.delay());
//!
//! let mut lcd = Lc7584n::new(bus::Ccb::new(ce, cl, di), delay, Config::default());
//! lcd.set_text("FM 98.5");
//! lcd.set_meter(Meter::StereoLog { peak_hold: true });
//! lcd.flush()?;
//! # chip.assert_no_violations();
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! **This driver may not work as it stands.** The datasheet's figures are lost, so the bit
//! [`Layout`] of the frames, the stroke [`Wiring`], the PLA's shapes and the meter's thresholds are
//! inferred. The driver and the simulator's model share those inferences, so their agreement does
//! not prove them. Each table can be replaced through the [`Config`].

mod command;
mod config;
mod content;
mod digits;
mod driver;
mod flush;
mod frame;
mod target;

pub use command::{
    Command, Control, Digits, Divider, Lines, Meter, MeterPeriod, Parts, PlaCharacter,
};
pub use config::{Colon, Config};
pub use digits::{Digit, DigitField, DigitStyle, Fit};
pub use driver::Lc7584n;
pub use frame::{AddressPin, Bit, Frames, Layout, TableError, Wiring};

#[doc(inline)]
pub use crate::__lc7584n_checked as checked;
