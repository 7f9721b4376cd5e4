//! The chips, decoded from their datasheets with no constant from a driver.

mod backpack;
mod behaviour;
mod character;
mod lc7584n;
mod lh155ba;
mod ports;

pub use backpack::BackpackModel;
pub(super) use backpack::Expander;
pub(super) use behaviour::{Behaviour, Context, Noise, Register, Via, bit, cycles, nanos};
pub use behaviour::{Model, Received, Violation, ViolationKind};
pub use character::CharacterModel;
pub use lc7584n::{Frame, Ladder, Lc7584nModel};
pub use lh155ba::{Lh155baModel, OpenPoint};
pub(super) use ports::{I2cPort, Ports, Timing};
