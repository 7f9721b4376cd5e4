//! From the cells and what the chip is known to hold, to bus transfers.
//!
//! `compose` gives each cell a code, for which `census` counts the glyphs and `cgram` shares out the
//! slots. `plan` then sends the codes that differ from those in `sent`.

mod census;
mod cgram;
mod compose;
mod plan;
mod sent;

pub(super) use census::Tally;
pub(super) use compose::Composer;
pub(super) use plan::Flush;
pub(super) use sent::{Controls, Known, Sent};
