//! What the user draws on. It knows nothing of a bus.

mod digit;
mod pen;
mod style;

pub use digit::Digit;
pub use pen::Fit;
pub(super) use pen::{Pen, Row};
pub use style::DigitStyle;
