//! C99.

use super::{
    Table,
    bits::{five_bit_rows, packed},
    image::Image,
    names,
    names::Name,
    proportional::Proportional,
};
use crate::{
    error::Result,
    font::{Glyph, Meaning, by_character, strokes},
};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum File {
    Source,
    /// It has an include guard, and its arrays are static so that two files that include it can be linked.
    Header,
}

struct CFile {
    text: String,
    /// The words before the type of an array.
    storage: &'static str,
    name: Name,
}

impl CFile {
    fn define(&mut self, suffix: &str, value: impl std::fmt::Display) {
        self.text += &format!("#define {} {value}\n", self.name.with(suffix).0);
    }

    fn array(&mut self, comment: &str, element: &str, suffix: &str, items: Vec<Vec<u32>>) {
        let (name, width) =
            (self.name.with(suffix).0.to_lowercase(), items.first().map_or(1, Vec::len));
        self.text += &format!(
            "\n/* {comment} */\n{} {element} {name}[{}][{width}] = {{\n",
            self.storage,
            items.len()
        );
        for item in items {
            self.text += &format!(
                "    {{{}}},\n",
                Vec::from_iter(item.iter().map(|n| format!("0x{n:02X}"))).join(", ")
            );
        }
        self.text += "};\n";
    }

    fn cells(&mut self, glyphs: &[Glyph]) {
        self.define("COUNT", glyphs.len());
        let rows =
            glyphs.iter().map(|glyph| five_bit_rows(glyph).into_iter().map(u32::from).collect());
        self.array(
            "Eight rows from the top, the leftmost dot in bit 4.",
            "uint8_t",
            "GLYPHS",
            rows.collect(),
        );
    }

    fn proportional(&mut self, font: &Proportional) -> Result<()> {
        self.define("HEIGHT", font.height);
        self.define("BASELINE", font.baseline);
        font.replacement.iter().for_each(|index| self.define("REPLACEMENT", index));
        self.define("COUNT", font.glyphs.len());
        let (mut places, mut bytes, mut offset) = (String::new(), String::new(), 0);
        for glyph in &font.glyphs {
            places += &format!(
                "    {{{offset}, {}, {}, {}}},\n",
                glyph.width(),
                glyph.left,
                glyph.advance
            );
            let own = Vec::from_iter(
                glyph.dots.rows().flat_map(packed).map(|byte| format!("0x{byte:02X},")),
            );
            offset += own.len();
            if !own.is_empty() {
                bytes += &format!("    {}\n", own.join(" "));
            }
        }
        let (name, storage) = (self.name.0.to_lowercase(), self.storage);
        self.text += &format!(
            "\n/* Each glyph's rows from the top, padded to bytes, the leftmost dot highest. */\n\
             {storage} uint8_t {name}_data[{offset}] = {{\n{bytes}}};\n\
             \n/* The first byte, the width, the dots from the pen to the first column, and the advance. */\n\
             {storage} int32_t {name}_glyphs[{}][4] = {{\n{places}}};\n",
            font.glyphs.len()
        );
        self.map("glyph index", font.glyphs.iter().map(|glyph| &glyph.meaning), 0)
    }

    fn image(&mut self, image: &Image) {
        self.define("WIDTH", image.size[0]);
        self.define("HEIGHT", image.size[1]);
        self.define("FRAME_COUNT", image.frames.len());
        let (name, storage) = (self.name.0.to_lowercase(), self.storage);
        let row = |row: &[bool]| {
            format!(
                "    {}\n",
                Vec::from_iter(packed(row).map(|byte| format!("0x{byte:02X},"))).join(" ")
            )
        };
        self.text += &format!(
            "\n/* Frame after frame, the rows from the top, padded to bytes, the leftmost dot highest. */\n\
             {storage} uint8_t {name}_data[{}] = {{\n{}}};\n",
            image.frames.len() * image.bytes_a_frame(),
            String::from_iter(image.frames.iter().flat_map(|frame| frame.rows()).map(row))
        );
        if !image.delays_ms.is_empty() {
            let delays = Vec::from_iter(image.delays_ms.iter().map(u32::to_string));
            self.text += &format!(
                "\n{storage} uint32_t {name}_delays_ms[{}] = {{{}}};\n",
                delays.len(),
                delays.join(", ")
            );
        }
    }

