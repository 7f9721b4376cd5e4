//! The Linux console's PC Screen Font, versions 1 and 2.
//!
//! The format is described at <https://www.win.tue.nl/~aeb/linux/kbd/font-formats-1.html>.

use super::{
    container::PSF_1,
    face::{Face, FaceGlyph, Line},
};
use crate::{
    Error,
    error::{Result, fail},
    font::{Mask, Meaning},
    read::{
        encoding::Encoding,
        limits::{MAX_REACH, check_font},
    },
    remark::note,
};

/// The characters of each glyph, from the bytes that follow the glyphs.
type TableReader = fn(&[u8]) -> Result<Vec<Vec<char>>>;

struct Header {
    length: usize,
    count: usize,
    cell: [usize; 2],
    bytes_a_glyph: usize,
    table: Option<TableReader>,
}

fn cut_short(part: &str) -> Error {
    Error::new(format!("the PSF font is cut short in its {part}"))
}

impl Header {
    fn version_1(bytes: &[u8]) -> Result<Self> {
        const HAS_512_GLYPHS: u8 = 1;
        const HAS_A_TABLE: u8 = 2 | 4;
        let &[_, _, mode, height] = bytes.first_chunk().ok_or_else(|| cut_short("header"))?;
        Ok(Self {
            length: 4,
            count: if mode & HAS_512_GLYPHS == 0 { 256 } else { 512 },
            cell: [8, height.into()],
            bytes_a_glyph: height.into(),
            table: (mode & HAS_A_TABLE != 0).then_some(ucs_2_table),
        })
    }

    fn version_2(bytes: &[u8]) -> Result<Self> {
        const HAS_A_TABLE: usize = 1;
        let words = bytes.as_chunks().0.first_chunk().ok_or_else(|| cut_short("header"))?;
        let [_, version, length, flags, count, bytes_a_glyph, height, width] =
            words.map(|word| u32::from_le_bytes(word) as usize);
        if version != 0 {
            fail!("this is revision {version} of PSF 2, and fontgen reads only revision 0");
        }
        if length < size_of_val(words) {
            fail!(
                "the PSF header is damaged: it gives its own size as {length} bytes, but has at least 32"
            );
        }
        let table = (flags & HAS_A_TABLE != 0).then_some(utf_8_table as TableReader);
        Ok(Self { length, count, cell: [width, height], bytes_a_glyph, table })
    }
}

/// In both versions of the table, a glyph's characters may be followed by sequences of characters.
/// Those are ignored.
fn ucs_2_table(bytes: &[u8]) -> Result<Vec<Vec<char>>> {
    let units = Vec::from_iter(bytes.as_chunks().0.iter().map(|&unit| u16::from_le_bytes(unit)));
    let entries =
        units.split_inclusive(|&unit| unit == 0xFFFF).filter(|entry| entry.ends_with(&[0xFFFF]));
    let characters = |entry: &[u16]| {
        entry
            .iter()
            .take_while(|&&unit| unit < 0xFFFE)
            .filter_map(|&unit| char::from_u32(unit.into()))
            .collect()
    };
    Ok(entries.take(512).map(characters).collect())
}

fn utf_8_table(bytes: &[u8]) -> Result<Vec<Vec<char>>> {
    let entries =
        bytes.split_inclusive(|&byte| byte == 0xFF).filter(|entry| entry.ends_with(&[0xFF]));
    let characters = |(index, entry): (usize, &[u8])| {
        check_font(index, 0)?;
        match str::from_utf8(entry.split(|&byte| byte >= 0xFE).next().unwrap_or_default()) {
            Ok(text) => Ok(text.chars().collect()),
            Err(_) => {
                fail!("the characters of glyph {index} in the PSF font's table are not UTF-8")
            }
        }
    };
    entries.enumerate().map(characters).collect()
}

/// A given `encoding` takes the place of the font's own table.
pub(super) fn read(bytes: &[u8], encoding: Option<Encoding>) -> Result<Face> {
    let header =
        if bytes.starts_with(PSF_1) { Header::version_1(bytes) } else { Header::version_2(bytes) }?;
    let Header { count, cell: [width, height], bytes_a_glyph, .. } = header;
    if header.cell.iter().any(|side| !(1..=MAX_REACH as usize).contains(side)) {
        fail!(
            "the PSF header says that a glyph has {width}x{height} dots, but the width and the height must be from 1 to 1,024"
        );
    }
    let stride = width.div_ceil(8);
    if bytes_a_glyph < stride * height {
        fail!(
            "the PSF header is damaged: {width}x{height} dots do not fit into its {bytes_a_glyph} bytes per glyph"
        );
    }
    check_font(count, count.saturating_mul(width * height))?;
    let parts = bytes
        .get(header.length..)
        .and_then(|rest| rest.split_at_checked(count.checked_mul(bytes_a_glyph)?));
    let (bitmaps, table) = parts.ok_or_else(|| cut_short(&format!("{count} glyphs")))?;

    let mut face = Face::new(Vec::new(), Line::Cells);
    let characters = match header.table.filter(|_| encoding.is_none()) {
        Some(read_table) => read_table(table)?,
        None => {
            if encoding.is_none() {
                face.report.remarks.push(note!(
                    "the font has no Unicode table, so it is read as CP437, as the Linux console does; give --encoding to change that"
                ));
            }
            let encoding = encoding.unwrap_or(Encoding::Cp437);
            face.report.settings.push(("encoding", encoding.to_string()));
            (0..count as u32).map(|code| encoding.characters(code)).collect()
        }
    };
    if characters.len() < count {
        return Err(cut_short("Unicode table"));
    }
    for (code, (bitmap, characters)) in (0..).zip(bitmaps.chunks(bytes_a_glyph).zip(characters)) {
        let dots = Mask::from_bytes(header.cell, stride, bitmap);
        face.glyphs.push(FaceGlyph::new(Meaning::at(code, characters), dots, [0; 2], width));
    }
    Ok(face)
}
