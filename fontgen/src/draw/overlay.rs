//! The cells that were found, drawn over their sheet.

use image::{Pixel, Rgba, RgbaImage};

use crate::{
    Sheet,
    error::{Result, fail},
    read::picture,
};

/// The sheet, enlarged if it is small, with a frame around each cell.
pub(crate) fn draw(sheet: &Sheet) -> Result<Vec<u8>> {
    const BACKDROP: Rgba<u8> = Rgba([128, 128, 128, 255]);
    const FRAME: Rgba<u8> = Rgba([255, 0, 200, 255]);
    let Some(picture::Picture(source)) = &sheet.picture else {
        fail!("--png draws on a picture, and this is a font file");
    };
    let zoom = (1_600 / source.width().max(source.height())).clamp(1, 8);
    let mut image = RgbaImage::from_fn(source.width() * zoom, source.height() * zoom, |x, y| {
        let mut pixel = BACKDROP;
        pixel.blend(source.get_pixel(x / zoom, y / zoom));
        pixel
    });
    for region in sheet.regions.iter().filter(|region| !region[0].is_empty()) {
        let [left, top] = region.each_ref().map(|range| range.start as u32 * zoom);
        let [width, height] = region.each_ref().map(|range| range.len() as u32 * zoom);
        let across = (0..width).flat_map(|x| [[x, 0], [x, height - 1]]);
        for [x, y] in across.chain((0..height).flat_map(|y| [[0, y], [width - 1, y]])) {
            if let Some(pixel) = image.get_pixel_mut_checked(left + x, top + y) {
                *pixel = FRAME;
            }
        }
    }
    picture::png(&image)
}
