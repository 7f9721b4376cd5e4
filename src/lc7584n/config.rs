//! The description of a board.

use super::{AddressPin, Divider, Layout, Wiring};
use crate::font::{SEGMENT_FONT, SegmentFont, SegmentGlyph, Strokes, substitutes};

/// How a colon shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Colon {
    /// The colon takes a digit of its own, and is shown with the font's glyph.
    #[default]
    OwnDigit,
    /// The colon lights the [`EXTRA`](Strokes::EXTRA) segment of the digit before it, as on the glass
    /// of a clock.
    ExtraSegment,
}

impl Colon {
    /// If `character` is shown as a segment of the digit before it, as a point is, returns that
    /// segment.
    pub(super) fn segment_of(self, character: char) -> Option<Strokes> {
        match (character, self) {
            ('.' | '…', _) => Some(Strokes::POINT),
            (':', Self::ExtraSegment) => Some(Strokes::EXTRA),
            _ => None,
        }
    }
}

/// The settings of an LC7584N and its board. They include the tables that had to be inferred, because
/// the datasheet's figures are lost.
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
    /// Creates the default config: AS low, the 2 kΩ divider, and the inferred tables. Unlike `default`,
    /// this works in constants.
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

    /// Sets the level of the AS pin, which gives the chip its address.
    pub const fn address_pin(mut self, level: AddressPin) -> Self {
        self.address = level;
        self
    }

    /// Sets the resistors that divide the voltage for the common drivers.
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
    /// The PLA cannot be rewired. If the glass is not wired as the chip's makers intended, add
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

    /// Adds characters to the font. They replace any of the same characters that the font has.
    pub const fn extra_glyphs(mut self, glyphs: &'static SegmentFont) -> Self {
        self.extra_glyphs = Some(glyphs);
        self
    }

    /// Sets how `set_text` and `write!` show a colon.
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
        substitutes::first_with_a_glyph(character, |form| self.own_glyph(form))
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
