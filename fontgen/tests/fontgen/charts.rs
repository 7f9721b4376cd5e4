//! Pages with a ruled table of glyphs, as datasheets have them.

use std::collections::BTreeMap;

use image::{GrayImage, Luma, imageops};

use crate::{Folder, repository};

/// A page with headings, on which codes run down the columns. `zoom` makes the pitch no whole number.
fn page(rom: &BTreeMap<u32, Vec<u64>>, zoom: f32) -> GrayImage {
    const DOT: u32 = 12;
    const CELL: [u32; 2] = [9 * DOT, 12 * DOT];
    const MARGIN: u32 = 300;
    let table = [7 * CELL[0], 17 * CELL[1]];
    let large = GrayImage::from_fn(table[0] + 2 * MARGIN, table[1] + 2 * MARGIN, |x, y| {
        let inside =
            |at: u32, axis: usize| at.checked_sub(MARGIN).filter(|&at| at < table[axis] + 3);
        let Some((x, y)) = inside(x, 0).zip(inside(y, 1)) else { return Luma([255]) };
        let ([column, row], [x, y]) = ([x / CELL[0], y / CELL[1]], [x % CELL[0], y % CELL[1]]);
        let is_lit = if column == 0 || row == 0 {
            (55..80).contains(&y) && (20..90).contains(&x) && x % 17 < 4
        } else {
            let rows = rom.get(&(0x10 * (column + 1) + row - 1));
            let bits = rows.and_then(|rows| rows.get((y / DOT).wrapping_sub(2) as usize));
            let is_in_a_dot = (2..7).contains(&(x / DOT)) && x % DOT < 10 && y % DOT < 10;
            is_in_a_dot && bits.is_some_and(|bits| bits >> (6 - x / DOT) & 1 == 1)
        };
        Luma([if is_lit || x < 3 || y < 3 { 0 } else { 255 }])
    });
    let [width, height] = [large.width(), large.height()].map(|side| (side as f32 * zoom) as u32);
    imageops::resize(&large, width, height, imageops::Triangle)
}

#[test]
fn a_chart_gives_every_code_at_any_resolution() {
    let (folder, sheet) = (Folder::new(), repository().join("fonts/a00.png"));
    let by_code = |line, more: &[&str]| {
        let run = || folder.run_with(line, more);
        BTreeMap::from_iter(run().column("code").into_iter().zip(run().rows()))
    };
    let mut rom = by_code("cgrom --format json", &[sheet.to_str().unwrap()]);
    rom.retain(|code, _| (0x20..0x80).contains(code));
    for zoom in [0.41, 0.57, 0.83] {
        page(&rom, zoom).save(folder.path("page.png")).unwrap();
        folder.run("cgrom page.png").says(&["this is a chart", "--order columns"]);
        let mut read = by_code("cgrom page.png --format json", &[]);
        read.retain(|code, rows| *code >= 0x20 || *rows != [0; 8]);
        assert_eq!(read, rom, "{zoom}");
    }
}
