//! The description of a board.

use super::{AddressPin, Divider, Layout, Wiring};
use crate::font::{SEGMENT_FONT, SegmentFont, SegmentGlyph, Strokes, kin};

/// How a colon shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Colon {
    /// As the font has it, on a digit of its own.
    #[default]
    OwnDigit,
    /// By the [`EXTRA`](Strokes::EXTRA) segment of the digit before, as on the glass of a clock.
    ExtraSegment,
}

impl Colon {
    /// The segment that `character` lights beside the digit before it, if it is one that does.
    pub(super) fn segment_of(self, character: char) -> Option<Strokes> {
        match (character, self) {
            ('.' | '…', _) => Some(Strokes::POINT),
            (':', Self::ExtraSegment) => Some(Strokes::EXTRA),
            _ => None,
        }
    }
}

/// The settings of an LC7584N and its board, with the tables that are inferred because the datasheet's
/// figures are lost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Config {
    pub(super) layout: &'static Layout,
    pub(super) wiring: &'static Wiring,
    font: &'static SegmentFont,
    pub(super) address: AddressPin,
    pub(super) divider: Divider,
    pla: bool,
    extra_glyphs: Option<&'static SegmentFont>,
    pub(super) colon: Colon,
}

impl Config {
    /// The default, for constants: AS low, the 2 kΩ divider, and the inferred tables.
    pub const fn new() -> Self {
        Self {
            layout: &Layout::DEFAULT,
            wiring: &Wiring::DEFAULT,
            font: &SEGMENT_FONT,
            address: AddressPin::Low,
            divider: Divider::Kohm2,
            pla: true,
            extra_glyphs: None,
            colon: Colon::OwnDigit,
        }
    }

    /// Says how AS is strapped.
    pub const fn address_pin(mut self, level: AddressPin) -> Self {
        self.address = level;
        self
    }

    /// Chooses the common divider.
    pub const fn divider(mut self, divider: Divider) -> Self {
        self.divider = divider;
        self
    }

    /// Replaces the bit layout of the frames.
    pub const fn layout(mut self, layout: &'static Layout) -> Self {
        self.layout = layout;
        self
    }

    /// Replaces the wiring of the strokes.
    ///
    /// The PLA cannot be rewired. If the glass is not wired as the chip's makers meant, add
    /// [`without_pla`](Self::without_pla).
    pub const fn wiring(mut self, wiring: &'static Wiring) -> Self {
        self.wiring = wiring;
        self
    }

    /// Replaces the font and its PLA codes. `fontgen pla` makes one.
    pub const fn font(mut self, font: &'static SegmentFont) -> Self {
        self.font = font;
        self
    }

    /// Adds characters to the font, or replaces some of its own.
    pub const fn extra_glyphs(mut self, glyphs: &'static SegmentFont) -> Self {
        self.extra_glyphs = Some(glyphs);
        self
    }

    /// Says how `set_text` and `write!` show a colon.
    pub const fn colon(mut self, colon: Colon) -> Self {
        self.colon = colon;
        self
    }

    pub(super) fn own_glyph(&self, character: char) -> Option<&'static SegmentGlyph> {
        self.extra_glyphs
            .and_then(|font| font.entry(character))
            .or_else(|| self.font.entry(character))
    }

    /// The glyph of the character, or else of a readable form of it.
    pub(super) fn glyph(&self, character: char) -> Option<&'static SegmentGlyph> {
        kin::first_with_a_glyph(character, |form| self.own_glyph(form))
    }

    /// Sends every character as the font's strokes, never as a PLA code.
    pub const fn without_pla(mut self) -> Self {
        self.pla = false;
        self
    }

    pub(super) const fn uses_pla(&self) -> bool {
        self.pla && self.wiring.suits_the_pla()
    }
}

impl Default for Config {
    fn default() -> Self {
        Self::new()
    }
}
