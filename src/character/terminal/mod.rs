//! The third screen behind the console and the field, which has no chip.
//!
//! `screen` holds the cells, `display` is the public type, and `draw` turns the cells into dots.

mod display;
mod draw;
mod screen;

pub use display::Terminal;
pub(crate) use screen::Content;
