//! Glyphs and tables: the types that `fontgen` writes, and the tables that come with the crate.
//!
//! ```
//! use lcd_graphics::font::{Glyph, GlyphSet, RW1063_ROM, SetGlyph};
//!
//! const HEART: Glyph = Glyph::from_rows([0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00]);
//! const ICONS: GlyphSet = GlyphSet::new(&[SetGlyph::new('♥', HEART)]);
//!
//! assert_eq!(ICONS.glyph('♥'), Some(HEART));
//! assert_eq!(RW1063_ROM.code('°'), Some(0xDF));
//! ```
//!
//! A [`ProportionalFont`] is for displays of dots, and the others are for character and segment
//! displays. A table that a program does not name takes no flash.
//!
//! | Table | What it is |
//! |---|---|
//! | [`RW1063_ROM`], [`RW1063_FONT`] | The RW1063-0A's ROM, read from its datasheet's chart; the same as a `MonoFont` |
//! | [`ASSUMED_ROM`] | The ASCII that the LH1592 and APU0594 are assumed to have; their charts are lost |
//! | [`A00_ROM`], [`A02_ROM`] | The Japanese ROM of most HD44780 modules and clones, and the European one |
//! | [`ST7032_ROM`] | The ST7032-0D's ROM, read from its datasheet's chart |
//! | [`CYRILLIC_ROM`] | The ROM of modules that are sold for Russian. Only the codes of its letters and of ASCII are trusted |
//! | [`LATIN_1`] | What the ROMs lack of ASCII and Latin-1, €, …, two arrows, and the replacement glyph |
//! | [`LATIN_EXTENDED_A`], [`GREEK`], [`CYRILLIC`] | Opt-in sets |
//! | [`SEGMENT_FONT`] | Printable ASCII and ° on 14 segments |
//!
//! The sets and the 14-segment font are model-drawn.

mod fonts;
mod glyph;
mod glyph_set;
mod ink_index;
mod lookup;
mod proportional;
mod rom;
mod rom_run;
mod strokes;
pub(crate) mod substitutes;

mod generated {
    pub mod a00_rom;
    pub mod a02_rom;
    pub mod assumed_rom;
    pub mod cyrillic;
    pub mod cyrillic_rom;
    pub mod greek;
    pub mod latin_1;
    pub mod latin_extended_a;
    pub mod rw1063_font;
    pub mod rw1063_rom;
    pub mod segments;
    pub mod st7032_rom;
}

pub(crate) use fonts::Fonts;
pub use generated::{
    a00_rom::A00_ROM,
    a02_rom::A02_ROM,
    assumed_rom::ASSUMED_ROM,
    cyrillic::CYRILLIC,
    cyrillic_rom::CYRILLIC_ROM,
    greek::GREEK,
    latin_1::LATIN_1,
    latin_extended_a::LATIN_EXTENDED_A,
    rw1063_font::{RW1063_FONT, RW1063_FONT_DATA},
    rw1063_rom::RW1063_ROM,
    segments::SEGMENT_FONT,
    st7032_rom::ST7032_ROM,
};
pub use glyph::{Glyph, Sprite};
pub use glyph_set::{GlyphSet, SetGlyph};
pub use proportional::{ProportionalFont, ProportionalGlyph};
pub use rom::Rom;
pub(crate) use rom_run::AsciiCodes;
pub use rom_run::RomRun;
pub use strokes::{SegmentFont, SegmentGlyph, Strokes};
