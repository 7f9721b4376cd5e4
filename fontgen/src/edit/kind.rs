//! Proposes a kind of table for a file that the user has opened with no command.

use crate::{
    Kind,
    cli::{inspect, sheet_flags::SheetFlags, source::Source},
    font::{Font, Metrics},
    read::{
        Finding,
        assemble::is_like_one_drawing,
        font::{FontFile, typed},
    },
};

pub(super) fn likeliest(source: &Source) -> Kind {
    if let Some(text) = source.font_file().and_then(FontFile::typed_text) {
        return of_typed_glyphs(&text);
    }
    if source.is_animated || source.font_file().is_some_and(|file| file.as_picture().is_ok()) {
        return Kind::Image;
    }
    let attempt = inspect::read(source, None, &SheetFlags::default());
    let best = attempt.candidates.first();
    match &attempt.sheet {
        Ok(sheet) if sheet.font.glyphs.iter().any(|glyph| glyph.strokes.0 != 0) => Kind::Pla,
        Ok(_) if best.is_some_and(|best| best.findings.contains(&Finding::Chart)) => Kind::Cgrom,
        Ok(_) if !source.is_a_template() && best.is_some_and(is_like_one_drawing) => Kind::Image,
        Ok(sheet) => of_font(&sheet.font),
        Err(_) => Kind::Mono,
    }
}

fn of_font(font: &Font) -> Kind {
    /// A font has more glyphs than this, and a set of icons has fewer.
    const MOST_ICONS: usize = 32;
    match font.cell {
        _ if font.metrics != Metrics::Cells && !font.is_monospaced() => Kind::Proportional,
        [5, 7 | 8] if font.glyphs.len() <= MOST_ICONS => Kind::Cgram,
        _ => Kind::Mono,
    }
}

fn of_typed_glyphs(text: &str) -> Kind {
    let blocks = typed::parse(text).map(|(_, blocks)| blocks).unwrap_or_default();
    let sizes = Vec::from_iter(blocks.iter().map(|block| block.dots.size));
    if blocks.iter().any(|block| block.strokes.is_some()) {
        Kind::Pla
    } else if sizes.iter().all(|&[width, height]| width <= 5 && height <= 8) {
        Kind::Cgram
    } else if sizes.windows(2).all(|pair| pair[0][0] == pair[1][0]) {
        Kind::Mono
    } else {
        Kind::Proportional
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn typed_glyphs_show_their_kind() {
        let texts = ["A\nstrokes: a", "A\n#.#", "A\n#....#\n\nB\n.####.", "A\n#....#\n\nB\n##"];
        assert_eq!(
            texts.map(of_typed_glyphs),
            [Kind::Pla, Kind::Cgram, Kind::Mono, Kind::Proportional]
        );
    }
}
