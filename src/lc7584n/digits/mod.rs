//! The digits that the user draws on. They do not depend on a bus.

mod digit;
mod field;
mod pen;
mod style;

pub use digit::Digit;
pub use field::DigitField;
pub use pen::Fit;
pub(super) use pen::{Pen, Row};
pub use style::DigitStyle;
