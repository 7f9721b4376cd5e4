//! Glyphs as text, in the form that a person can type.

use super::{
    Table,
    proportional::{Proportional, is_a_space},
};
use crate::font::{Glyph, Mask, Meaning};

pub(super) fn write(table: &Table) -> String {
    let blocks = match table {
        Table::Rom { glyphs, .. } => {
            let at_its_position = |glyph: &Glyph| {
                let meaning =
                    Meaning { code: Some(glyph.meaning.position), ..glyph.meaning.clone() };
                Glyph { meaning, ..glyph.clone() }
            };
            in_cells(Vec::new(), &Vec::from_iter(glyphs.iter().map(at_its_position)))
        }
        Table::Cgram { glyphs, .. } => in_cells(Vec::new(), glyphs),
        Table::Sprite { glyphs, columns } => {
            let size = [5 * columns, 8 * glyphs.len().div_ceil(*columns)];
            let is_lit = |x: usize, y: usize| {
                glyphs.get(y / 8 * columns + x / 5).is_some_and(|cell| cell.dots.get(x % 5, y % 8))
            };
            vec![Mask::from_fn(size, is_lit).art()]
        }
        Table::Pla(glyphs) => {
            Vec::from_iter(glyphs.iter().map(|Glyph { meaning, strokes, .. }| {
                vec![heading(meaning, &[]), [vec!["strokes:"], strokes.names()].concat().join(" ")]
            }))
        }
        Table::Mono(mono) => {
            let replacement = mono.replacement.map(|index| &mono.glyphs[index].meaning);
            in_cells(settings(mono.baseline, mono.spacing, replacement), &mono.glyphs)
        }
        Table::Image(image) => image.frames.iter().map(Mask::art).collect(),
        Table::Proportional(font) => proportional(font),
    };
    let blocks = blocks.iter().filter(|lines| !lines.is_empty());
    Vec::from_iter(blocks.map(|lines| lines.join("\n") + "\n")).join("\n")
}

fn settings(baseline: usize, spacing: usize, replacement: Option<&Meaning>) -> Vec<String> {
    let replacement = replacement.and_then(|meaning| meaning.characters.first());
    vec![
        format!("baseline = {baseline}"),
        format!("spacing = {spacing}"),
        format!(
            "replacement = {}",
            replacement.map_or("none".into(), |&character| visible(character))
        ),
    ]
}

fn in_cells(mut settings: Vec<String>, glyphs: &[Glyph]) -> Vec<Vec<String>> {
    let mut advances = Vec::from_iter(glyphs.iter().filter_map(|glyph| glyph.advance));
    advances.sort_unstable();
    let usual = advances.get(advances.len() / 2).copied();
    settings.extend(usual.map(|advance| format!("advance = {advance}")));
    let block = |glyph: &Glyph| {
        let own = glyph
            .advance
            .filter(|_| glyph.advance != usual)
            .map(|advance| format!("advance={advance}"));
        [vec![heading(&glyph.meaning, own.as_slice())], glyph.dots.art()].concat()
    };
    [settings].into_iter().chain(glyphs.iter().map(block)).collect()
}

fn proportional(font: &Proportional) -> Vec<Vec<String>> {
    let replacement = font.replacement.map(|index| &font.glyphs[index].meaning);
    let mut settings = settings(font.baseline, font.spacing, replacement);
    // The spacing is added to each width, so rows cannot state a space that is no wider than the spacing.
    let narrow_space = font
        .glyphs
        .iter()
        .find(|glyph| is_a_space(&glyph.meaning) && glyph.advance <= font.spacing);
    settings.extend(narrow_space.map(|glyph| format!("space = {}", glyph.advance)));
    let blocks = font.glyphs.iter().map(|glyph| {
        let (advance, (left, dots)) =
            (glyph.advance.saturating_sub(font.spacing), glyph.in_its_box(font.spacing));
        let mut fields = Vec::new();
        if left < 0 {
            fields.push(format!("left={left}"));
        }
        if advance == 0 || left + dots.size[0] as isize != advance as isize {
            fields.push(format!("advance={advance}"));
        }
        [vec![heading(&glyph.meaning, &fields)], dots.art()].concat()
    });
    [settings].into_iter().chain(blocks).collect()
}

fn heading(
    Meaning { characters, name, code, position, .. }: &Meaning,
    fields: &[String],
) -> String {
    let mut words = Vec::from_iter(characters.first().map(|&character| visible(character)));
    if let Some(name) = name {
        let name = Vec::from_iter(name.split_whitespace()).join(" ").replace('=', "_");
        // Any other name could be taken for a character or a row.
        let is_plain = name.len() > 1
            && name != "space"
            && name.starts_with(|first: char| first.is_ascii_alphabetic())
            && name.contains(|letter: char| letter.is_alphabetic() && !"BOoXxU".contains(letter));
        words.push(if is_plain { name } else { format!("name={name}") });
    }
    let code_point = characters.first().map(|&character| u32::from(character));
    let is_implied = *code == code_point && !words.is_empty();
    if !is_implied {
        words.push(format!("code=0x{:02X}", code.unwrap_or(*position)));
    }
    if let [_, others @ ..] = characters.as_slice()
        && !others.is_empty()
    {
        let others =
            others.iter().map(|&other| if other == ',' { "U+002C".into() } else { visible(other) });
        words.push(format!("also={}", Vec::from_iter(others).join(",")));
    }
    [&words, fields].concat().join(" ")
}

/// The character itself if it can be seen and stands alone, and otherwise its code.
fn visible(character: char) -> String {
    let is_hidden = character.is_whitespace()
        || character.is_control()
        || unicode_normalization::char::is_combining_mark(character)
        || matches!(character, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{206F}'
            | '\u{E000}'..='\u{F8FF}' | '\u{FEFF}' | '\u{FFF0}'..='\u{FFFF}');
    if is_hidden { format!("U+{:04X}", u32::from(character)) } else { character.into() }
}
