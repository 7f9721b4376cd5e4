//! Showing what was read from a sheet.

use serde_json::json;

use crate::{
    Glyph, Sheet,
    font::strokes::{NAMES, Strokes},
    read::Layout,
    write,
};

/// Cells at least this high may be 14-segment digits.
const SEGMENT_HEIGHT: usize = 24;

/// Reads the strokes of a sheet that has them. In any other, none is lit.
pub(crate) fn look_for_strokes(sheet: &mut Sheet) {
    if sheet.font.cell[1] >= SEGMENT_HEIGHT {
        let _ = sheet.read_strokes();
    }
}

pub(crate) fn as_json(sheet: &Sheet) -> String {
    let extra = match sheet.layout {
        Some(Layout::Grid(grid)) => {
            json!({ "flags": sheet.flags(), "gap": grid.gap, "grid": grid.count, "origin": grid.origin, "scale": grid.scale })
        }
        _ => json!({ "flags": sheet.flags() }),
    };
    write::glyph_json(sheet.glyphs(), |meaning| meaning.code, &extra)
}

fn as_dots(glyph: &Glyph) -> Vec<String> {
    glyph.rows().map(|row| row.iter().map(|&lit| if lit { '#' } else { '.' }).collect()).collect()
}

/// A small drawing, and the names of the strokes.
fn as_strokes(strokes: Strokes) -> Vec<String> {
    const PLAN: [&[(&str, &str)]; 5] = [
        &[("", " "), ("a", "-----")],
        &[("f", "|"), ("h", "\\ "), ("j", "|"), ("k", " /"), ("b", "|")],
        &[("", " "), ("g1", "--"), ("", " "), ("g2", "--")],
        &[("e", "|"), ("l", "/ "), ("m", "|"), ("n", " \\"), ("c", "|")],
        &[("", " "), ("d", "-----"), ("", " "), ("dp", ".")],
    ];
    let names = strokes.names();
    let part = |&(name, drawing): &(&str, &str)| {
        if names.contains(&name) { drawing.into() } else { " ".repeat(drawing.len()) }
    };
    let lists = (0..NAMES.len())
        .step_by(5)
        .map(|first| Vec::from_iter(names.iter().skip(first).take(5).copied()).join(" "));
    PLAN.iter().map(|line| line.iter().map(part).collect()).chain(lists).collect()
}

pub(crate) fn as_text(sheet: &Sheet) -> String {
    let has_strokes = sheet.glyphs().iter().any(|glyph| glyph.strokes != Strokes::default());
    let column = if has_strokes { 13 } else { sheet.font.cell[0].max(8) + 2 };
    let mut text = format!("{}\n", sheet.flags());
    for glyphs in sheet.glyphs().chunks((80 / column).max(1)) {
        let blocks = Vec::from_iter(glyphs.iter().map(|glyph| {
            let character = glyph.characters().first().filter(|character| !character.is_control());
            let code = glyph.meaning.code.map_or("-".into(), |code| format!("{code:02X}"));
            let drawing = if has_strokes { as_strokes(glyph.strokes) } else { as_dots(glyph) };
            [vec![format!("{code} {}", character.unwrap_or(&' '))], drawing].concat()
        }));
        text.push('\n');
        for y in 0..blocks[0].len() {
            text += String::from_iter(blocks.iter().map(|block| format!("{:column$}", block[y])))
                .trim_end();
            text.push('\n');
        }
    }
    text
}
