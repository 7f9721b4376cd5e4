//! Showing what was read from a sheet.

use serde_json::json;

use super::{
    sheet::Sheet,
    sheet_flags::SheetFlags,
    source::{Attempt, Source},
};
use crate::{
    Glyph, Kind,
    font::{
        Font,
        strokes::{NAMES, Strokes},
    },
    read::sheet::{Purpose, Spacing},
    write,
};

/// Cells at least this high may be 14-segment digits.
const SEGMENT_HEIGHT: usize = 24;
/// The columns of a terminal.
const LINE_LENGTH: usize = 80;
/// The characters that are shown as samples. They come from the digits, the capitals and the small
/// letters.
const SAMPLES: &str = "Aa0Zz9?é";

/// With no `kind`, a picture with large cells is read as one of 14 segments if that is possible.
pub(crate) fn read(source: &Source, kind: Option<Kind>, flags: &SheetFlags) -> Attempt {
    let read_as = |kind: Kind| source.read(kind, Purpose::Glyphs, flags);
    let attempt = read_as(kind.unwrap_or(Kind::Mono));
    let is_tall = |sheet: &Sheet| sheet.reading.is_some() && sheet.font.cell[1] >= SEGMENT_HEIGHT;
    let may_have_strokes = kind.is_none() && attempt.sheet.as_ref().is_ok_and(is_tall);
    may_have_strokes.then(|| read_as(Kind::Pla)).filter(|pla| pla.sheet.is_ok()).unwrap_or(attempt)
}

pub(super) fn as_json(sheet: &Sheet) -> String {
    let mut extra = json!({ "flags": sheet.flags() });
    if let Some(grid) = sheet.reading.as_ref().and_then(|reading| reading.layout.grid()) {
        let number =
            |length: f64| if length.fract() == 0.0 { json!(length as i64) } else { json!(length) };
        let pair =
            |length: fn(Spacing) -> f64| json!(grid.spacing.map(length).map(number).into_array());
        extra["gap"] = pair(|spacing| spacing.gap);
        extra["grid"] = pair(|spacing| spacing.count as f64);
        extra["origin"] = pair(|spacing| spacing.origin);
        extra["scale"] = match grid.spacing.x.scale == grid.spacing.y.scale {
            true => number(grid.spacing.x.scale),
            false => pair(|spacing| spacing.scale),
        };
    }
    write::glyph_json(sheet.glyphs(), |meaning| meaning.code, &extra)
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

fn has_strokes(sheet: &Sheet) -> bool {
    sheet.glyphs().iter().any(|glyph| glyph.strokes != Strokes::default())
}

/// The width in terminal columns of one glyph with its heading.
fn column(sheet: &Sheet) -> usize {
    if has_strokes(sheet) { 13 } else { sheet.font.cell[0].max(8) + 2 }
}

/// Glyphs side by side, each under its code and its character or name.
fn side_by_side(sheet: &Sheet, glyphs: &[&Glyph]) -> String {
    let (has_strokes, column) = (has_strokes(sheet), column(sheet));
    let blocks = Vec::from_iter(glyphs.iter().map(|glyph| {
        let character = glyph.characters().first().filter(|character| !character.is_control());
        let code = glyph.meaning.code.map_or("-".into(), |code| format!("{code:02X}"));
        let drawing = if has_strokes { as_strokes(glyph.strokes) } else { glyph.dots.art() };
        [vec![format!("{code} {}", character.unwrap_or(&' '))], drawing].concat()
    }));
    let line = |y: usize| {
        String::from_iter(blocks.iter().map(|block| format!("{:column$}", block[y])))
            .trim_end()
            .to_owned()
            + "\n"
    };
    (0..blocks.first().map_or(0, Vec::len)).map(line).collect()
}

pub(super) fn as_text(sheet: &Sheet) -> String {
    let glyphs = Vec::from_iter(sheet.glyphs());
    let lines = glyphs
        .chunks((LINE_LENGTH / column(sheet)).max(1))
        .map(|glyphs| format!("\n{}", side_by_side(sheet, glyphs)));
    format!("{}\n{}", sheet.flags(), String::from_iter(lines))
}

/// One line of glyphs that shows whether the labels are right.
pub(super) fn samples(sheet: &Sheet) -> String {
    let rank = |glyph: &&Glyph| {
        SAMPLES
            .chars()
            .position(|sample| glyph.characters().contains(&sample))
            .unwrap_or(usize::MAX)
    };
    let mut glyphs = Vec::from_iter(
        sheet
            .glyphs()
            .iter()
            .filter(|glyph| !glyph.dots.is_blank() && !glyph.characters().is_empty()),
    );
    glyphs.sort_by_cached_key(rank);
    glyphs.truncate((LINE_LENGTH / column(sheet)).max(1));
    side_by_side(sheet, &glyphs)
}

/// The first frame of an image in half blocks, and its size. A large image is shown smaller.
pub(super) fn preview(image: &Font, columns: usize) -> String {
    /// The most rows of dots that are shown.
    const TALLEST: usize = 160;
    let ([width, height], frames) = (image.cell, image.glyphs.len());
    let step = width.div_ceil(columns.max(1)).max(height.div_ceil(TALLEST));
    let is_lit = |x: usize, y: usize| {
        let dots = (0..step * step)
            .filter(|dot| image.glyphs[0].dots.get(x * step + dot % step, y * step + dot / step));
        2 * dots.count() >= step * step
    };
    let block = |x: usize, line: usize| match (is_lit(x, 2 * line), is_lit(x, 2 * line + 1)) {
        (true, true) => '█',
        (true, false) => '▀',
        (false, true) => '▄',
        (false, false) => ' ',
    };
    let line = |line: usize| {
        String::from_iter((0..width.div_ceil(step)).map(|x| block(x, line))).trim_end().to_owned()
            + "\n"
    };
    let mut text = String::from_iter((0..height.div_ceil(2 * step)).map(line));
    text += &format!("{width}x{height} dots, {} bytes", width.div_ceil(8) * height * frames);
    if frames > 1 {
        text += &format!(" in {frames} frames, of which this is the first");
    }
    if step > 1 {
        text += &format!("; shown at 1/{step} of its size to fit the terminal");
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::font::{Mask, Meaning};

    #[test]
    fn a_preview_has_two_rows_in_each_line_and_fits_the_terminal() {
        let image = Font::new(
            vec![Glyph::new(Mask::from_art(&["##..", "#.#.", "...#"]), Meaning::default(), 0)],
            [4, 3],
        );
        assert_eq!(preview(&image, 80), "█▀▄\n   ▀\n4x3 dots, 3 bytes");
        assert_eq!(
            preview(&image, 2),
            "▀\n4x3 dots, 3 bytes; shown at 1/2 of its size to fit the terminal"
        );
    }
}
