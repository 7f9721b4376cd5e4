//! The flags that say what to write.

use clap::{Args, ValueEnum, value_parser};

use crate::flags::{MAX_SIDE, character};

#[derive(Clone, Debug, Default, Args)]
#[command(next_help_heading = "Writing the table")]
pub(crate) struct TableOptions {
    /// The output format [default: from the output's extension, or else rust]
    #[arg(long)]
    pub format: Option<Format>,
    /// The name of the table [default: the sheet's file name]
    #[arg(long)]
    pub name: Option<String>,
    /// The path of the lcd-graphics crate in generated Rust [default: ::lcd_graphics]
    #[arg(long, value_name = "PATH")]
    pub library: Option<String>,
    /// Mark the shapes as a guess. Text still uses the codes, but drawings are never matched with them
    /// (cgrom)
    #[arg(long)]
    pub assumed: bool,
    /// Make one picture from all the cells (cgram)
    #[arg(long)]
    pub sprite: bool,
    /// Show the glyphs of these characters even if the ROM has the characters too (cgram)
    #[arg(long, value_name = "CHARS", allow_hyphen_values = true)]
    pub over_rom: Option<String>,
    /// The row on which letters stand, counted from 0 [default: the bottom row of most capitals] (mono,
    /// proportional)
    #[arg(long, value_name = "ROW")]
    pub baseline: Option<u32>,
    /// The space between characters [default: 0, or 1 for proportional glyphs that would touch] (mono,
    /// proportional)
    #[arg(long, value_name = "DOTS", value_parser = value_parser!(u32).range(..=i64::from(MAX_SIDE)))]
    pub spacing: Option<u32>,
    /// The character that is shown for characters that the font lacks [default: U+FFFD or ?] (mono,
    /// proportional)
    #[arg(long, value_name = "CHAR", value_parser = character)]
    pub replacement: Option<char>,
    /// Trim each glyph to its ink, even if the source gives widths (proportional)
    #[arg(long)]
    pub trim: bool,
    /// Remove the rows that are blank in every glyph of the table (mono, proportional)
    #[arg(long)]
    pub crop: bool,
    /// The width of the space [default: from the source, or else half a letter's width] (proportional)
    #[arg(long, value_name = "DOTS")]
    pub space: Option<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    /// Rust constants for lcd-graphics or embedded-graphics
    Rust,
    /// C arrays
    C,
    /// C arrays, as a header that several files can include
    H,
    /// The bytes of the glyphs alone
    Bin,
    /// JSON, with the code, characters and rows of each glyph
    Json,
    /// A BDF font, for other font tools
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
