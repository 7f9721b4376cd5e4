//! The flags that say what to write.

use clap::{Args, ValueEnum, value_parser};

use crate::flags::{MAX_SIDE, character};

#[derive(Clone, Debug, Default, Args)]
#[command(next_help_heading = "Writing the table")]
pub(crate) struct TableOptions {
    /// Output format [default: from the output's extension, or rust]
    #[arg(long)]
    pub format: Option<Format>,
    /// Name of the table [default: the sheet's file name]
    #[arg(long)]
    pub name: Option<String>,
    /// Path of the lcd-graphics crate in generated Rust [default: ::lcd_graphics]
    #[arg(long, value_name = "PATH")]
    pub library: Option<String>,
    /// The codes are trusted but the shapes are a guess, so drawings never match them (cgrom)
    #[arg(long)]
    pub assumed: bool,
    /// The cells together are one picture (cgram)
    #[arg(long)]
    pub sprite: bool,
    /// Characters whose glyphs show even where the ROM has them (cgram)
    #[arg(long, value_name = "CHARS", allow_hyphen_values = true)]
    pub over_rom: Option<String>,
    /// Row on which letters stand, from 0 [default: the last inked row of most capitals] (mono, proportional)
    #[arg(long, value_name = "ROW")]
    pub baseline: Option<u32>,
    /// Dots between characters [default: 0, or 1 for proportional glyphs that would touch] (mono, proportional)
    #[arg(long, value_name = "DOTS", value_parser = value_parser!(u32).range(..=i64::from(MAX_SIDE)))]
    pub spacing: Option<u32>,
    /// Character shown for those that the font lacks [default: U+FFFD or ?] (mono, proportional)
    #[arg(long, value_name = "CHAR", value_parser = character)]
    pub replacement: Option<char>,
    /// Trim each glyph to its ink, even though the source gives widths (proportional)
    #[arg(long)]
    pub trim: bool,
    /// Drop the rows that no glyph of the table uses (mono, proportional)
    #[arg(long)]
    pub crop: bool,
    /// Advance of the space [default: the source's, or half a letter's] (proportional)
    #[arg(long, value_name = "DOTS")]
    pub space: Option<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Rust,
    C,
    /// C, as a header that several files can include
    H,
    Bin,
    Json,
    Bdf,
}

impl Format {
    /// The format of an output file. C that goes into a header is always written as one.
    pub fn for_output(given: Option<Self>, path: &std::path::Path) -> Option<Self> {
        match (given, Self::of_file(path)) {
            (Some(Self::C), Some(Self::H)) => Some(Self::H),
            (given, by_extension) => given.or(by_extension),
        }
    }

    fn of_file(path: &std::path::Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "c" => Some(Self::C),
            "h" => Some(Self::H),
            "bin" => Some(Self::Bin),
            "json" => Some(Self::Json),
            "bdf" => Some(Self::Bdf),
            _ => None,
        }
    }
}
