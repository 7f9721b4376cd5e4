//! From the cells and what the chip is known to hold, to bus transfers.
//!
//! `compose` gives each cell a code, for which `cgram` shares out the slots. `plan` then sends the
//! codes that differ from those in `sent`.

mod cgram;
mod compose;
mod plan;
mod sent;

pub(super) use compose::Composer;
pub(super) use plan::Flush;
pub(super) use sent::{Controls, Known, Sent};
