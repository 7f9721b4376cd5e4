//! The chip models. They are written from the datasheets, and use no constant of a driver.

mod backpack;
mod behaviour;
mod character;
mod lc7584n;
mod lh155ba;
mod log;
mod ports;
#[cfg(feature = "replay")]
mod resume;
mod rule;

pub use backpack::BackpackModel;
pub(super) use backpack::Expander;
pub(super) use behaviour::{Behaviour, Noise, Register, Via, bit, cycles, nanos, on_or_off};
pub use behaviour::{Model, Received};
pub use character::CharacterModel;
pub use lc7584n::{Frame, Ladder, Lc7584nModel};
pub use lh155ba::{Lh155baModel, OpenPoint};
pub use log::Violation;
pub(super) use log::{Context, Log};
pub(super) use ports::{I2cPort, Ports, Timing};
#[cfg(feature = "replay")]
pub(super) use resume::{DataLines, Resume};
pub use rule::ViolationKind;
pub(super) use rule::{Interval, Rule};
