//! Choosing which array of a source file is meant, and how to read it.

use super::{
    arrays::{self, Array},
    gfx, icons, masks, table, xbm,
};
use crate::{
    error::{Result, fail},
    font::Kind,
    read::{Request, font::face::Face},
};

/// A message names at most this many arrays.
const MOST_NAMED: usize = 12;
/// Guessing takes a moment for each table, so a file with more than this needs `--array`.
const MOST_GUESSED: usize = 16;
/// A table needs this many numbers to hold the ten digits.
const SHORTEST_TABLE: usize = 10;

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

pub(in crate::read::font) fn read(text: &str, kind: Kind, request: &Request) -> Result<Face> {
    let all = arrays::find(text)?;
    let chosen = Vec::from_iter(
        all.iter().filter(|array| request.array.as_ref().is_none_or(|name| name == array.name)),
    );
    let other_format = OTHER_FORMATS.iter().find(|(word, _)| text.contains(word));
    match (other_format, &request.array) {
        (Some((_, advice)), _) if chosen.is_empty() || request.array.is_none() => fail!("{advice}"),
        _ if all.is_empty() => fail!(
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
    let mut fonts = fonts_among(&chosen, &all, kind, request)?;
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
                "no letters were found in {}. If one of them is a font of fixed width, give {flags}. Fonts with a table of widths are read only in the format of Adafruit GFX",
                list(chosen.into_iter())
            )
        }
    }
}

fn fonts_among<'a, 'b>(
    chosen: &[&'a Array<'b>],
    all: &'a [Array<'b>],
    kind: Kind,
    request: &Request,
) -> Result<Vec<(&'a Array<'b>, Face)>> {
    let headers = chosen.iter().filter_map(|&header| Some((header, gfx::parts(header, all)?)));
    let headers = Vec::from_iter(headers.filter(|_| kind != Kind::Pla).take(MOST_GUESSED));
    if !headers.is_empty() {
        return headers
            .into_iter()
            .map(|(header, parts)| Ok((header, gfx::read(header, parts, request.encoding)?)))
            .collect();
    }
    let is_long_enough = |array: &&Array<'_>| {
        array.numbers.len() + array.words.len() >= SHORTEST_TABLE || chosen.len() == 1
    };
    let tables = Vec::from_iter(chosen.iter().copied().filter(is_long_enough));
    if tables.len() > MOST_GUESSED {
        fail!("the file has many tables; choose one with --array: {}", list(tables.into_iter()));
    }
    let (mut fonts, mut failure) = (Vec::new(), None);
    for array in tables {
        match if kind == Kind::Pla {
            masks::read(array, request)
        } else {
            table::read(array, request)
        } {
            Ok(face) => fonts.extend(face.map(|face| (array, face))),
            Err(error) => failure = failure.or(Some(error)),
        }
    }
    // Two branches of an `#if` can define the same name.
    fonts.dedup_by_key(|(array, _)| array.name);
    failure.filter(|_| fonts.is_empty()).map_or(Ok(fonts), Err)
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
