use embedded_graphics::{image::GetPixel, pixelcolor::BinaryColor, prelude::*};

use crate::value::with_bit;

/// The 5x8 dots of a character cell. embedded-graphics' `Image` draws it on any `BinaryColor` display.
#[derive(Clone, Copy, Debug, Default, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Glyph {
    /// The columns from left to right, with the top dot in bit 0. Columns take five bytes, where rows
    /// would take eight.
    columns: [u8; 5],
}

impl Glyph {
    /// No dot lit.
    pub const BLANK: Self = Self { columns: [0; 5] };
    /// Every dot lit.
    pub const FULL: Self = Self { columns: [0xFF; 5] };

    /// Creates a glyph from its rows, in the layout of CGRAM: the top row first, and the leftmost dot
    /// in bit 4. Higher bits are ignored.
    pub const fn from_rows(rows: [u8; 8]) -> Self {
        let mut columns = [0; 5];
        let mut dot = 0;
        while dot < 5 * 8 {
            let (x, y) = (dot / 8, dot % 8);
            let is_lit = rows[y] >> (4 - x) & 1;
            columns[x] |= is_lit << y;
            dot += 1;
        }
        Self { columns }
    }

    /// Returns the rows, in the layout that [`from_rows`](Self::from_rows) takes.
    pub fn rows(&self) -> [u8; 8] {
        core::array::from_fn(|y| self.row(y as u8))
    }

    pub(crate) fn row(&self, y: u8) -> u8 {
        self.columns.iter().fold(0, |row, column| row << 1 | column >> y & 1)
    }

    pub(crate) const fn from_columns(columns: [u8; 5]) -> Self {
        Self { columns }
    }

    /// A plain assignment would link `memmove`, which is over a kilobyte.
    pub(crate) fn copy_from(&mut self, other: &Self) {
        let [a, b, c, d, e] = other.columns;
        self.columns = [a, b, c, d, e];
    }

    /// Returns this glyph, with the dots that are lit in `mask` taken from `dots`.
    pub(crate) fn overlaid(mut self, dots: &Self, mask: &Self) -> Self {
        for ((column, dots), mask) in self.columns.iter_mut().zip(&dots.columns).zip(&mask.columns)
        {
            *column = *column & !mask | dots & mask;
        }
        self
    }

    /// Whether the first column has its bottom dot lit and its top dot dark.
    pub(crate) const fn stands_on_last_row(&self) -> bool {
        self.columns[0] & 0x81 == 0x80
    }

    /// Returns this glyph moved down by one row, or unchanged if its bottom row has a lit dot.
    pub(crate) fn lowered(&self) -> Self {
        let [a, b, c, d, e] = self.columns;
        let rows = u8::from((a | b | c | d | e) & 0x80 == 0);
        Self { columns: [a << rows, b << rows, c << rows, d << rows, e << rows] }
    }

    pub(crate) fn set_dot(&mut self, x: usize, y: usize, color: BinaryColor) {
        if let Some(column) = self.columns.get_mut(x) {
            *column = with_bit(*column, y as u8, color.is_on());
        }
    }

    /// The number of lit dots.
    pub(crate) const fn ink(&self) -> u8 {
        self.distance(&Self::BLANK)
    }

    /// The number of dots that differ.
    pub(crate) const fn distance(&self, other: &Self) -> u8 {
        let (a, b) = (&self.columns, &other.columns);
        ones(a[0] ^ b[0])
            + ones(a[1] ^ b[1])
            + ones(a[2] ^ b[2])
            + ones(a[3] ^ b[3])
            + ones(a[4] ^ b[4])
    }

    /// Like [`distance`](Self::distance), but returns `None` as soon as the distance is over `limit`.
    /// For most glyphs that happens after a few columns.
    pub(crate) fn distance_within(&self, other: &Self, limit: u32) -> Option<u32> {
        let differing = |x: usize| u32::from(ones(self.columns[x] ^ other.columns[x]));
        let inner = differing(1) + differing(2) + differing(3);
        (inner <= limit).then(|| inner + differing(0) + differing(4)).filter(|&all| all <= limit)
    }

    /// A number that differs for most glyphs.
    pub(crate) fn hash(&self) -> u32 {
        // Multiplying by the golden ratio's fraction spreads every column over the high bits.
        self.columns
            .iter()
            .fold(0, |hash: u32, &column| (hash ^ u32::from(column)).wrapping_mul(0x9E37_79B9))
    }
}

/// Counts the set bits through a table, because a Cortex-M0 has no instruction for that. The table
/// makes drawing a plot much faster.
const fn ones(byte: u8) -> u8 {
    const ONES: &[u8; 256] = &{
        let mut table = [0; 256];
        let mut byte = 0;
        while byte < table.len() {
            table[byte] = byte.count_ones() as u8;
            byte += 1;
        }
        table
    };
    ONES[byte as usize]
}

/// This is not derived, because the derived comparison calls `memcmp`, and a flush compares many
/// glyphs.
impl PartialEq for Glyph {
    // Without inlining, a screen of Cyrillic takes 10% longer.
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        let same = |x: usize| self.columns[x] == other.columns[x];
        // Most glyphs already differ in their inner columns.
        same(1) && same(2) && same(0) && same(3) && same(4)
    }
}

impl GetPixel for Glyph {
    type Color = BinaryColor;

    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        let column = self.columns.get(usize::try_from(point.x).ok()?)?;
        Some((column.checked_shr(point.y as u32)? & 1 == 1).into())
    }
}

/// A picture of several cells. Draw it on a character display with embedded-graphics' `Image`, and its
/// [`dots`](Self::dots) on a graphic display.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sprite {
    columns: usize,
    pub(crate) glyphs: &'static [Glyph],
}

impl Sprite {
    /// Creates a sprite from its cells, which are given row by row.
    pub const fn new(columns: usize, glyphs: &'static [Glyph]) -> Self {
        Self { columns, glyphs }
    }
}

/// In cells.
impl OriginDimensions for Sprite {
    fn size(&self) -> Size {
        Size::new(
            self.columns as u32,
            self.glyphs.len().checked_div(self.columns).unwrap_or(0) as u32,
        )
    }
}
