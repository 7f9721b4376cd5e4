//! Flushing in steps, and warm starts, on every driver and chip.

#[path = "../common/mod.rs"]
mod common;

mod rigs;
mod stepping;
mod warm_start;
