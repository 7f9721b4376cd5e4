//! The bitmaps that the fast path copies, and the ways to paint them.

use core::ops::Range;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

/// A 1-bit image in the layout of `ImageRaw`. Each row is padded to whole bytes, and the leftmost dot
/// is in the highest bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bitmap<'a> {
    pub(super) data: &'a [u8],
    pub(super) width: u32,
}

impl<'a> Bitmap<'a> {
    /// Creates a bitmap from the same arguments as `ImageRaw::new`. The height is calculated from the
    /// length of `data`.
    pub const fn new(data: &'a [u8], width: u32) -> Self {
        Self { data, width }
    }

    pub(super) fn stride(&self) -> usize {
        self.width.div_ceil(8) as usize
    }

    /// A view of `width` dots, at most eight, that begin `skipped_bits` after the start of a byte.
    pub(super) fn window(&self, skipped_bits: u32, width: u32) -> Window<'a> {
        let from = |bit: u32| self.data.get(bit as usize / 8..).unwrap_or_default();
        let lasts = from((skipped_bits + width).saturating_sub(1));
        let firsts = from(skipped_bits);
        Window { firsts, lasts, shift: 8 - skipped_bits % 8 }
    }

    /// The two bytes from `index` on. Past the end there are zeros.
    fn two_bytes(&self, index: usize) -> [u8; 2] {
        match self.data.get(index..) {
            Some(&[first, second, ..]) => [first, second],
            Some(&[last]) => [last, 0],
            _ => [0; 2],
        }
    }

    /// The four bytes from `index` on. Past the end there are zeros.
    pub(super) fn four_bytes(&self, index: usize) -> [u8; 4] {
        if let Some(&[a, b, c, d, ..]) = self.data.get(index..) {
            return [a, b, c, d];
        }
        let [a, b] = self.two_bytes(index);
        let [c, d] = self.two_bytes(index.wrapping_add(2));
        [a, b, c, d]
    }
}

/// Up to eight columns of a bitmap. They may span two bytes of each row, so there is one view for each
/// of the two.
pub(super) struct Window<'a> {
    firsts: &'a [u8],
    lasts: &'a [u8],
    shift: u32,
}

impl Window<'_> {
    /// Fills `rows`, with the leftmost dot in the highest bit. It reads the byte `at` first and then
    /// moves in steps. Returns the index of the next byte.
    pub fn read(&self, mut at: usize, step: isize, rows: &mut [u8]) -> usize {
        // Two views of equal length let one bounds check cover both bytes.
        let Some(firsts) = self.firsts.get(..self.lasts.len()) else { return at };
        for row in rows {
            let (Some(&first), Some(&last)) = (firsts.get(at), self.lasts.get(at)) else { break };
            *row = ((u32::from(first) << 8 | u32::from(last)) >> self.shift) as u8;
            at = at.wrapping_add_signed(step);
        }
        at
    }
}

impl OriginDimensions for Bitmap<'_> {
    fn size(&self) -> Size {
        Size::new(self.width, self.data.len().checked_div(self.stride()).unwrap_or(0) as u32)
    }
}

/// The colours in which the set bits and the clear bits of a [`Bitmap`] are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Paint {
    ink: Option<BinaryColor>,
    paper: Option<BinaryColor>,
}

impl Paint {
    /// A set bit turns its dot on and a clear bit turns its dot off, as with an `Image`.
    pub const OPAQUE: Self = Self::new(Some(BinaryColor::On), Some(BinaryColor::Off));
    /// A set bit turns its dot on, and a clear bit leaves its dot unchanged.
    pub const TRANSPARENT: Self = Self::new(Some(BinaryColor::On), None);

    /// Creates a paint from the colours of set bits and of clear bits. `None` leaves the dot unchanged.
    pub const fn new(ink: Option<BinaryColor>, paper: Option<BinaryColor>) -> Self {
        Self { ink, paper }
    }

    pub(super) fn color_of(self, is_set: bool) -> Option<BinaryColor> {
        if is_set { self.ink } else { self.paper }
    }
}

/// A [`Paint`] as masks, so that a word can be painted without a branch.
#[derive(Clone, Copy)]
pub(super) struct Brush {
    /// All ones if set bits darken their dots, and otherwise zero. The other fields work in the same
    /// way.
    ink_darkens: u32,
    ink_lights: u32,
    paper_darkens: u32,
    paper_lights: u32,
}

impl Brush {
    pub fn new(Paint { ink, paper }: Paint) -> Self {
        let is = |color, wanted| if color == Some(wanted) { u32::MAX } else { 0 };
        Self {
            ink_darkens: is(ink, BinaryColor::Off),
            ink_lights: is(ink, BinaryColor::On),
            paper_darkens: is(paper, BinaryColor::Off),
            paper_lights: is(paper, BinaryColor::On),
        }
    }

    pub fn has_paper(&self) -> bool {
        self.paper_darkens | self.paper_lights != 0
    }

    /// What painting `bits` does to the `dots` of a word.
    pub fn strokes(&self, dots: u32, bits: u32) -> Strokes {
        let (inked, blank) = (dots & bits, dots & !bits);
        Strokes {
            dark: inked & self.ink_darkens | blank & self.paper_darkens,
            lit: inked & self.ink_lights | blank & self.paper_lights,
        }
    }
}

/// The dots to darken, and those to light.
#[derive(Clone, Copy)]
pub(super) struct Strokes {
    pub dark: u32,
    pub lit: u32,
}

/// The visible part of a glyph or an image.
pub(super) struct Piece {
    /// The columns of the canvas that it covers.
    pub columns: Range<u32>,
    /// The bitmap's column that is drawn in the first of `columns`.
    pub source_x: u32,
    /// The bitmap's row that is drawn in the first visible row of the canvas.
    pub source_y: u32,
}
