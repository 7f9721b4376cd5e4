//! All the flags of one table.

use std::{ffi::OsString, path::PathBuf};

use clap::{Args, Command, Parser, ValueEnum};

use super::{keys::Keys, sheet_flags::SheetFlags, table_flags::TableFlags};
use crate::{Error, Kind, error::Result};

/// How to read a sheet and what to write, as `fontgen --help` describes.
#[derive(Clone, Debug, Default, Parser)]
#[command(about = None, long_about = None)]
pub struct Options {
    #[command(flatten)]
    pub(crate) sheet: SheetFlags,
    #[command(flatten)]
    pub(crate) table: TableFlags,
    /// The flags that were given, by name.
    #[arg(skip)]
    pub(crate) given: Keys,
}

impl Options {
    /// Reads flags as the command line has them, such as `["--cell", "5x8"]`.
    pub fn parse(flags: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> Result<Self> {
        parse(flags).map(|(options, given)| Self { given, ..options })
    }

    /// The files that these flags name.
    pub(crate) fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        self.sheet.inputs().chain(&self.table.add)
    }

    pub(crate) fn check(&self, kind: Kind) -> Result<()> {
        if let Some((flag, _)) = self.given.0.iter().find(|(flag, _)| !is_for(flag, kind)) {
            let owners = Kind::value_variants().iter().filter(|&&owner| is_for(flag, owner));
            return Err(Error::usage(match *Vec::from_iter(owners.map(|owner| owner.name())) {
                [one] => format!("--{flag} is only for {one}"),
                [one, other] => format!("--{flag} is only for {one} and {other}"),
                _ => format!("--{flag} is only for glyphs, and not for {}", kind.name()),
            }));
        }
        if self.table.sprite && self.sheet.has_subset() {
            return Err(Error::usage(
                "a sprite is the whole picture, so --sprite cannot be used with a subset",
            ));
        }
        Ok(())
    }
}

/// Whether the command of this kind takes a flag.
pub(crate) fn is_for(flag: &str, kind: Kind) -> bool {
    match flag {
        "region" | "ink" | "threshold" | "picture-size" | "format" | "name" | "library"
        | "output" | "save" => true,
        "fit" | "dither" | "details" => kind == Kind::Image,
        "assumed" => kind == Kind::Cgrom,
        "sprite" | "over-rom" | "names" => kind == Kind::Cgram,
        "add" | "clip" | "crop" | "baseline" | "spacing" | "replacement" => {
            matches!(kind, Kind::Mono | Kind::Proportional)
        }
        "trim" | "tabular" | "space" => kind == Kind::Proportional,
        _ => kind != Kind::Image,
    }
}

/// Flags are also the keys of a manifest and the contents of a template's footer.
pub(super) fn parse<T: Args>(
    flags: impl IntoIterator<Item = impl Into<OsString> + Clone>,
) -> Result<(T, Keys)> {
    let command = T::augment_args(Command::new("fontgen"))
        .no_binary_name(true)
        .disable_help_flag(true)
        .args_override_self(true);
    let matches = command.try_get_matches_from(flags);
    matches.and_then(|matches| Ok((T::from_arg_matches(&matches)?, Keys::typed(&matches)))).map_err(
        |error| {
            let text = error.to_string();
            let cause = text.split("\n\n").next().unwrap_or_default();
            Error::usage(cause.trim_start_matches("error: ").trim_end())
        },
    )
}
