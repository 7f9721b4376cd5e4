//! Turns the difference between the wanted state and the chip's known state into bus transfers.
//!
//! `plan` gives the order of a flush. For the dots, `changes` compares the picture with the copy of
//! RAM, and `scroll` looks for a better start line. The changes can be written along the rows or down
//! the columns: `price` counts the bus bytes of each direction, `route` chooses the cheaper one, and
//! `walk` writes them.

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
pub(super) use plan::{DotPlan, DotsFlush};
pub(super) use pointer::{Direction, Pointer};
pub(super) use route::{ChangedDots, Route};
pub(super) use state::{Known, State};
