//! One pass through everything that may differ between the screen and the chip.
//!
//! The screen and the settings may change between two packets. A pass only moves forwards, so it
//! reaches every stage however often they change. The next pass sends what this one has missed.

use core::num::NonZeroU8;

use super::{
    Known, MISSING, SlotSet, State,
    state::{CellsStage, Rewrite},
};
use crate::{
    bus::{Micros, Packet, Progress, Wiring},
    character::{
        Chip, Command, Cursor, Direction,
        chip::{Geometry, OwnRegisters, SPACE, StartUp},
    },
};

impl<C: Chip> State<C> {
    pub(super) fn begin_pass(&mut self) {
        let known = core::mem::replace(&mut self.known, Known::Everything);
        let has_new_codes = core::mem::take(&mut self.has_new_codes);
        self.pass.rewrite = match known {
            Known::Everything if !has_new_codes => Rewrite::Nothing,
            Known::Everything => Rewrite::ChangedCells,
            Known::Fresh if C::CLEARS_AT_POWER_ON => Rewrite::ChangedCells,
            _ => Rewrite::EveryAddress,
        };
        if known != Known::Everything {
            self.sent.display_control = None;
        }
        self.pass.stage = CellsStage::BusSettings;
        if known <= Known::Listening {
            self.start_over(known);
        }
    }

    /// Begins a start-up, and resets the record of what was sent to the state that a start-up leaves.
    fn start_over(&mut self, known: Known) {
        self.pass.stage = CellsStage::StartUp;
        self.pass.start_up = StartUp::new(known.occasion());
        self.has_new_bus_settings = false;
        self.cgram.mark_all_unsent();
        self.sent.address = None;
        self.sent.shift = 0;
        self.sent.own_registers = C::OwnRegisters::UNKNOWN;
        self.sent.codes.fill(SPACE);
    }

    /// Fills `packet` with the next transfer of the pass that is under way, if there is one.
    pub(super) fn continue_pass(
        &mut self,
        wiring: Wiring,
        cursor_cell: u8,
        packet: &mut Packet,
    ) -> Progress {
        let geometry = self.chip.geometry_in_use();
        while packet.is_empty() {
            let (progress, following) = match self.pass.stage {
                CellsStage::NoPass => return Progress::Done,
                CellsStage::StartUp => (
                    self.chip.start(&mut self.pass.start_up, wiring, packet),
                    CellsStage::BusSettings,
                ),
                CellsStage::BusSettings => (self.bus_settings(packet), CellsStage::SecondTable),
                CellsStage::SecondTable => (
                    self.own_registers(OwnRegisters::update_second_table, packet),
                    CellsStage::FirstTable,
                ),
                CellsStage::FirstTable => (
                    self.own_registers(OwnRegisters::update_first_table, packet),
                    if self.doubtful_slots == SlotSet::NONE {
                        CellsStage::Glyphs
                    } else {
                        CellsStage::CellsWithoutGlyphs
                    },
                ),
                CellsStage::Glyphs => (self.glyph(&geometry, packet), CellsStage::Cells),
                stage @ (CellsStage::CellsWithoutGlyphs | CellsStage::Cells) => (
                    self.cells(&geometry, wiring, packet),
                    if stage == CellsStage::Cells { CellsStage::Shift } else { CellsStage::Glyphs },
                ),
                CellsStage::Shift => (
                    self.shift_stage
                        .map_or(Progress::Done, |shift| shift(self, cursor_cell, packet)),
                    CellsStage::Controls,
                ),
                CellsStage::Controls => {
                    (self.controls(&geometry, cursor_cell, packet), CellsStage::NoPass)
                }
            };
            if progress == Progress::Done {
                self.pass.stage = following;
                self.pass.next = 0;
            }
        }
        Progress::More
    }
}

/// The stages. Each may fill the packet, and returns `Done` if it has nothing to send after that.
impl<C: Chip> State<C> {
    /// Makes sure that the bus is written to, even if the chip needs nothing.
    fn bus_settings(&mut self, packet: &mut Packet) -> Progress {
        if core::mem::take(&mut self.has_new_bus_settings) {
            packet.idle(Micros::ZERO);
        }
        Progress::Done
    }

    fn own_registers(
        &mut self,
        update: impl FnOnce(&mut C::OwnRegisters, &C, &mut Packet),
        packet: &mut Packet,
    ) -> Progress {
        update(&mut self.sent.own_registers, &self.chip, packet);
        if !packet.is_empty() {
            self.sent.address = None;
        }
        Progress::Done
    }

    fn glyph(&mut self, geometry: &Geometry, packet: &mut Packet) -> Progress {
        let Some(slot) = self.cgram.take_unsent(self.pass.next..geometry.cgram_slots) else {
            return Progress::Done;
        };
        self.pass.next = slot + 1;
        packet.command(Command::cgram(8 * slot));
        for row in 0..8 {
            packet.data(self.cgram.glyph(slot).row(row));
        }
        self.sent.address = None;
        Progress::More
    }

