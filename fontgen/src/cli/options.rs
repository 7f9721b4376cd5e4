//! All the flags of one table.

use std::ffi::OsString;

use clap::{Args, Command, Parser};

use super::{sheet_flags::SheetFlags, table_flags::TableFlags};
use crate::{Error, error::Result};

/// How to read a sheet and what to write, as `fontgen --help` describes.
#[derive(Clone, Debug, Default, Parser)]
#[command(about = None, long_about = None)]
pub struct Options {
    #[command(flatten)]
    pub(crate) sheet: SheetFlags,
    #[command(flatten)]
    pub(crate) table: TableFlags,
}

impl Options {
    /// Reads flags as the command line has them, such as `["--cell", "5x8"]`.
    pub fn parse(flags: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> Result<Self> {
        parse(flags)
    }
}

/// Flags are also the keys of a manifest and the contents of a template's footer.
pub(super) fn parse<T: Args>(
    flags: impl IntoIterator<Item = impl Into<OsString> + Clone>,
) -> Result<T> {
    let command = T::augment_args(Command::new("fontgen"))
        .no_binary_name(true)
        .disable_help_flag(true)
        .args_override_self(true);
    let matches = command.try_get_matches_from(flags);
    matches.and_then(|matches| T::from_arg_matches(&matches)).map_err(|error| {
        let text = error.to_string();
        let cause = text.split("\n\n").next().unwrap_or_default();
        Error::usage(cause.trim_start_matches("error: ").trim_end())
    })
}
