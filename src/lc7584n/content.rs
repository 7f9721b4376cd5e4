//! What a digit holds, in the form that a flush sends.

use super::Lines;

/// What one digit holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
// It is aligned to a word so that it is copied without `memcpy`, which would add a sixth to the
// driver's flash.
#[repr(align(4))]
pub struct Content {
    pub source: Source,
    pub lines: Lines,
}

/// The meaning of M1 to M14 in a digit's [`Lines`]. A1 and A2 always drive their segments directly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// M1 to M6 are a code, from which the chip's PLA makes the strokes.
    Pla,
    Strokes,
}

impl Content {
    /// The PLA's code 0 is the blank.
    pub const fn blank(source: Source) -> Self {
        Self { source, lines: Lines(0) }
    }

    pub fn is_pla(self) -> bool {
        self.source == Source::Pla
    }
}
