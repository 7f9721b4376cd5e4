//! The command line and the manifest. Only this part opens files, knows flags and makes sentences.

mod additions;
mod arguments;
mod choices;
mod commands;
mod files;
mod generate;
mod inspect;
mod keys;
mod manifest;
mod messages;
mod options;
mod overlay;
mod save;
mod sheet;
mod sheet_flags;
mod source;
mod table_flags;

pub use commands::run;
pub use generate::{Generated, generate};
pub use manifest::{Manifest, Output};
pub use options::Options;
pub use sheet::Sheet;
