//! The chips, decoded from their datasheets with no constant from a driver.

mod backpack;
mod behaviour;
mod character;
mod lc7584n;
mod lh155ba;
mod log;
mod ports;

pub use backpack::BackpackModel;
pub(super) use backpack::Expander;
pub(super) use behaviour::{
    Behaviour, DataLines, Noise, Register, Via, bit, cycles, nanos, on_or_off,
};
pub use behaviour::{Model, Received};
pub use character::CharacterModel;
pub use lc7584n::{Frame, Ladder, Lc7584nModel};
pub use lh155ba::{Lh155baModel, OpenPoint};
pub(super) use log::{Context, Log};
pub use log::{Violation, ViolationKind};
pub(super) use ports::{I2cPort, Ports, Timing};
