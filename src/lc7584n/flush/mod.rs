//! From what the user wants and what the chip is known to hold, to frames.

mod plan;
mod route;
mod state;
mod visibility;

pub(super) use plan::Flush;
pub(super) use state::{Known, Sent, Wanted};
