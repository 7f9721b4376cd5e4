//! The simulator, which connects real drivers to models of the chips through virtual wires.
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
//! // In a test: chip.assert_golden("tests/golden/dot.png");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The wires implement the embedded-hal traits, both blocking and async, so any driver runs on them.
//! Time is virtual: it passes only in delays and in transfers on the serial buses.
//!
//! The models are written from the datasheets, and share no code for commands with the drivers. They
//! record each broken rule of a datasheet as a [`Violation`]. Only the HD44780's model has been
//! compared with recordings of real chips.
//!
//! Only the functions named `assert_…` panic.

mod files;
mod golden;
#[cfg(any(feature = "viewer", feature = "window"))]
mod live;
mod models;
mod pictures;
mod recordings;
#[cfg(feature = "replay")]
#[doc(hidden)]
pub mod replay;
mod text;
mod wires;

pub use embedded_graphics_simulator::SimulatorDisplay;
pub use golden::{assert_golden, check_golden};
#[cfg(any(feature = "viewer", feature = "window"))]
pub use live::Key;
#[cfg(feature = "viewer")]
pub use live::Viewer;
#[cfg(feature = "window")]
pub use live::Window;
pub use models::{
    BackpackModel, CharacterModel, Frame, Ladder, Lc7584nModel, Lh155baModel, Model, OpenPoint,
    Received, Violation, ViolationKind,
};
pub use pictures::{Animation, Dots, ImageError, Palette, Picture, as_text, save_png};
pub use recordings::{Recording, Trace, TraceError};
pub use wires::{
    BusError, Chip, Delay, DelayKind, I2c, I2cErrors, Pin, Port, SpiBus, SpiDevice, SpiStop, Wire,
    Wires, block_on, poll_at_most,
};
