//! Showing what was read from a sheet.

use serde_json::json;

use crate::{Sheet, write};

pub(crate) fn as_json(sheet: &Sheet) -> String {
    let grid = &sheet.grid;
    let extra = json!({ "flags": sheet.flags(), "gap": grid.gap, "grid": grid.count, "origin": grid.origin, "scale": grid.scale });
    write::glyph_json(sheet.glyphs(), |meaning| meaning.code, &extra)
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
