//! Choosing which array of a source file is meant, and how to read it.

use super::{
    arrays::{self, Array},
    families::{self, Claim, FAMILY_NAMES},
    icons, masks,
    table::{self, Surroundings},
    xbm,
};
use crate::{
    error::{Result, fail},
    font::Kind,
    read::{Letters, Request, font::face::Face},
    remark::note,
};

/// A message names at most this many arrays.
const MOST_NAMED: usize = 12;
/// Guessing takes a moment for each table, so a file with more than this needs `--array`.
const MOST_GUESSED: usize = 16;
/// A table needs this many numbers to hold the ten digits.
const SHORTEST_TABLE: usize = 10;
/// An array with more numbers than this is not a single glyph.
const LONGEST_GLYPH: usize = 400;

/// For each format that fontgen does not read: a word that identifies it, and the error message.
const OTHER_FORMATS: [(&str, &str); 4] = [
    (
        "U8G2_FONT_SECTION",
        "this is a compressed u8g2 font; use its BDF, which is in the folder tools/font/bdf of u8g2, or draw it with the u8g2-fonts crate",
    ),
    ("U8G_FONT_SECTION", "this is a font of U8glib; use the BDF that it was made from"),
    (
        "U8X8_FONT_SECTION",
        "this is a u8x8 font, which is stored as a string; use its BDF, which is in the folder tools/font/bdf of u8g2",
    ),
    ("lv_font_fmt_txt", "this is an LVGL font; use the TTF or BDF that it was made from"),
];

pub(in crate::read::font) fn read(
    text: &str,
    file_name: &str,
    kind: Kind,
    request: &Request,
) -> Result<Face> {
    let all = arrays::find(text)?;
    let chosen =
        Vec::from_iter(all.iter().filter(|array| {
            request.array.as_ref().map_or(!array.has_text, |name| name == array.name)
        }));
    let other_format = OTHER_FORMATS.iter().find(|(word, _)| text.contains(word));
    match (other_format, &request.array) {
        (Some((_, advice)), _) if chosen.is_empty() || request.array.is_none() => fail!("{advice}"),
        _ if all.iter().all(|array| array.has_text) && chosen.is_empty() => fail!(
            "this text file holds no BDF font, BMFont description or C array of numbers, and no glyphs typed as rows of . and #"
        ),
        (_, Some(name)) if chosen.is_empty() => {
            fail!("the file has no array {name:?}; it has {}", list(all.iter()))
        }
        _ => {}
    }
    if kind == Kind::Cgram
        && request.packing.is_none()
        && chosen.iter().any(|array| icons::holds_icons(array) && array.row_length.is_none())
    {
        return icons::read(&chosen, request);
    }
    let around = Surroundings { arrays: &all, file_name };
    if let Some(joined) = joined(&chosen)
        .filter(|_| kind != Kind::Pla && !chosen.iter().any(|array| icons::holds_icons(array)))
        && let Some(mut face) = table::read(&joined, around, request)?
    {
        face.report.remarks.push(note!(
            "each of the arrays from `{}` on has one glyph, so they are joined",
            joined.name
        ));
        return Ok(face);
    }
    let mut fonts = fonts_among(&chosen, around, kind, request)?;
    match fonts.pop() {
        Some((array, mut face)) if fonts.is_empty() => {
            face.report.settings.insert(0, ("array", array.name.into()));
            Ok(face)
        }
        Some((last, _)) => fail!(
            "the file has several fonts; choose one with --array: {}",
            list(fonts.iter().map(|(array, _)| *array).chain([last]))
        ),
        // If the arrays have no letters, those with rows of five dots are read as icons.
        None if kind != Kind::Pla && chosen.iter().any(|array| icons::holds_icons(array)) => {
            icons::read(&chosen, request)
        }
        None if xbm::read(text).is_ok() => {
            fail!("no letters were found, and this is an XBM picture; use `fontgen image`")
        }
        None => {
            let flags = if kind == Kind::Pla { "--bits" } else { "--cell and --packing" };
            fail!(
                "no letters were found in {}. If one of them is a font of fixed width, give {flags}. A font whose glyphs vary in length is read only in the formats of {FAMILY_NAMES}",
                list(chosen.into_iter())
            )
        }
    }
}

