//! The flags that say how to read a sheet.

use std::path::PathBuf;

use clap::{Args, value_parser};

use super::files;
use crate::{
    error::Result,
    read::{
        Encoding, Letters, Request, Subset, Wanted,
        image::{Dither, ImageRequest},
        segments::{Nudges, StatedDigit},
        values::{
            Alias, BitOrder, Codes, Ink, Label, Marking, Move, Omitted, Order, Packing, Padding,
            Rectangle, Threshold, character, code, extent, number_within, offset, scale,
        },
    },
    xy::Xy,
};

// The headings in `--help` of the flags that are not about the cells of a picture.
const CHARACTERS: &str = "The character of each cell";
const STROKES: &str =
    "The strokes of a 14-segment digit (pla works them out, and --save stores them)";
const C_ARRAYS: &str = "Arrays in a C file";
const FONT_FILES: &str = "Font files";
const IMAGES: &str = "Images";
const SUBSETS: &str = "Subsets";

#[derive(Clone, Debug, Default, Args)]
#[command(next_help_heading = "Reading a picture (fontgen works out what you do not give)")]
pub(crate) struct SheetFlags {
    /// Look only at this rectangle of pixels. With --cell and --grid, a rough one gives the exact cells
    #[arg(long, value_name = "X,Y,WxH", allow_hyphen_values = true)]
    pub region: Option<Rectangle>,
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
    /// Move a column of cells, counted from 0, or a range of them to the right. May be repeated
    #[arg(long, value_name = "N[-N]=PIXELS")]
    pub move_column: Vec<Move>,
    /// Move a row of cells, counted from 0, or a range of them down. May be repeated
    #[arg(long, value_name = "N[-N]=PIXELS")]
    pub move_row: Vec<Move>,
    /// Allow each glyph to lie up to half a dot from its position in the grid, as in a printed chart
    #[arg(long)]
    pub snap: bool,
    /// How the picture marks the width of each glyph, if it has no grid
    #[arg(long, conflicts_with_all = ["region", "origin", "gap", "scale", "grid", "snap", "move_column", "move_row", "padding"])]
    pub boxes: Option<Marking>,
    /// The colour that fills each cell to the right of its glyph, and so marks the glyph's width
    #[arg(long, value_name = "#rrggbb|none")]
    pub padding: Option<Padding>,
    /// Whether the glyphs follow each other along the rows or down the columns
    #[arg(long)]
    pub order: Option<Order>,
    /// Which pixels count as lit. With not:, every colour except the given one is lit
    #[arg(long, value_name = "dark|light|alpha|#rrggbb|not:#rrggbb")]
    pub ink: Option<Ink>,
    /// The brightness from 0 to 255 below which a pixel is dark. For other inks than dark and light, it
    /// is the opacity or the distance from the colour
    #[arg(long, value_name = "N")]
    pub threshold: Option<Threshold>,
    /// Refuse a picture of any other size. --save stores this, because the cells of another would be elsewhere
    #[arg(long, value_name = "WxH", value_parser = extent)]
    pub picture_size: Option<Xy<usize>>,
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
    /// CP1251, CP1252, KOI8-R, JIS-X-0201, A00, A02, ST7032 or Cyrillic-ROM
    #[arg(long, value_name = "NAME", group = "characters", help_heading = CHARACTERS)]
    pub encoding: Option<Encoding>,
    /// A range of codes that the sheet has no cells for, such as 0x80-0x9F, or the word none
    #[arg(long, value_name = "CODE-CODE", help_heading = CHARACTERS)]
    pub omit: Option<Omitted>,
    /// Codes whose cells are left out of the table, such as 0x80-0x8F,0xA0
    #[arg(long, value_name = "CODES", help_heading = CHARACTERS)]
    pub unused: Option<Codes>,
    /// Give a cell, counted from 0, another character. Further characters go to the next cells, and with
    /// none the cell or range is left out. May be repeated
    #[arg(long, value_name = "CELL[-CELL]=CHARS", help_heading = CHARACTERS)]
    pub label: Vec<Label>,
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
    /// The name of each cell's constant, in order
    #[arg(long, value_name = "A,B", value_delimiter = ',', help_heading = CHARACTERS)]
    pub names: Vec<String>,
    /// The outer edges of the digit within its cell, with the slant removed
    #[arg(long, value_name = "X,Y,WxH", allow_hyphen_values = true, help_heading = STROKES)]
    pub digit: Option<Rectangle>,
    /// How many pixels the digit leans to the right for each pixel of its height
    #[arg(long, value_name = "N", value_parser = number_within::<-1, 1>, allow_hyphen_values = true, help_heading = STROKES)]
    pub slant: Option<f64>,
    /// The thickness of a stroke
    #[arg(long, value_name = "PIXELS", value_parser = number_within::<0, 1_024>, help_heading = STROKES)]
    pub thickness: Option<f64>,
    /// The decimal point within the cell, or 0,0,0x0 for none
    #[arg(long, value_name = "X,Y,WxH", help_heading = STROKES)]
    pub point: Option<Rectangle>,
    /// Move the two ends of strokes right or down, by up to two fifths of their thickness
    #[arg(long, value_name = "a=1:1,k=0:-2|none", help_heading = STROKES)]
    pub nudges: Option<Nudges>,
    /// The array to read, if the file has several
    #[arg(long, value_name = "NAME", help_heading = C_ARRAYS)]
    pub array: Option<String>,
    /// How the array stores the dots of a glyph
    #[arg(long, help_heading = C_ARRAYS)]
    pub packing: Option<Packing>,
    /// The numbers of each row or column are in reverse order, as when the low byte is stored first
    #[arg(long, help_heading = C_ARRAYS)]
    pub swap_bytes: bool,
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
    /// The characters of a subset that another source supplies.
    #[arg(skip)]
    pub supplied: Vec<char>,
    /// Scale the picture down until it fits inside this many dots, and keep its proportions
    #[arg(long, value_name = "WxH", value_parser = extent, help_heading = IMAGES)]
    pub fit: Option<Xy<usize>>,
    /// Show shades as patterns of dots, as a photograph needs
    #[arg(long, value_name = "PATTERN", num_args = 0..=1, default_missing_value = "diffusion", help_heading = IMAGES)]
    pub dither: Option<Dither>,
    /// Light each part of a drawing by what surrounds it, in place of a threshold. This is the default for a
    /// colour logo. The background is lit only if it is of the --ink
    #[arg(long, help_heading = IMAGES)]
    pub details: bool,
}

