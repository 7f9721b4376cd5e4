//! The chips, decoded from their datasheets with no constant from a driver.

mod character;
mod lc7584n;
mod lh155ba;

pub use character::CharacterModel;
pub use lc7584n::{Frame, Ladder, Lc7584nModel};
pub use lh155ba::{Lh155baModel, OpenPoint};
