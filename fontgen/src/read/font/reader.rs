//! Reads a font file, and selects the glyphs that the flags ask for.

use std::collections::{BTreeSet, HashMap};

use super::{
    FontFile, bdf,
    bmfont::{self, PageLoader},
    c_file,
    container::Format,
    face::{Face, FaceGlyph, Line, Report},
    opentype, psf, strokes, typed,
};
use crate::{
    Error,
    error::{Result, fail},
    font::{Font, Kind},
    read::{Request, characters, segments::StatedDigit, sheet::Purpose, subset::Subset},
    remark::{note, warning},
    text::{decode, decode_leniently, ranges_in_hex},
};

/// At this size, even the strokes of a light 14-segment font are several dots thick.
const SEGMENT_SIZE: u16 = 160;
/// The rows of a character display's cell.
const ROM_ROWS: usize = 8;
/// The row on which the letters of a character ROM stand.
const ROM_BASELINE: usize = 6;

pub(crate) fn read(
    kind: Kind,
    purpose: Purpose,
    file: &FontFile,
    pages: PageLoader<'_>,
    request: &Request,
    subset: Option<&Subset>,
) -> Result<(Font, Report)> {
    check_flags(file.format, purpose, request)?;
    let has_drawn_strokes =
        kind == Kind::Pla && !matches!(file.format, Format::CFile | Format::Typed);
    let is_needed = |character: char| {
        subset.is_none_or(|subset| subset.contains(character))
            || request.alias.iter().any(|alias| alias.target == character)
            // The capitals and digits show where the strokes are.
            || has_drawn_strokes && character.is_ascii()
    };
    let mut face = match file.format {
        Format::Bdf => bdf::read(&decode_leniently(&file.bytes), request.encoding, &is_needed),
        Format::BmFont => bmfont::read(&decode_leniently(&file.bytes), pages, request, &is_needed),
        Format::CFile => c_file::read(&decode_leniently(&file.bytes), &file.name, kind, request),
        Format::Typed if purpose == Purpose::Sprite => {
            typed::read_sprite(&decode(&file.bytes)?, request)
        }
        Format::Typed => typed::read(&decode(&file.bytes)?, kind, purpose, request, is_needed),
        Format::Psf => psf::read(&file.bytes, request.encoding),
        Format::OpenType => opentype::read(
            file.bytes.clone(),
            request.size.or(has_drawn_strokes.then_some(SEGMENT_SIZE)),
            is_needed,
        ),
    }?;
    settle_characters(&mut face.glyphs, request)?;
    let font = if has_drawn_strokes {
        with_strokes(&mut face, subset)
    } else {
        chosen_glyphs(kind, file.format, &mut face, request, subset)
    }?;
    Ok((font, face.report))
}

fn with_strokes(face: &mut Face, subset: Option<&Subset>) -> Result<Font> {
    let mut font = face.font()?;
    let left_out = strokes::find(&mut font)?;
    match subset {
        Some(subset) => subset.apply(&mut font.glyphs, |glyph| &mut glyph.meaning)?,
        None if left_out.is_empty() => {}
        None => face.report.remarks.push(warning!(
            "the glyphs {} are not made of 14 strokes, so they are left out",
            ranges_in_hex(left_out)
        )),
    }
    Ok(font)
}

