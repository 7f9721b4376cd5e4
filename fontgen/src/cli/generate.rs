//! Connects a reader to a writer.

use std::path::Path;

use super::{
    additions::Addition,
    messages::some_of,
    options::Options,
    sheet::Sheet,
    sheet_flags::SheetFlags,
    source::{Attempt, Source},
};
use crate::{
    Kind,
    error::Result,
    font::{Font, Glyph},
    read::{Wanted, sheet::Purpose},
    remark::{Remark, note, warning},
    write::{Format, Writer},
    xy::Xy,
};

/// A warning names this many of the glyphs that make a cell larger.
const MOST_WIDEST: usize = 6;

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
    let table = options.table.options();
    let writer = Writer::new(&table, &default_name(path))?;
    let sheet = read_for_table(&Source::open(path, kind, &options.sheet)?, kind, options).sheet?;
    let bytes = writer.write(kind, &sheet.font).map_err(|error| error.in_file(path))?;
    Ok(Generated { bytes, sheet })
}

/// The name of a table that is made from this sheet, if no flag gives one.
pub(crate) fn default_name(sheet: &Path) -> String {
    let is_packed = sheet.extension().is_some_and(|extension| extension == "gz");
    let unpacked = if is_packed { sheet.with_extension("") } else { sheet.to_owned() };
    unpacked.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

impl Sheet {
    /// Reads a picture or a font file, and works out whatever `options` leave open.
    pub fn read(path: &Path, options: &Options) -> Result<Self> {
        read(&Source::open(path, Kind::Mono, &options.sheet)?, Kind::Mono, options).sheet
    }
}

/// Reads the glyphs as they go into the table, and adds the remarks about that table.
pub(crate) fn read_for_table(source: &Source, kind: Kind, options: &Options) -> Attempt {
    let mut attempt = read(source, kind, options);
    if let Ok(sheet) = &mut attempt.sheet {
        sheet.add_remarks(remark_on_widths(kind, &sheet.font, options));
        let overhang = keep_to_the_pitch(kind, &mut sheet.font, options);
        sheet.add_remarks(overhang.into_iter().chain(remark_on_unnamed_glyphs(
            &sheet.font,
            kind,
            options,
        )));
    }
    attempt
}

fn read(source: &Source, kind: Kind, options: &Options) -> Attempt {
    let mut flags: SheetFlags = options.sheet.clone();
    if options.table.sprite {
        flags.cell.get_or_insert(Xy::new(5, 8));
    }
    if let Some(replacement) = options.table.replacement.filter(|_| flags.has_subset()) {
        flags.subset.push(Wanted(vec![replacement]));
    }
    let purpose = if options.table.sprite { Purpose::Sprite } else { Purpose::Glyphs };
    let additions = match Addition::read_all(&options.table.add, kind, flags.size) {
        Ok(additions) => additions,
        Err(error) => return Attempt { sheet: Err(error), candidates: Vec::new() },
    };
    flags.supplied = additions.iter().flat_map(Addition::characters).collect();
    let mut attempt = source.read(kind, purpose, &flags);
    if let Ok(sheet) = &mut attempt.sheet {
        additions.into_iter().for_each(|addition| addition.add_to(sheet));
    }
    attempt
}

/// Cuts the glyphs for `--clip`. Without that flag, it tells the user if a few glyphs make every cell larger.
fn keep_to_the_pitch(kind: Kind, font: &mut Font, options: &Options) -> Option<Remark> {
    let pitch = font.pitch(kind);
    let ([width, height], [columns, rows]) = (font.cell, pitch.each_ref().map(|range| range.len()));
    if options.table.clip {
        let cut = font.overhanging(&pitch);
        font.clip(&pitch);
        return (!cut.is_empty()).then(|| warning!("--clip cuts dots off {}", some_of(&cut)));
    }
    if kind != Kind::Mono || !font.is_monospaced() || font.cell == [columns, rows] {
        return None;
    }
    let widest = font.overhanging(&pitch);
    (!widest.is_empty()).then(|| {
        warning!(
            "the font's own cell is {columns}x{rows} dots, but it grows to {width}x{height} to hold {}; leave those out with --subset, or cut them with --clip",
            some_of(&widest[..widest.len().min(MOST_WIDEST)])
        )
    })
}

/// A program finds the glyphs of a BDF by their characters, and so does fontgen.
fn remark_on_unnamed_glyphs(font: &Font, kind: Kind, options: &Options) -> Option<Remark> {
    let is_unreachable =
        |glyph: &Glyph| glyph.characters().is_empty() && glyph.meaning.name.is_some();
    (kind == Kind::Cgram && options.table.format == Some(Format::Bdf) && font.glyphs.iter().any(is_unreachable))
        .then(|| warning!("a glyph with only a name has no code in a BDF, so it cannot be read back; give each glyph a character with --chars"))
}

/// Tells the user if the other kind of font, mono or proportional, would suit the source better.
fn remark_on_widths(kind: Kind, font: &Font, options: &Options) -> Option<Remark> {
    let mut advances =
        font.glyphs.iter().filter_map(|glyph| glyph.advance).filter(|&advance| advance > 0);
    let first = advances.next()?;
    match (kind, advances.all(|advance| advance == first)) {
        (Kind::Mono, false) if !font.is_monospaced() => Some(warning!(
            "the glyphs have widths of their own, but a MonoFont gives all of them the largest width; `fontgen proportional` keeps the widths"
        )),
        (Kind::Proportional, true) if !options.table.trim => Some(note!(
            "the source gives every glyph the same width; --trim cuts each glyph to the width of its ink"
        )),
        _ => None,
    }
}
