//! `uwrite!` on everything that `write!` works on.

use core::{convert::Infallible, fmt::Write};

use ufmt_write::uWrite;

use crate::{
    character::{CharacterLcd, Chip, Field, TextLcd},
    lc7584n::Lc7584n,
};

/// Text that does not fit is not reported as an error. `uwrite!` would stop at an error, and the driver
/// would not see that a later numeral is cut.
fn write(target: &mut impl Write, text: &str) -> Result<(), Infallible> {
    target.write_str(text).or(Ok(()))
}

impl<B, D, C: Chip> uWrite for CharacterLcd<B, D, C> {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<(), Infallible> {
        write(self, text)
    }
}

impl<B, D, C: Chip> uWrite for TextLcd<B, D, C> {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<(), Infallible> {
        write(self, text)
    }
}

impl uWrite for Field<'_> {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<(), Infallible> {
        write(self, text)
    }
}

impl<B, D> uWrite for Lc7584n<B, D> {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<(), Infallible> {
        write(self, text)
    }
}
