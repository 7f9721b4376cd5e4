//! The command line and the manifest.

mod arguments;
mod commands;
mod inspect;
mod manifest;
mod overlay;

pub use commands::run;
pub use manifest::{Manifest, Output};
