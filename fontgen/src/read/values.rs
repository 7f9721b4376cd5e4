//! The values that a user can state, and how they are written.

use std::{collections::BTreeSet, fmt, ops::RangeInclusive, str::FromStr};

use super::limits::MAX_SIDE;
use crate::{
    font::{Region, strokes::NAMES},
    text::{compose, ranges_in_hex},
    xy::{Axis, Xy},
};

/// A value, or a message that says what was expected.
pub(crate) type Parsed<T> = Result<T, String>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Order {
    #[default]
    Rows,
    Columns,
}

impl Order {
    pub fn name(self) -> &'static str {
        if self == Self::Rows { "rows" } else { "columns" }
    }

    /// The axis along which each glyph follows the one before it.
    pub fn axis(self) -> Axis {
        if self == Self::Rows { Axis::X } else { Axis::Y }
    }
}

/// How a sheet marks glyphs that each have a width of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Marking {
    Around,
    Above,
    Below,
}

impl Marking {
    pub fn name(self) -> &'static str {
        match self {
            Self::Around => "around",
            Self::Above => "above",
            Self::Below => "below",
        }
    }
}

/// How a table stores the dots of a glyph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Packing {
    RowsMsb,
    RowsLsb,
    ColumnsLsb,
    ColumnsMsb,
    PagesLsb,
    PagesMsb,
}

impl Packing {
    pub const ALL: [Self; 6] = [
        Self::RowsMsb,
        Self::RowsLsb,
        Self::ColumnsLsb,
        Self::ColumnsMsb,
        Self::PagesLsb,
        Self::PagesMsb,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::RowsMsb => "rows-msb",
            Self::RowsLsb => "rows-lsb",
            Self::ColumnsLsb => "columns-lsb",
            Self::ColumnsMsb => "columns-msb",
            Self::PagesLsb => "pages-lsb",
            Self::PagesMsb => "pages-msb",
        }
    }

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

fn pair<T: FromStr + PartialOrd>(text: &str, range: RangeInclusive<T>) -> Option<Xy<T>> {
    let (x, y) = text.split_once(['x', 'X', '×', ','])?;
    let number = |text: &str| text.trim().parse().ok().filter(|number| range.contains(number));
    Some(Xy::new(number(x)?, number(y)?))
}

pub(crate) fn number_within<const LEAST: i32, const MOST: i32>(text: &str) -> Parsed<f64> {
    let number =
        text.trim().parse().ok().filter(|number| (LEAST.into()..=MOST.into()).contains(number));
    number.ok_or(format!("expected a number from {LEAST} to {MOST}"))
}

/// Parses a width and a height, neither of them zero.
pub(crate) fn extent(text: &str) -> Parsed<Xy<usize>> {
    pair(text, 1..=MAX_SIDE as usize)
        .ok_or(format!("expected two numbers from 1 to {MAX_SIDE}, like 5x8"))
}

/// Parses two distances in pixels. An origin is negative if the first cell begins outside the picture,
/// and a gap is negative if the cells overlap.
pub(crate) fn offset(text: &str) -> Parsed<Xy<f64>> {
    pair(text, -f64::from(MAX_SIDE)..=f64::from(MAX_SIDE))
        .ok_or(format!("expected two numbers up to {MAX_SIDE}, like 1,1 or 2.5,3.25"))
}

/// Parses one scale for both axes, or one for each.
pub(crate) fn scale(text: &str) -> Parsed<Xy<f64>> {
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

/// Where ink ends and paper begins, from 0 to 255. A pixel is dark ink if its brightness is below this,
/// and light ink otherwise. For the other inks it limits the opacity, or the distance from the colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Threshold(pub u8);

impl FromStr for Threshold {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.trim().parse().map(Self).map_err(|_| "expected a brightness from 0 to 255")
    }
}

/// The colour that fills each cell to the right of its glyph, and so marks the glyph's width.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Padding(pub Option<[u8; 3]>);

impl FromStr for Padding {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.parse() {
            Ok(Ink::Color(color)) => Ok(Self(Some(color))),
            _ if text == "none" => Ok(Self(None)),
            _ => Err("expected a colour like '#ff00ff', or none"),
        }
    }
}

/// A part of a picture, which is written like `41,68,452x230`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Rectangle {
    pub corner: Xy<f64>,
    pub size: Xy<f64>,
}

impl Rectangle {
    pub fn of_region(region: Region) -> Self {
        let region = Xy::from(region);
        Self {
            corner: Xy::from_fn(|axis| region[axis].start as f64),
            size: region.map(|pixels| pixels.len() as f64),
        }
    }

    /// Its pixels in a picture of this size. Returns `None` if it has none there.
    pub fn within(&self, size: Xy<usize>) -> Option<Region> {
        let pixels = Xy::from_fn(|axis| {
            let edges = [self.corner[axis], self.corner[axis] + self.size[axis]];
            let [start, end] = edges.map(|edge| (edge.round() as usize).min(size[axis]));
            start..end
        });
        (!pixels.x.is_empty() && !pixels.y.is_empty()).then(|| pixels.into_array())
    }
}

