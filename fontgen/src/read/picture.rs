//! Image files as pixels.

use std::io::{BufRead, Seek};

use image::{
    DynamicImage, ImageDecoder, ImageFormat, ImageReader, Limits, RgbaImage, imageops,
    metadata::Orientation,
};

use super::limits::MAX_SIDE;
use crate::{
    Error,
    error::{Result, fail},
    font::{Mask, Region},
    xy::Xy,
};

pub(super) const MAX_PIXELS: u64 = 64_000_000;

pub(crate) type Rgba = [u8; 4];

/// A picture whose transparent pixels all have the same colour.
#[derive(Clone, Debug)]
pub(crate) struct Picture(pub RgbaImage);

impl Picture {
    /// `check_size` can refuse the picture before it is decoded.
    pub fn decode(
        mut bytes: impl BufRead + Seek,
        check_size: impl FnOnce(Xy<usize>) -> Result<()>,
    ) -> Result<Self> {
        let is_like_tga = looks_like_tga(bytes.fill_buf().map_err(Error::unreadable)?);
        let mut reader =
            ImageReader::new(bytes).with_guessed_format().map_err(Error::unreadable)?;
        match reader.format() {
            Some(
                ImageFormat::Png
                | ImageFormat::Bmp
                | ImageFormat::Gif
                | ImageFormat::Jpeg
                | ImageFormat::Pnm,
            ) => {}
            _ if is_like_tga => reader.set_format(ImageFormat::Tga),
            _ => fail!(
                "this is not a PNG, BMP, GIF, JPEG, TGA or PBM picture, nor a BDF, PSF, TTF or OTF font, a BMFont description or a C file; save it as one of those"
            ),
        }
        let mut limits = Limits::default();
        limits.max_alloc = Some(9 * MAX_PIXELS);
        reader.limits(limits);
        let mut decoder = reader.into_decoder().map_err(broken)?;
        let (width, height) = decoder.dimensions();
        check_limits([width.into(), height.into()])?;
        check_size(Xy::new(width as usize, height as usize))?;
        // A camera stores its pixels as the sensor saw them, and says in EXIF how to turn them.
        let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
        let mut image = DynamicImage::from_decoder(decoder).map_err(broken)?;
        image.apply_orientation(orientation);
        Ok(Self::new(image.into_rgba8()))
    }

    pub fn new(mut image: RgbaImage) -> Self {
        image.pixels_mut().filter(|pixel| pixel[3] == 0).for_each(|pixel| pixel.0 = [0; 4]);
        Self(image)
    }

    /// Lit dots are black, and the others are white.
    pub fn of_dots(dots: &Mask) -> Self {
        let color = |x: u32, y: u32| {
            if dots.get(x as usize, y as usize) { [0, 0, 0, 255] } else { [255; 4] }
        };
        Self(RgbaImage::from_fn(dots.size[0] as u32, dots.size[1] as u32, |x, y| {
            image::Rgba(color(x, y))
        }))
    }

    pub fn cropped(&self, [columns, rows]: &Region) -> Self {
        let [x, y, width, height] =
            [columns.start, rows.start, columns.len(), rows.len()].map(|pixels| pixels as u32);
        Self(imageops::crop_imm(&self.0, x, y, width, height).to_image())
    }

    pub fn pixels(&self) -> &[Rgba] {
        self.0.as_raw().as_chunks().0
    }

    pub fn size(&self) -> Xy<usize> {
        Xy::new(self.0.width() as usize, self.0.height() as usize)
    }

    /// The pixel that holds a point, or `None` outside the picture. A point on a border belongs to the pixel before it.
    pub fn at(&self, point: Xy<f64>) -> Option<Rgba> {
        let pixel = point.map(|at| (at.ceil() as i64 - 1) as u32);
        self.0.get_pixel_checked(pixel.x, pixel.y).map(|pixel| pixel.0)
    }

    /// Draws rows of text as pixels: `#` is black, `+` is grey, `m` is magenta, and the rest is white.
    #[cfg(test)]
    pub fn from_art(rows: &[&str]) -> Self {
        Self(RgbaImage::from_fn(rows[0].len() as u32, rows.len() as u32, |x, y| {
            image::Rgba(match rows[y as usize].as_bytes()[x as usize] {
                b'#' => [0, 0, 0, 255],
                b'+' => [120, 120, 120, 255],
                b'm' => [255, 0, 255, 255],
                _ => [255; 4],
            })
        }))
    }

    pub fn row(&self, y: usize) -> &[Rgba] {
        let width = self.size().x;
        &self.pixels()[y * width..][..width]
    }
}

pub(super) fn broken(error: image::ImageError) -> Error {
    Error::new(format!("cannot decode the picture: {error}"))
}

/// TGA has no magic number, but its header allows only a few values for the palette, the image type and
/// the depth.
fn looks_like_tga(start: &[u8]) -> bool {
    matches!(start, [_, 0 | 1, 1..=3 | 9..=11, ..])
        && matches!(start.get(16), Some(8 | 15 | 16 | 24 | 32))
}

pub(crate) fn check_limits([width, height]: [u64; 2]) -> Result<()> {
    if width.min(height) == 0 {
        fail!("the picture has no pixels");
    }
    if width.max(height) > MAX_SIDE.into() || width * height > MAX_PIXELS {
        fail!(
            "{width}x{height} pixels is over the limit of 16,384 a side and 64 megapixels; split the picture or make it smaller"
        );
    }
    Ok(())
}

pub(crate) fn png(image: &RgbaImage) -> Result<Vec<u8>> {
    let mut bytes = std::io::Cursor::new(Vec::new());
    image.write_to(&mut bytes, ImageFormat::Png).map_err(Error::new)?;
    Ok(bytes.into_inner())
}
