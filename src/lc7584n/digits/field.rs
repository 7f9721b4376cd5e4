//! Some of the digits, as a target for `write!`.

use core::fmt;

use embedded_graphics::text::Alignment;

use super::{Digit, Fit, Pen, Row};
use crate::{
    draw::row::indent,
    lc7584n::{command::DIGITS, content::Content},
};

/// Some neighbouring digits, as a target for `write!`. The text replaces everything that these digits
/// held.
///
/// A new field is blank. A decimal point is shown on the digit before it, so it does not count towards
/// the width, unlike with `{:>6}`. Text that is too long is cut without an error, but a number that
/// would be cut shows as dashes.
///
/// ```
/// use core::fmt::Write;
/// use embedded_graphics::text::Alignment;
/// # use lcd_graphics::lc7584n::*;
/// # let mut lcd = Lc7584n::new((), (), Config::new());
///
/// write!(lcd.field(0, 2), "FM")?;
/// write!(lcd.field(2, 4).aligned(Alignment::Right), "{:.1}", 98.5)?;
/// # Ok::<(), core::fmt::Error>(())
/// ```
pub struct DigitField<'a> {
    /// All the digits of the display.
    row: Row<'a>,
    first: usize,
    width: usize,
    alignment: Alignment,
    /// The text from its left end, before it is aligned.
    text: [Content; DIGITS],
    missing: u8,
    pen: Pen,
}

impl<'a> DigitField<'a> {
    pub(in crate::lc7584n) fn new(row: Row<'a>, first: usize, width: usize) -> Self {
        let first = first.min(DIGITS);
        let text = [Digit::BLANK.resolve(row.config).content; DIGITS];
        let mut field = Self {
            row,
            first,
            width: width.min(DIGITS - first),
            alignment: Alignment::Left,
            text,
            missing: 0,
            pen: Pen::HOME,
        };
        field.show();
        field
    }

    /// Sets the alignment of text that is shorter than the field.
    #[must_use]
    pub fn aligned(mut self, alignment: Alignment) -> Self {
        self.set_alignment(alignment);
        self
    }

    /// Cuts the text anywhere, even within a number. This is for names.
    #[must_use]
    pub fn truncated(mut self) -> Self {
        self.set_truncated();
        self
    }

    pub(crate) fn set_alignment(&mut self, alignment: Alignment) {
        self.alignment = alignment;
        self.show();
    }

    pub(crate) fn set_truncated(&mut self) {
        self.pen.number = None;
    }

    /// Returns whether all the text that has been written fits into the field.
    pub fn fit(&self) -> Fit {
        self.pen.fit
    }

    fn show(&mut self) {
        let length = self.pen.length();
        let start = self.first + indent(self.alignment, length as u32, self.width as u32) as usize;
        (self.first..self.first + self.width).for_each(|index| self.row.put(index, Digit::BLANK));
        for (shown, written) in
            self.row.digits.iter_mut().skip(start).zip(self.text.iter().take(length))
        {
            *shown = *written;
        }
        *self.row.missing |= self.missing << start;
    }
}

/// It never fails.
impl fmt::Write for DigitField<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let digits = self.text.get_mut(..self.width).unwrap_or_default();
        let mut unaligned = Row { digits, missing: &mut self.missing, config: self.row.config };
        text.chars().for_each(|character| self.pen.write(character, &mut unaligned));
        self.show();
        Ok(())
    }
}

impl fmt::Debug for DigitField<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DigitField").field("width", &self.width).finish_non_exhaustive()
    }
}
