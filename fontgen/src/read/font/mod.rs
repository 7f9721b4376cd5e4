//! Font files. `container` recognises the format, and the module for that format reads the file into a
//! `face`. `reader` then turns the face into a font.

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
