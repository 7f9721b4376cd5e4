//! TrueType and OpenType, through skrifa.

use skrifa::{
    DrawMemory, Font, GlyphId, HintOptions, PathSink, RasterTarget, ScalerFont,
    font::glyph::bitmap::{BitmapSource, Pixels, Strike},
};

use super::{
    face::{Face, FaceGlyph, Line},
    native::Dot,
    outline::Outline,
};
use crate::{
    Error,
    error::{Result, fail},
    font::{Mask, Meaning},
    read::limits::{MAX_REACH, check_chosen},
    remark::{Remark, note, warning},
    text::{describe, ranges_in_hex},
};

/// This many glyphs show whether a font is a pixel font.
const SAMPLE: usize = 200;

/// Where the dots come from.
enum DotSource<'a> {
    /// The outlines of a pixel font. Each of its dots becomes a square of `zoom` by `zoom` dots.
    Pixels { dot: Dot, zoom: f32 },
    /// Bitmaps that the font carries for one size.
    Strike(Strike<'a>),
    /// Outlines that are hinted for this size, in dots per em.
    Hinted(u16),
}

/// The outline and the advance of a glyph.
fn draw(scaler: &ScalerFont, character: char, id: GlyphId) -> Result<(Outline, f32)> {
    let mut outline = Outline::default();
    let drawn =
        scaler.outline(id).map(|glyph| glyph.draw(DrawMemory::Scratch, &mut outline)).transpose();
    let metrics = drawn.map_err(|error| {
        Error::new(format!("the glyph of {} is damaged: {error}", describe(character)))
    })?;
    outline.close();
    let advance = metrics.and_then(|metrics| metrics.h_advance);
    Ok((outline, advance.unwrap_or_else(|| scaler.linear_glyph_metrics().h_advance(id))))
}

fn characters(font: &Font) -> impl Iterator<Item = (char, GlyphId)> {
    let mapped =
        font.charmap().unicodes().filter(|(_, id)| *id != GlyphId::NOTDEF).take(char::MAX as usize);
    mapped.filter_map(|(code, id)| {
        Some((char::from_u32(code).filter(|character| !character.is_control())?, id))
    })
}

fn find_dot(font: &Font) -> Option<Dot> {
    let scaler = ScalerFont::force_unhinted(font.clone(), None);
    let outlines = characters(font)
        .take(SAMPLE)
        .filter_map(|(character, id)| draw(&scaler, character, id).ok());
    let inked = outlines.map(|(outline, _)| outline).filter(|outline| outline.extent().is_some());
    Dot::find(&Vec::from_iter(inked), font.units_per_em().into())
}

impl<'a> DotSource<'a> {
    fn choose(font: &'a Font, size: Option<u16>, remarks: &mut Vec<Remark>) -> Result<Self> {
        let strikes = Vec::from_iter(
            font.bitmap_strikes().iter().filter(|strike| strike.source() == BitmapSource::Ebdt),
        );
        let sizes =
            Vec::from_iter(strikes.iter().map(|strike| strike.ppem().to_string())).join(", ");
        let has_outlines = characters(font).take(SAMPLE).any(|(character, id)| {
            draw(&ScalerFont::force_unhinted(font.clone(), None), character, id)
                .is_ok_and(|(outline, _)| outline.extent().is_some())
        });
        let dot = find_dot(font);
        let is_the_only = strikes.len() == 1 && dot.is_none();
        if let Some(strike) = strikes
            .into_iter()
            .find(|strike| size.map_or(is_the_only, |size| size == strike.ppem()))
        {
            remarks.push(note!("these are the font's own bitmaps for size {}", strike.ppem()));
            return Ok(Self::Strike(strike));
        }
        if let Some(dot) = dot {
            let native = f32::from(font.units_per_em()) / dot.0;
            let zoom = size.map_or(1.0, |size| (f32::from(size) / native).round());
            let said = (100.0 * native).round() / 100.0;
            if size.is_none_or(|size| (zoom * native - f32::from(size)).abs() < 0.5) {
                remarks.push(note!("this is a pixel font, whose own size is {said}"));
                return Ok(Self::Pixels { dot, zoom });
            }
            remarks.push(warning!("this is a pixel font, and its dots are distorted unless --size is a multiple of size {said}, its own size; leave --size out"));
        }
        match size {
            Some(size) if has_outlines => Ok(Self::Hinted(size)),
            _ if !sizes.is_empty() => {
                fail!("the font has bitmaps of several sizes; give --size with one of {sizes}")
            }
            _ if has_outlines => fail!(
                "this is no pixel font, so fontgen cannot tell its size; give --size, such as --size 12"
            ),
            _ => fail!(
                "the font has no outlines or one-colour bitmaps for any Unicode character; it may be damaged"
            ),
        }
    }

