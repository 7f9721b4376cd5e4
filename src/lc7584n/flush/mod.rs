//! Turns the difference between the wanted state and the chip's known state into frames.

mod plan;
mod route;
mod state;
mod visibility;

pub(super) use plan::DigitsFlush;
pub(super) use state::{Known, Sent, Wanted};
