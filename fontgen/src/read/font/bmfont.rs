//! The text format of AngelCode's BMFont, which says where each glyph is in a packed atlas.
//!
//! The format is described at <https://www.angelcode.com/products/bmfont/doc/file_format.html>.
//! It is parsed here so that an error has its line, and so that a missing key can have a default.

use std::{
    collections::{BTreeMap, HashMap},
    ops::Range,
    path::{Component, Path},
};

use super::face::{Face, FaceGlyph, Line};
use crate::{
    error::{Result, fail},
    font::{Mask, Meaning},
    read::{
        Request,
        encoding::Encoding,
        limits::{MAX_REACH, MAX_SIDE, check_chosen},
        picture::Picture,
        sheet::ink_of_atlas,
    },
    remark::warning,
};

/// No font has more pictures than this.
const MOST_PAGES: usize = 256;

/// One line, which is a tag and its pairs of keys and values.
struct Record<'a> {
    line: usize,
    tag: &'a str,
    pairs: &'a str,
}

impl<'a> Record<'a> {
    fn text(&self, key: &str) -> Option<&'a str> {
        let mut rest = self.pairs;
        loop {
            let (own, after) = rest.split_once('=')?;
            let (value, after) = match after.strip_prefix('"') {
                Some(quoted) => quoted.split_once('"')?,
                None => after.split_once(char::is_whitespace).unwrap_or((after, "")),
            };
            if own.trim() == key {
                return Some(value);
            }
            rest = after;
        }
    }

    fn number(&self, key: &str, allowed: Range<i32>, default: Option<i32>) -> Result<i32> {
        match self
            .text(key)
            .map_or(default, |text| text.parse().ok())
            .filter(|number| allowed.contains(number))
        {
            Some(number) => Ok(number),
            None => fail!(
                "line {}: `{key}` must be a whole number from {} to {}",
                self.line,
                allowed.start,
                allowed.end - 1
            ),
        }
    }
}

/// A glyph whose dots are still in the picture.
struct Entry {
    page: i32,
    columns: Range<usize>,
    rows: Range<usize>,
    glyph: FaceGlyph,
}

/// Gives the picture that a description names by a path from its own folder.
pub(crate) type PageLoader<'a> = &'a dyn Fn(&Path) -> Result<Picture>;

/// The encoding of a font whose `info` says that it is not Unicode, if fontgen knows it. A charset has
/// the name or the number that Windows gives it.
fn encoding_of(charset: &str) -> Option<Encoding> {
    match charset.to_ascii_uppercase().as_str() {
        "" | "DEFAULT" | "1" => Some(Encoding::Unicode),
        "ANSI" | "0" => Some(Encoding::Cp1252),
        "RUSSIAN" | "204" => Some(Encoding::Cp1251),
        "EASTEUROPE" | "238" => Some(Encoding::Cp1250),
        "OEM" | "255" => Some(Encoding::Cp437),
        other => other.parse().ok(),
    }
}

