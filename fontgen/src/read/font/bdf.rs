//! Adobe's Glyph Bitmap Distribution Format, which is described in Adobe's Technical Note 5005.
//!
//! It is parsed here because the crates that read it require UTF-8, and give no line number with an
//! error.

use std::fmt::Display;

use super::face::{Face, FaceGlyph, Line};
use crate::{
    Error,
    error::Result,
    font::{Mask, Meaning, Replacement},
    read::{
        encoding::Encoding,
        letters::looks_like_ascii,
        limits::{MAX_REACH, check_chosen},
    },
    remark::warning,
};

/// The lines that are neither blank nor comments.
#[derive(Clone, Copy)]
struct Lines<'a> {
    rest: &'a str,
    /// The number of the line that was taken last.
    number: usize,
}

impl<'a> Lines<'a> {
    /// The next line's first word, and the rest of it.
    fn next(&mut self) -> Option<(&'a str, &'a str)> {
        while !self.rest.is_empty() {
            let (line, after) =
                self.rest.split_at(self.rest.find(['\n', '\r']).unwrap_or(self.rest.len()));
            self.rest = after.strip_prefix("\r\n").or(after.get(1..)).unwrap_or_default();
            self.number += 1;
            let (keyword, values) =
                line.trim().split_once(char::is_whitespace).unwrap_or((line.trim(), ""));
            if !keyword.is_empty() && keyword != "COMMENT" {
                return Some((keyword, values.trim()));
            }
        }
        None
    }

    fn expect(&mut self, wanted: &str) -> Result<(&'a str, &'a str)> {
        self.next().ok_or_else(|| self.error(format!("the file ends before {wanted}")))
    }

    fn error(&self, message: impl Display) -> Error {
        Error::new(format!("line {}: {message}", self.number))
    }

    fn numbers<const N: usize>(&self, keyword: &str, values: &str) -> Result<[i32; N]> {
        let numbers = Vec::from_iter(
            values.split_whitespace().take(N).map_while(|word| word.trim_matches('"').parse().ok()),
        );
        let wanted = if N == 1 { "a whole number".into() } else { format!("{N} whole numbers") };
        numbers.try_into().map_err(|_| self.error(format!("{keyword} needs {wanted}")))
    }

    fn lengths<const N: usize>(&self, keyword: &str, values: &str) -> Result<[i32; N]> {
        let lengths = self.numbers(keyword, values)?;
        if lengths.iter().any(|length| !(-MAX_REACH..=MAX_REACH).contains(length)) {
            return Err(self.error(format!("{keyword} is over the limit of 1,024 dots")));
        }
        Ok(lengths)
    }
}

/// A width, a height, and the position of the bottom left corner: right of the pen and above the
/// baseline.
type BoundingBox = [i32; 4];

#[derive(Default)]
struct Header<'a> {
    name: &'a str,
    registry: Option<&'a str>,
    encoding: &'a str,
    bounds: Option<BoundingBox>,
    ascent: Option<i32>,
    descent: Option<i32>,
    advance: Option<i32>,
    count: Option<i32>,
    /// The code of the glyph that shows for a missing character.
    default: Option<u32>,
}

impl<'a> Header<'a> {
    /// Reads up to the first glyph. Every line of the header may be missing.
    fn read(lines: &mut Lines<'a>) -> Result<Self> {
        let mut header = Self::default();
        loop {
            let before = *lines;
            let (keyword, values) = lines.expect("the first glyph")?;
            match keyword {
                "FONT" => header.name = values,
                "CHARSET_REGISTRY" => header.registry = Some(values.trim_matches('"')),
                "CHARSET_ENCODING" => header.encoding = values.trim_matches('"'),
                "FONTBOUNDINGBOX" => header.bounds = Some(lines.lengths(keyword, values)?),
                "FONT_ASCENT" => header.ascent = Some(lines.lengths::<1>(keyword, values)?[0]),
                "FONT_DESCENT" => header.descent = Some(lines.lengths::<1>(keyword, values)?[0]),
                "DWIDTH" => header.advance = Some(lines.lengths::<1>(keyword, values)?[0]),
                "SIZE" if matches!(lines.numbers(keyword, values), Ok([_, _, _, 2..=8])) => {
                    return Err(
                        lines.error("this font has shades of grey; export it with one bit per dot")
                    );
                }
                "DEFAULT_CHAR" => header.default = values.trim_matches('"').parse().ok(),
                "CHARS" => {
                    header.count = lines.numbers::<1>(keyword, values).ok().map(|[count]| count)
                }
                "STARTCHAR" | "ENDFONT" => {
                    *lines = before;
                    return Ok(header);
                }
                _ => {}
            }
        }
    }

    fn line(&self) -> Line {
        let [_, height, _, bottom] = self.bounds.unwrap_or_default();
        Line::Typeset {
            ascent: self.ascent.unwrap_or(height + bottom),
            descent: self.descent.unwrap_or(-bottom),
        }
    }

