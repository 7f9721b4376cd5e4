//! The transfers of one flush.

use super::{Controls, Known, Sent};
use crate::{
    Index,
    bus::{Micros, Packet, Plan, Progress, Protocol, Wiring},
    character::{
        Address, Chip, Command, Cursor, Direction,
        chip::{Geometry, OwnRegisters, StartUp},
        content::SPACE,
    },
};

/// Glyphs go before the cells that use them, and the glass is turned on last.
#[derive(Clone, Copy)]
enum Stage {
    StartUp,
    BusSettings,
    OwnRegisters,
    Glyphs,
    Cells,
    Shift,
    Controls,
    Done,
}

pub struct Flush<'a, C: Chip> {
    stage: Stage,
    /// What was known when the flush began. Until it ends, `sent` says that nothing is.
    known: Known,
    start_up: StartUp,
    /// The first that is still to look at: an address while all of DDRAM is rewritten, or else a cell.
    next: u8,
    controls: Controls,
    cursor_address: u8,
    geometry: Geometry,
    chip: &'a C,
    sent: &'a mut Sent<C>,
    codes: &'a [u8],
}

impl<'a, C: Chip> Flush<'a, C> {
    pub fn new(
        chip: &'a C,
        sent: &'a mut Sent<C>,
        codes: &'a [u8],
        controls: Controls,
        cursor_cell: u8,
        wiring: Wiring,
    ) -> Self {
        let known = core::mem::replace(&mut sent.known, Known::Nothing);
        let mut stage = Stage::OwnRegisters;
        if known <= Known::Listening {
            sent.start_over();
            stage = Stage::StartUp;
        }
        let geometry = chip.geometry_in_use();
        Self {
            stage,
            known,
            start_up: chip.start_up(known.occasion(), wiring),
            next: 0,
            controls,
            cursor_address: geometry.address_of(cursor_cell),
            geometry,
            chip,
            sent,
            codes,
        }
    }

