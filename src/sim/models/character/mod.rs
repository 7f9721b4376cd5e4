//! The character chips.

mod banked;
mod glass;
mod logic;
mod model;
mod pins;
mod reading;
mod registers;
#[cfg(feature = "replay")]
mod resume;
mod spec;
mod st7032;
mod words;

pub use model::CharacterModel;
use registers::{BankedRegisters, Extension, Ram, Registers};
use spec::Kind;