    /// The charset, from the properties or else from the last two fields of an X11 font name.
    fn charset(&self) -> String {
        let fields = Vec::from_iter(self.name.split('-').take(16));
        match (self.registry, fields.as_slice()) {
            (Some(registry), _) => format!("{registry}-{}", self.encoding),
            (None, [.., registry, encoding]) if fields.len() == 15 => {
                format!("{registry}-{encoding}")
            }
            _ => String::new(),
        }
    }
}

fn encoding_of(charset: &str) -> Option<Encoding> {
    let charset = charset.trim_matches('-').to_ascii_lowercase();
    let begins = |names: &[&str]| names.iter().any(|name| charset.starts_with(name));
    if charset.is_empty()
        || charset == "iso8859-1"
        || begins(&["iso10646", "unicode", "fontspecific", "misc-fontspecific"])
    {
        Some(Encoding::Unicode)
    } else if begins(&["rawin"]) {
        Some(Encoding::Cp1251)
    } else if begins(&["jisx0201"]) {
        Some(Encoding::JisX0201)
    } else {
        charset.parse().ok().or_else(|| charset.rsplit('-').next()?.parse().ok())
    }
}

enum Entry {
    Glyph(FaceGlyph),
    /// A glyph whose only code belongs to some other encoding, which the file does not name.
    OtherCode,
    NoCode,
}

/// Reads what follows STARTCHAR.
fn read_glyph(lines: &mut Lines<'_>, header: &Header<'_>, encoding: Encoding) -> Result<Entry> {
    let mut has_another_code = false;
    let (mut code, mut bounds, mut advance) = (None, header.bounds, header.advance);
    loop {
        match lines.expect("the glyph's BITMAP")? {
            (keyword @ "ENCODING", values) => {
                code = Some(lines.numbers::<1>(keyword, values)?[0]);
                has_another_code = matches!(lines.numbers(keyword, values), Ok([_, 0..=i32::MAX]));
            }
            (keyword @ "DWIDTH", values) => advance = Some(lines.lengths::<1>(keyword, values)?[0]),
            (keyword @ "BBX", values) => bounds = Some(lines.lengths(keyword, values)?),
            ("STARTCHAR" | "ENDCHAR" | "ENDFONT", _) => {
                return Err(lines.error("the glyph has no BITMAP"));
            }
            ("BITMAP", _) => break,
            _ => {}
        }
    }
    let code = code.ok_or_else(|| lines.error("the glyph has no ENCODING"))?;
    let Some([width @ 0..=MAX_REACH, height @ 0..=MAX_REACH, left, bottom]) = bounds else {
        return Err(lines.error("the glyph needs a BBX whose width and height are not negative"));
    };
    let dots = read_bitmap(lines, [width as usize, height as usize])?;
    let Ok(code) = u32::try_from(code) else {
        return Ok(if has_another_code { Entry::OtherCode } else { Entry::NoCode });
    };
    let advance = advance.unwrap_or(left + width).unsigned_abs() as usize;
    Ok(Entry::Glyph(FaceGlyph::new(
        Meaning::at(code, encoding.characters(code)),
        dots,
        [left, -bottom - height],
        advance,
    )))
}

fn read_bitmap(lines: &mut Lines<'_>, size: [usize; 2]) -> Result<Mask> {
    let [width, height] = size;
    let (mut lit, mut rows) = (Vec::new(), 0);
    loop {
        let (row, rest) = lines.expect("ENDCHAR")?;
        if row == "ENDCHAR" {
            break;
        }
        if !rest.is_empty() || !row.bytes().all(|digit| digit.is_ascii_hexdigit()) {
            return Err(lines.error("expected a row of hexadecimal digits, or ENDCHAR"));
        }
        if 4 * row.len() < width {
            return Err(
                lines.error(format!("this row is too short for the {width} dots that BBX says"))
            );
        }
        let digits = row.chars().filter_map(|digit| digit.to_digit(16));
        lit.extend(digits.flat_map(|digit| [8, 4, 2, 1].map(|bit| digit & bit != 0)).take(width));
        rows += 1;
    }
    // Programs disagree on how many rows an empty glyph has.
    if width * height > 0 && rows != height {
        return Err(lines.error(format!("the glyph has {rows} rows, but its BBX says {height}")));
    }
    lit.truncate(width * height);
    Ok(Mask { size, lit })
}

/// A `given` encoding takes the place of the font's own. Beyond ASCII, only the characters that are needed
/// are kept.
pub(super) fn read(
    text: &str,
    given: Option<Encoding>,
    is_needed: &dyn Fn(char) -> bool,
) -> Result<Face> {
    let mut lines = Lines { rest: text, number: 0 };
    let header = Header::read(&mut lines)?;
    let mut font =
        Gathering { face: Face::new(Vec::new(), header.line()), dots: 0, given, is_needed };
    let mut encodings = vec![font.read_glyphs(&mut lines, &header)?];
    let mut second_font = None;
    while let Some((keyword, _)) = lines.next() {
        if keyword == "STARTFONT" {
            second_font.get_or_insert(lines.number);
            let header = Header::read(&mut lines)?;
            encodings.push(font.read_glyphs(&mut lines, &header)?);
        }
    }
    let mut face = font.face;
    encodings.dedup();
    if let [encoding] = *encodings {
        face.report.stated.push(("encoding", encoding.to_string()));
    }
    face.report.remarks.dedup();
    face.report.remarks.extend(second_font.map(|line| warning!("a second font begins at line {line}, and is joined to the first; if both fonts have a code, the first font's glyph is used")));
    Ok(face)
}

