//! Adafruit GFX fonts: an array of bits, an array of glyph records, and a header that names both.
//!
//! The format is described at <https://learn.adafruit.com/creating-custom-symbol-font-for-adafruit-gfx-library>.

use super::arrays::Array;
use crate::{
    error::{Result, fail},
    font::{Mask, Meaning},
    read::{
        encoding::Encoding,
        font::face::{Face, FaceGlyph, Line},
        limits::check_font,
    },
};

/// A record has the offset of the bits, the width, the height, the advance, and the corner's two offsets.
const RECORD: usize = 6;

/// The bits and the records that `header` names, if it is the header of such a font.
pub(super) fn parts<'a, 'b>(
    header: &Array<'_>,
    all: &'a [Array<'b>],
) -> Option<[&'a Array<'b>; 2]> {
    let ([(_, bits), (_, records)], [_, _, _]) =
        (header.words.as_slice(), header.numbers.as_slice())
    else {
        return None;
    };
    let named = |name: &str| all.iter().find(|array| array.name == name);
    Some([named(bits)?, named(records)?])
}

pub(super) fn read(
    header: &Array<'_>,
    [bits, records]: [&Array<'_>; 2],
    encoding: Option<Encoding>,
) -> Result<Face> {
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
        || all.len() < (first..=last).len()
    {
        fail!(
            "line {}: `{}` must have a record of six numbers for each code from 0x{first:02X} to 0x{last:02X}",
            records.line,
            records.name
        );
    }
    let (encoding, mut glyphs, mut dots) = (encoding.unwrap_or(Encoding::Unicode), Vec::new(), 0);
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
            Meaning::at(code, encoding.characters(code)),
            Mask::from_fn([width, height], is_lit),
            corner,
            advance,
        ));
    }
    let inked = || glyphs.iter().filter(|glyph| !glyph.dots.is_blank());
    let ascent = inked().map(|glyph| -glyph.corner[1]).max().unwrap_or(1);
    let descent =
        inked().map(|glyph| glyph.corner[1] + glyph.dots.size[1] as i32).max().unwrap_or(0);
    Ok(Face::new(glyphs, Line::Typeset { ascent, descent }))
}
