//! What fontgen tells the user about a conversion that succeeded.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Remark {
    /// Something that was worked out or assumed.
    Note(String),
    /// Something that may have made the result wrong.
    Warning(String),
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Note(text) => write!(f, "note: {text}"),
            Self::Warning(text) => write!(f, "warning: {text}"),
        }
    }
}

/// Makes a [`Remark::Note`] from a format string.
macro_rules! note {
    ($($format:tt)*) => { $crate::remark::Remark::Note(format!($($format)*)) };
}

/// Makes a [`Remark::Warning`] from a format string.
macro_rules! warning {
    ($($format:tt)*) => { $crate::remark::Remark::Warning(format!($($format)*)) };
}

pub(crate) use {note, warning};
