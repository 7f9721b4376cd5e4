//! What the fast path copies.

use core::ops::Range;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

use crate::lh155ba::frame::Dots;

/// A 1-bit image in the layout of `ImageRaw`: rows padded to bytes, the leftmost dot highest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bitmap<'a> {
    pub(super) data: &'a [u8],
    pub(super) width: u32,
}

impl<'a> Bitmap<'a> {
    /// Takes the same arguments as `ImageRaw::new`. The height follows from the length of `data`.
    pub const fn new(data: &'a [u8], width: u32) -> Self {
        Self { data, width }
    }

    pub(super) fn stride(&self) -> usize {
        self.width.div_ceil(8) as usize
    }

    /// The two bytes from `index` on. Past the end there are zeros.
    pub(super) fn two_bytes(&self, index: usize) -> [u8; 2] {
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

impl OriginDimensions for Bitmap<'_> {
    fn size(&self) -> Size {
        Size::new(self.width, self.data.len().checked_div(self.stride()).unwrap_or(0) as u32)
    }
}

/// What the set and the clear bits of a [`Bitmap`] draw.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Paint {
    ink: Option<BinaryColor>,
    paper: Option<BinaryColor>,
}

impl Paint {
    /// Set bits light their dots and clear bits darken theirs, as an `Image` does.
    pub const OPAQUE: Self = Self::new(Some(BinaryColor::On), Some(BinaryColor::Off));
    /// Set bits light their dots, and clear bits leave theirs alone.
    pub const TRANSPARENT: Self = Self::new(Some(BinaryColor::On), None);

    /// The colours of set and of clear bits. `None` leaves the dot as it is.
    pub const fn new(ink: Option<BinaryColor>, paper: Option<BinaryColor>) -> Self {
        Self { ink, paper }
    }
}

/// A [`Paint`] as masks, so that painting a word has nothing to decide.
#[derive(Clone, Copy)]
pub(super) struct Brush {
    /// All ones if set bits darken their dots, and likewise for the others.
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

    /// Paints the `dots` of the word that holds `seg`, according to `bits`.
    pub fn apply(&self, line: &mut Dots, seg: u32, dots: u32, bits: u32) {
        let (inked, blank) = (dots & bits, dots & !bits);
        let dark = inked & self.ink_darkens | blank & self.paper_darkens;
        let lit = inked & self.ink_lights | blank & self.paper_lights;
        line.paint(seg, dark, lit);
    }
}

/// The visible part of a glyph or an image.
pub(super) struct Piece {
    /// Where it goes on the canvas.
    pub columns: Range<u32>,
    /// The bitmap's column that goes to the first of those.
    pub source_x: u32,
    /// The bitmap's row that goes to the first visible row of the canvas.
    pub source_y: u32,
}
