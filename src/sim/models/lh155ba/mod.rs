//! The LH155BA.

mod glass;
mod logic;
mod model;
mod pins;
mod registers;
mod words;

pub use model::{Lh155baModel, OpenPoint};
use registers::Registers;
