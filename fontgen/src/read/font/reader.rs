//! From a font file to the glyphs that the flags ask for.

use std::collections::{BTreeSet, HashMap};

use super::{
    FontFile, bdf,
    container::Format,
    face::{Face, FaceGlyph},
    opentype, psf, strokes,
};
use crate::{
    Error,
    error::{Result, fail},
    flags,
    font::{Font, Kind},
    read::{Request, characters, encoding::Encoding, subset::Subset},
    remark::{Remark, note, warning},
    text::ranges_in_hex,
};

/// At this size, even the strokes of a light 14-segment font are several dots thick.
const SEGMENT_SIZE: u16 = 160;

/// Returns the font, what was worked out as a line of flags, and the remarks.
pub(crate) fn read(
    kind: Kind,
    file: FontFile,
    request: &Request,
    subset: Option<&Subset>,
) -> Result<(Font, String, Vec<Remark>)> {
    check_flags(file.format, request)?;
    if kind == Kind::Pla {
        return read_segments(file, request, subset);
    }
    let is_needed = |character: char| {
        subset.is_none_or(|subset| subset.contains(character))
            || request.alias.iter().any(|alias| alias.target == character)
    };
    let mut face = face_of(file, request.encoding, request.size, is_needed)?;
    settle_characters(&mut face.glyphs, request)?;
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
    if request.names.len() > face.glyphs.len() {
        fail!(
            "there are {} names but only {} glyphs; shorten the list",
            request.names.len(),
            face.glyphs.len()
        );
    }
    for (index, glyph) in face.glyphs.iter_mut().enumerate() {
        glyph.meaning.name = characters::name(request, index);
    }
    Ok((face.font()?, flags::as_line(&face.flags), face.remarks))
}

/// The letters and digits show where the strokes are, so they are drawn even if the subset has none of them.
fn read_segments(
    file: FontFile,
    request: &Request,
    subset: Option<&Subset>,
) -> Result<(Font, String, Vec<Remark>)> {
    let is_needed = |character: char| {
        character.is_ascii() || subset.is_none_or(|subset| subset.contains(character))
    };
    let mut face = face_of(file, request.encoding, request.size.or(Some(SEGMENT_SIZE)), is_needed)?;
    settle_characters(&mut face.glyphs, request)?;
    let mut font = face.font()?;
    let left_out = strokes::find(&mut font)?;
    match subset {
        Some(subset) => subset.apply(&mut font.glyphs, |glyph| &mut glyph.meaning)?,
        None if left_out.is_empty() => {}
        None => face.remarks.push(warning!(
            "the glyphs {} are not made of 14 strokes, so they are left out",
            ranges_in_hex(left_out)
        )),
    }
    Ok((font, flags::as_line(&face.flags), face.remarks))
}

fn face_of(
    file: FontFile,
    encoding: Option<Encoding>,
    size: Option<u16>,
    is_needed: impl Fn(char) -> bool,
) -> Result<Face> {
    match file.format {
        Format::Bdf => bdf::read(&file.bytes, encoding),
        Format::Psf => psf::read(&file.bytes, encoding),
        Format::OpenType => opentype::read(file.bytes, size, is_needed),
    }
}

fn check_flags(format: Format, request: &Request) -> Result<()> {
    let labels_cells = request.first.is_some()
        || request.omit.is_some()
        || request.unused.is_some()
        || request.skip.is_some();
    let fault = if request.has_list() {
        "a font file says what its characters are; to choose some, give --subset in place of --chars"
    } else if request.has_geometry()
        || request.order.is_some()
        || request.ink.is_some()
        || labels_cells
    {
        "--cell, --origin, --gap, --scale, --grid, --order, --snap, --boxes, --ink, --first, --omit, --unused and --skip are only for pictures, and this is a font file"
    } else if request.size.is_some() && format != Format::OpenType {
        "--size is only for TTF and OTF, and this font has one size"
    } else if request.encoding.is_some() && format == Format::OpenType {
        "--encoding is not for TTF and OTF, which are read as Unicode"
    } else {
        return Ok(());
    };
    Err(Error::usage(fault))
}

/// Sorts by code, and gives each character one glyph: that of its alias, or else the first that has it.
fn settle_characters(glyphs: &mut Vec<FaceGlyph>, request: &Request) -> Result<()> {
    glyphs.sort_by_key(|glyph| glyph.meaning.position);
    glyphs.dedup_by_key(|glyph| glyph.meaning.position);
    let mut taken =
        BTreeSet::from_iter(request.alias.iter().flat_map(|alias| &alias.characters).copied());
    for glyph in glyphs.iter_mut() {
        glyph.meaning.characters.retain(|&character| taken.insert(character));
    }
    characters::add_aliases(
        &mut Vec::from_iter(glyphs.iter_mut().map(|glyph| &mut glyph.meaning)),
        request,
    )
}

fn keep_one_byte_codes(face: &mut Face) {
    let beyond = face.glyphs.extract_if(.., |glyph| glyph.meaning.position > 0xFF).count();
    if beyond > 0 {
        face.remarks
            .push(note!("a ROM ends at code 0xFF, so the {beyond} glyphs after that are left out"));
    }
}
