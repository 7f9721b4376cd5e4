//! Raw bytes.

use super::{
    Table,
    bits::{five_bit_rows, packed},
};

pub(crate) fn write(table: &Table) -> Vec<u8> {
    match table {
        Table::Rom { glyphs, .. } | Table::Cgram { glyphs, .. } | Table::Sprite { glyphs, .. } => {
            glyphs.iter().flat_map(five_bit_rows).collect()
        }
        Table::Pla(glyphs) => {
            glyphs.iter().flat_map(|glyph| glyph.strokes.0.to_le_bytes()).collect()
        }
        Table::Proportional(font) => {
            let glyphs = font.glyphs.iter().flat_map(|glyph| {
                let head = [glyph.width() as u8, glyph.left as u8, glyph.advance as u8];
                head.into_iter().chain(glyph.dots.rows().flat_map(packed))
            });
            glyphs.collect()
        }
        Table::Image(image) => image.bytes(),
        Table::Mono(mono) => {
            mono.glyphs.iter().flat_map(|glyph| glyph.rows().flat_map(packed)).collect()
        }
    }
}