    fn map<'a>(
        &mut self,
        what: &str,
        meanings: impl Iterator<Item = &'a Meaning>,
        first: u32,
    ) -> Result<()> {
        let pairs = by_character(meanings)?
            .into_iter()
            .map(|(character, index)| vec![character.into(), first + index as u32]);
        let pairs = Vec::from_iter(pairs);
        if !pairs.is_empty() {
            self.array(
                &format!("Unicode code point and {what}, sorted."),
                "uint32_t",
                "MAP",
                pairs,
            );
        }
        Ok(())
    }
}

fn meanings(glyphs: &[Glyph]) -> impl Iterator<Item = &Meaning> {
    glyphs.iter().map(|glyph| &glyph.meaning)
}

pub(super) fn write(table: &Table, name: &Name, file: File) -> Result<String> {
    let (guard, storage) = match file {
        File::Source => (String::new(), "const"),
        File::Header => {
            (format!("#ifndef FONTGEN_{0}_H\n#define FONTGEN_{0}_H\n\n", name.0), "static const")
        }
    };
    let text = format!(
        "/* Generated by fontgen. Edit the sheet, not this file. */\n\n{guard}#include <stdint.h>\n\n"
    );
    let mut source = CFile { text, storage, name: name.clone() };
    match table {
        Table::Rom { glyphs, .. } => {
            let first = glyphs[0].meaning.position;
            source.define("FIRST_CODE", first);
            source.cells(glyphs);
            source.map("ROM code", meanings(glyphs), first)?;
        }
        Table::Cgram { glyphs, .. } => {
            for (index, constant) in names::of_glyphs(glyphs, name)?.iter().enumerate() {
                source.define(&format!("INDEX_{}", constant.0), index);
            }
            source.cells(glyphs);
            source.map("glyph index", meanings(glyphs), 0)?;
        }
        Table::Sprite { glyphs, columns } => {
            source.define("COLUMNS", columns);
            source.cells(glyphs);
        }
        Table::Pla(glyphs) => {
            source.define("COUNT", glyphs.len());
            let items = glyphs.iter().map(|Glyph { meaning, strokes: lit, .. }| {
                let pla =
                    meaning.characters.first().and_then(|&character| strokes::pla_code(character));
                vec![lit.0.into(), pla.unwrap_or(0xFF).into()]
            });
            let comment = format!(
                "Strokes (from bit 0: {}) and PLA code (0xFF for none).",
                strokes::NAMES.join(" ")
            );
            source.array(&comment, "uint16_t", "GLYPHS", items.collect());
            source.map("glyph index", meanings(glyphs), 0)?;
        }
        Table::Image(image) => source.image(image),
        Table::Proportional(font) => source.proportional(font)?,
        Table::Mono(mono) => {
            source.define("WIDTH", mono.cell[0]);
            source.define("HEIGHT", mono.cell[1]);
            source.define("BASELINE", mono.baseline);
            source.define("SPACING", mono.spacing);
            mono.replacement.iter().for_each(|index| source.define("REPLACEMENT", index));
            source.define("COUNT", mono.glyphs.len());
            let bytes = mono
                .glyphs
                .iter()
                .map(|glyph| glyph.rows().flat_map(packed).map(u32::from).collect());
            source.array(
                "Rows from the top, padded to bytes, the leftmost dot highest.",
                "uint8_t",
                "GLYPHS",
                bytes.collect(),
            );
            source.map("glyph index", meanings(&mono.glyphs), 0)?;
        }
    }
    Ok(source.text + if file == File::Header { "\n#endif\n" } else { "" })
}
