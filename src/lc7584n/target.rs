//! Drawing and `write!` on the driver.

use core::{convert::Infallible, fmt};

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::{
    Digit, DigitField, Fit, Lc7584n,
    command::DIGITS,
    digits::{Pen, Row},
};
use crate::{Index, draw::area};

impl<B, D> Lc7584n<B, D> {
    /// Replaces the digits with `text`, aligned to the left. A decimal point is shown on the digit
    /// before it.
    pub fn set_text(&mut self, text: &str) -> Fit {
        self.fill(Digit::BLANK);
        for character in text.chars() {
            self.write_character(character);
        }
        self.pen.fit
    }

    /// Shows a character or raw [`Strokes`](crate::font::Strokes) on one digit, counted from 0 at the left.
    pub fn set_digit(&mut self, position: Index<6>, digit: impl Into<Digit>) {
        self.digits().put(position.get().into(), digit.into());
    }

    /// Blanks all digits, and returns them as a target for `write!`. They are row 0, and any other row has
    /// no digits.
    pub fn row(&mut self, y: i32) -> DigitField<'_> {
        self.field(0, if y == 0 { DIGITS } else { 0 })
    }

    /// Returns the number of digits, in one row.
    // Both `OriginDimensions` and `TextDisplay` have this method, so a call would be ambiguous without it.
    pub fn size(&self) -> Size {
        Size::new(DIGITS as u32, 1)
    }

    /// Blanks `width` digits, starting at `first`, and returns them as a target for `write!`. Digits
    /// are counted from 0 at the left.
    pub fn field(&mut self, first: usize, width: usize) -> DigitField<'_> {
        DigitField::new(self.digits(), first, width)
    }

    /// Returns how many digits show `?` because the font has no readable form of their character.
    pub fn missing(&self) -> usize {
        self.missing.count_ones() as usize
    }

    /// Blanks every digit.
    pub fn clear_screen(&mut self) {
        self.fill(Digit::BLANK);
    }

    fn digits(&mut self) -> Row<'_> {
        Row { digits: &mut self.wanted.digits, missing: &mut self.missing, config: &self.config }
    }

    fn put(&mut self, point: Point, digit: Digit) {
        if let (Ok(index), 0) = (usize::try_from(point.x), point.y) {
            self.digits().put(index, digit);
        }
    }

    fn fill(&mut self, digit: Digit) {
        self.digits().fill(digit);
        self.pen = Pen::HOME;
    }

    fn write_character(&mut self, character: char) {
        self.pen.write(
            character,
            &mut Row {
                digits: &mut self.wanted.digits,
                missing: &mut self.missing,
                config: &self.config,
            },
        );
    }
}

/// Appends to the text since the last `clear`; to replace the text, write to [`row`](Lc7584n::row). After `\n` or `\r`, the next character replaces it.
/// A backspace erases a digit, and a form feed clears them all.
///
/// Text that does not [`Fit`] is an error.
impl<B, D> fmt::Write for Lc7584n<B, D> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let mut fits = true;
        for character in text.chars() {
            self.write_character(character);
            fits &= !self.pen.has_run_over();
        }
        if fits { Ok(()) } else { Err(fmt::Error) }
    }

    /// Continues after the first piece of text that does not fit, because a later piece may have a
    /// numeral.
    fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> fmt::Result {
        let mut writer = DeferredError { writer: self, outcome: Ok(()) };
        fmt::write(&mut writer, arguments).and(writer.outcome)
    }
}

/// A writer that continues after an error, and reports the first error at the end.
struct DeferredError<'a, W> {
    writer: &'a mut W,
    outcome: fmt::Result,
}

impl<W: fmt::Write> fmt::Write for DeferredError<'_, W> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.outcome = self.outcome.and(self.writer.write_str(text));
        Ok(())
    }
}

/// In digits.
impl<B, D> OriginDimensions for Lc7584n<B, D> {
    fn size(&self) -> Size {
        Self::size(self)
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
