//! What the draw targets of the three families share.

pub(crate) mod area;
mod marquee;
pub(crate) mod row;
mod side_by_side;

pub use marquee::Marquee;
pub use side_by_side::SideBySide;
