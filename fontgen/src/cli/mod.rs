//! The command line and the manifest. Only this part and `edit` open files, know flags and make sentences.

mod additions;
mod arguments;
mod choices;
mod commands;
pub(crate) mod files;
pub(crate) mod generate;
pub(crate) mod inspect;
pub(crate) mod keys;
pub(crate) mod manifest;
pub(crate) mod messages;
pub(crate) mod options;
mod overlay;
mod save;
mod sheet;
pub(crate) mod sheet_flags;
pub(crate) mod source;
mod table_flags;

pub use commands::run;
pub use generate::{Generated, generate};
pub use manifest::{Manifest, Output};
pub use options::Options;
pub use sheet::Sheet;
