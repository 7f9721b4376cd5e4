//! What the LH1592 and APU0594 share: a second bank of registers behind the RE bit, and the icons.

mod command;
mod controller;
mod model;
mod registers;
mod settings;

pub use command::ExtendedCommand;
pub use controller::{ExtendedChip, RESET_PULSE};
pub use model::{Banked, ModelCommands};
pub use registers::Register;
pub use settings::{IconBlink, Settings, Supply};
