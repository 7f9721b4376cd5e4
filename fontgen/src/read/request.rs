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

#[derive(Clone, Debug, Default, Args)]
#[command(next_help_heading = "Reading the sheet (what is not given is worked out)")]
pub(crate) struct Request {
    /// Size of a cell, in dots (for pla, in pixels)
    #[arg(long, value_name = "WxH", value_parser = extent)]
    pub cell: Option<Xy<usize>>,
    /// Top left of the first cell, in pixels
    #[arg(long, value_name = "X,Y", value_parser = offset, allow_hyphen_values = true)]
    pub origin: Option<Xy<f64>>,
    /// Pixels between cells
    #[arg(long, value_name = "X,Y", value_parser = offset, allow_hyphen_values = true)]
    pub gap: Option<Xy<f64>>,
    /// Pixels from one dot to the next
    #[arg(long, value_name = "N|X,Y", value_parser = scale)]
    pub scale: Option<Xy<f64>>,
    /// Number of cells
    #[arg(long, value_name = "COLUMNSxROWS", value_parser = extent)]
    pub grid: Option<Xy<usize>>,
    /// Let each glyph lie up to half a dot from its place, as in a printed chart
    #[arg(long)]
    pub snap: bool,
    /// Where the sheet marks glyphs that each have their own width
    #[arg(long, conflicts_with_all = ["origin", "gap", "scale", "grid", "snap"])]
    pub boxes: Option<Marking>,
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
    /// What the codes mean: Unicode, ASCII, Latin-1, ISO-8859-N, CP437, CP850, CP866, CP1250, CP1251, KOI8-R, JIS-X-0201, A00, A02, ST7032 or Cyrillic-ROM
    #[arg(long, value_name = "NAME", group = "characters")]
    pub encoding: Option<Encoding>,
    /// Codes that the sheet has no cells for, such as 0x80-0x9F, or none
    #[arg(long, value_name = "CODE-CODE")]
    pub omit: Option<Omitted>,
    /// Codes whose cells get no character, such as 0x80-0x8F,0xA0
    #[arg(long, value_name = "CODES")]
    pub unused: Option<Codes>,
    /// Do not recognise letters. The defaults are then rows, Unicode, and the first code 0x20, or 0 for 256 cells or more
    #[arg(long)]
    pub no_letters: bool,
    /// What letters may decide if `no_letters` is not given.
    #[arg(skip)]
    pub letters_by_default: Letters,
    /// A character that marks a cell as unused
    #[arg(long, value_name = "CHAR", value_parser = character)]
    pub skip: Option<char>,
    /// Shows the characters before the last `=` with the glyph of the one after it; may be repeated
    #[arg(long, value_name = "CHARS=CHAR", allow_hyphen_values = true)]
    pub alias: Vec<Alias>,
    /// A name for each cell's constant, in order (cgram)
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    pub names: Vec<String>,
    /// Which array of a C file to read
    #[arg(long, value_name = "NAME")]
    pub array: Option<String>,
    /// How a C array stores the dots of a glyph
    #[arg(long)]
    pub packing: Option<Packing>,
    /// The numbers before the first glyph of a C array
    #[arg(long, value_name = "N")]
    pub header: Option<u16>,
    /// The numbers before the dots of each glyph of a C array, such as its width
    #[arg(long, value_name = "N")]
    pub prefix: Option<u8>,
    /// The stroke of each bit of a 14-segment mask, from bit 0, with - for an unused bit
    #[arg(long, value_name = "a,b,c,...", allow_hyphen_values = true)]
    pub bits: Option<BitOrder>,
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
