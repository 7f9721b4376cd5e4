//! The character chips.

mod banked;
mod glass;
mod logic;
mod model;
mod pins;
mod reading;
mod registers;

pub use model::CharacterModel;
use model::Kind;
use registers::{BankedRegisters, Ram, Registers};
