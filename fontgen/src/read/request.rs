//! What the user asked for. Nothing that fontgen works out is ever stored here.

use std::path::PathBuf;

use clap::{Args, value_parser};

use super::{
    encoding::Encoding,
    subset::Wanted,
    values::{
        Alias, BitOrder, Codes, Ink, Marking, Omitted, Order, Packing, extent, offset, scale,
    },
};
use crate::{
    flags::{character, code},
    xy::Xy,
};

/// What the letters that are recognised on a sheet may decide.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Letters {
    /// The cells, their order and their characters.
    #[default]
    Follow,
    /// Only the cells. A warning says where they disagree with the rest. This is how a manifest of version 1 reads.
    Warn,
    /// Nothing.
    Ignore,
}

// The headings in `--help` of the flags that are not about the cells of a picture.
const CHARACTERS: &str = "The character of each cell";
const C_ARRAYS: &str = "Arrays in a C file";
const FONT_FILES: &str = "Font files";
const SUBSETS: &str = "Subsets";

#[derive(Clone, Debug, Default, Args)]
#[command(next_help_heading = "The cells of a picture (fontgen works out what you do not give)")]
pub(crate) struct Request {
    /// The size of a cell in dots. For pla, a dot is a pixel
    #[arg(long, value_name = "WxH", value_parser = extent)]
    pub cell: Option<Xy<usize>>,
    /// The top left corner of the first cell, in pixels
    #[arg(long, value_name = "X,Y", value_parser = offset, allow_hyphen_values = true)]
    pub origin: Option<Xy<f64>>,
    /// The space between two cells, in pixels
    #[arg(long, value_name = "X,Y", value_parser = offset, allow_hyphen_values = true)]
    pub gap: Option<Xy<f64>>,
    /// The distance from one dot to the next, in pixels
    #[arg(long, value_name = "N|X,Y", value_parser = scale)]
    pub scale: Option<Xy<f64>>,
    /// The number of columns and rows of cells
    #[arg(long, value_name = "COLUMNSxROWS", value_parser = extent)]
    pub grid: Option<Xy<usize>>,
    /// Allow each glyph to lie up to half a dot from its position in the grid, as in a printed chart
    #[arg(long)]
    pub snap: bool,
    /// How the picture marks the width of each glyph, if it has no grid
    #[arg(long, conflicts_with_all = ["origin", "gap", "scale", "grid", "snap"])]
    pub boxes: Option<Marking>,
    /// Whether the glyphs follow each other along the rows or down the columns
    #[arg(long)]
    pub order: Option<Order>,
    /// Which pixels count as lit. With not:, every colour except the given one is lit
    #[arg(long, value_name = "dark|light|alpha|#rrggbb|not:#rrggbb")]
    pub ink: Option<Ink>,
    /// The code of the first cell, such as 32, 0x20 or U+0410
    #[arg(long, value_name = "CODE", value_parser = code, help_heading = CHARACTERS)]
    pub first: Option<u32>,
    /// The character of each cell, in order. Line breaks are ignored
    #[arg(long, value_name = "TEXT", group = "characters", allow_hyphen_values = true, help_heading = CHARACTERS)]
    pub chars: Option<String>,
    /// Like --chars, but read from a UTF-8 or UTF-16 file
    #[arg(long, value_name = "FILE", group = "characters", help_heading = CHARACTERS)]
    pub chars_file: Option<PathBuf>,
    /// The encoding of the codes: Unicode, ASCII, Latin-1, ISO-8859-N, CP437, CP850, CP866, CP1250,
    /// CP1251, KOI8-R, JIS-X-0201, A00, A02, ST7032 or Cyrillic-ROM
    #[arg(long, value_name = "NAME", group = "characters", help_heading = CHARACTERS)]
    pub encoding: Option<Encoding>,
    /// A range of codes that the sheet has no cells for, such as 0x80-0x9F, or the word none
    #[arg(long, value_name = "CODE-CODE", help_heading = CHARACTERS)]
    pub omit: Option<Omitted>,
    /// Codes whose cells are left out of the table, such as 0x80-0x8F,0xA0
    #[arg(long, value_name = "CODES", help_heading = CHARACTERS)]
    pub unused: Option<Codes>,
    /// Do not try to recognise letters. By default the cells are then read along the rows as Unicode,
    /// from code 0x20, or from code 0 if there are 256 cells or more
    #[arg(long, help_heading = CHARACTERS)]
    pub no_letters: bool,
    /// What letters may decide if `no_letters` is not given.
    #[arg(skip)]
    pub letters_by_default: Letters,
    /// The character that marks an unused cell in --chars or --chars-file
    #[arg(long, value_name = "CHAR", value_parser = character, help_heading = CHARACTERS)]
    pub skip: Option<char>,
    /// Show the characters before the last `=` with the glyph of the character after it. May be
    /// repeated
    #[arg(long, value_name = "CHARS=CHAR", allow_hyphen_values = true, help_heading = CHARACTERS)]
    pub alias: Vec<Alias>,
    /// The name of each cell's constant, in order (cgram)
    #[arg(long, value_name = "A,B", value_delimiter = ',', help_heading = CHARACTERS)]
    pub names: Vec<String>,
    /// The array to read, if the file has several
    #[arg(long, value_name = "NAME", help_heading = C_ARRAYS)]
    pub array: Option<String>,
    /// How the array stores the dots of a glyph
    #[arg(long, help_heading = C_ARRAYS)]
    pub packing: Option<Packing>,
    /// How many numbers come before the first glyph
    #[arg(long, value_name = "N", help_heading = C_ARRAYS)]
    pub header: Option<u16>,
    /// How many numbers come before the dots of each glyph, such as one for its width
    #[arg(long, value_name = "N", help_heading = C_ARRAYS)]
    pub prefix: Option<u8>,
    /// The stroke of each bit of a 14-segment mask, from bit 0, with - for an unused bit
    #[arg(long, value_name = "a,b,c,...", allow_hyphen_values = true, help_heading = C_ARRAYS)]
    pub bits: Option<BitOrder>,
    /// The font size in dots per em, for a TTF or OTF that is not a pixel font
    #[arg(long, value_name = "DOTS", value_parser = value_parser!(u16).range(4..=255), help_heading = FONT_FILES)]
    pub size: Option<u16>,
    /// Keep only these characters and ranges, such as '0-9°C' or U+0410-U+044F. May be repeated
    #[arg(long, value_name = "CHARS", allow_hyphen_values = true, help_heading = SUBSETS)]
    pub subset: Vec<Wanted>,
    /// Keep only the characters of this text file, or of the literals in this Rust file. May be
    /// repeated
    #[arg(long, value_name = "FILE", help_heading = SUBSETS)]
    pub subset_from: Vec<PathBuf>,
}

impl Request {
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

    pub fn letters(&self) -> Letters {
        if self.no_letters { Letters::Ignore } else { self.letters_by_default }
    }

    /// Whether a flag says something about the places of the cells, beyond their size.
    pub fn has_places(&self) -> bool {
        self.origin.is_some() || self.gap.is_some() || self.grid.is_some() || self.scale.is_some()
    }

    pub fn has_geometry(&self) -> bool {
        self.cell.is_some() || self.has_places() || self.snap || self.boxes.is_some()
    }

    pub fn has_array_flags(&self) -> bool {
        self.array.is_some()
            || self.packing.is_some()
            || self.header.is_some()
            || self.prefix.is_some()
            || self.bits.is_some()
    }

    /// Whether a flag says which character a cell has.
    pub fn has_labels(&self) -> bool {
        self.has_list() || self.first.is_some() || self.encoding.is_some()
    }
}
