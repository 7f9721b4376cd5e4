//! The readers, which turn a file into a [`Font`](crate::font::Font). None of them depends on an output
//! format.
//!
//! `source` opens a file, and passes it to `font` if it is a font file, or to `sheet` if it is a
//! picture. Both follow the user's `request`. `letters` recognises characters from their dots, and
//! `segments` finds the strokes of 14-segment digits.

pub(crate) mod characters;
mod encoding;
mod font;
mod letters;
mod limits;
mod request;
pub(crate) mod segments;
pub(crate) mod sheet;
mod source;
mod subset;
mod values;

pub(crate) use limits::check_count;
pub(crate) use request::{Letters, Request};
pub use source::Sheet;
pub(crate) use subset::Wanted;
pub(crate) use values::{Alias, Ink, Order};
