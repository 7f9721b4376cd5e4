//! What the user wants, and what the chip is known to hold.

use super::{route::Held, visibility::Visibility};
use crate::lc7584n::{Control, command::DIGITS, content::Content};

#[derive(Debug)]
pub struct Wanted {
    pub digits: [Content; DIGITS],
    pub visibility: Visibility,
    pub control: Control,
    pub asleep: bool,
}

/// How much of [`Sent`] is true, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Known {
    /// The chip has not been started yet.
    Fresh,
    Nothing,
    /// It is in the reset that halts it, and so is like a fresh one.
    Halted,
    Everything,
}

#[derive(Debug)]
pub struct Sent {
    pub known: Known,
    pub held: Held,
    pub visibility: Visibility,
    /// As [`Control::bits`] gives it.
    pub control: u8,
}

impl Wanted {
    pub const fn new(blank: Content, control: Control) -> Self {
        Self { digits: [blank; DIGITS], visibility: Visibility::ALL, control, asleep: false }
    }
}

impl Sent {
    pub const fn fresh(blank: Content) -> Self {
        Self {
            known: Known::Fresh,
            held: Held::new(blank),
            visibility: Visibility::NONE,
            control: 0,
        }
    }
}
