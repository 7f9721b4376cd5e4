//! What differs between the chips. Each has one file, which implements [`Controller`].

mod aip31068;
mod apu0594;
mod banked;
mod changes;
mod connection;
mod controller;
mod geometry;
mod grid;
mod hd44780;
mod lh1592;
mod rw1063;
mod st7032;
mod start_up;

pub use aip31068::Aip31068;
pub use apu0594::{Apu0594, Apu0594Command, Bias, BlinkType};
pub(super) use banked::{Banked, RESET_PULSE};
pub use banked::{ExtendedChip, ExtendedCommand, IconBlink, Supply};
pub use connection::{Connection, ReadConnection};
pub use controller::{Chip, CommandFor};
pub(super) use controller::{Controller, Order, OwnRegisters, PerCell};
pub(super) use geometry::{Geometry, GlassSize};
pub(super) use grid::{Blank, Grid, PlainData, SPACE};
pub use hd44780::Hd44780;
pub use lh1592::{DoubleHeight, Lh1592, Lh1592Command};
pub use rw1063::{Rw1063, Rw1063Command};
pub(super) use st7032::RESET_PULSE as ST7032_RESET_PULSE;
pub use st7032::{CgramSlots, St7032, St7032Contrast, SupplyVoltage};
pub(super) use start_up::{Occasion, StartUp};
