//! The target of six digits, and text on it.

use core::{convert::Infallible, fmt};

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::{Config, DIGITS, Lc7584n, Lines, plan::Content};
use crate::{Index, draw::area, font::Strokes};

/// What one digit shows: the colour of an [`Lc7584n`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Digit {
    pub(super) character: Option<char>,
    strokes: Strokes,
}

impl Digit {
    /// An empty digit.
    pub const BLANK: Self = Self { character: None, strokes: Strokes::NONE };
    pub(super) const LONE_POINT: Self = Self::BLANK.with(Strokes::POINT);
    /// Stands for each digit of a number that does not fit.
    pub(super) const OVERFLOW: Self = Self::BLANK.with(Strokes::G1.union(Strokes::G2));

    /// A character of the font. One that the font lacks shows as `?`.
    pub const fn new(character: char) -> Self {
        Self { character: Some(character), strokes: Strokes::NONE }
    }

    /// Lights `strokes` too, such as [`Strokes::POINT`].
    #[must_use]
    pub const fn with(mut self, strokes: Strokes) -> Self {
        self.strokes = self.strokes.union(strokes);
        self
    }

    #[inline(never)]
    fn resolve(self, config: &Config) -> Content {
        let beside = Strokes::POINT | Strokes::EXTRA;
        let glyph = self
            .character
            .and_then(|character| config.font.entry(character).or_else(|| config.font.entry('?')));
        let (strokes, code) =
            glyph.map_or((Strokes::NONE, Some(0)), |glyph| (glyph.strokes(), glyph.pla_code()));
        let lines = config.wiring.lines(strokes | self.strokes);
        match code.or(beside.contains(strokes).then_some(0)) {
            Some(code) if config.uses_pla() && beside.contains(self.strokes) => {
                Content::pla(Lines(lines.0 & 0xC000 | u16::from(code)))
            }
            _ => Content::strokes(lines),
        }
    }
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

/// Whether text fitted the six digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Fit {
    /// All of it shows.
    Whole,
    /// Its end is missing, but no numeral is.
    Cut,
    /// A numeral would be missing, so `------` shows and not a wrong number.
    Overflow,
}

/// Where the next written character goes.
#[derive(Clone, Copy, Debug)]
#[repr(align(4))] // Copied as a word, with no call to `memcpy`.
pub(super) struct Pen {
    position: u8,
    after: Written,
    fit: Fit,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Written {
    /// A point can join it.
    Character,
    LineEnd,
    Other,
}

impl Pen {
    pub const HOME: Self = Self { position: 0, after: Written::Other, fit: Fit::Whole };
}

impl<B, D> Lc7584n<B, D> {
    /// Shows `text` from the left, in place of what was there. Points join the digit before them.
    pub fn set_text(&mut self, text: &str) -> Fit {
        self.fill(Digit::BLANK);
        text.chars().for_each(|character| self.type_character(character));
        self.pen.fit
    }

    /// Shows a character or raw [`Strokes`] on one digit, counted from 0 at the left.
    pub fn set_digit(&mut self, position: Index<6>, digit: impl Into<Digit>) {
        self.put(Point::new(position.get().into(), 0), digit.into());
    }

    fn put(&mut self, point: Point, digit: Digit) {
        if let (Some(content), 0) =
            (usize::try_from(point.x).ok().and_then(|x| self.wanted.digits.get_mut(x)), point.y)
        {
            *content = digit.resolve(&self.config);
        }
    }

    #[inline(never)]
    fn fill(&mut self, digit: Digit) {
        self.wanted.digits.fill(digit.resolve(&self.config));
        self.pen = Pen::HOME;
    }

    fn type_character(&mut self, character: char) {
        match (character, core::mem::replace(&mut self.pen.after, Written::Other)) {
            ('\n' | '\r', _) => return self.pen.after = Written::LineEnd,
            ('.', Written::Character) => {
                if let Some(digit) =
                    self.wanted.digits.get_mut(usize::from(self.pen.position).wrapping_sub(1))
                {
                    digit.light(self.config.wiring.lines(Strokes::POINT));
                }
                return;
            }
            (_, Written::LineEnd) => self.fill(Digit::BLANK),
            _ => {}
        }
        if let Some(digit) = self.wanted.digits.get_mut(usize::from(self.pen.position)) {
            let (written, after) = if character == '.' {
                (Digit::LONE_POINT, Written::Other)
            } else {
                (Digit::new(character), Written::Character)
            };
            (*digit, self.pen.after) = (written.resolve(&self.config), after);
            self.pen.position += 1;
        } else if character.is_ascii_digit() {
            self.fill(Digit::OVERFLOW);
            (self.pen.position, self.pen.fit) = (DIGITS as u8, Fit::Overflow);
        } else if self.pen.fit == Fit::Whole && character != ' ' {
            self.pen.fit = Fit::Cut;
        }
    }
}

/// Appends to the text since the last `clear`. After `\n` or `\r`, the next character replaces it.
///
/// Text that does not [`Fit`] is an error.
impl<B, D> fmt::Write for Lc7584n<B, D> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let mut fits = true;
        for character in text.chars() {
            self.type_character(character);
            fits &= self.pen.fit == Fit::Whole || self.pen.after == Written::LineEnd;
        }
        if fits { Ok(()) } else { Err(fmt::Error) }
    }

    /// Goes on past the first piece that does not fit, because a later one may be a numeral.
    fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> fmt::Result {
        struct Patient<'a, W>(&'a mut W, fmt::Result);

        impl<W: fmt::Write> fmt::Write for Patient<'_, W> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                self.1 = self.1.and(self.0.write_str(text));
                Ok(())
            }
        }

        let mut patient = Patient(self, Ok(()));
        fmt::write(&mut patient, arguments).and(patient.1)
    }
}

/// In digits.
impl<B, D> OriginDimensions for Lc7584n<B, D> {
    fn size(&self) -> Size {
        Size::new(DIGITS as u32, 1)
    }
}

impl<B, D> DrawTarget for Lc7584n<B, D> {
    type Color = Digit;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Digit>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        pixels.into_iter().for_each(|Pixel(point, digit)| self.put(point, digit));
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = Digit>>(
        &mut self,
        area: &Rectangle,
        digits: I,
    ) -> Result<(), Infallible> {
        area::for_each_color(area, self.size(), digits.into_iter(), |point, digit| {
            self.put(point, digit)
        });
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, digit: Digit) -> Result<(), Infallible> {
        area::for_each_point(area, self.size(), |point| self.put(point, digit));
        Ok(())
    }

    fn clear(&mut self, digit: Digit) -> Result<(), Infallible> {
        self.fill(digit);
        Ok(())
    }
}