    pub fn protocol(&self) -> &'a Protocol {
        self.chip.protocol()
    }

    /// Makes sure that the bus is written to, even if the chip needs nothing.
    pub fn send_bus_settings(&mut self) {
        if let Stage::OwnRegisters = self.stage {
            self.stage = Stage::BusSettings;
        }
    }

    fn own_registers(&mut self, packet: &mut Packet) -> Progress {
        let progress = self.sent.own_registers.update(self.chip, packet);
        if progress == Progress::More {
            self.sent.address = None;
        }
        progress
    }

    fn glyph(&mut self, packet: &mut Packet) -> Progress {
        let unsent = self.sent.cgram.take_unsent().filter(|&slot| slot < self.geometry.cgram_slots);
        let Some(slot) = unsent else { return Progress::Done };
        Command::SetAddress(Address::Cgram(Index::saturating(8 * slot))).append_to(packet);
        for row in self.sent.cgram.glyph(slot).rows() {
            packet.data(row);
        }
        self.sent.address = None;
        Progress::More
    }

    /// Writes the next run of cells.
    fn cells(&mut self, packet: &mut Packet) -> Progress {
        let Some(first) = self.first_stale_address() else { return Progress::Done };
        let end = self.end_of_run(first);
        self.seek(first, packet);
        for address in first..end {
            packet.data(self.take_code(address));
        }
        if !self.knows_ddram() {
            self.next = end;
        }
        self.sent.address = Some(end).filter(|&next| self.geometry.has(next));
        Progress::More
    }

    fn knows_ddram(&self) -> bool {
        self.known == Known::Everything || self.known == Known::Fresh && C::CLEARS_AT_POWER_ON
    }

    fn first_stale_address(&mut self) -> Option<u8> {
        if !self.knows_ddram() {
            return (self.next..0x80).find(|&address| self.geometry.has(address));
        }
        let rest = usize::from(self.next)..;
        let mut pairs = self.codes.get(rest.clone())?.iter().zip(self.sent.codes.get(rest)?);
        self.next += pairs.position(|(wanted, sent)| wanted != sent)? as u8;
        Some(self.geometry.address_of(self.next))
    }

    fn is_stale(&self, address: u8) -> bool {
        let differs = |cell| self.codes.get(cell) != self.sent.codes.get(cell);
        !self.knows_ddram() || self.geometry.cell_at(address).is_some_and(differs)
    }

    /// A run goes on over unchanged cells where that is no dearer than beginning a new one.
    fn end_of_run(&self, first: u8) -> u8 {
        // In an I2C burst, a new run takes the slave address, two control bytes and the RAM address.
        let longest_gap = if self.start_up.wiring == Wiring::I2cBurst { 3 } else { 1 };
        let most_cells = Packet::CAPACITY as u8 - 1;
        let mut end = first + 1;
        for address in first + 1..first + most_cells {
            if !self.geometry.has(address) || address - end > longest_gap {
                break;
            }
            if self.is_stale(address) {
                end = address + 1;
            }
        }
        end
    }

    /// The code that belongs at `address`, which then counts as sent. Off the glass it is a space.
    fn take_code(&mut self, address: u8) -> u8 {
        let Some(cell) = self.geometry.cell_at(address) else { return SPACE };
        let code = self.codes.get(cell).copied().unwrap_or(SPACE);
        if let Some(sent) = self.sent.codes.get_mut(cell) {
            *sent = code;
        }
        code
    }

    fn seek(&mut self, address: u8, packet: &mut Packet) {
        if self.sent.address.replace(address) != Some(address) {
            Command::ddram(address).append_to(packet);
        }
    }

    /// Shifts the picture by one cell, the shorter way round.
    fn shift(&mut self, packet: &mut Packet) -> Progress {
        let ring = self.geometry.ring;
        let around = |shift: u8| if shift < ring { shift } else { shift - ring };
        let (from, to) = (around(self.sent.controls.shift), around(self.controls.shift));
        if from == to {
            self.sent.controls.shift = self.controls.shift;
            return Progress::Done;
        }
        // The RW1063's datasheet warns that a shift can fail while the address is in CGRAM.
        self.seek(self.sent.address.unwrap_or(self.cursor_address), packet);

        let steps_leftwards = around(to + ring - from);
        let (direction, step) = if 2 * steps_leftwards <= ring {
            (Direction::Left, 1)
        } else {
            (Direction::Right, ring - 1)
        };
        Command::ShiftDisplay(direction).append_to(packet);
        self.sent.controls.shift = around(from + step);
        Progress::More
    }

    fn controls(&mut self, packet: &mut Packet) {
        let Controls { display_on, cursor, .. } = self.controls;
        if cursor != Cursor::Hidden {
            self.seek(self.cursor_address, packet);
        }
        if self.sent.controls != self.controls || self.known != Known::Everything {
            Command::DisplayControl { display_on, cursor }.append_to(packet);
            self.sent.controls.display_on = display_on;
            self.sent.controls.cursor = cursor;
        }
    }
}

impl<C: Chip> Plan for Flush<'_, C> {
    fn fill(&mut self, packet: &mut Packet) -> Progress {
        loop {
            let (progress, next_stage) = match self.stage {
                Stage::StartUp => (self.start_up.fill(packet), Stage::OwnRegisters),
                Stage::BusSettings => {
                    packet.idle(Micros::ZERO);
                    self.stage = Stage::OwnRegisters;
                    (Progress::More, Stage::OwnRegisters)
                }
                Stage::OwnRegisters => (self.own_registers(packet), Stage::Glyphs),
                Stage::Glyphs => (self.glyph(packet), Stage::Cells),
                Stage::Cells => (self.cells(packet), Stage::Shift),
                Stage::Shift => (self.shift(packet), Stage::Controls),
                Stage::Controls => {
                    self.controls(packet);
                    self.stage = Stage::Done;
                    (packet.progress(), Stage::Done)
                }
                // This is only reached once the last packet has been sent without an error.
                Stage::Done => {
                    self.sent.known = Known::Everything;
                    return Progress::Done;
                }
            };
            match progress {
                Progress::More => return Progress::More,
                Progress::Done => self.stage = next_stage,
            }
        }
    }
}
