//! Small values that the commands of several chips are made of.

mod bits;
mod bounded;

pub(crate) use bits::{flags, with_bit};
pub(crate) use bounded::bounded;
pub use bounded::{Contrast, Index};