pub(super) fn read(
    text: &str,
    load: PageLoader<'_>,
    request: &Request,
    is_needed: &dyn Fn(char) -> bool,
) -> Result<Face> {
    let (mut encoding, mut remarks) = (request.encoding.unwrap_or(Encoding::Unicode), Vec::new());
    let (mut promised, mut count) = (0, 0);
    let (mut pages, mut entries, mut height, mut base, mut dots) =
        (BTreeMap::new(), Vec::new(), 0, 0, 0);
    let (length, offset, place) =
        (|| 0..MAX_REACH + 1, || -MAX_REACH..MAX_REACH + 1, || 0..MAX_SIDE as i32);
    for (line, text) in (1..).zip(text.lines()) {
        let (tag, pairs) = text.trim().split_once(char::is_whitespace).unwrap_or_default();
        let record = Record { line, tag, pairs };
        let number = |key, allowed| record.number(key, allowed, None);
        count += usize::from(tag == "char");
        match record.tag {
            "info" if request.encoding.is_none() && record.text("unicode") == Some("0") => {
                let charset =
                    String::from_iter(record.text("charset").unwrap_or_default().chars().take(40));
                encoding = encoding_of(&charset).unwrap_or_else(|| {
                    remarks.push(warning!("fontgen does not know the charset {charset:?}, so the codes after ASCII are left out; give --encoding, or export the font as Unicode"));
                    Encoding::Ascii
                });
            }
            "chars" => {
                promised = record.text("count").and_then(|count| count.parse().ok()).unwrap_or(0)
            }
            "common" if record.text("packed") == Some("1") => fail!(
                "line {line}: this font packs glyphs into the channels of its picture; export it without that option"
            ),
            "common" => {
                (height, base) = (number("lineHeight", length())?, number("base", length())?)
            }
            "page" => drop(pages.insert(number("id", 0..MOST_PAGES as i32)?, record)),
            // The code -1 is the glyph for missing characters.
            "char" if record.text("id") != Some("-1") => {
                let code = number("id", 0..char::MAX as i32)? as u32;
                // Some tools say ANSI for any font, but a code page has no codes beyond one byte.
                let is_unicode =
                    code > 0xFF && request.encoding.is_none() && encoding == Encoding::Cp1252;
                let characters =
                    if is_unicode { Encoding::Unicode } else { encoding }.characters(code);
                if !characters.is_empty()
                    && !characters.iter().any(|&own| own.is_ascii() || is_needed(own))
                {
                    continue;
                }
                let (x, y) = (number("x", place())? as usize, number("y", place())? as usize);
                let (width, rows) =
                    (number("width", length())? as usize, number("height", length())? as usize);
                let corner = [
                    record.number("xoffset", offset(), Some(0))?,
                    record.number("yoffset", offset(), Some(0))?,
                ];
                let advance = record.number("xadvance", length(), Some(width as i32))? as usize;
                let glyph = FaceGlyph::new(
                    Meaning::at(code, characters),
                    Mask::from_fn([0, 0], |_, _| false),
                    corner,
                    advance,
                );
                let page = record.number("page", 0..MOST_PAGES as i32, Some(0))?;
                entries.push(Entry { page, columns: x..x + width, rows: y..y + rows, glyph });
                dots += width * rows;
                check_chosen(entries.len(), dots)?;
            }
            _ => {}
        }
    }
    keep_out_of_the_next_row(&mut entries, height as usize);
    if let Some(entry) = entries.iter().find(|entry| !pages.contains_key(&entry.page)) {
        fail!("a glyph is on page {}, but no `page` line names its picture", entry.page);
    }
    let mut inks = Vec::new();
    for (id, page) in pages {
        // BMFont runs on Windows.
        let name = page.text("file").unwrap_or_default().replace('\\', "/");
        let file = Path::new(&name);
        if file.file_name().is_none()
            || !file
                .components()
                .all(|part| matches!(part, Component::Normal(_) | Component::CurDir))
        {
            fail!(
                "line {}: `file` must name a picture in the folder of this file, or below it",
                page.line
            );
        }
        let (ink, threshold, lit) = ink_of_atlas(&load(file)?, request);
        inks.push((ink, threshold));
        // A box may extend past the edge of the picture. That part has no ink.
        for Entry { columns, rows, glyph, .. } in
            entries.iter_mut().filter(|entry| entry.page == id)
        {
            glyph.dots = Mask::from_fn([columns.len(), rows.len()], |x, y| {
                lit.get(columns.start + x, rows.start + y)
            });
            glyph.corner[1] -= base;
        }
    }
    let glyphs = entries.into_iter().map(|entry| entry.glyph).collect();
    let mut face = Face::new(glyphs, Line::Typeset { ascent: base, descent: height - base });
    if count < promised {
        remarks.push(warning!(
            "the description promises {promised} glyphs but has {count}; it may be cut short"
        ));
    }
    face.report.remarks = remarks;
    inks.dedup();
    if let [(ink, threshold)] = *inks {
        face.report.settings =
            vec![("ink", ink.to_string()), ("threshold", threshold.0.to_string())];
    }
    Ok(face)
}

/// Descriptions that were written by hand can have boxes that are higher than the line and reach into the glyph below.
fn keep_out_of_the_next_row(entries: &mut [Entry], line_height: usize) {
    let mut tops: HashMap<(i32, usize), Vec<Range<usize>>> = HashMap::new();
    for entry in entries.iter().filter(|entry| !entry.rows.is_empty()) {
        tops.entry((entry.page, entry.rows.start)).or_default().push(entry.columns.clone());
    }
    for Entry { page, columns, rows, .. } in entries {
        let overlaps =
            |other: &Range<usize>| other.start < columns.end && columns.start < other.end;
        let begins_a_box =
            |&row: &usize| tops.get(&(*page, row)).is_some_and(|boxes| boxes.iter().any(overlaps));
        rows.end =
            (rows.start + line_height.max(1)..rows.end).find(begins_a_box).unwrap_or(rows.end);
    }
}
