//! From what the user wants and what the chip is known to hold, to bus transfers.
//!
//! `plan` gives the order of a flush. For the dots, `changes` compares the picture with the copy of
//! RAM, `scroll` looks for a better start line, `price` counts the bytes of each direction, and
//! `route` chooses one, which `walk` then follows.

mod buffers;
mod changes;
mod frames;
mod plan;
mod pointer;
mod price;
mod registers;
mod route;
mod scroll;
mod state;
mod walk;

pub use buffers::Buffers;
pub(super) use frames::Frames;
pub(super) use plan::{DotPlan, Flush};
pub(super) use pointer::{Direction, Pointer};
pub(super) use route::{ChangedDots, Route};
pub(super) use state::{Known, State};
