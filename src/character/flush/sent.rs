//! What the chip is known to hold.

use super::cgram::Cgram;
use crate::character::{
    Chip, Cursor,
    chip::{Grid, Occasion, OwnRegisters, PerCell},
    content::SPACE,
};

/// How much of [`Sent`] is true, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Known {
    /// The chip has not been started yet.
    Fresh,
    Nothing,
    /// It understands commands, but the user has sent some.
    Listening,
    /// A setting has changed the layout of DDRAM.
    AllButDdram,
    Everything,
}

impl Known {
    /// Why a start-up would run.
    pub fn occasion(self) -> Occasion {
        if self == Self::Fresh { Occasion::PowerOn } else { Occasion::Repair }
    }
}

/// The settings that all the chips have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Controls {
    pub display_on: bool,
    pub cursor: Cursor,
    /// Cells to the left, less than the ring's length.
    pub shift: u8,
}

impl Controls {
    pub const DEFAULT: Self = Self { display_on: true, cursor: Cursor::Hidden, shift: 0 };
}

#[derive(Debug)]
pub struct Sent<C: Chip> {
    pub known: Known,
    /// The address counter, if it is known to point into DDRAM.
    pub address: Option<u8>,
    pub controls: Controls,
    pub cgram: Cgram,
    pub own_registers: C::OwnRegisters,
    pub codes: PerCell<C, u8>,
}

impl<C: Chip> Sent<C> {
    pub const FRESH: Self = Self {
        known: Known::Fresh,
        address: None,
        controls: Controls::DEFAULT,
        cgram: Cgram::EMPTY,
        own_registers: C::OwnRegisters::UNKNOWN,
        codes: C::Grid::SPACES,
    };

    /// Goes back to what a start-up leaves, after which everything is written again.
    pub fn start_over(&mut self) {
        self.address = None;
        self.controls.shift = 0;
        self.cgram.mark_all_unsent();
        self.own_registers = C::OwnRegisters::UNKNOWN;
        self.codes.fill(SPACE);
    }
}
