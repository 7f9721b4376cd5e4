//! Showing what was read from a sheet.

use image::{Pixel, Rgba, RgbaImage};
use serde_json::json;

use crate::{Sheet, error::Result, sheet::picture, table};

pub(crate) fn as_json(sheet: &Sheet) -> String {
    let grid = &sheet.grid;
    let extra = json!({ "flags": sheet.flags(), "gap": grid.gap, "grid": grid.count, "origin": grid.origin, "scale": grid.scale });
    table::glyph_json(sheet.glyphs(), |meaning| meaning.code, &extra)
}

pub(crate) fn as_text(sheet: &Sheet) -> String {
    let [width, height] = sheet.grid.cell;
    let column = width.max(8) + 2;
    let mut text = format!("{}\n", sheet.flags());
    for glyphs in sheet.glyphs().chunks((80 / column).max(1)) {
        let labels = glyphs.iter().map(|glyph| {
            let character = glyph.characters().first().filter(|character| !character.is_control());
            let code = glyph.meaning.code.map_or("-".into(), |code| format!("{code:02X}"));
            format!("{code} {}", character.unwrap_or(&' '))
        });
        let row = |y| {
            glyphs
                .iter()
                .map(|glyph| {
                    (0..width).map(|x| if glyph.dots.get(x, y) { '#' } else { '.' }).collect()
                })
                .collect()
        };
        text.push('\n');
        for line in std::iter::once(Vec::from_iter(labels)).chain((0..height).map(row)) {
            text += String::from_iter(line.iter().map(|part| format!("{part:column$}"))).trim_end();
            text.push('\n');
        }
    }
    text
}

/// The sheet, enlarged if it is small, with a frame around each cell.
pub(crate) fn as_png(sheet: &Sheet) -> Result<Vec<u8>> {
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
