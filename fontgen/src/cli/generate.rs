//! Connects a reader to a writer.

use std::path::Path;

use super::{options::Options, sheet::Sheet, sheet_flags::SheetFlags, source::Source};
use crate::{
    Kind,
    error::Result,
    font::Font,
    read::{Wanted, sheet::Purpose},
    remark::{Remark, note, warning},
    write::Writer,
    xy::Xy,
};

/// A finished table.
#[derive(Debug)]
#[non_exhaustive]
pub struct Generated {
    /// The contents of the output file.
    pub bytes: Vec<u8>,
    /// What it was made from.
    pub sheet: Sheet,
}

/// Reads a sheet and makes a table of it. Nothing is written.
pub fn generate(kind: Kind, path: &Path, options: &Options) -> Result<Generated> {
    options.check(kind)?;
    let is_packed = path.extension().is_some_and(|extension| extension == "gz");
    let unpacked = if is_packed { path.with_extension("") } else { path.to_owned() };
    let stem = unpacked.file_stem().unwrap_or_default().to_string_lossy();
    let table = options.table.options();
    let writer = Writer::new(&table, &stem)?;
    let mut sheet = read(kind, path, options)?;
    sheet.add_remarks(remark_on_widths(kind, &sheet.font, options));
    let bytes = writer.write(kind, &sheet.font).map_err(|error| error.in_file(path))?;
    Ok(Generated { bytes, sheet })
}

impl Sheet {
    /// Reads a picture or a font file, and works out whatever `options` leave open.
    pub fn read(path: &Path, options: &Options) -> Result<Self> {
        read(Kind::Mono, path, options)
    }
}

fn read(kind: Kind, path: &Path, options: &Options) -> Result<Sheet> {
    let mut flags: SheetFlags = options.sheet.clone();
    if options.table.sprite {
        flags.cell.get_or_insert(Xy::new(5, 8));
    }
    if let Some(replacement) = options.table.replacement.filter(|_| flags.has_subset()) {
        flags.subset.push(Wanted(vec![replacement]));
    }
    let purpose = if options.table.sprite { Purpose::Sprite } else { Purpose::Glyphs };
    Source::open(path, kind, &flags)?.read(kind, purpose, &flags).sheet
}

/// Tells the user if the other kind of font, mono or proportional, would suit the source better.
fn remark_on_widths(kind: Kind, font: &Font, options: &Options) -> Option<Remark> {
    let mut advances =
        font.glyphs.iter().filter_map(|glyph| glyph.advance).filter(|&advance| advance > 0);
    let first = advances.next()?;
    match (kind, advances.all(|advance| advance == first)) {
        (Kind::Mono, false) => Some(warning!(
            "the glyphs have widths of their own, but a MonoFont gives all of them the largest width; `fontgen proportional` keeps the widths"
        )),
        (Kind::Proportional, true) if !options.table.trim => Some(note!(
            "the source gives every glyph the same width; --trim cuts each glyph to the width of its ink"
        )),
        _ => None,
    }
}
