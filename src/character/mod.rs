//! Character displays: the RW1063, LH1592 and APU0594, and the HD44780, AiP31068 and ST7032.
//!
//! ```
//! use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*, text::Text};
//! use lcd_graphics::{bus, character::{CellStyle, CharacterLcd, Rw1063}};
//! # use lcd_graphics::sim::*;
//! # let wires = Wires::new();
//! # let chip = wires.attach(CharacterModel::rw1063(16, 2));
//! # let (i2c, delay) = (wires.i2c(100_000), wires.delay());
//!
//! let i2c = bus::I2c::new(i2c, 0x3C, 100_000);
//! let mut lcd = CharacterLcd::new(i2c, delay, Rw1063::<16, 2>::new());
//! Text::new("Grüße 21°C", Point::new(0, 0), CellStyle::new()).draw(&mut lcd)?;
//! Line::new(Point::new(0, 12), Point::new(79, 12))
//!     .into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 1))
//!     .draw(&mut lcd.dots())?;
//! lcd.flush()?;
//! # chip.assert_no_violations();
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! There are two drivers. [`TextLcd`] is small, and shows ASCII and eight glyphs of your own.
//!
//! [`CharacterLcd`] shows any character or drawing. At a flush, a cell gets a ROM code if the ROM has
//! its glyph. Any other glyph takes one of the eight CGRAM slots, or six on an ST7032. If there are
//! more such glyphs than slots, some cells show a replacement; see
//! [`approximated`](CharacterLcd::approximated).
//!
//! Neither driver has run on hardware. The ROM charts of the LH1592 and APU0594 are lost, so we only
//! assume that those chips have most of ASCII. Their instruction table is reconstructed from the text
//! of the datasheets.

mod chip;
mod chip_setters;
mod command;
mod compose;
mod control;
mod drivers;
mod flush;
mod immediate;
mod plain;
mod screen;
mod spare_slots;
mod target;
pub(crate) mod terminal;

pub use chip::{
    Aip31068, Apu0594, Apu0594Command, Bias, BlinkType, CgramSlots, Chip, CommandFor, Connection,
    DoubleHeight, ExtendedChip, ExtendedCommand, Hd44780, IconBlink, Lh1592, Lh1592Command,
    ReadConnection, Rw1063, Rw1063Command, St7032, St7032Contrast, Supply, SupplyVoltage,
};
pub use command::{Address, Command, Cursor, Direction};
pub use compose::Dots;
pub use drivers::{CharacterLcd, TextLcd};
pub use immediate::Status;
pub use screen::{Bar, BigDigits, Cell, CellStyle, Field};