fn chosen_glyphs(
    kind: Kind,
    format: Format,
    face: &mut Face,
    request: &Request,
    subset: Option<&Subset>,
) -> Result<Font> {
    let foot_of_h = face
        .glyphs
        .iter()
        .find(|glyph| glyph.meaning.characters.contains(&'H'))
        .and_then(|glyph| glyph.dots.bounds());
    if let Some(subset) = subset {
        subset.apply(&mut face.glyphs, |glyph| &mut glyph.meaning)?;
    }
    match (kind, subset) {
        (Kind::Cgram, Some(subset)) => {
            let places = HashMap::<_, usize>::from_iter(subset.in_order.iter().zip(0..));
            face.glyphs.sort_by_key(|glyph| places[&glyph.meaning.characters[0]]);
        }
        (Kind::Cgrom, None) => keep_one_byte_codes(face),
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
        glyph.meaning.name = characters::name(request, index).or(glyph.meaning.name.take());
    }
    let mut font = face.font()?;
    let baseline = match face.line {
        // Typed glyphs stay on the rows on which they were typed.
        _ if format == Format::Typed => None,
        Line::Typeset { .. } => font.hints.baseline,
        Line::Cells | Line::Boxes => foot_of_h.map(|[_, rows]| rows.end - 1),
    };
    if let Some(baseline) = baseline.filter(|_| kind == Kind::Cgram && font.cell[1] < ROM_ROWS) {
        lower_to_the_roms_baseline(&mut font, baseline);
    }
    Ok(font)
}

/// Glyphs in CGRAM appear in words beside those of the ROM, so they need the same baseline. A font with
/// long descenders may stay a little higher.
fn lower_to_the_roms_baseline(font: &mut Font, baseline: usize) {
    let bottom =
        font.glyphs.iter().filter_map(|glyph| glyph.dots.bounds()).map(|[_, rows]| rows.end).max();
    let rows = ROM_BASELINE.saturating_sub(baseline).min(ROM_ROWS - bottom.unwrap_or(0));
    font.reframe([font.cell[0], ROM_ROWS], [0, rows as isize]);
}

fn check_flags(format: Format, purpose: Purpose, request: &Request) -> Result<()> {
    let is_c_file = format == Format::CFile;
    let is_typed = format == Format::Typed;
    let has_cell = request.cell.is_some() && !(is_typed && purpose == Purpose::Sprite);
    let labels_cells = request.first.is_some() && !is_typed
        || request.omit.is_some()
        || request.unused.is_some()
        || request.skip.is_some()
        || !request.labels.is_empty();
    let fault = if request.has_list() && !is_c_file && !is_typed {
        "a font file already gives each glyph its character; to choose some characters, give --subset instead of --chars"
    } else if request.has_places()
        || request.snap
        || request.boxes.is_some()
        || request.order.is_some()
    {
        "--origin, --gap, --scale, --grid, --order, --snap and --boxes are only for pictures, and this is a font file"
    } else if request.region.is_some()
        || request.has_moves()
        || request.padding.is_some()
        || request.picture_size.is_some()
        || request.digit != StatedDigit::default()
    {
        "--region, --move-column, --move-row, --padding, --picture-size and the flags for strokes are only for pictures, and this is a font file"
    } else if request.threshold.is_some() && format != Format::BmFont {
        "--threshold is only for pictures, and this is a font file"
    } else if request.ink.is_some() && format != Format::BmFont {
        "--ink is only for pictures, and this is a font file"
    } else if (has_cell || labels_cells) && !is_c_file {
        "--cell, --first, --omit, --unused, --label and --skip are only for pictures and C arrays, and this is a font file"
    } else if request.describes_an_array() && !is_c_file {
        "--array, --packing, --swap-bytes, --header, --prefix and --bits are only for C arrays"
    } else if request.size.is_some() && format != Format::OpenType {
        "--size is only for TTF and OTF, and this font has one size"
    } else if request.encoding.is_some() && format == Format::OpenType {
        "--encoding is not for TTF and OTF, which are read as Unicode"
    } else {
        return Ok(());
    };
    Err(Error::usage(fault))
}

/// Sorts the glyphs by code, and gives each character one glyph: the glyph that an alias names, or else
/// the first that has the character.
fn settle_characters(glyphs: &mut Vec<FaceGlyph>, request: &Request) -> Result<()> {
    glyphs.sort_by_key(|glyph| glyph.meaning.position);
    glyphs.dedup_by_key(|glyph| glyph.meaning.position);
    let mut taken = BTreeSet::new();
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
        face.report
            .remarks
            .push(note!("a ROM ends at code 0xFF, so the {beyond} glyphs after that are left out"));
    }
}
