//! The writers, which turn a [`Font`](crate::font::Font) into the bytes of a file. None of them depends
//! on an input format.

mod bdf;
mod bin;
mod bits;
mod c;
mod image;
mod json;
mod line;
mod mono;
mod names;
mod options;
mod proportional;
mod runs;
mod rust;
mod stand_in;
mod table;
mod typed;
mod writer;

pub(crate) use bin::write as raw_bytes;
pub(crate) use json::glyph_json;
pub(crate) use names::Name;
pub(crate) use options::{Format, TableOptions};
pub(crate) use table::{Table, fit_5x8};
pub(crate) use writer::Writer;
