//! The ways to write and draw on cells, which both drivers and the terminal share. They do not depend on a bus.

mod bar;
mod big_digits;
mod cell;
mod console;
mod field;
mod sprite;
mod style;
mod surface;
mod text;

pub use bar::Bar;
pub use big_digits::BigDigits;
pub use cell::Cell;
pub(super) use console::{Console, Pen};
pub use field::Field;
pub use style::CellStyle;
pub(super) use surface::Screen;
pub(super) use text::{Width, width_in_a_font};