/// The glyphs of all the fonts in a file.
struct Gathering<'a> {
    face: Face,
    /// The number of their dots.
    dots: usize,
    given: Option<Encoding>,
    is_needed: &'a dyn Fn(char) -> bool,
}

impl Gathering<'_> {
    /// Adds the glyphs of one font, and returns its encoding.
    fn read_glyphs(&mut self, lines: &mut Lines<'_>, header: &Header<'_>) -> Result<Encoding> {
        let known = self.given.or(encoding_of(&header.charset()));
        let encoding = known.unwrap_or(Encoding::Ascii);
        let (mut count, mut with_other_codes, mut names) = (0, 0, Vec::new());
        let first = self.face.glyphs.len();
        loop {
            let before = *lines;
            match (lines.next(), header.count) {
                (Some(("STARTCHAR", name)), _) => {
                    count += 1;
                    match read_glyph(lines, header, encoding)? {
                        Entry::Glyph(glyph) if self.keeps(&glyph.meaning) => {
                            self.dots += glyph.dots.lit.len();
                            check_chosen(0, self.dots)?;
                            self.face.glyphs.push(glyph);
                            names.push(name);
                        }
                        Entry::OtherCode => with_other_codes += 1,
                        _ => {}
                    }
                }
                (Some(("STARTFONT", _)), _) => {
                    *lines = before;
                    break;
                }
                (None, Some(promised)) if count < promised => {
                    return Err(lines
                        .error(format!("the file ends after {count} of its {promised} glyphs")));
                }
                (Some(("ENDFONT", _)) | None, _) => break,
                (Some(_), _) => return Err(lines.error("expected STARTCHAR or ENDFONT")),
            }
        }
        let Face { glyphs, hints, report, .. } = &mut self.face;
        if known.is_none() {
            let charset = String::from_iter(header.charset().chars().take(40));
            let lost = if keep_what_is_ascii(&mut glyphs[first..], &names) {
                "the codes after ASCII"
            } else {
                "the letters and signs, which are not those of ASCII,"
            };
            report.remarks.push(warning!("fontgen does not know the charset {charset:?}, so {lost} are left out; give --encoding, or use an ISO10646 font"));
        }
        if let Some(promised) = header.count.filter(|&promised| promised != count) {
            report.remarks.push(warning!("CHARS says {promised}, but the font has {count} glyphs"));
        }
        if with_other_codes > 0 {
            report.remarks.push(warning!(
                "{with_other_codes} of the glyphs have `ENCODING -1` and a code in an encoding that the font does not name, so they are left out"
            ));
        }
        if let Some(character) = header.default.and_then(|code| encoding.character(code)) {
            hints.replacement.get_or_insert(Replacement::Character(character));
        }
        Ok(encoding)
    }

    fn keeps(&self, meaning: &Meaning) -> bool {
        // With a subset, a glyph that has no character is not needed either.
        let stand_in = [char::REPLACEMENT_CHARACTER];
        let characters =
            if meaning.characters.is_empty() { &stand_in } else { &meaning.characters[..] };
        characters.iter().any(|&character| character.is_ascii() || (self.is_needed)(character))
    }
}

/// Most charsets begin with ASCII, but those of symbol fonts do not. The name of each glyph shows which it
/// is, or else its shape does. Returns whether the glyphs are those of ASCII. If not, at most the digits and
/// the space keep their characters.
fn keep_what_is_ascii(glyphs: &mut [FaceGlyph], names: &[&str]) -> bool {
    let among = |belongs: fn(&char) -> bool| {
        glyphs
            .iter()
            .zip(names)
            .filter(move |(glyph, _)| glyph.meaning.characters.first().is_some_and(belongs))
    };
    let is_a_word =
        |name: &str| name.len() > 1 && name.bytes().all(|byte| byte.is_ascii_alphabetic());
    let is_its_own_name = |(glyph, name): &(&FaceGlyph, &&str)| {
        name.chars().eq(glyph.meaning.characters.iter().copied())
    };
    let look_right = |belongs: fn(&char) -> bool| {
        looks_like_ascii(
            among(belongs)
                .filter(|named| !is_its_own_name(named))
                .map(|(glyph, _)| (glyph.meaning.position, &glyph.dots)),
        )
    };
    let has_letters = !among(char::is_ascii_alphabetic).any(|(_, name)| is_a_word(name))
        && look_right(char::is_ascii_lowercase)
        && look_right(char::is_ascii_uppercase);
    let has_digits = look_right(char::is_ascii_digit);
    for glyph in glyphs.iter_mut().filter(|_| !has_letters) {
        glyph
            .meaning
            .characters
            .retain(|character| *character == ' ' || has_digits && character.is_ascii_digit());
    }
    has_letters
}
