//! All the flags of one table.

use std::ffi::OsString;

use clap::Parser;

use crate::{error::Result, flags, read::Request, write::TableOptions};

/// How to read a sheet and what to write, as `fontgen --help` describes.
#[derive(Clone, Debug, Default, Parser)]
#[command(about = None, long_about = None)]
pub struct Options {
    #[command(flatten)]
    pub(crate) sheet: Request,
    #[command(flatten)]
    pub(crate) table: TableOptions,
}

impl Options {
    /// Reads flags as the command line has them, such as `["--cell", "5x8"]`.
    pub fn parse(flags: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> Result<Self> {
        flags::parse(flags)
    }
}
