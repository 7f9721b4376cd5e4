//! Fonts and icons in C source files. No compiler or preprocessor is run.
//!
//! `tokens` and `arrays` find the numbers. `icons`, `table`, `gfx` and `masks` each know one way in which
//! programs keep glyphs, and `reader` chooses among them.

mod arrays;
mod gfx;
mod icons;
mod masks;
mod reader;
mod table;
mod tokens;
pub(super) mod xbm;

pub(super) use reader::read;