/// Makes one table of many arrays of the same length, which may each be a glyph.
fn joined<'b>(chosen: &[&Array<'b>]) -> Option<Array<'b>> {
    let plain = Vec::from_iter(chosen.iter().filter(|array| array.words.is_empty()));
    let first = plain.first()?;
    let are_alike = plain.iter().all(|array| array.numbers.len() == first.numbers.len());
    (plain.len() >= SHORTEST_TABLE && are_alike && first.numbers.len() <= LONGEST_GLYPH).then(
        || Array {
            name: first.name,
            line: first.line,
            numbers: plain.iter().flat_map(|array| &array.numbers).copied().collect(),
            row_length: Some(first.numbers.len()),
            ..Array::default()
        },
    )
}

type Found<'a, 'b> = Vec<(&'a Array<'b>, Face)>;

fn fonts_among<'a, 'b>(
    chosen: &[&'a Array<'b>],
    around: Surroundings<'a, 'b>,
    kind: Kind,
    request: &Request,
) -> Result<Found<'a, 'b>> {
    let is_among = |arrays: &[&Array<'_>], array: &Array<'_>| {
        arrays.iter().any(|own| std::ptr::eq(*own, array))
    };
    let claims = families::claims(around.arrays).filter(|claim| {
        kind != Kind::Pla && claim.arrays.iter().any(|array| is_among(chosen, array))
    });
    let mut claims: Vec<Claim<'a, 'b>> = claims.take(MOST_GUESSED).collect();
    // A flag overrides what a header says, and so do letters that show only in another layout.
    let is_overridden = |claim: &Claim<'_, '_>| {
        request.states_a_storage()
            || claim.is_fixed() && request.letters != Letters::Ignore && !claim.shows_its_letters()
    };
    let is_taken = |array: &Array<'_>| {
        claims.iter().any(|claim| is_among(&claim.arrays, array) && !is_overridden(claim))
    };
    let mut others = Vec::from_iter(chosen.iter().copied().filter(|array| !is_taken(array)));
    // A file with a font of a known family is not searched for others, which --array can still name.
    if !claims.is_empty() {
        others.retain(|array| claims.iter().any(|claim| is_among(&claim.arrays, array)));
    }
    let mut fonts = match guessed_fonts(&others, around, kind, request) {
        Err(_) if !claims.is_empty() && !request.states_a_storage() => Vec::new(),
        guessed => guessed?,
    };
    claims.retain(|claim| fonts.iter().all(|(array, _)| !is_among(&claim.arrays, array)));
    for claim in claims {
        fonts.push((claim.arrays[0], claim.into_face(request)?));
    }
    // Two branches of an `#if` can define the same name.
    fonts.dedup_by_key(|(array, _)| array.name);
    Ok(fonts)
}

fn guessed_fonts<'a, 'b>(
    chosen: &[&'a Array<'b>],
    around: Surroundings<'a, 'b>,
    kind: Kind,
    request: &Request,
) -> Result<Found<'a, 'b>> {
    let is_long_enough =
        |array: &&Array<'_>| array.numbers.len() >= SHORTEST_TABLE || chosen.len() == 1;
    let is_a_struct = |array: &Array<'_>| {
        !array.words.is_empty() && around.arrays.iter().any(|other| array.points_to(other))
    };
    let tables = Vec::from_iter(
        chosen.iter().copied().filter(is_long_enough).filter(|array| !is_a_struct(array)),
    );
    if tables.len() > MOST_GUESSED {
        let has_only_glyphs = tables.iter().all(|array| array.numbers.len() <= LONGEST_GLYPH);
        if has_only_glyphs && kind != Kind::Pla {
            fail!(
                "each array seems to hold one glyph, and they differ in length or show no letters, so they cannot be joined into a font; use the font that they were made from"
            );
        }
        fail!("the file has many tables; choose one with --array: {}", list(tables.into_iter()));
    }
    let (mut fonts, mut failure) = (Vec::new(), None);
    for array in tables {
        match if kind == Kind::Pla {
            masks::read(array, request)
        } else {
            table::read(array, around, request)
        } {
            Ok(face) => fonts.extend(face.map(|face| (array, face))),
            Err(error) => failure = failure.or(Some(error)),
        }
    }
    match failure {
        Some(error) if fonts.is_empty() => Err(error),
        _ => Ok(fonts),
    }
}

fn list<'a, 'b: 'a>(mut arrays: impl Iterator<Item = &'a Array<'b>>) -> String {
    let named = Vec::from_iter(
        arrays
            .by_ref()
            .take(MOST_NAMED)
            .map(|array| format!("{} (line {})", array.name, array.line)),
    );
    named.join(", ") + if arrays.next().is_some() { " and more" } else { "" }
}
