//! Font files. `container` tells the format, and the file or folder of that format makes a `face` of it.
//! `reader` then turns the face into a font.

mod bdf;
mod bmfont;
mod container;
mod face;
mod native;
mod opentype;
mod outline;
mod psf;
mod reader;
mod source;
mod strokes;

pub(super) use container::FontFile;
pub(super) use reader::read;
