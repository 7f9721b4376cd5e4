//! The LC7584N.

mod frames;
mod glass;
mod layout;
mod meter;
mod model;
mod pins;
mod probes;
mod registers;
#[cfg(feature = "replay")]
mod resume;

pub use layout::Frame;
pub use meter::Ladder;
pub use model::Lc7584nModel;
use registers::Registers;
