//! `uwrite!` on everything that `write!` works on.

use core::{convert::Infallible, fmt::Write};

use ufmt_write::uWrite;

use crate::{
    character::{CharacterLcd, Chip, Field, TextLcd},
    lc7584n::{DigitField, Lc7584n},
};

/// Implements `uWrite` through `fmt::Write`, for a type with the generic parameters in the brackets.
macro_rules! impl_uwrite {
    ([$($parameter:tt)*] $target:ty) => {
        impl<$($parameter)*> uWrite for $target {
            type Error = Infallible;

            // Text that does not fit is not reported as an error. `uwrite!` would stop at an error, and
            // the driver would not see that a later numeral is cut.
            fn write_str(&mut self, text: &str) -> Result<(), Infallible> {
                Write::write_str(self, text).or(Ok(()))
            }
        }
    };
}

impl_uwrite!([B, D, C: Chip] CharacterLcd<B, D, C>);
impl_uwrite!([B, D, C: Chip] TextLcd<B, D, C>);
impl_uwrite!([const COLUMNS: usize, const ROWS: usize] crate::Terminal<COLUMNS, ROWS>);
impl_uwrite!([] Field<'_>);
impl_uwrite!([B, D] Lc7584n<B, D>);
impl_uwrite!([] DigitField<'_>);
