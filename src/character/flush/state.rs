//! What the user wants, and what the chip is known to hold.

use core::num::NonZeroU8;

use super::cgram::{Cgram, SlotSet};
use crate::{
    ConfigError,
    bus::{Interface, Link, Packet, Progress, Wiring},
    character::{
        Chip, Cursor,
        chip::{Blank, Occasion, OwnRegisters, PerCell, StartUp},
    },
};

/// The code of a cell that shows a question mark in place of its character. No cell needs this code,
/// because on the chip it is only a second name for the last slot.
pub const MISSING: u8 = 0x0F;

/// How much of [`Sent`] can be trusted, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Known {
    /// The chip has not been started yet.
    Fresh,
    Nothing,
    /// The chip accepts commands, but the user's own commands may have changed its registers and RAM.
    Listening,
    /// A setting has changed the layout of DDRAM.
    AllButDdram,
    Everything,
}

impl Known {
    /// Why a start-up would be needed in this state.
    pub fn occasion(self) -> Occasion {
        if self == Self::Fresh { Occasion::PowerOn } else { Occasion::Repair }
    }
}

/// The parts of a pass, in order. Glyphs go before the cells that use them, and the glass is turned
/// on last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum CellsStage {
    NoPass,
    StartUp,
    BusSettings,
    SecondTable,
    FirstTable,
    /// After a warm start, the cells are written once before the glyphs, without the doubtful slots.
    CellsWithoutGlyphs,
    Glyphs,
    Cells,
    Shift,
    Controls,
}

/// Which part of DDRAM a pass writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rewrite {
    Nothing,
    ChangedCells,
    EveryAddress,
}

/// How far the pass that is under way has come.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pass {
    pub stage: CellsStage,
    /// The next slot, cell or address of this stage, or how many shifts it has sent.
    pub next: u8,
    pub start_up: StartUp,
    pub rewrite: Rewrite,
}

/// What the chip holds, or will hold once the link has sent its packet.
#[derive(Debug)]
pub struct Sent<C: Chip> {
    /// The address counter, if it is known to point into DDRAM.
    pub address: Option<u8>,
    /// The last display control command, if it is known.
    pub(super) display_control: Option<NonZeroU8>,
    pub(super) shift: u8,
    pub own_registers: C::OwnRegisters,
    pub codes: PerCell<C, u8>,
}

type ShiftStage<C> = fn(&mut State<C>, u8, &mut Packet) -> Progress;

#[derive(Debug)]
pub struct State<C: Chip> {
    pub known: Known,
    pub(super) pass: Pass,
    pub display_on: bool,
    pub cursor: Cursor,
    /// The display shift, in cells to the left. It is less than the ring's length.
    pub(super) shift: u8,
    /// The stage that sends shifts. `set_shift` sets it, so that only a program that shifts links it.
    pub(super) shift_stage: Option<ShiftStage<C>>,
    pub(super) has_new_bus_settings: bool,
    /// Any code that changes `codes` must set this.
    pub has_new_codes: bool,
    /// The ROM code that is sent for [`MISSING`].
    pub question_mark: u8,
    /// After a warm start, these slots may hold other glyphs than this driver gives them. A cell that
    /// needs one is written as a blank until its glyph has been sent.
    pub doubtful_slots: SlotSet,
    pub chip: C,
    pub cgram: Cgram,
    pub codes: PerCell<C, u8>,
    pub sent: Sent<C>,
}

impl<C: Chip> State<C> {
    pub const fn new(chip: C) -> Self {
        Self {
            known: Known::Fresh,
            pass: Pass {
                stage: CellsStage::NoPass,
                next: 0,
                start_up: StartUp::FINISHED,
                rewrite: Rewrite::Nothing,
            },
            display_on: true,
            cursor: Cursor::Hidden,
            shift: 0,
            shift_stage: None,
            has_new_bus_settings: false,
            has_new_codes: false,
            question_mark: b'?',
            doubtful_slots: SlotSet::NONE,
            chip,
            cgram: Cgram::EMPTY,
            codes: Blank::BLANK,
            sent: Sent {
                address: None,
                display_control: None,
                shift: 0,
                own_registers: C::OwnRegisters::UNKNOWN,
                codes: Blank::BLANK,
            },
        }
    }

    pub fn codes_to_change(&mut self) -> &mut [u8] {
        self.has_new_codes = true;
        &mut self.codes
    }

    pub fn set_shift(&mut self, cells: i32) {
        self.shift_stage = Some(Self::shift);
        self.shift = cells.checked_rem_euclid(self.chip.geometry().ring.into()).unwrap_or(0) as u8;
    }

    /// Notes that a setting has changed the layout of DDRAM.
    pub fn note_new_layout(&mut self) {
        // The datasheets do not say what happens to a shift when the length of the ring changes, so a
        // repair resets the shift.
        let known = if self.sent.shift != 0 { Known::Listening } else { Known::AllButDdram };
        self.known = self.known.min(known);
        // A pass that is under way must send the new layout before it writes another cell.
        self.pass.stage = self.pass.stage.min(CellsStage::FirstTable);
    }

    /// Checks the settings, and forgets what the chip holds if the last transfer was interrupted.
    pub fn connect<B: Interface, D>(
        &mut self,
        link: &mut Link<B, D>,
    ) -> Result<Wiring, ConfigError> {
        self.chip.check(self.shift)?;
        let wiring = link.bus.wiring(self.chip.protocol())?;
        if link.recover() {
            self.known = self.known.min(Known::Nothing);
            self.pass.stage = CellsStage::NoPass;
        }
        Ok(wiring)
    }
}
