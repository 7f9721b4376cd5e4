//! Turns glyph sheets into character ROMs, CGRAM glyphs, 14-segment fonts and embedded-graphics
//! fonts. This is the library behind the `fontgen` command, and it takes the same flags.
//!
//! ```no_run
//! use lcd_fontgen::{Kind, Options};
//!
//! let options = Options::parse(["--cell", "5x8", "--chars", "♥♪"])?;
//! let table = lcd_fontgen::generate(Kind::Cgram, "icons.png".as_ref(), &options)?;
//! std::fs::write("src/icons.rs", table.bytes)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod characters;
mod cli;
mod encoding;
mod error;
mod files;
mod inspect;
mod manifest;
mod options;
mod sheet;
mod strokes;
mod table;
mod template;

pub use cli::run;
pub use error::Error;
pub use manifest::{Manifest, Output};
pub use options::{Kind, Options};
pub use sheet::{Glyph, Sheet};
pub use table::{Generated, generate};
