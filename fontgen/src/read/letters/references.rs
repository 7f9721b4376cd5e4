//! What each character usually looks like, from the X11 fonts that come with embedded-graphics.

use std::{cell::RefCell, collections::HashMap, sync::LazyLock};

use embedded_graphics::{
    image::GetPixel,
    mono_font::{
        self, MonoFont, ascii,
        mapping::{self, StrGlyphMapping},
    },
    prelude::*,
};

use super::shape::{Pattern, Shape};
use crate::font::Mask;

type Fonts = &'static [&'static MonoFont<'static>];

/// The styles of font. A character has one pattern for each style, which is the mean of the fonts of
/// that style.
const MANNERS: [Fonts; 3] = [
    &[&ascii::FONT_4X6, &ascii::FONT_5X7],
    &[&ascii::FONT_6X10, &ascii::FONT_8X13, &ascii::FONT_6X12],
    &[&ascii::FONT_7X13_BOLD, &ascii::FONT_9X15_BOLD, &ascii::FONT_10X20],
];

macro_rules! in_three_sizes {
    ($($mapping:ident: $module:ident),*) => {
        &[$((&mapping::$mapping, &[&mono_font::$module::FONT_5X7, &mono_font::$module::FONT_6X10, &mono_font::$module::FONT_7X13_BOLD])),*,
          (&mapping::JIS_X0201, &[&mono_font::jis_x0201::FONT_6X13, &mono_font::jis_x0201::FONT_7X14, &mono_font::jis_x0201::FONT_10X20])]
    };
}

const BEYOND_ASCII: &[(&StrGlyphMapping<'static>, Fonts)] = in_three_sizes!(
    ISO_8859_1: iso_8859_1, ISO_8859_2: iso_8859_2, ISO_8859_3: iso_8859_3,
    ISO_8859_4: iso_8859_4, ISO_8859_5: iso_8859_5, ISO_8859_7: iso_8859_7,
    ISO_8859_9: iso_8859_9, ISO_8859_10: iso_8859_10, ISO_8859_13: iso_8859_13,
    ISO_8859_14: iso_8859_14, ISO_8859_15: iso_8859_15, ISO_8859_16: iso_8859_16
);

fn pattern(font: &MonoFont<'_>, character: char) -> Option<Pattern> {
    let (index, size) = (font.glyph_mapping.index(character) as u32, font.character_size);
    let columns = font.image.size().width / size.width;
    let corner = Point::zero() + size.component_mul(Size::new(index % columns, index / columns));
    let is_lit = |x, y| {
        font.image.pixel(corner + Size::new(x as u32, y as u32)).is_some_and(|dot| dot.is_on())
    };
    Some(Shape::of(&Mask::from_fn([size.width as usize, size.height as usize], is_lit))?.pattern)
}

/// From `!` to `~`.
static ASCII: LazyLock<Vec<[Pattern; 3]>> = LazyLock::new(|| {
    let mean = |fonts: Fonts, character| {
        Pattern::mean(fonts.iter().filter_map(|font| pattern(font, character)))
    };
    ('!'..='~').map(|character| MANNERS.map(|fonts| mean(fonts, character))).collect()
});

fn others(character: char) -> Vec<Pattern> {
    let fonts = BEYOND_ASCII
        .iter()
        .find(|(mapping, _)| mapping.contains(character))
        .map(|(_, fonts)| *fonts);
    fonts.unwrap_or_default().iter().filter_map(|font| pattern(font, character)).collect()
}

/// How much `shape` looks like `character`, at most 1, if there is a reference for that.
pub(crate) fn likeness(shape: &Shape, character: char) -> Option<f32> {
    thread_local!(static OTHERS: RefCell<HashMap<char, Vec<Pattern>>> = RefCell::default());
    let best = |patterns: &[Pattern]| {
        patterns.iter().map(|pattern| shape.pattern.likeness(pattern)).reduce(f32::max)
    };
    match character {
        '!'..='~' => best(&ASCII[character as usize - '!' as usize]),
        // U+00AD is the soft hyphen, which has no usual shape.
        ..='\u{A0}' | '\u{AD}' => None,
        _ => OTHERS.with_borrow_mut(|known| {
            best(known.entry(character).or_insert_with(|| others(character)))
        }),
    }
}
