//! The error for a faulty table, and the macro that reports it at compile time.

use core::fmt;

/// Why a [`Layout`](super::Layout) or a [`Wiring`](super::Wiring) was rejected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum TableError {
    /// A field or a stroke is missing.
    Omitted,
    /// A field or a stroke is there twice.
    Repeated,
    /// A frame has a field of another command, or a line has several strokes.
    Foreign,
    /// A frame and its address have more than 128 bits.
    TooLong,
}

impl TableError {
    /// Returns the error's message. Unlike `Display`, this works in constants.
    pub const fn message(self) -> &'static str {
        match self {
            Self::Omitted => "the table omits a field or a stroke",
            Self::Repeated => "the table repeats a field or a stroke",
            Self::Foreign => {
                "a frame has a field of another command, or a line has several strokes"
            }
            Self::TooLong => "a frame and its address have more than 128 bits",
        }
    }
}

impl fmt::Display for TableError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl core::error::Error for TableError {}

/// Unwraps [`Layout::new`](crate::lc7584n::Layout::new) or [`Wiring::new`](crate::lc7584n::Wiring::new) at compile time, where a
/// faulty table is a compile error.
#[doc(hidden)]
#[macro_export]
macro_rules! __lc7584n_checked {
    ($table:expr) => {
        const {
            match $table {
                ::core::result::Result::Ok(table) => table,
                ::core::result::Result::Err(error) => ::core::panic!("{}", error.message()),
            }
        }
    };
}
