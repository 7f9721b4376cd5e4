//! Fonts and icons in C source files. No compiler or preprocessor is run.
//!
//! `tokens` and `arrays` find the numbers, and `reader` chooses how to read them. `families` reads the
//! fonts that state their own layout. For any other `table`, `search` guesses a `storage`, which must pass
//! the `proof`. `icons` and `masks` read the arrays of character and segment displays.

mod arrays;
mod families;
mod icons;
mod masks;
mod proof;
mod reader;
mod search;
mod storage;
mod table;
mod tokens;
pub(super) mod xbm;

pub(super) use reader::read;
