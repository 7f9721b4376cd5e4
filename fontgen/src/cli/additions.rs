//! The further sources that `--add` names.

use std::path::Path;

use super::{messages::some_of, sheet::Sheet, sheet_flags::SheetFlags, source::Source};
use crate::{
    Kind,
    error::{Result, fail},
    font::Font,
    read::{Finding, font::FontFile, sheet::Purpose},
    remark::{note, warning},
    text::quoted,
};

/// Icon fonts have their glyphs in Unicode's private area, which begins here.
const FIRST_PRIVATE: char = '\u{E000}';

pub(super) struct Addition {
    name: String,
    font: Font,
    remarks: Vec<String>,
}

impl Addition {
    /// Reads each file. The only flag that applies to them is the `size` of a TTF or OTF.
    pub fn read_all(
        paths: &[impl AsRef<Path>],
        kind: Kind,
        size: Option<u16>,
    ) -> Result<Vec<Self>> {
        let mut private = FIRST_PRIVATE..;
        paths.iter().map(|path| Self::read(path.as_ref(), kind, size, &mut private)).collect()
    }

    fn read(
        path: &Path,
        kind: Kind,
        size: Option<u16>,
        private: &mut impl Iterator<Item = char>,
    ) -> Result<Self> {
        let source = Source::open(path, kind, &SheetFlags::default())?;
        let flags = SheetFlags {
            size: size.filter(|_| source.font_file().is_some_and(FontFile::has_outlines)),
            ..SheetFlags::default()
        };
        let attempt = source.read(kind, Purpose::Addition, &flags);
        let has_no_labels = attempt.candidates.first().is_some_and(|chosen| {
            chosen
                .findings
                .iter()
                .any(|finding| matches!(finding, Finding::DefaultFirstCode { .. }))
        });
        let sheet = attempt.sheet?;
        let (name, is_guessed) =
            (path.display().to_string(), sheet.reading.is_some() && !sheet.settings.is_empty());
        let mut remarks = if has_no_labels { Vec::new() } else { sheet.remarks().to_vec() };
        let mut font = sheet.font;
        // A blank cell of a template has not been drawn, and must not replace a glyph of the font.
        font.glyphs.retain(|glyph| {
            !glyph.dots.is_blank() || glyph.advance.is_some() && sheet.reading.is_none()
        });
        let to_text =
            format!("fontgen {} {} --format txt -o icons.txt", kind.name(), quoted(&name));
        if has_no_labels {
            font.glyphs.iter_mut().zip(private).for_each(|(glyph, character)| {
                (glyph.meaning.code, glyph.meaning.characters) =
                    (Some(character.into()), vec![character]);
            });
            let first =
                font.glyphs.first().and_then(|glyph| glyph.meaning.code).unwrap_or_default();
            remarks.push(warning!("the picture does not say which characters it has, so they are the private ones from U+{first:04X} on. To choose them, run `{to_text} --chars TEXT`, and add that file").to_string());
        } else if is_guessed {
            remarks.push(note!("an added picture is guessed on every build. To keep its reading, run `{to_text}`, and add that file").to_string());
        }
        if font.glyphs.iter().all(|glyph| glyph.characters().is_empty()) {
            fail!(
                "{name}: there is nothing to add, because no glyph has both dots and a character"
            );
        }
        Ok(Self { name, font, remarks })
    }

    pub fn characters(&self) -> impl Iterator<Item = char> {
        self.font.glyphs.iter().flat_map(|glyph| glyph.characters()).copied()
    }

    pub fn add_to(self, sheet: &mut Sheet) {
        let Self { name, font, remarks } = self;
        let replaced = sheet.font.merge(font);
        sheet.add_remarks_of(&name, remarks);
        if !replaced.is_empty() {
            sheet.add_remarks([note!("{name} replaces the glyphs of {}", some_of(&replaced))]);
        }
    }
}
