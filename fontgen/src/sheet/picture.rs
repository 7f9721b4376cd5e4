//! Image files as pixels.

use std::{fs::File, io::BufReader, ops::Range, path::Path};

use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader, Limits, RgbaImage};

use crate::{
    Error,
    error::{Result, fail},
    files,
    options::MAX_SIDE,
};

const MAX_PIXELS: u64 = 64_000_000;

pub(crate) type Rgba = [u8; 4];

/// The columns and the rows of a part of a picture.
pub(crate) type Region = [Range<usize>; 2];

/// A picture whose transparent pixels all have the same colour.
#[derive(Debug)]
pub(crate) struct Picture(pub RgbaImage);

impl Picture {
    /// `check_size` can refuse the picture before it is decoded.
    pub fn open(path: &Path, check_size: impl FnOnce([u32; 2]) -> Result<()>) -> Result<Self> {
        let reader = File::open(path)
            .and_then(|file| ImageReader::new(BufReader::new(file)).with_guessed_format());
        let mut reader = reader.map_err(files::failure("read it", path))?;
        if !matches!(reader.format(), Some(ImageFormat::Png | ImageFormat::Bmp | ImageFormat::Gif))
        {
            fail!("this is not a PNG, BMP or GIF picture; save the sheet as one of those");
        }
        let mut limits = Limits::default();
        limits.max_alloc = Some(9 * MAX_PIXELS);
        reader.limits(limits);
        let broken = |error| Error::new(format!("cannot decode the picture: {error}"));
        let decoder = reader.into_decoder().map_err(broken)?;
        let (width, height) = decoder.dimensions();
        check_limits([width.into(), height.into()])?;
        check_size([width, height])?;
        let mut image = DynamicImage::from_decoder(decoder).map_err(broken)?.into_rgba8();
        image.pixels_mut().filter(|pixel| pixel[3] == 0).for_each(|pixel| pixel.0 = [0; 4]);
        Ok(Self(image))
    }

    pub fn size(&self) -> [usize; 2] {
        [self.0.width() as usize, self.0.height() as usize]
    }

    pub fn row(&self, y: usize) -> &[Rgba] {
        let width = self.size()[0];
        &self.0.as_raw().as_chunks().0[y * width..][..width]
    }
}

pub(crate) fn check_limits([width, height]: [u64; 2]) -> Result<()> {
    if width.min(height) == 0 {
        fail!("the picture has no pixels");
    }
    if width.max(height) > MAX_SIDE.into() || width * height > MAX_PIXELS {
        fail!(
            "{width}x{height} pixels is over the limit of 16,384 a side and 64 megapixels; split the sheet"
        );
    }
    Ok(())
}

pub(crate) fn png(image: &RgbaImage) -> Result<Vec<u8>> {
    let mut bytes = std::io::Cursor::new(Vec::new());
    image.write_to(&mut bytes, ImageFormat::Png).map_err(Error::new)?;
    Ok(bytes.into_inner())
}

/// Which pixels of a picture, or dots of a glyph, are lit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Mask {
    pub size: [usize; 2],
    pub lit: Vec<bool>,
}

impl Mask {
    pub fn from_fn(size: [usize; 2], mut lit: impl FnMut(usize, usize) -> bool) -> Self {
        let mut all = Vec::with_capacity(size[0] * size[1]);
        for y in 0..size[1] {
            all.extend((0..size[0]).map(|x| lit(x, y)));
        }
        Self { size, lit: all }
    }

    /// Dark outside the mask.
    pub fn get(&self, x: usize, y: usize) -> bool {
        x < self.size[0] && y < self.size[1] && self.lit[y * self.size[0] + x]
    }

    pub fn rows(&self) -> impl Iterator<Item = &[bool]> {
        self.lit.chunks(self.size[0])
    }

    pub fn points(&self) -> impl Iterator<Item = [usize; 2]> {
        self.rows().enumerate().flat_map(|(y, row)| {
            row.iter().enumerate().filter(|dot| *dot.1).map(move |(x, _)| [x, y])
        })
    }

    /// The smallest region that holds all that is lit.
    pub fn bounds(&self) -> Option<Region> {
        let boxes = self.points().map(|[x, y]| [x..x + 1, y..y + 1]);
        boxes.reduce(|a, b| {
            [0, 1].map(|axis| a[axis].start.min(b[axis].start)..a[axis].end.max(b[axis].end))
        })
    }
}
