//! The cells that were found, drawn over their sheet.

use image::{Pixel, Rgba, RgbaImage};

use crate::{Sheet, error::Result, read::picture};

/// The sheet, enlarged if it is small, with a frame around each cell.
pub(crate) fn draw(sheet: &Sheet) -> Result<Vec<u8>> {
    const BACKDROP: Rgba<u8> = Rgba([128, 128, 128, 255]);
    const FRAME: Rgba<u8> = Rgba([255, 0, 200, 255]);
    let (source, grid) = (&sheet.picture.0, &sheet.grid);
    let zoom = (1_600 / source.width().max(source.height())).clamp(1, 8);
    let mut image = RgbaImage::from_fn(source.width() * zoom, source.height() * zoom, |x, y| {
        let mut pixel = BACKDROP;
        pixel.blend(source.get_pixel(x / zoom, y / zoom));
        pixel
    });
    let [width, height] = grid.cell.map(|dots| (dots * grid.scale) as u32 * zoom);
    for index in 0..grid.cells() {
        let [left, top] = grid.corner(index).map(|at| at as u32 * zoom);
        let across = (0..width).flat_map(|x| [[x, 0], [x, height - 1]]);
        for [x, y] in across.chain((0..height).flat_map(|y| [[0, y], [width - 1, y]])) {
            if let Some(pixel) = image.get_pixel_mut_checked(left + x, top + y) {
                *pixel = FRAME;
            }
        }
    }
    picture::png(&image)
}
