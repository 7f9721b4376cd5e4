//! What the user wants, and what the chip is known to hold.

use super::{
    route::{Held, Route},
    visibility::{SentVisibility, Visibility},
};
use crate::lc7584n::{Control, command::DIGITS, content::Content};

#[derive(Debug)]
pub struct Wanted {
    pub digits: [Content; DIGITS],
    pub visibility: Visibility,
    pub control: Control,
    pub asleep: bool,
}

/// How much of [`Sent`] can be trusted, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Known {
    /// The chip has not been started yet.
    Fresh,
    Nothing,
    /// Nothing is known, but the glass may show digits, and they must not go blank.
    Running,
    /// The chip is held in reset, so it is in the same state as one that has not been started.
    Halted,
    Everything,
}

/// The parts of a pass. The control register goes first, then the digits, and then what turns them on.
#[derive(Clone, Copy, Debug)]
pub(super) enum DigitsStage {
    NoPass,
    IdleWires,
    Reset,
    Control,
    Digits,
    /// The number is how many of the switches of `Visibility` have been checked.
    Visibility(u8),
}

/// How far the pass that is under way has come.
#[derive(Debug)]
pub(super) struct Pass {
    pub stage: DigitsStage,
    pub known_before: Known,
    pub ends_asleep: bool,
    pub route: Route,
}

#[derive(Debug)]
pub struct Sent {
    /// What is known once the pass that is under way has ended.
    pub known: Known,
    /// A frame is being sent. If a later flush finds this, the frame failed or its future was dropped.
    pub is_interrupted: bool,
    pub(super) pass: Pass,
    pub held: Held,
    pub visibility: SentVisibility,
    /// The control bits, in the order of [`Control::bits`].
    pub control: u8,
}

impl Wanted {
    pub const fn new(blank: Content, control: Control) -> Self {
        Self { digits: [blank; DIGITS], visibility: Visibility::ALL, control, asleep: false }
    }
}

impl Sent {
    /// Abandons any pass, and sets what is known about the chip.
    pub fn start_again(&mut self, known: Known) {
        self.known = known;
        self.is_interrupted = false;
        self.pass.stage = DigitsStage::NoPass;
    }

    pub const fn fresh(blank: Content) -> Self {
        Self {
            known: Known::Fresh,
            is_interrupted: false,
            pass: Pass {
                stage: DigitsStage::NoPass,
                known_before: Known::Fresh,
                ends_asleep: false,
                route: Route::DIGIT_BY_DIGIT,
            },
            held: Held::new(blank),
            visibility: SentVisibility::ALL_OFF,
            control: 0,
        }
    }
}
