//! Writers: from a [`Font`](crate::font::Font) to the bytes of a file. None of them knows a picture.

mod bdf;
mod bin;
mod bits;
mod c;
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
mod writer;

pub(crate) use json::glyph_json;
pub(crate) use options::{Format, TableOptions};
use table::Table;
pub(crate) use table::fit_5x8;
pub(crate) use writer::Writer;
