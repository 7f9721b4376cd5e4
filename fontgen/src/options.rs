//! The flags, which are also the keys of a manifest and the contents of a template's footer.

use std::{ffi::OsString, fmt, path::PathBuf, str::FromStr};

use clap::{Args, CommandFactory, FromArgMatches, Parser, ValueEnum, value_parser};

use crate::{Error, encoding::Encoding, error::Result};

pub(crate) const MAX_SIDE: u32 = 16_384;

/// What a sheet is turned into.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Kind {
    /// A character ROM
    Cgrom,
    /// 5x8 glyphs for CGRAM
    Cgram,
    /// 14-segment glyphs
    Pla,
    /// An embedded-graphics `MonoFont`
    Mono,
}

/// How to read a sheet and what to write, as `fontgen --help` describes.
#[derive(Clone, Debug, Default, Parser)]
#[command(about = None, long_about = None)]
pub struct Options {
    #[command(flatten)]
    pub(crate) sheet: SheetOptions,
    #[command(flatten)]
    pub(crate) table: TableOptions,
}

impl Options {
    /// Reads flags as the command line has them, such as `["--cell", "5x8"]`.
    pub fn parse(flags: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> Result<Self> {
        let matches = Self::command()
            .no_binary_name(true)
            .disable_help_flag(true)
            .try_get_matches_from(flags);
        matches.and_then(|matches| Self::from_arg_matches(&matches)).map_err(|error| {
            let text = error.to_string();
            let cause = text.split("\n\n").next().unwrap_or_default();
            Error::usage(cause.trim_start_matches("error: ").trim_end())
        })
    }
}

#[derive(Clone, Debug, Default, Args)]
#[command(next_help_heading = "Reading the sheet (what is not given is worked out)")]
pub(crate) struct SheetOptions {
    /// Size of a cell, in dots (for pla, in pixels)
    #[arg(long, value_name = "WxH")]
    pub cell: Option<Extent>,
    /// Top left of the first cell, in pixels
    #[arg(long, value_name = "X,Y")]
    pub origin: Option<Offset>,
    /// Pixels between cells
    #[arg(long, value_name = "X,Y")]
    pub gap: Option<Offset>,
    /// Pixels from one dot to the next
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=i64::from(MAX_SIDE)))]
    pub scale: Option<u32>,
    /// Number of cells
    #[arg(long, value_name = "COLUMNSxROWS")]
    pub grid: Option<Extent>,
    /// Whether the glyphs run along rows (the default) or down columns
    #[arg(long)]
    pub order: Option<Order>,
    /// What counts as a lit dot
    #[arg(long, value_name = "dark|light|alpha|#rrggbb")]
    pub ink: Option<Ink>,
    /// Code of the first cell, such as 32, 0x20 or U+0410
    #[arg(long, value_name = "CODE", value_parser = code)]
    pub first: Option<u32>,
    /// The character of each cell, in order; line breaks are ignored
    #[arg(long, value_name = "TEXT", group = "characters", allow_hyphen_values = true)]
    pub chars: Option<String>,
    /// Like --chars, from a UTF-8 or UTF-16 file
    #[arg(long, value_name = "FILE", group = "characters")]
    pub chars_file: Option<PathBuf>,
    /// What the codes mean: Latin-1, CP437, JIS-X-0201 or A00
    #[arg(long, value_name = "NAME", group = "characters")]
    pub encoding: Option<Encoding>,
    /// A character that marks a cell as unused
    #[arg(long, value_name = "CHAR", value_parser = character)]
    pub skip: Option<char>,
    /// Shows the characters before the last `=` with the glyph of the one after it; may be repeated
    #[arg(long, value_name = "CHARS=CHAR", allow_hyphen_values = true)]
    pub alias: Vec<Alias>,
    /// A name for each cell's constant, in order (cgram)
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    pub names: Vec<String>,
}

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
    /// Row on which letters stand, from 0 [default: the last inked row of most capitals] (mono)
    #[arg(long, value_name = "ROW")]
    pub baseline: Option<u32>,
    /// Dots between characters [default: 0] (mono)
    #[arg(long, value_name = "DOTS", value_parser = value_parser!(u32).range(..=i64::from(MAX_SIDE)))]
    pub spacing: Option<u32>,
    /// Character shown for those that the font lacks [default: U+FFFD, ?, or the first] (mono)
    #[arg(long, value_name = "CHAR", value_parser = character)]
    pub replacement: Option<char>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Rust,
    C,
    Bin,
    Json,
}

