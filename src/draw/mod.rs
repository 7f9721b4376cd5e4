//! What the draw targets of the three families share.

pub(crate) mod area;
mod glyph_dots;
pub(crate) mod lines;
mod marquee;
pub(crate) mod number;
mod proportional;
pub(crate) mod row;
mod side_by_side;

pub use glyph_dots::SpriteDots;
pub use marquee::Marquee;
pub use proportional::ProportionalTextStyle;
pub use side_by_side::SideBySide;
