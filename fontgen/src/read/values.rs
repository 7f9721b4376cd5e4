//! The values of the flags, and how they are written.

use std::{collections::BTreeSet, fmt, ops::RangeInclusive, str::FromStr};

use clap::ValueEnum;

use crate::{
    flags::{MAX_SIDE, Parsed, code},
    font::strokes::NAMES,
    text::{compose, ranges_in_hex},
    xy::{Axis, Xy},
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Order {
    #[default]
    Rows,
    Columns,
}

impl Order {
    /// The axis along which each glyph follows the one before it.
    pub fn axis(self) -> Axis {
        if self == Self::Rows { Axis::X } else { Axis::Y }
    }
}

/// How a sheet marks glyphs that each have a width of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Marking {
    /// One colour fills the space around the glyphs, as for Allegro, raylib, LÖVE and Aseprite
    Around,
    /// The top row is magenta between the glyphs, and the first glyph is `!`, as in SFont
    Above,
    /// The bottom row changes colour with each glyph, as on the Thumby
    Below,
}

/// How a table stores the dots of a glyph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Packing {
    /// Row by row, with the left dot in the highest bit
    RowsMsb,
    /// Row by row, with the left dot in the lowest bit
    RowsLsb,
    /// Column by column, with the top dot in the lowest bit
    ColumnsLsb,
    /// Column by column, with the top dot in the highest bit
    ColumnsMsb,
    /// The top eight rows of all columns and then the next eight, with the top dot in the lowest bit
    PagesLsb,
    /// Like pages-lsb, but with the top dot in the highest bit
    PagesMsb,
}

impl Packing {
    /// The axis along which the bits of one number lie.
    pub fn line_axis(self) -> Axis {
        if matches!(self, Self::RowsMsb | Self::RowsLsb) { Axis::X } else { Axis::Y }
    }

    pub fn begins_with_low_bit(self) -> bool {
        matches!(self, Self::RowsLsb | Self::ColumnsLsb | Self::PagesLsb)
    }

    pub fn is_paged(self) -> bool {
        matches!(self, Self::PagesLsb | Self::PagesMsb)
    }
}

impl fmt::Display for Packing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_possible_value().map_or(Ok(()), |value| f.write_str(value.get_name()))
    }
}

/// The stroke that each bit of a mask stands for, from bit 0.
#[derive(Clone, Debug)]
pub(crate) struct BitOrder(pub Vec<Option<usize>>);

impl FromStr for BitOrder {
    type Err = String;

    fn from_str(text: &str) -> Parsed<Self> {
        let stroke = |name: &str| match name.trim() {
            "-" => Some(None),
            name => NAMES.iter().position(|own| own.eq_ignore_ascii_case(name)).map(Some),
        };
        let strokes: Option<Vec<_>> = text.split(',').map(stroke).collect();
        let are_distinct = |strokes: &Vec<Option<usize>>| {
            BTreeSet::from_iter(strokes.iter().flatten()).len() == strokes.iter().flatten().count()
        };
        let strokes = strokes.filter(|strokes| strokes.len() <= 16 && are_distinct(strokes));
        strokes
            .map(Self)
            .ok_or(format!("expected up to 16 of {} or -, each stroke once", NAMES.join(",")))
    }
}

impl fmt::Display for BitOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            &Vec::from_iter(self.0.iter().map(|stroke| stroke.map_or("-", |stroke| NAMES[stroke])))
                .join(","),
        )
    }
}

/// A set of codes, which is written like `0x80-0x8F,0xA0`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Codes(pub BTreeSet<u32>);

impl FromStr for Codes {
    type Err = String;

    fn from_str(text: &str) -> Parsed<Self> {
        let mut codes = BTreeSet::new();
        for range in text.split(',').map(str::trim) {
            let (first, last) = range.split_once('-').unwrap_or((range, range));
            match (code(first), code(last)) {
                (Ok(first), Ok(last)) if first <= last => codes.extend(first..=last),
                _ => return Err("expected codes and ranges, like 0x80-0x8F,0xA0".into()),
            }
        }
        Ok(Self(codes))
    }
}

impl fmt::Display for Codes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&ranges_in_hex(self.0.iter().copied()).replace(' ', ""))
    }
}

fn pair<T: FromStr + PartialOrd>(text: &str, range: RangeInclusive<T>) -> Option<Xy<T>> {
    let (x, y) = text.split_once(['x', 'X', '×', ','])?;
    let number = |text: &str| text.trim().parse().ok().filter(|number| range.contains(number));
    Some(Xy::new(number(x)?, number(y)?))
}

/// Parses a width and a height, neither of them zero.
pub(super) fn extent(text: &str) -> Parsed<Xy<usize>> {
    pair(text, 1..=MAX_SIDE as usize)
        .ok_or(format!("expected two numbers from 1 to {MAX_SIDE}, like 5x8"))
}

/// Parses two distances in pixels. An origin is negative if the first cell begins outside the picture,
/// and a gap is negative if the cells overlap.
pub(super) fn offset(text: &str) -> Parsed<Xy<f64>> {
    pair(text, -f64::from(MAX_SIDE)..=f64::from(MAX_SIDE))
        .ok_or(format!("expected two numbers up to {MAX_SIDE}, like 1,1 or 2.5,3.25"))
}

/// Parses one scale for both axes, or one for each.
pub(super) fn scale(text: &str) -> Parsed<Xy<f64>> {
    let allowed = || 1.0..=f64::from(MAX_SIDE);
    pair(text, allowed())
        .or_else(|| pair(&format!("{text},{text}"), allowed()))
        .ok_or(format!("expected one or two numbers from 1 to {MAX_SIDE}, like 4 or 8.31,8.33"))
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

/// The codes from the first number up to, but not including, the second.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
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

#[derive(Clone, Debug)]
pub(crate) struct Alias {
    pub characters: Vec<char>,
    pub target: char,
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

impl fmt::Display for Marking {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}