impl SheetFlags {
    pub fn has_subset(&self) -> bool {
        !self.subset.is_empty() || !self.subset_from.is_empty()
    }

    /// The files that these flags name.
    pub fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        self.chars_file.iter().chain(&self.subset_from)
    }

    /// Reads the file of characters, if there is one.
    pub fn request(&self) -> Result<Request> {
        let Self {
            region,
            cell,
            origin,
            gap,
            scale,
            grid,
            move_column,
            move_row,
            snap,
            boxes,
            padding,
            order,
            ink,
            threshold,
            picture_size,
            first,
            chars,
            chars_file,
            encoding,
            omit,
            unused,
            label,
            no_letters,
            letters_by_default,
            skip,
            alias,
            names,
            digit,
            slant,
            thickness,
            point,
            nudges,
            array,
            packing,
            swap_bytes,
            header,
            prefix,
            bits,
            size,
            subset: _,
            subset_from: _,
            supplied: _,
            fit: _,
            dither: _,
            details: _,
        } = self.clone();
        Ok(Request {
            region,
            cell,
            origin,
            gap,
            scale,
            grid,
            snap,
            boxes,
            padding,
            order,
            ink,
            threshold,
            picture_size,
            first,
            encoding,
            omit,
            unused,
            skip,
            alias,
            names,
            array,
            packing,
            swap_bytes,
            header,
            prefix,
            bits,
            size,
            moves: Xy::new(move_column, move_row),
            digit: StatedDigit { outline: digit, slant, thickness, point, nudges },
            chars: chars_file.map(|path| files::read_text(&path)).transpose()?.or(chars),
            labels: label,
            letters: if no_letters { Letters::Ignore } else { letters_by_default },
        })
    }

    pub fn image_request(&self) -> ImageRequest {
        ImageRequest { fit: self.fit, dither: self.dither, details: self.details }
    }

    /// Reads the files that the subset is taken from. Returns `None` if the whole font is wanted.
    pub fn wanted(&self) -> Result<Option<Subset>> {
        let mut lists = self.subset.clone();
        for path in &self.subset_from {
            let text = files::read_text(path)?;
            let is_rust =
                path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("rs"));
            lists.push(if is_rust {
                Wanted::in_rust(&text).map_err(|error| error.in_file(path))?
            } else {
                Wanted::in_text(&text)
            });
        }
        for list in &mut lists {
            list.0.retain(|character| !self.supplied.contains(character));
        }
        Subset::new(&lists)
    }
}
