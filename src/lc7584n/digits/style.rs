//! Digits as an embedded-graphics text style.

use embedded_graphics::{
    prelude::*,
    text::{
        Baseline,
        renderer::{CharacterStyle, TextMetrics, TextRenderer},
    },
};

use super::{Digit, digit::takes_no_digit};
use crate::{
    draw::{number::mark_cut_numbers, row},
    font::substitutes,
    lc7584n::Colon,
};

/// The embedded-graphics text style for digits. A decimal point is shown on the digit before it where
/// that is possible.
///
/// Text is clipped at the edges of the target. A number that an edge would cut shows as dashes, so that
/// it cannot be read as another number. To scroll numbers through the digits, use a
/// [`Marquee`](crate::Marquee).
///
/// embedded-text's `TextBox` breaks a word that is longer than its line before the style sees it. So in
/// a `TextBox`, a number that is too long is cut and does not become dashes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct DigitStyle {
    colon: Colon,
}

impl DigitStyle {
    /// The style.
    pub const fn new() -> Self {
        Self { colon: Colon::OwnDigit }
    }

    /// Sets how a colon is shown.
    #[must_use]
    pub const fn colon(mut self, colon: Colon) -> Self {
        self.colon = colon;
        self
    }
}

impl TextRenderer for DigitStyle {
    type Color = Digit;

    fn draw_string<T: DrawTarget<Color = Digit>>(
        &self,
        text: &str,
        at: Point,
        _: Baseline,
        target: &mut T,
    ) -> Result<Point, T::Error> {
        // A digit with no character has only a point or a colon.
        let character_of = |digit: Digit| digit.character.unwrap_or('.');
        row::draw(
            mark_cut_numbers(
                split(text, self.colon),
                character_of,
                Digit::OVERFLOW,
                at.x,
                &target.bounding_box(),
            ),
            at,
            target,
        )
    }

    fn draw_whitespace<T: DrawTarget<Color = Digit>>(
        &self,
        width: u32,
        at: Point,
        _: Baseline,
        target: &mut T,
    ) -> Result<Point, T::Error> {
        row::draw_blanks(width, at, target)
    }

    fn measure_string(&self, text: &str, at: Point, _: Baseline) -> TextMetrics {
        row::metrics(split(text, self.colon).count() as u32, at)
    }

    fn line_height(&self) -> u32 {
        1
    }
}

impl CharacterStyle for DigitStyle {
    type Color = Digit;
}

fn split(text: &str, colon: Colon) -> impl Iterator<Item = Digit> + Clone {
    let mut follows_a_numeral = false;
    let forms =
        text.chars().filter(|&character| !takes_no_digit(character)).flat_map(move |character| {
            let is_misleading = follows_a_numeral && substitutes::is_subscript(character);
            let form = if is_misleading {
                char::REPLACEMENT_CHARACTER
            } else {
                substitutes::half_width(character).unwrap_or(character)
            };
            follows_a_numeral = form.is_ascii_digit();
            substitutes::spelt_out(form)
                .map_or([Some(form), None], |(first, second)| [Some(first), Some(second)])
        });
    let mut characters = forms.flatten().peekable();
    core::iter::from_fn(move || {
        let character = characters.next()?;
        if let Some(segment) = colon.segment_of(character) {
            return Some(segment.into());
        }
        let Some(segment) = characters.peek().and_then(|&next| colon.segment_of(next)) else {
            return Some(Digit::new(character));
        };
        characters.next();
        Some(Digit::new(character).with(segment))
    })
}
