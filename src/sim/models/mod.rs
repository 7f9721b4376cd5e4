//! The chips, decoded from their datasheets with no constant from a driver.

mod behaviour;
mod character;
mod lc7584n;
mod lh155ba;

pub(super) use behaviour::{
    Behaviour, Context, I2cPort, Noise, Ports, Register, Timing, Via, bit, cycles, nanos,
};
pub use behaviour::{Model, Received, Violation, ViolationKind};
pub use character::CharacterModel;
pub use lc7584n::{Frame, Ladder, Lc7584nModel};
pub use lh155ba::{Lh155baModel, OpenPoint};
