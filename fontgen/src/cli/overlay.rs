//! The cells of a reading, drawn over their picture.

use image::{Pixel, Rgba, RgbaImage};

use crate::{
    error::Result,
    read::{
        picture::{self, Picture},
        sheet::Candidate,
    },
};

const BACKDROP: Rgba<u8> = Rgba([128, 128, 128, 255]);
const FRAME: Rgba<u8> = Rgba([0, 170, 255, 255]);
const FIRST_FRAME: Rgba<u8> = Rgba([255, 0, 200, 255]);
const DOUBT: Rgba<u8> = Rgba([255, 0, 0, 110]);
/// A small picture is enlarged until it has about this many pixels. The second number is the highest
/// factor.
const ENLARGEMENT: (u32, u32) = (1_600, 8);

/// Returns a PNG with a blue frame around each cell, and a magenta one around cell 0. The cells in doubt are tinted red.
pub(super) fn draw(Picture(source): &Picture, candidate: &Candidate) -> Result<Vec<u8>> {
    let in_doubt = candidate.cells_in_doubt();
    let zoom = (ENLARGEMENT.0 / source.width().max(source.height())).clamp(1, ENLARGEMENT.1);
    let mut image = RgbaImage::from_fn(source.width() * zoom, source.height() * zoom, |x, y| {
        let mut pixel = BACKDROP;
        pixel.blend(source.get_pixel(x / zoom, y / zoom));
        pixel
    });
    for (index, cell) in candidate.cells.iter().enumerate() {
        let [columns, rows] =
            cell.region.each_ref().map(|range| range.start as u32 * zoom..range.end as u32 * zoom);
        let is_in_doubt = in_doubt.contains(&index);
        for (x, y) in rows.clone().flat_map(|y| columns.clone().map(move |x| (x, y))) {
            let is_frame =
                x == columns.start || x + 1 == columns.end || y == rows.start || y + 1 == rows.end;
            match image.get_pixel_mut_checked(x, y) {
                Some(pixel) if is_frame => *pixel = if index == 0 { FIRST_FRAME } else { FRAME },
                Some(pixel) if is_in_doubt => pixel.blend(&DOUBT),
                _ => {}
            }
        }
    }
    picture::png(&image)
}