    /// Writes the next run of cells.
    fn cells(&mut self, geometry: &Geometry, wiring: Wiring, packet: &mut Packet) -> Progress {
        let Some(first) = self.first_stale_address(geometry) else {
            self.pass.rewrite = Rewrite::ChangedCells;
            self.doubtful_slots = SlotSet::NONE;
            return Progress::Done;
        };
        self.seek(first, packet);
        let end = self.append_run(geometry, wiring, first, packet);
        self.pass.next =
            if self.pass.rewrite == Rewrite::EveryAddress { end } else { self.pass.next + 1 };
        self.sent.address = Some(end).filter(|&next| geometry.has(next));
        Progress::More
    }

    fn first_stale_address(&mut self, geometry: &Geometry) -> Option<u8> {
        match self.pass.rewrite {
            Rewrite::Nothing => None,
            Rewrite::EveryAddress => (self.pass.next..0x80).find(|&address| geometry.has(address)),
            Rewrite::ChangedCells => {
                let rest = usize::from(self.pass.next)..;
                let mut pairs =
                    self.codes.get(rest.clone())?.iter().zip(self.sent.codes.get(rest)?);
                self.pass.next += pairs.position(|(wanted, sent)| wanted != sent)? as u8;
                Some(geometry.address_of(self.pass.next))
                    .filter(|_| self.pass.next < geometry.size().cells())
            }
        }
    }

    /// Appends the codes from the address `first` on, and returns the address after the last.
    ///
    /// The run continues across unchanged cells if that takes no more bytes than starting a new run.
    fn append_run(
        &mut self,
        geometry: &Geometry,
        wiring: Wiring,
        first: u8,
        packet: &mut Packet,
    ) -> u8 {
        // In an I2C burst, a new run takes the slave address, two control bytes and the RAM address.
        let longest_gap = if wiring == Wiring::I2cBurst { 3 } else { 1 };
        let most_cells = Packet::CAPACITY as u8 - 1;
        let (mut address, mut gap) = (first, 0);
        while address - first < most_cells && gap <= longest_gap && geometry.has(address) {
            let (code, was_stale) = self.take_code(geometry, address);
            packet.data(if code == MISSING { self.question_mark } else { code });
            gap = if was_stale || self.pass.rewrite == Rewrite::EveryAddress { 0 } else { gap + 1 };
            address += 1;
        }
        packet.take_back(gap);
        address - gap
    }

    /// Returns the code that belongs at `address`, and whether the chip holds a different one. The code
    /// is recorded as sent.
    fn take_code(&mut self, geometry: &Geometry, address: u8) -> (u8, bool) {
        if let Some(cell) = geometry.cell_at(address).map(usize::from)
            && let (Some(&code), Some(sent)) = (self.codes.get(cell), self.sent.codes.get_mut(cell))
        {
            let code = if self.doubtful_slots.contains(code) { SPACE } else { code };
            return (code, core::mem::replace(sent, code) != code);
        }
        (SPACE, false)
    }

    fn seek(&mut self, address: u8, packet: &mut Packet) {
        if self.sent.address.replace(address) != Some(address) {
            packet.command(Command::ddram(address));
        }
    }

    /// Shifts the picture by one cell, in the direction that needs fewer shifts.
    pub(super) fn shift(&mut self, cursor_cell: u8, packet: &mut Packet) -> Progress {
        let geometry = self.chip.geometry_in_use();
        let ring = geometry.ring;
        let around = |shift: u8| if shift < ring { shift } else { shift - ring };
        let (from, to) = (around(self.sent.shift), around(self.shift));
        // A shift needs at most half a turn of the ring. This limit ends the stage even if the program
        // keeps changing the shift.
        if from == to || self.pass.next > ring / 2 {
            return Progress::Done;
        }
        self.pass.next += 1;
        // The RW1063's datasheet warns that a shift can fail while the address is in CGRAM.
        self.seek(self.sent.address.unwrap_or(geometry.address_of(cursor_cell)), packet);

        let steps_leftwards = around(to + ring - from);
        let (direction, step) = if 2 * steps_leftwards <= ring {
            (Direction::Left, 1)
        } else {
            (Direction::Right, ring - 1)
        };
        packet.command(Command::shift(direction));
        self.sent.shift = around(from + step);
        Progress::More
    }

    fn controls(&mut self, geometry: &Geometry, cursor_cell: u8, packet: &mut Packet) -> Progress {
        let Self { display_on, cursor, .. } = *self;
        if cursor != Cursor::Hidden {
            self.seek(geometry.address_of(cursor_cell), packet);
        }
        let command = Command::display_control(display_on, cursor);
        if self.sent.display_control != NonZeroU8::new(command) {
            self.sent.display_control = NonZeroU8::new(command);
            packet.command(command);
        }
        Progress::Done
    }
}
