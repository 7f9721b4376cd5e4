//! What the user draws on. It knows nothing of a bus.

mod digit;
mod field;
mod pen;
mod style;

pub use digit::Digit;
pub use field::DigitField;
pub use pen::Fit;
pub(super) use pen::{Pen, Row};
pub use style::DigitStyle;
