//! What the user draws on. It knows nothing of a bus.

mod bar;
mod big_digits;
mod cell;
mod console;
mod dots;
mod field;
mod fonts;
mod number;
mod sprite;
mod style;
mod text;
mod view;

pub use bar::Bar;
pub use big_digits::BigDigits;
pub use cell::Cell;
pub(super) use console::Pen;
pub use dots::Dots;
pub(super) use dots::Gaps;
pub use field::Field;
pub(super) use fonts::Fonts;
pub use style::CellStyle;
pub(super) use view::Screen;
