//! The simulator: real drivers on virtual wires, against models of the chips.
//!
//! ```
//! use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
//! use lcd_graphics::{bus, lh155ba::{Config, Lh155ba}, sim::{Lh155baModel, Wire, Wires}};
//!
//! let wires = Wires::new();
//! let chip = wires.attach(Lh155baModel::new());
//! let bus = bus::Spi::new(chip.spi(1_000_000), wires.pin(Wire::Rs));
//! let mut lcd = Lh155ba::new(bus, wires.delay(), Config::default());
//! Pixel(Point::new(3, 1), BinaryColor::On).draw(&mut lcd)?;
//! lcd.flush()?;
//!
//! chip.assert_no_violations();
//! assert!(chip.text().lines().nth(1).unwrap().starts_with("...#."));
//! // In a test: lcd_graphics::sim::assert_golden(&chip.picture(), "tests/golden/dot.png");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The wires implement the embedded-hal traits, blocking and async, so any driver runs on them. Time
//! is virtual: it passes only in delays and on the serial buses. The models decode bytes from the
//! datasheets afresh and record each [`Violation`]. Only the HD44780's has been compared with
//! real chips, through recordings of them.
//!
//! Only the functions named `assert_…` panic.

mod files;
mod models;
mod pictures;
mod recordings;
#[cfg(feature = "replay")]
#[doc(hidden)]
pub mod replay;
mod text;
mod wires;

pub use embedded_graphics_simulator::SimulatorDisplay;
pub use models::{
    BackpackModel, CharacterModel, Frame, Ladder, Lc7584nModel, Lh155baModel, Model, OpenPoint,
    Received, Violation, ViolationKind,
};
#[cfg(feature = "window")]
pub use pictures::Window;
pub use pictures::{
    Animation, Dots, ImageError, Picture, as_text, assert_golden, check_golden, save_png,
};
pub use recordings::{Recording, Trace, TraceError};
pub use wires::{
    BusError, Chip, Delay, DelayKind, I2c, I2cErrors, Pin, Port, SpiBus, SpiDevice, SpiStop, Wire,
    Wires, block_on, poll_at_most,
};
