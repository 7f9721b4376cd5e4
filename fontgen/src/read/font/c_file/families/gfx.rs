//! Adafruit GFX fonts: an array of bits, an array of glyph records, and a header that names both.
//!
//! This follows `Adafruit_GFX::drawChar` and `write` in
//! <https://github.com/adafruit/Adafruit-GFX-Library/blob/master/Adafruit_GFX.cpp>.

use super::stated::Stated;
use crate::{
    error::{Result, fail},
    font::{Mask, Meaning},
    read::{
        Encoding,
        font::{
            c_file::arrays::Array,
            face::{FaceGlyph, Line},
        },
        limits::check_font,
    },
};

/// A record has the offset of the bits, the width, the height, the advance, and the corner's two offsets.
const RECORD: usize = 6;

pub(super) fn read(header: &Array<'_>, parts: &[&Array<'_>]) -> Option<Result<Stated>> {
    let (&[bits, records], &[_, _, _]) = (parts, header.numbers.as_slice()) else { return None };
    // Other libraries have a struct of the same shape, with shorter records.
    let is_gfx = header.declaration.contains(&"GFXfont") || records.row_length == Some(RECORD);
    is_gfx.then(|| read_glyphs(header, bits, records))
}

fn read_glyphs(header: &Array<'_>, bits: &Array<'_>, records: &Array<'_>) -> Result<Stated> {
    let bytes = bits.unsigned()?;
    records.unsigned()?;
    let (all, rest) = records.numbers.as_chunks::<RECORD>();
    let [Ok(first), Ok(last)] = [header.numbers[0], header.numbers[1]].map(u16::try_from) else {
        fail!(
            "line {}: the first and the last code of `{}` must be from 0 to 0xFFFF",
            header.line,
            header.name
        );
    };
    if !rest.is_empty()
        || records.row_length.is_some_and(|length| length != RECORD)
        // A popular converter leaves out the last record.
        || all.len() + 1 < (first..=last).len()
    {
        fail!(
            "line {}: `{}` must have a record of six numbers for each code from 0x{first:02X} to 0x{last:02X}",
            records.line,
            records.name
        );
    }
    let (mut glyphs, mut dots) = (Vec::new(), 0);
    for (code, &[offset, width, height, advance, left, top]) in
        (u32::from(first)..=u32::from(last)).zip(all)
    {
        let ([Ok(width), Ok(height), Ok(advance)], [Ok(left), Ok(top)]) = (
            [width, height, advance].map(|length| u8::try_from(length).map(usize::from)),
            [left, top].map(i8::try_from),
        ) else {
            fail!(
                "line {}: a length in the record of code 0x{code:02X} does not fit into a byte",
                records.line
            );
        };
        let own = usize::try_from(offset)
            .ok()
            .and_then(|offset| bytes.get(offset..)?.get(..(width * height).div_ceil(8)));
        let Some(own) = own.or((width * height == 0).then_some(&[])) else {
            fail!(
                "line {}: the glyph of code 0x{code:02X} lies past the end of `{}`",
                records.line,
                bits.name
            );
        };
        dots += width * height;
        check_font(glyphs.len(), dots)?;
        // The rows are not padded to bytes.
        let is_lit =
            |x: usize, y: usize| own[(y * width + x) / 8] << ((y * width + x) % 8) & 0x80 != 0;
        // GFX counts from the last row of the letters, which is one above our baseline.
        let corner = [left.into(), i32::from(top) - 1];
        glyphs.push(FaceGlyph::new(
            Meaning::default(),
            Mask::from_fn([width, height], is_lit),
            corner,
            advance,
        ));
    }
    let inked = || glyphs.iter().filter(|glyph| !glyph.dots.is_blank());
    let ascent = inked().map(|glyph| -glyph.corner[1]).max().unwrap_or(1);
    let descent =
        inked().map(|glyph| glyph.corner[1] + glyph.dots.size[1] as i32).max().unwrap_or(0);
    // The library moves down by `yAdvance` for a new line. What the ink leaves of that goes below it.
    let line_height = u8::try_from(header.numbers[2]).map_or(0, i32::from);
    Ok(Stated {
        first: first.into(),
        glyphs: glyphs.into_iter().map(Some).collect(),
        line: Line::Typeset { ascent, descent: descent.max(line_height - ascent) },
        spacing: None,
        encoding: Some(Encoding::Unicode),
    })
}
