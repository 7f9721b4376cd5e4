//! Glyphs in the form in which the page draws on them. The page writes them back as typed text, and its
//! JSDoc type `Drawing` describes each field.

use serde_json::{Value, json};

use super::draft::Opened;
use crate::{
    error::Result,
    font::strokes::Strokes,
    read::font::typed::{Block, parse},
    text::with_plain_line_ends,
    write::Format,
};

/// Returns `None` unless the sheet has typed glyphs that can be changed in place. Glyphs with no headings
/// cannot, because their characters depend on their order.
pub(super) fn of_the_sheet(opened: &Opened) -> Option<Value> {
    let text = opened.source.font_file()?.typed_text()?;
    let (_, blocks) = parse(&text).ok()?;
    let is_self_contained =
        opened.options.table.sprite || blocks.iter().all(|block| block.heading.is_some());
    (is_self_contained && !blocks.is_empty()).then(|| drawing(&text, &blocks))
}

/// The drawing that gives the same table, with no flags for reading.
pub(super) fn of_the_table(opened: &Opened) -> Result<Value> {
    let bytes = opened.write(&opened.read().sheet?, Some(Format::Txt))?;
    let text = String::from_utf8_lossy(&bytes);
    Ok(drawing(&text, &parse(&text)?.1))
}

/// The settings and the comments are kept as they were typed.
fn drawing(text: &str, blocks: &[Block]) -> Value {
    let text = with_plain_line_ends(text);
    let lines = Vec::from_iter(text.lines());
    let start = blocks.first().map_or(lines.len(), |first| first.line - 1);
    let mut next = start + 1;
    let mut comments_until = |end: usize, block: Option<&Block>| {
        let is_of_the_glyph = |number: &usize| {
            block.is_some_and(|own| own.line == *number || own.lines_of_rows.contains(number))
        };
        let others = (next..=end)
            .filter(|number| !is_of_the_glyph(number))
            .map(|number| lines[number - 1].trim());
        // A `#` could become a heading in another place, so every comment gets the other mark.
        let comments = Vec::from_iter(
            others
                .filter_map(|line| line.strip_prefix("//").or(line.strip_prefix('#')))
                .map(|rest| format!("//{rest}")),
        );
        next = end + 1;
        comments
    };
    let glyph = |block: &Block| {
        let heading = block.heading.as_ref();
        json!({
            "comments": comments_until(block.lines_of_rows.last().copied().unwrap_or(block.line), Some(block)),
            "chars": heading.map_or(String::new(), |own| own.characters.iter().collect()),
            "name": heading.and_then(|own| own.name.as_deref()).unwrap_or_default(),
            "code": heading.and_then(|own| own.code),
            "left": heading.map_or(0, |own| own.left),
            "advance": heading.and_then(|own| own.advance),
            "rows": block.dots.art(),
            "strokes": block.strokes.map(Strokes::names),
        })
    };
    let glyphs = Value::from_iter(blocks.iter().map(glyph));
    json!({ "preamble": &lines[..start], "glyphs": glyphs, "comments": comments_until(lines.len(), None) })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn settings_and_comments_are_kept() {
        let text = "// Icons\r\nbaseline = 1\n\n♥ heart\n#.\n// the tip\n.#\n\n// Next\nx\n##\n\n# the end\n";
        let value = drawing(text, &parse(text).unwrap().1);
        assert_eq!(value["preamble"], json!(["// Icons", "baseline = 1", ""]));
        assert_eq!(value["glyphs"][0]["rows"], json!(["#.", ".#"]));
        assert_eq!(
            [0, 1].map(|index| &value["glyphs"][index]["comments"]),
            [&json!(["// the tip"]), &json!(["// Next"])]
        );
        assert_eq!(value["comments"], json!(["// the end"]));
    }
}
