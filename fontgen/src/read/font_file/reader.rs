//! From a font file to the glyphs that the flags ask for.

use std::collections::{BTreeSet, HashMap};

use super::{
    FontFile, bdf,
    container::Format,
    face::{Face, FaceGlyph},
    opentype, psf,
};
use crate::{
    Error,
    error::{Result, fail},
    flags,
    font::{Font, Kind},
    read::{SheetOptions, characters, subset::Subset},
};

/// Returns the font, what was worked out as a line of flags, and the remarks.
pub(crate) fn read(
    kind: Kind,
    file: FontFile,
    options: &SheetOptions,
    subset: Option<&Subset>,
) -> Result<(Font, String, Vec<String>)> {
    check_flags(kind, file.format, options)?;
    let is_needed = |character: char| {
        subset.is_none_or(|subset| subset.contains(character))
            || options.alias.iter().any(|alias| alias.target == character)
    };
    let mut face = match file.format {
        Format::Bdf => bdf::read(&file.bytes, options.encoding),
        Format::Psf => psf::read(&file.bytes, options.encoding),
        Format::OpenType => opentype::read(file.bytes, options.size, is_needed),
    }?;
    settle_characters(&mut face.glyphs, options)?;
    if let Some(subset) = subset {
        subset.apply(&mut face.glyphs, |glyph| &mut glyph.meaning)?;
    }
    match (kind, subset) {
        (Kind::Cgram, Some(subset)) => {
            let places = HashMap::<_, usize>::from_iter(subset.in_order.iter().zip(0..));
            face.glyphs.sort_by_key(|glyph| places[&glyph.meaning.characters[0]]);
        }
        (Kind::Cgrom, None) => keep_one_byte_codes(&mut face),
        _ => {}
    }
    if face.glyphs.is_empty() {
        fail!("the font has no glyph with a code");
    }
    if options.names.len() > face.glyphs.len() {
        fail!(
            "there are {} names but only {} glyphs; shorten the list",
            options.names.len(),
            face.glyphs.len()
        );
    }
    for (index, glyph) in face.glyphs.iter_mut().enumerate() {
        glyph.meaning.name = characters::name(options, index);
    }
    Ok((face.font()?, flags::as_line(&face.flags), face.remarks))
}

fn check_flags(kind: Kind, format: Format, options: &SheetOptions) -> Result<()> {
    if kind == Kind::Pla {
        fail!("this is a font file, and 14-segment glyphs are read only from pictures");
    }
    let labels_cells = options.first.is_some() || options.omit.is_some() || options.skip.is_some();
    let fault = if options.has_list() {
        "a font file says what its characters are; to choose some, give --subset in place of --chars"
    } else if options.has_geometry()
        || options.order.is_some()
        || options.ink.is_some()
        || labels_cells
    {
        "--cell, --origin, --gap, --scale, --grid, --order, --ink, --first, --omit and --skip are only for pictures, and this is a font file"
    } else if options.size.is_some() && format != Format::OpenType {
        "--size is only for TTF and OTF, and this font has one size"
    } else if options.encoding.is_some() && format == Format::OpenType {
        "--encoding is not for TTF and OTF, which are read as Unicode"
    } else {
        return Ok(());
    };
    Err(Error::usage(fault))
}

/// Sorts by code, and gives each character one glyph: that of its alias, or else the first that has it.
fn settle_characters(glyphs: &mut Vec<FaceGlyph>, options: &SheetOptions) -> Result<()> {
    glyphs.sort_by_key(|glyph| glyph.meaning.position);
    glyphs.dedup_by_key(|glyph| glyph.meaning.position);
    let mut taken =
        BTreeSet::from_iter(options.alias.iter().flat_map(|alias| &alias.characters).copied());
    for glyph in glyphs.iter_mut() {
        glyph.meaning.characters.retain(|&character| taken.insert(character));
    }
    characters::add_aliases(
        &mut Vec::from_iter(glyphs.iter_mut().map(|glyph| &mut glyph.meaning)),
        options,
    )
}

fn keep_one_byte_codes(face: &mut Face) {
    let beyond = face.glyphs.extract_if(.., |glyph| glyph.meaning.position > 0xFF).count();
    if beyond > 0 {
        face.remarks.push(format!(
            "note: a ROM ends at code 0xFF, so the {beyond} glyphs after that are left out"
        ));
    }
}
