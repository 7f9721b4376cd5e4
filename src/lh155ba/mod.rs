//! The Sharp LH155BA: 128x64 dots, a 3x12 segment display and one icon.
//!
//! ```
//! use embedded_graphics::{mono_font::{MonoTextStyle, ascii::FONT_6X10}, pixelcolor::BinaryColor};
//! use embedded_graphics::{prelude::*, text::Text};
//! use lcd_graphics::{bus, lh155ba::{Config, Lh155ba}};
//! # use lcd_graphics::sim::*;
//! # let wires = Wires::new();
//! # let chip = wires.attach(Lh155baModel::new().mirror_x(true));
//! # let (spi, rs, delay) = (chip.spi(1_000_000), wires.pin(Wire::Rs), wires.delay());
//! # let mut reset_pin = wires.pin(Wire::Reset);
//!
//! let mut lcd = Lh155ba::new(bus::Spi::new(spi, rs), delay, Config::PG12864);
//! lcd.reset(&mut reset_pin)?; // where the board gives the MCU that pin
//! let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
//! Text::new("Hello", Point::new(4, 12), style).draw(&mut lcd)?;
//! lcd.flush()?;
//! # chip.assert_no_violations();
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! **Check the [`Boost`] before you connect a 5 V module:** the default needs VEE of at most 3.5 V.
//!
//! The driver follows the datasheet and has not run on hardware. It mirrors the picture in software and
//! never sets REF or SHIFT, because the datasheet does not fully define those bits. It relies on one
//! inference: that the start line wraps after line 63.

mod bands;
mod canvas;
mod command;
mod config;
mod driver;
mod flush;
mod frame;
mod immediate;
mod options;
mod protocol;
mod settings;

pub use bands::Bands;
pub use canvas::{Bitmap, Canvas, Paint};
pub use command::{Column, Command, Increment, Line, Register, Row};
pub use config::Config;
pub use driver::Lh155ba;
pub use flush::Buffers;
pub use options::{Alternation, Bias, Boost, Duty, IconClock, Role, Rotation, Supply};
pub use protocol::Connection;
pub use settings::{SegmentColumn, SegmentRow};
