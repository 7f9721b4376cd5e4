//! The lower layer of both drivers. It turns a code for each cell and eight glyphs into bus transfers.
//!
//! `state` holds what is wanted and what was sent, and `cgram` holds the glyphs. `pass` goes through
//! the differences once, and `plan` runs passes until the chip matches.

mod cgram;
mod pass;
mod plan;
mod state;

pub(super) use cgram::{Cgram, SLOTS, SlotSet};
pub(super) use plan::{CellSource, CellsFlush, Composed};
pub(super) use state::{Known, MISSING, State};
