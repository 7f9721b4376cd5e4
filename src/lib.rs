//! [embedded-graphics](embedded_graphics) drivers for monochrome LCD controllers.
//!
//! **You draw into memory, and `flush` makes the chip match.** Drawing and setters cannot fail. There
//! is no `init` to call, because the first flush starts the chip. After a bus error, the next flush
//! rewrites the whole display.
//!
//! ```
//! use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*};
//! use lcd_graphics::{bus, lh155ba::{Config, Lh155ba}};
//! # use lcd_graphics::sim::*;
//! # let wires = Wires::new();
//! # let chip = wires.attach(Lh155baModel::new());
//! # let (spi, rs, delay) = (chip.spi(1_000_000), wires.pin(Wire::Rs), wires.delay());
//!
//! let mut lcd = Lh155ba::new(bus::Spi::new(spi, rs), delay, Config::default());
//! Circle::new(Point::new(4, 4), 20)
//!     .into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 1))
//!     .draw(&mut lcd)?;
//! lcd.flush()?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | Chip | Module |
//! |---|---|
//! | LH155BA, 128x64 dots | [`lh155ba`] |
//! | RW1063, LH1592 and APU0594, 5x8 character cells | [`character`] |
//! | LC7584N, six 14-segment digits and a level meter | [`lc7584n`] |
//! | HD44780, also behind a [backpack](bus::Backpack), AiP31068 and ST7032 | [`character`] |
//!
//! With the traits of the [`prelude`], one program runs on all of them. [`Terminal`], [`ProportionalTextStyle`],
//! [`Marquee`] and [`SideBySide`] work on any embedded-graphics display.
//!
//! The feature `sim` adds chip models and golden-image tests, and `window` shows the models in a live
//! window. `replay` builds the `lcd-replay` command. `defmt` derives `defmt::Format`, and `ufmt` makes
//! `uwrite!` work wherever `write!` works.
//!
//! No driver has run on hardware. Each module says what comes from a datasheet and what is inferred.
//!
//! # Terms
//!
//! The *glass* is the LCD panel, as opposed to the chip that drives it. A *dot* is one pixel of the
//! glass or of a glyph. A *cell* is the place of one character. A *slot* is the place of one custom
//! glyph in a character chip's CGRAM. A *repair* is a flush that rewrites every register and all RAM.

#![no_std]

#[cfg(feature = "sim")]
extern crate std;

mod draw;
mod error;
mod flush;
mod portable;
#[cfg(feature = "ufmt")]
mod ufmt;
mod value;

pub mod bus;
pub mod character;
pub mod font;
pub mod lc7584n;
pub mod lh155ba;
#[cfg(feature = "sim")]
pub mod sim;

pub use character::terminal::Terminal;
pub use draw::{Marquee, ProportionalTextStyle, SideBySide, SpriteDots};
pub use error::{ConfigError, Error};
pub use flush::{AsyncFlush, Flush, FlushStep, StepFlush};
pub use portable::{TextDisplay, TextField};
pub use value::{Contrast, Index};

/// The traits with which a program runs on every display.
pub mod prelude {
    pub use crate::{AsyncFlush, Flush, StepFlush, TextDisplay, TextField};
}

/// Compiles and runs the code in the manual.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/lh155ba.md")]
#[doc = include_str!("../docs/character.md")]
#[doc = include_str!("../docs/hd44780.md")]
#[doc = include_str!("../docs/lc7584n.md")]
#[doc = include_str!("../docs/portable.md")]
#[doc = include_str!("../docs/firmware.md")]
#[doc = include_str!("../docs/golden-tests.md")]
mod manual {}
