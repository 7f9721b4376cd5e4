//! What a digit shows.

use embedded_graphics::prelude::*;

use crate::{
    font::{Strokes, substitutes},
    lc7584n::{
        Config, Lines,
        content::{Content, Source},
    },
};

/// What one digit shows. This is the colour type of an [`Lc7584n`](crate::lc7584n::Lc7584n).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Digit {
    pub(super) character: Option<char>,
    strokes: Strokes,
}

impl Digit {
    /// An empty digit.
    pub const BLANK: Self = Self { character: None, strokes: Strokes::NONE };
    /// The dash that each digit shows when a number does not fit.
    pub(super) const OVERFLOW: Self = Self::BLANK.with(Strokes::G1.union(Strokes::G2));

    /// Creates a digit that shows a character of the font. If the font lacks the character, the digit
    /// shows it without its accent, or else shows `?`.
    pub const fn new(character: char) -> Self {
        Self { character: Some(character), strokes: Strokes::NONE }
    }

    /// Adds `strokes` to the digit, such as [`Strokes::POINT`].
    #[must_use]
    pub const fn with(mut self, strokes: Strokes) -> Self {
        self.strokes = self.strokes.union(strokes);
        self
    }

    /// The PLA is used where it can be, because its frames are shorter.
    pub(super) fn resolve(self, config: &Config) -> Resolved {
        let readable = self.character.and_then(|character| config.glyph(character));
        let is_missing = self.character.is_some() && readable.is_none();
        let glyph = if is_missing { config.own_glyph('?') } else { readable };
        let character_strokes = glyph.map_or(Strokes::NONE, |glyph| glyph.strokes());
        let lines = config.wiring.lines(character_strokes | self.strokes);

        // The point and the extra segment do not go through the PLA, so the PLA's blank can be used if
        // only they are lit.
        let is_beside = |strokes| (Strokes::POINT | Strokes::EXTRA).contains(strokes);
        let blank_code = is_beside(character_strokes).then_some(0);
        let content = match glyph.and_then(|glyph| glyph.pla_code()).or(blank_code) {
            Some(code) if config.uses_pla() && is_beside(self.strokes) => Content {
                source: Source::Pla,
                lines: Lines(lines.0 & Lines::ADDITIONAL | u16::from(code)),
            },
            _ => Content { source: Source::Strokes, lines },
        };
        Resolved { content, is_missing }
    }
}

/// A digit after its character has been looked up.
#[derive(Clone, Copy)]
pub(super) struct Resolved {
    pub content: Content,
    /// Whether it shows `?` because the font has no readable form of its character.
    pub is_missing: bool,
}

impl PixelColor for Digit {
    type Raw = ();
}

impl From<char> for Digit {
    fn from(character: char) -> Self {
        Self::new(character)
    }
}

impl From<Strokes> for Digit {
    fn from(strokes: Strokes) -> Self {
        Self::BLANK.with(strokes)
    }
}

/// Control characters and accents take no digit.
pub(super) fn takes_no_digit(character: char) -> bool {
    character != '\t' && (substitutes::is_invisible(character) || substitutes::is_mark(character))
}
