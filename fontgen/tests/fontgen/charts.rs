//! Pages with a table of glyphs, as datasheets have them.

use std::collections::BTreeMap;

use image::{GrayImage, Luma, imageops};

use crate::{Folder, repository};

type Rom = BTreeMap<u32, Vec<u64>>;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Style {
    Solid,
    Apart,
    Lattice,
    LightOnDark,
    /// The strokes of the headings are as thick as dots, so that they do not look like words.
    BoldHeadings,
}

/// A page with headings, on which the `lines` of 16 codes run down the columns. `zoom` makes the pitch no whole number.
fn page(rom: &Rom, lines: std::ops::Range<u32>, style: Style, zoom: f32) -> GrayImage {
    const DOT: u32 = 12;
    const CELL: [u32; 2] = [8 * DOT + 5, 11 * DOT + 7];
    const MARGIN: u32 = 150;
    let [width, height] = [(lines.len() as u32 + 1) * CELL[0], 17 * CELL[1]];
    let large = GrayImage::from_fn(width + 2 * MARGIN, height + 2 * MARGIN, |x, y| {
        let inside = |at: u32, length: u32| at.checked_sub(MARGIN).filter(|&at| at < length + 3);
        let Some((x, y)) = inside(x, width).zip(inside(y, height)) else { return Luma([255]) };
        let ([column, row], [x, y]) = ([x / CELL[0], y / CELL[1]], [x % CELL[0], y % CELL[1]]);
        let is_in_the_glyph = (2..7).contains(&(x / DOT)) && (2..10).contains(&(y / DOT));
        let is_black = if column == 0 || row == 0 {
            let is_a_stroke = if style == Style::BoldHeadings { x % 24 < 12 } else { x % 11 < 3 };
            (60..84).contains(&y) && (20..90).contains(&x) && is_a_stroke
        } else if is_in_the_glyph {
            let rows = rom.get(&(0x10 * (lines.start + column - 1) + row - 1));
            let is_lit =
                rows.is_some_and(|rows| rows[(y / DOT - 2) as usize] >> (6 - x / DOT) & 1 == 1);
            let is_between = |pixels| x % DOT < pixels || y % DOT < pixels;
            match style {
                Style::Solid | Style::BoldHeadings => is_lit,
                Style::Apart => is_lit && !is_between(4),
                Style::Lattice => is_lit || is_between(2),
                Style::LightOnDark => !is_lit || is_between(1),
            }
        } else {
            false
        };
        Luma([if is_black || x < 3 || y < 3 { 0 } else { 255 }])
    });
    let [width, height] = [large.width(), large.height()].map(|side| (side as f32 * zoom) as u32);
    imageops::resize(&large, width, height, imageops::Triangle)
}

/// The glyphs that are not blank.
fn read(folder: &Folder, file: &str) -> Rom {
    let json = folder.run_with("cgrom --format json", &[file]).json();
    let glyph = |glyph: &serde_json::Value| {
        (
            glyph["code"].as_u64().unwrap() as u32,
            serde_json::from_value(glyph["rows"].clone()).unwrap(),
        )
    };
    let mut rom = Rom::from_iter(json["glyphs"].as_array().unwrap().iter().map(glyph));
    rom.retain(|_, rows| *rows != [0; 8]);
    rom
}

fn rom(folder: &Folder, name: &str) -> Rom {
    read(folder, repository().join(format!("fonts/{name}.png")).to_str().unwrap())
}

#[test]
fn a_chart_gives_every_code_in_any_style_and_at_any_resolution() {
    let folder = Folder::new();
    let mut rom = rom(&folder, "a00");
    rom.retain(|code, _| (0x20..0x80).contains(code));
    for (style, zoom) in [
        (Style::Solid, 0.41),
        (Style::Apart, 0.57),
        (Style::Lattice, 0.49),
        (Style::LightOnDark, 0.83),
        (Style::BoldHeadings, 0.61),
    ] {
        page(&rom, 2..8, style, zoom).save(folder.path("page.png")).unwrap();
        folder.run("cgrom page.png").says(&["this is a chart", "--order columns"]);
        assert_eq!(read(&folder, "page.png"), rom, "{style:?}");
        folder.assert_flags_reproduce("cgrom page.png");
    }
}

/// In a narrow table, the ruled lines at the edges have about as much ink as the glyphs have.
#[test]
fn the_ruled_lines_of_a_narrow_chart_are_not_taken_for_a_row_of_dots() {
    let folder = Folder::new();
    let mut rom = rom(&folder, "a00");
    rom.retain(|code, _| (0x20..0x80).contains(code));
    for zoom in [0.38, 0.48, 0.58, 0.61, 0.7, 0.73, 0.87] {
        page(&rom, 2..8, Style::Solid, zoom).save(folder.path("page.png")).unwrap();
        assert_eq!(read(&folder, "page.png"), rom, "{zoom}");
    }
}

#[test]
fn in_a_full_table_the_position_gives_the_code() {
    let folder = Folder::new();
    let rom =
        Rom::from_iter(rom(&folder, "a02").into_iter().map(|(code, rows)| (code ^ 0x80, rows)));
    page(&rom, 0..16, Style::Apart, 0.53).save(folder.path("page.png")).unwrap();
    assert_eq!(read(&folder, "page.png"), rom);
    let font = folder.run("cgrom page.png --format json").font();
    assert_eq!((&font[&'A'], &font[&'7']), (&rom[&0xC1], &rom[&0xB7]));
    folder.assert_flags_reproduce("cgrom page.png");
}