impl FromStr for Rectangle {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let rectangle = text.match_indices(',').nth(1).and_then(|(at, _)| {
            let corner = offset(&text[..at]).ok()?;
            Some(Self { corner, size: pair(&text[at + 1..], 0.0..=f64::from(MAX_SIDE))? })
        });
        rectangle.ok_or("expected the top left corner and the size in pixels, like 41,68,452x230")
    }
}

impl fmt::Display for Rectangle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{},{}x{}", self.corner.x, self.corner.y, self.size.x, self.size.y)
    }
}

/// Rounds a length, so that it can be written in a few digits and read back exactly.
pub(crate) fn in_thousandths(length: f64) -> f64 {
    // Adding zero turns -0 into 0.
    (length * 1_000.0).round() / 1_000.0 + 0.0
}

/// Parses `5=TEXT` or `5-7=TEXT`.
fn numbered(text: &str) -> Option<(RangeInclusive<usize>, &str)> {
    let (numbers, value) = text.split_once('=')?;
    let (first, last) = numbers.split_once('-').unwrap_or((numbers, numbers));
    let [first, last] = [first, last].map(|number| number.trim().parse::<u16>().map(usize::from));
    let numbers = first.ok()?..=last.ok()?;
    (!numbers.is_empty()).then_some((numbers, value))
}

fn write_numbers(f: &mut fmt::Formatter<'_>, numbers: &RangeInclusive<usize>) -> fmt::Result {
    if numbers.start() == numbers.end() {
        write!(f, "{}=", numbers.start())
    } else {
        write!(f, "{}-{}=", numbers.start(), numbers.end())
    }
}

/// Columns or rows of cells that lie beside their places in an even grid.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Move {
    pub lines: RangeInclusive<usize>,
    pub pixels: f64,
}

impl Move {
    /// The pixels by which a column or a row is moved.
    pub fn of(moves: &[Self], line: usize) -> f64 {
        moves.iter().rfind(|moved| moved.lines.contains(&line)).map_or(0.0, |moved| moved.pixels)
    }
}

impl FromStr for Move {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let found = numbered(text).and_then(|(lines, pixels)| {
            let is_near = |pixels: &f64| pixels.abs() <= f64::from(MAX_SIDE);
            Some(Self { lines, pixels: pixels.trim().parse().ok().filter(is_near)? })
        });
        found.ok_or("expected a number or a range, `=` and pixels, like 3=-2 or 6-11=4.5")
    }
}

impl fmt::Display for Move {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_numbers(f, &self.lines)?;
        write!(f, "{}", self.pixels)
    }
}

/// The characters of a few cells, one for each. With no characters, the cells are left out.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Label {
    pub cells: RangeInclusive<usize>,
    pub characters: Vec<char>,
}

impl FromStr for Label {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (cells, written) = numbered(text)
            .ok_or("expected the number of a cell, `=` and its character, like 92=¥")?;
        let characters = match character(written) {
            Ok(one) if written.starts_with("U+") => vec![one],
            _ => Vec::from_iter(compose(written).chars()),
        };
        let (first, last) = cells.clone().into_inner();
        match characters.len() {
            0 => Ok(Self { cells, characters }),
            count if last == first || last == first + count - 1 => {
                Ok(Self { cells: first..=first + count - 1, characters })
            }
            _ => Err("a range of cells needs one character for each cell, or none"),
        }
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_numbers(f, &self.cells)?;
        match *self.characters {
            [one] if one.is_control() => write!(f, "U+{:04X}", u32::from(one)),
            _ => f.write_str(&String::from_iter(&self.characters)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rectangle_is_cut_to_the_picture() {
        let within = |text: &str| text.parse::<Rectangle>().unwrap().within(Xy::new(100, 50));
        assert_eq!(within("-4,10,20x99"), Some([0..16, 10..50]));
        assert_eq!(within("1.4,2,3,4"), Some([1..4, 2..6]));
        assert_eq!(within("100,0,5x5"), None);
        assert!("1,2".parse::<Rectangle>().is_err());
    }

    #[test]
    fn a_label_names_one_cell_a_run_or_cells_to_leave_out() {
        let label = |text: &str| text.parse::<Label>().map(|label| label.to_string());
        for (text, read) in [
            ("92=¥", "92=¥"),
            ("3==", "3=="),
            ("3=U+20AC", "3=€"),
            ("1=ab", "1-2=ab"),
            ("4-9=", "4-9="),
        ] {
            assert_eq!(label(text).as_deref(), Ok(read));
        }
        assert!(["¥", "9-4=", "1-3=ab", "-1=a"].map(label).iter().all(Result::is_err));
    }
}
