//! The LH155BA.

mod glass;
mod logic;
mod model;
mod pins;
mod registers;
#[cfg(feature = "replay")]
mod resume;
mod words;

pub use model::{Lh155baModel, OpenPoint};
use registers::Registers;