    /// The size in dots per em.
    fn size(&self, font: &Font) -> f32 {
        match self {
            Self::Pixels { dot, zoom } => f32::from(font.units_per_em()) / dot.0 * zoom,
            Self::Strike(strike) => strike.ppem().into(),
            Self::Hinted(size) => (*size).into(),
        }
    }
}

/// A *strike* is the set of bitmaps for one size. It need not have every glyph.
fn from_strike(strike: &Strike<'_>, meaning: Meaning, id: GlyphId) -> Option<FaceGlyph> {
    let bitmap = strike.get(id)?;
    let Pixels::Mask(shades) = bitmap.pixels() else { return None };
    let size = [bitmap.width(), bitmap.height()].map(|side| side as usize);
    let dots = Mask::from_fn(size, |x, y| shades.pixel(x as u32, y as u32) >= Some(128));
    let corner = [bitmap.inner_x_bearing(), -bitmap.inner_y_bearing()];
    Some(FaceGlyph::new(
        meaning,
        dots,
        corner,
        bitmap.h_advance().unwrap_or(bitmap.width()) as usize,
    ))
}

/// Only the characters that are needed are drawn.
pub(super) fn read(
    bytes: Vec<u8>,
    size: Option<u16>,
    is_needed: impl Fn(char) -> bool,
) -> Result<Face> {
    let font = Font::new(bytes, 0)
        .ok_or_else(|| Error::new("the TTF or OTF font is damaged or cut short"))?;
    let (mut glyphs, mut remarks) = (Vec::new(), Vec::new());
    let source = DotSource::choose(&font, size, &mut remarks)?;
    let dots_a_unit = source.size(&font) / f32::from(font.units_per_em());
    let scaler = match source {
        DotSource::Hinted(size) => ScalerFont::hinted(
            font.clone(),
            size.into(),
            HintOptions::auto_fallback().with_target(RasterTarget::Mono),
        ),
        _ => ScalerFont::force_unhinted(font.clone(), None),
    };
    let whole = |length: f32| (length.round() as i32).clamp(0, MAX_REACH);

    let (mut dots_so_far, mut off_the_grid) = (0, Vec::new());
    for (character, id) in characters(&font).filter(|&(character, _)| is_needed(character)) {
        let meaning = Meaning::at(character.into(), vec![character]);
        if let DotSource::Strike(strike) = &source {
            glyphs.extend(from_strike(strike, meaning, id));
        } else {
            let (mut outline, mut advance) = draw(&scaler, character, id)?;
            if let DotSource::Pixels { dot, zoom } = source {
                if dot.fits(&outline) {
                    dot.snap(&mut outline);
                    outline.map(|_, at| at * zoom);
                } else {
                    outline.map(|_, at| at * dots_a_unit);
                    off_the_grid.push(character.into());
                }
                advance *= dots_a_unit;
            }
            let (dots, corner) = outline.dots()?;
            glyphs.push(FaceGlyph::new(meaning, dots, corner, whole(advance) as usize));
        }
        dots_so_far += glyphs.last().map_or(0, |glyph| glyph.dots.lit.len());
        check_chosen(glyphs.len(), dots_so_far)?;
    }
    if !off_the_grid.is_empty() {
        remarks.push(warning!(
            "the glyphs {} are not made of whole dots; check them with `fontgen inspect`",
            ranges_in_hex(off_the_grid)
        ));
    }
    let extents = font.metrics().scaled_f32(source.size(&font)).h_line();
    let [ascent, descent] =
        extents.map_or([0.0; 2], |line| [line.ascender, -line.descender]).map(whole);
    let mut face = Face::new(glyphs, Line::Typeset { ascent, descent });
    // A pixel font whose own size is no whole number is read at that size, whichever way it is rounded.
    face.report.settings.push(("size", source.size(&font).round().to_string()));
    face.report.remarks = remarks;
    Ok(face)
}