impl Format {
    pub fn of_file(path: &std::path::Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "c" | "h" => Some(Self::C),
            "bin" => Some(Self::Bin),
            "json" => Some(Self::Json),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Order {
    #[default]
    Rows,
    Columns,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ink {
    Dark,
    Light,
    Alpha,
    Color([u8; 3]),
}

/// A width and a height, neither of them zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Extent(pub [u32; 2]);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Offset(pub [u32; 2]);

#[derive(Clone, Debug)]
pub(crate) struct Alias {
    pub characters: Vec<char>,
    pub target: char,
}

type Parsed<T> = std::result::Result<T, String>;

fn pair(text: &str, least: u32) -> Option<[u32; 2]> {
    let (first, second) = text.split_once(['x', 'X', '×', ','])?;
    let number = |text: &str| text.trim().parse().ok().filter(|n| (least..=MAX_SIDE).contains(n));
    Some([number(first)?, number(second)?])
}

impl FromStr for Extent {
    type Err = String;

    fn from_str(text: &str) -> Parsed<Self> {
        pair(text, 1)
            .map(Self)
            .ok_or(format!("expected two numbers from 1 to {MAX_SIDE}, like 5x8"))
    }
}

impl FromStr for Offset {
    type Err = String;

    fn from_str(text: &str) -> Parsed<Self> {
        pair(text, 0)
            .map(Self)
            .ok_or(format!("expected two numbers from 0 to {MAX_SIDE}, like 1,1"))
    }
}

impl FromStr for Ink {
    type Err = String;

    fn from_str(text: &str) -> Parsed<Self> {
        let hex = text.strip_prefix('#').filter(|hex| hex.len() == 6 && !hex.starts_with('+'));
        match (text.to_ascii_lowercase().as_str(), hex.map(|hex| u32::from_str_radix(hex, 16))) {
            ("dark", _) => Ok(Self::Dark),
            ("light", _) => Ok(Self::Light),
            ("alpha", _) => Ok(Self::Alpha),
            (_, Some(Ok(rgb))) => Ok(Self::Color([(rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8])),
            _ => Err("expected dark, light, alpha or a colour like '#ff0000'".into()),
        }
    }
}

impl FromStr for Alias {
    type Err = String;

    fn from_str(text: &str) -> Parsed<Self> {
        let composed: Vec<char> = crate::characters::compose(text).chars().collect();
        match composed.as_slice() {
            [characters @ .., '=', target] if !characters.is_empty() => {
                Ok(Self { characters: characters.to_vec(), target: *target })
            }
            _ => Err("expected characters, `=` and one character, like µ=μ".into()),
        }
    }
}

fn code(text: &str) -> Parsed<u32> {
    let hex = ["0x", "0X", "U+", "u+"].iter().find_map(|prefix| text.strip_prefix(prefix));
    let number = hex.map_or_else(|| text.parse(), |hex| u32::from_str_radix(hex, 16));
    let number = number.ok().filter(|&number| number <= u32::from(char::MAX));
    number.ok_or("expected a code up to 0x10FFFF, like 32, 0x20 or U+0020".into())
}

fn character(text: &str) -> Parsed<char> {
    let written = crate::characters::compose(text).parse().ok();
    written.or_else(|| char::from_u32(code(text).ok()?)).ok_or("expected one character".into())
}

impl fmt::Display for Extent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.0[0], self.0[1])
    }
}

impl fmt::Display for Offset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{}", self.0[0], self.0[1])
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Rows { "rows" } else { "columns" })
    }
}

/// As a shell needs it.
impl fmt::Display for Ink {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Dark => f.write_str("dark"),
            Self::Light => f.write_str("light"),
            Self::Alpha => f.write_str("alpha"),
            Self::Color([r, g, b]) => write!(f, "'#{r:02x}{g:02x}{b:02x}'"),
        }
    }
}
