//! JSON.

use serde_json::{Value, json};

use super::{
    Table,
    bits::packed,
    image::Image,
    proportional::{Proportional, SetGlyph},
};
use crate::font::{Glyph, Mask, Meaning, strokes};

/// A row of any width as a decimal number, with the leftmost dot in the highest bit.
fn row_number(row: &[bool]) -> String {
    let mut digits = vec![0];
    for &lit in row {
        let mut carry = u8::from(lit);
        for digit in &mut digits {
            let doubled = 2 * *digit + carry;
            *digit = doubled % 10;
            carry = doubled / 10;
        }
        digits.extend((carry > 0).then_some(carry));
    }
    digits.iter().rev().map(|digit| char::from(b'0' + digit)).collect()
}

fn members(meaning: &Meaning, code: Option<u32>) -> String {
    let name =
        meaning.name.as_ref().map(|name| format!(r#","name":{}"#, json!(name))).unwrap_or_default();
    format!(
        r#""code":{},"chars":{}{name}"#,
        json!(code),
        json!(String::from_iter(&meaning.characters))
    )
}

fn document(head: &str, glyphs: impl Iterator<Item = String>) -> String {
    format!("{{{head}\"glyphs\":[\n{}\n]}}\n", glyphs.collect::<Vec<_>>().join(",\n"))
}

/// `extra` is an object of further keys.
pub(crate) fn glyph_json(
    glyphs: &[Glyph],
    code: fn(&Meaning) -> Option<u32>,
    extra: &Value,
) -> String {
    let [width, height] = glyphs.first().map_or([0; 2], |glyph| glyph.dots.size);
    let extra =
        extra.as_object().into_iter().flatten().map(|(key, value)| format!(r#""{key}":{value},"#));
    let head = format!(r#""cell":[{width},{height}],{}"#, String::from_iter(extra));
    document(
        &head,
        glyphs.iter().map(|glyph| {
            let rows = Vec::from_iter(glyph.rows().map(row_number)).join(",");
            let advance =
                glyph.advance.map(|advance| format!(r#","advance":{advance}"#)).unwrap_or_default();
            let segments = match glyph.strokes.0 {
                0 => String::new(),
                _ => format!(r#","segments":{}"#, json!(glyph.strokes.names())),
            };
            format!(
                r#"{{{},"rows":[{rows}]{advance}{segments}}}"#,
                members(&glyph.meaning, code(&glyph.meaning))
            )
        }),
    )
}

fn proportional(font: &Proportional) -> String {
    let Proportional { height, baseline, spacing, .. } = *font;
    let glyph = |glyph @ SetGlyph { meaning, advance, .. }: &SetGlyph| {
        let (left, dots) = glyph.in_its_box(spacing);
        let row = |y| row_number(&Vec::from_iter((0..dots.size[0]).map(|x| dots.get(x, y))));
        let rows = Vec::from_iter((0..height).map(row)).join(",");
        format!(
            r#"{{{},"rows":[{rows}],"width":{},"left":{left},"advance":{advance}}}"#,
            members(meaning, meaning.code),
            dots.size[0]
        )
    };
    let head = format!(
        r#""height":{height},"baseline":{baseline},"replacement":{},"spacing":{spacing},"#,
        json!(font.replacement)
    );
    document(&head, font.glyphs.iter().map(glyph))
}

/// The rows are lists of bytes, because few programs can read a number of 128 bits from JSON.
fn image(image: &Image) -> String {
    let frame = |(index, dots): (usize, &Mask)| {
        let rows = Vec::from_iter(dots.rows().map(|row| Vec::from_iter(packed(row))));
        json!({ "delay_ms": image.delays_ms.get(index), "rows": rows }).to_string()
    };
    let ([width, height], frames) =
        (image.size, Vec::from_iter(image.frames.iter().enumerate().map(frame)));
    format!("{{\"width\":{width},\"height\":{height},\"frames\":[\n{}\n]}}\n", frames.join(",\n"))
}

pub(super) fn write(table: &Table) -> String {
    match table {
        Table::Rom { glyphs, assumed } => {
            glyph_json(glyphs, |meaning| Some(meaning.position), &json!({ "assumed": assumed }))
        }
        Table::Cgram { glyphs, .. } => glyph_json(glyphs, |meaning| meaning.code, &Value::Null),
        Table::Sprite { glyphs, columns } => {
            glyph_json(glyphs, |meaning| meaning.code, &json!({ "columns": columns }))
        }
        Table::Mono(mono) => {
            let extra = json!({ "baseline": mono.baseline, "replacement": mono.replacement, "spacing": mono.spacing });
            glyph_json(&mono.glyphs, |meaning| meaning.code, &extra)
        }
        Table::Image(table) => image(table),
        Table::Proportional(font) => proportional(font),
        Table::Pla(glyphs) => document(
            "",
            glyphs.iter().map(|Glyph { meaning, strokes: lit, .. }| {
                let pla =
                    meaning.characters.first().and_then(|&character| strokes::pla_code(character));
                format!(
                    r#"{{{},"segments":{},"pla":{}}}"#,
                    members(meaning, meaning.code),
                    json!(lit.names()),
                    json!(pla)
                )
            }),
        ),
    }
}
