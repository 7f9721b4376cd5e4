//! What the draw targets of the three families share.

pub(crate) mod area;
pub(crate) mod lines;
mod marquee;
mod proportional;
pub(crate) mod row;
mod side_by_side;

pub use marquee::Marquee;
pub use proportional::ProportionalTextStyle;
pub use side_by_side::SideBySide;
