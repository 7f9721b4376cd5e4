//! An image or an animation.

use super::bits::packed;
use crate::font::{Font, Mask};

pub(crate) struct Image {
    pub size: [usize; 2],
    pub frames: Vec<Mask>,
    /// This is empty for a still image.
    pub delays_ms: Vec<u32>,
}

impl Image {
    pub fn new(font: &Font) -> Self {
        Self {
            size: font.cell,
            frames: font.glyphs.iter().map(|glyph| glyph.dots.clone()).collect(),
            delays_ms: font.delays.iter().map(|delay| delay.as_millis() as u32).collect(),
        }
    }

    pub fn bytes_a_frame(&self) -> usize {
        self.size[0].div_ceil(8) * self.size[1]
    }

    /// The bytes of an `ImageRaw`, frame after frame.
    pub fn bytes(&self) -> Vec<u8> {
        self.frames.iter().flat_map(Mask::rows).flat_map(packed).collect()
    }

    /// A BMP of one bit for each dot, with the frames below each other. The `image` crate writes none
    /// of that depth. Lit dots are white, because that is how tinybmp draws `BinaryColor::On`.
    pub fn bmp(&self) -> Vec<u8> {
        const INFO_LENGTH: u32 = 40;
        const PALETTE: [u32; 2] = [0x00_0000, 0xFF_FFFF];
        const DATA_OFFSET: u32 = 14 + INFO_LENGTH + 8;
        const ONE_PLANE_OF_ONE_BIT: u32 = 0x0001_0001;
        const DOTS_A_METRE: u32 = 2_835;
        let stride = self.size[0].div_ceil(32) * 4;
        let rows = Vec::from_iter(self.frames.iter().flat_map(Mask::rows));
        let [width, height, length] =
            [self.size[0], rows.len(), stride * rows.len()].map(|number| number as u32);
        let file = [DATA_OFFSET + length, 0, DATA_OFFSET];
        let info = [
            INFO_LENGTH,
            width,
            height,
            ONE_PLANE_OF_ONE_BIT,
            0,
            length,
            DOTS_A_METRE,
            DOTS_A_METRE,
            2,
            2,
        ];
        let header = file.into_iter().chain(info).chain(PALETTE).flat_map(u32::to_le_bytes);
        let data =
            rows.iter().rev().flat_map(|row| packed(row).chain(std::iter::repeat(0)).take(stride));
        b"BM".iter().copied().chain(header).chain(data).collect()
    }
}
