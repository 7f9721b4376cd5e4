//! Glyphs that are typed as text: a heading with the character and a name, and then the rows.
//!
//! `marks` says which signs are lit dots, `heading` reads the line above a glyph and the settings of the
//! table, `blocks` divides the file into glyphs, and `reader` makes a face of them.

mod blocks;
mod heading;
mod marks;
mod reader;

pub(super) use blocks::is_typed;
pub(crate) use blocks::{Block, parse};
pub(super) use reader::{read, read_sprite};
