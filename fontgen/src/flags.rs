//! Parsing flags, which are also the keys of a manifest and the contents of a template's footer.

use std::ffi::OsString;

use clap::{Args, Command};

use crate::{
    Error,
    error::Result,
    text::{compose, quoted},
};

/// The largest width or height of anything, in pixels or dots.
pub(crate) const MAX_SIDE: u32 = 16_384;

/// The value of one flag, or a message that says what was expected.
pub(crate) type Parsed<T> = std::result::Result<T, String>;

pub(crate) fn parse<T: Args>(
    flags: impl IntoIterator<Item = impl Into<OsString> + Clone>,
) -> Result<T> {
    let command =
        T::augment_args(Command::new("fontgen")).no_binary_name(true).disable_help_flag(true);
    let matches = command.try_get_matches_from(flags);
    matches.and_then(|matches| T::from_arg_matches(&matches)).map_err(|error| {
        let text = error.to_string();
        let cause = text.split("\n\n").next().unwrap_or_default();
        Error::usage(cause.trim_start_matches("error: ").trim_end())
    })
}

pub(crate) fn code(text: &str) -> Parsed<u32> {
    let hex = ["0x", "0X", "U+", "u+"].iter().find_map(|prefix| text.strip_prefix(prefix));
    let number = hex.map_or_else(|| text.parse(), |hex| u32::from_str_radix(hex, 16));
    let number = number.ok().filter(|&number| number <= u32::from(char::MAX));
    number.ok_or("expected a code up to 0x10FFFF, like 32, 0x20 or U+0020".into())
}

pub(crate) fn character(text: &str) -> Parsed<char> {
    let written = compose(text).parse().ok();
    written.or_else(|| char::from_u32(code(text).ok()?)).ok_or("expected one character".into())
}

/// Flags and their values as a line for a shell. An empty value stands for a flag that takes none.
pub(crate) fn as_line(flags: &[(&str, String)]) -> String {
    let flag = |(name, value): &(&str, String)| match value.as_str() {
        "" => format!("--{name}"),
        _ => format!("--{name} {}", quoted(value)),
    };
    Vec::from_iter(flags.iter().map(flag)).join(" ")
}
