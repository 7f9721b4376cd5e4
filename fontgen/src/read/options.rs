//! The flags that say how to read a sheet.

use std::{fmt, path::PathBuf, str::FromStr};

use clap::{Args, ValueEnum, value_parser};

use super::{encoding::Encoding, subset::Wanted};
use crate::{
    flags::{MAX_SIDE, Parsed, character, code},
    text::compose,
};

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
    /// Whether the glyphs run along rows or down columns
    #[arg(long)]
    pub order: Option<Order>,
    /// What counts as a lit dot
    #[arg(long, value_name = "dark|light|alpha|#rrggbb|not:#rrggbb")]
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
    /// What the codes mean: Unicode, ASCII, Latin-1, ISO-8859-N, CP437, CP850, JIS-X-0201, A00, A02 or ST7032
    #[arg(long, value_name = "NAME", group = "characters")]
    pub encoding: Option<Encoding>,
    /// Codes that the sheet has no cells for, such as 0x80-0x9F, or none
    #[arg(long, value_name = "CODE-CODE")]
    pub omit: Option<Omitted>,
    /// Go by the geometry alone: rows, Unicode, and the first code 0x20, or 0 for 256 cells or more
    #[arg(long)]
    pub no_letters: bool,
    /// With `no_letters`, still say where the letters disagree.
    #[arg(skip)]
    pub warns_of_letters: bool,
    /// A character that marks a cell as unused
    #[arg(long, value_name = "CHAR", value_parser = character)]
    pub skip: Option<char>,
    /// Shows the characters before the last `=` with the glyph of the one after it; may be repeated
    #[arg(long, value_name = "CHARS=CHAR", allow_hyphen_values = true)]
    pub alias: Vec<Alias>,
    /// A name for each cell's constant, in order (cgram)
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    pub names: Vec<String>,
    /// Dots to the em, for a TTF or OTF that is no pixel font
    #[arg(long, value_name = "DOTS", value_parser = value_parser!(u16).range(4..=255))]
    pub size: Option<u16>,
    /// Only these characters and ranges, such as '0-9°C' or U+0410-U+044F; may be repeated
    #[arg(long, value_name = "CHARS", allow_hyphen_values = true)]
    pub subset: Vec<Wanted>,
    /// Only the characters used in this text file, or in the literals of this Rust file; may be repeated
    #[arg(long, value_name = "FILE")]
    pub subset_from: Vec<PathBuf>,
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
    /// Any colour that is far from this one.
    Not([u8; 3]),
}

impl Ink {
    pub fn other_than([r, g, b, alpha]: [u8; 4]) -> Self {
        if alpha == 0 { Self::Alpha } else { Self::Not([r, g, b]) }
    }
}

/// The codes from the first to just before the second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Omitted(pub u32, pub u32);

impl Omitted {
    pub const NONE: Self = Self(0, 0);

    /// The code of each cell.
    pub fn codes_from(self, first: u32) -> impl Iterator<Item = u32> + Clone {
        (first..self.0).chain(first.max(self.1)..)
    }
}

impl FromStr for Omitted {
    type Err = String;

    fn from_str(text: &str) -> Parsed<Self> {
        match text.split_once('-').map(|(first, last)| (code(first), code(last))) {
            Some((Ok(first), Ok(last))) if first <= last => Ok(Self(first, last + 1)),
            None if text == "none" => Ok(Self::NONE),
            _ => Err("expected two codes like 0x80-0x9F, or none".into()),
        }
    }
}

impl fmt::Display for Omitted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::NONE {
            f.write_str("none")
        } else {
            write!(f, "0x{:02X}-0x{:02X}", self.0, self.1 - 1)
        }
    }
}

impl SheetOptions {
    pub fn has_list(&self) -> bool {
        self.chars.is_some() || self.chars_file.is_some()
    }

    pub fn has_subset(&self) -> bool {
        !self.subset.is_empty() || !self.subset_from.is_empty()
    }

    /// The files that these flags name.
    pub fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        self.chars_file.iter().chain(&self.subset_from)
    }

    pub fn has_geometry(&self) -> bool {
        self.cell.is_some()
            || self.origin.is_some()
            || self.gap.is_some()
            || self.grid.is_some()
            || self.scale.is_some()
    }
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
        if let Some(Ok(Self::Color(paper))) =
            text.strip_prefix("not:").filter(|color| color.starts_with('#')).map(str::parse)
        {
            return Ok(Self::Not(paper));
        }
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
        let composed: Vec<char> = compose(text).chars().collect();
        match composed.as_slice() {
            [characters @ .., '=', target] if !characters.is_empty() => {
                Ok(Self { characters: characters.to_vec(), target: *target })
            }
            _ => Err("expected characters, `=` and one character, like µ=μ".into()),
        }
    }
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

impl fmt::Display for Ink {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Dark => f.write_str("dark"),
            Self::Light => f.write_str("light"),
            Self::Alpha => f.write_str("alpha"),
            Self::Color([r, g, b]) => write!(f, "#{r:02x}{g:02x}{b:02x}"),
            Self::Not(paper) => write!(f, "not:{}", Self::Color(*paper)),
        }
    }
}
