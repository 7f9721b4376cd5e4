//! Font files. `container` tells the format, `bdf`, `psf` or `opentype` makes a `face` of it, and
//! `reader` turns that into a font.

mod bdf;
mod container;
mod face;
mod native;
mod opentype;
mod outline;
mod psf;
mod reader;
mod strokes;

pub(super) use container::FontFile;
pub(super) use reader::read;
