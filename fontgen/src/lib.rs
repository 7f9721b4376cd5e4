//! Turns glyph sheets and font files into character ROMs, CGRAM glyphs, 14-segment fonts and
//! embedded-graphics fonts. This is the library behind the `fontgen` command, and it takes the same flags.
//!
//! ```no_run
//! use lcd_fontgen::{Kind, Options};
//!
//! let options = Options::parse(["--cell", "5x8", "--chars", "♥♪"])?;
//! let table = lcd_fontgen::generate(Kind::Cgram, "icons.png".as_ref(), &options)?;
//! std::fs::write("src/icons.rs", table.bytes)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cli;
mod edit;
mod error;
mod font;
mod read;
mod remark;
mod template;
mod text;
mod write;
mod xy;

pub use cli::{Generated, Manifest, Options, Output, Sheet, generate, run};
pub use error::Error;
pub use font::{Glyph, Kind};
