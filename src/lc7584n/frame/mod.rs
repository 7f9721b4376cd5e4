//! Turns commands into bits on the wire, through tables that a user can replace.

mod bit;
mod encode;
mod layout;
mod table_error;
mod wiring;

pub use bit::Bit;
pub use encode::AddressPin;
pub(super) use encode::{ALL_DIGITS_TIME, Encoded, Opcode};
pub use layout::{Frames, Layout};
pub use table_error::TableError;
pub use wiring::Wiring;
