//! Font files. `container` recognises the format, and the module for that format reads the file into a
//! `face`. `reader` then turns the face into a font.

mod bdf;
mod bmfont;
mod c_file;
mod container;
mod face;
mod native;
mod opentype;
mod outline;
mod psf;
mod reader;
mod strokes;
pub(crate) mod typed;

pub(crate) use container::FontFile;
pub(crate) use reader::read;
