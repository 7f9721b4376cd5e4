//! The readers, which turn the bytes of an input into a [`Font`](crate::font::Font). None of them opens
//! a file or depends on an output format.
//!
//! `font` reads font files, and `sheet` reads a `picture`, whose cells `assemble` makes into a font. Both
//! follow the user's `request`, and state their result as `settings`. `letters` recognises characters
//! from their dots, `segments` finds the strokes of 14-segment digits, and `recognised` turns either
//! into `characters`. `image` keeps a picture whole, and turns its pixels into dots.

pub(crate) mod assemble;
pub(crate) mod characters;
mod encoding;
mod finding;
pub(crate) mod font;
pub(crate) mod image;
mod letters;
pub(crate) mod limits;
pub(crate) mod picture;
mod recognised;
mod request;
pub(crate) mod segments;
mod settings;
pub(crate) mod sheet;
mod subset;
pub(crate) mod values;

pub(crate) use assemble::assemble;
pub(crate) use encoding::Encoding;
pub(crate) use finding::Finding;
pub(crate) use request::{Letters, Request};
pub(crate) use settings::Setting;
pub(crate) use subset::{Subset, Wanted};
pub(crate) use values::{Alias, Ink, Order};
