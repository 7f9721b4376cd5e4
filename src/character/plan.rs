//! From the wanted codes and what the chip is known to hold, to bus transfers.

use super::{
    Address, Chip, Command, Cursor, Direction,
    cell::SPACE,
    chip::{Geometry, Start},
    compose::{Cgram, SLOTS},
};
use crate::{
    Index,
    bus::{Form, Packet, Wiring},
    bus::{Plan, Progress},
};

/// What is known about the chip, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Known {
    /// Not started yet.
    Fresh,
    Nothing,
    /// It understands commands, but the user has sent some.
    Listening,
    Everything,
}

impl Known {
    pub fn start(self) -> Start {
        if self == Self::Fresh { Start::PowerOn } else { Start::Repair }
    }
}

/// The settings that all three chips have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(4))] // Copied as a word, with no call to `memcpy`.
pub(super) struct Controls {
    pub display_on: bool,
    pub cursor: Cursor,
    /// Cells to the left, less than the ring's length.
    pub shift: u8,
}

impl Controls {
    pub const DEFAULT: Self = Self { display_on: true, cursor: Cursor::Hidden, shift: 0 };
}

/// What the chip holds, as far as `known` says.
#[derive(Debug)]
pub(super) struct Sent<C: Chip> {
    pub known: Known,
    /// The address counter, if it is known to point into DDRAM.
    pub address: Option<u8>,
    pub controls: Controls,
    pub cgram: Cgram,
    pub extras: C::Extras,
    pub codes: C::Grid<u8>,
}

#[derive(Clone, Copy)]
enum Stage {
    Start,
    Extras,
    Cgram,
    Ddram,
    Shift,
    Controls,
    Done,
}

/// One flush. Glyphs go before the cells that use them, and the glass is turned on last.
pub(super) struct Flush<'a, C: Chip> {
    stage: Stage,
    /// Within the stage: a step, a slot or an address.
    step: u8,
    /// What was known when the flush began. Until it ends, `sent` says that nothing is.
    known: Known,
    wiring: Wiring,
    controls: Controls,
    cursor_address: u8,
    geometry: Geometry,
    chip: &'a C,
    sent: &'a mut Sent<C>,
    codes: &'a C::Grid<u8>,
}

impl<'a, C: Chip> Flush<'a, C> {
    pub fn new(
        chip: &'a C,
        sent: &'a mut Sent<C>,
        codes: &'a C::Grid<u8>,
        controls: Controls,
        cursor_cell: u8,
        wiring: Wiring,
    ) -> Self {
        let known = core::mem::replace(&mut sent.known, Known::Nothing);
        let mut stage = Stage::Extras;
        if known != Known::Everything {
            (stage, sent.address, sent.controls.shift, sent.cgram.unsent) =
                (Stage::Start, None, 0, u8::MAX);
            C::flat_mut(&mut sent.codes).fill(SPACE);
        }
        let geometry = chip.geometry();
        Self {
            stage,
            step: 0,
            known,
            wiring,
            controls,
            cursor_address: geometry.address_of(cursor_cell),
            geometry,
            chip,
            sent,
            codes,
        }
    }

    fn cgram(&mut self, packet: &mut Packet) -> Option<()> {
        let slot = usize::from(self.step);
        let glyph = self
            .sent
            .cgram
            .glyphs
            .get(slot)
            .filter(|_| self.sent.cgram.unsent != 0 && self.geometry.cgram_slots > 0)?;
        if self.sent.cgram.unsent & 1 << (slot % SLOTS) != 0 {
            Command::SetAddress(Address::Cgram(Index::saturating(8 * self.step))).append_to(packet);
            glyph.rows().iter().for_each(|&row| packet.data(row));
            self.sent.cgram.unsent &= !(1 << (slot % SLOTS));
        }
        Some(())
    }

    fn knows_ddram(&self) -> bool {
        self.known == Known::Everything || self.known == Known::Fresh && C::CLEARS_AT_POWER_ON
    }

    /// The code that belongs at `address`, and whether it must be written. Off the glass it is a space.
    #[inline(never)]
    fn code_at(&self, address: u8) -> (u8, bool) {
        let cell = self.geometry.cell_at(address).unwrap_or(usize::MAX);
        let wanted = C::flat(self.codes).get(cell).copied();
        (
            wanted.unwrap_or(SPACE),
            !self.knows_ddram() || wanted != C::flat(&self.sent.codes).get(cell).copied(),
        )
    }

    #[inline(never)]
    fn seek(&mut self, address: u8, packet: &mut Packet) {
        if self.sent.address.replace(address) != Some(address) {
            Command::ddram(address).append_to(packet);
        }
    }

    /// Writes the next run of changed cells, and those between where that is no dearer than a new run.
    fn ddram(&mut self, packet: &mut Packet) -> Option<()> {
        let first = if self.knows_ddram() {
            let cell = C::flat(self.codes)
                .iter()
                .zip(C::flat(&self.sent.codes))
                .position(|(wanted, sent)| wanted != sent)?;
            self.geometry.address_of(cell as u8)
        } else {
            (self.step..0x80).find(|&address| self.geometry.has(address))?
        };
        // On I2C a new run takes the slave address, two control bytes and the RAM address.
        let longest_gap = if self.wiring == Wiring::I2cBurst { 3 } else { 1 };
        let mut last = first;
        for address in first + 1..first + Packet::CAPACITY as u8 - 1 {
            if !self.geometry.has(address) || address - last > longest_gap + 1 {
                break;
            } else if self.code_at(address).1 {
                last = address;
            }
        }
        self.seek(first, packet);
        for address in first..last + 1 {
            let code = self.code_at(address).0;
            packet.data(code);
            if let Some(sent) = self
                .geometry
                .cell_at(address)
                .and_then(|cell| C::flat_mut(&mut self.sent.codes).get_mut(cell))
            {
                *sent = code;
            }
        }
        self.step = last;
        self.sent.address = Some(last + 1).filter(|&next| self.geometry.has(next));
        Some(())
    }

    /// One cell at a time, the shorter way round.
    fn shift(&mut self, packet: &mut Packet) -> Option<()> {
        let (from, to, ring) = (self.sent.controls.shift, self.controls.shift, self.geometry.ring);
        if from == to {
            return None;
        }
        // The RW1063's datasheet warns that a shift can fail while the address is in CGRAM.
        self.seek(self.sent.address.unwrap_or(self.cursor_address), packet);
        let leftwards = if to > from { to - from } else { ring + to - from };
        let (direction, next) = match 2 * leftwards <= ring {
            true => (Direction::Left, if from + 1 == ring { 0 } else { from + 1 }),
            false => (Direction::Right, from.checked_sub(1).unwrap_or(ring - 1)),
        };
        Command::ShiftDisplay(direction).append_to(packet);
        self.sent.controls.shift = next;
        Some(())
    }

    fn controls(&mut self, packet: &mut Packet) -> Option<()> {
        let Controls { display_on, cursor, .. } = self.controls;
        if cursor != Cursor::Hidden {
            self.seek(self.cursor_address, packet);
        }
        if core::mem::replace(&mut self.sent.controls, self.controls) != self.controls
            || self.known != Known::Everything
        {
            Command::DisplayControl { display_on, cursor }.append_to(packet);
        }
        None
    }
}

impl<C: Chip> Plan for Flush<'_, C> {
    fn fill(&mut self, packet: &mut Packet) -> Progress {
        if self.next(packet).is_some() { Progress::More } else { Progress::Done }
    }
}

impl<C: Chip> Flush<'_, C> {
    #[inline(never)] // Keeps its working space off the stack while the bus runs.
    fn next(&mut self, packet: &mut Packet) -> Option<()> {
        while packet.is_empty() && packet.form != Form::Idle {
            let (more, next) = match self.stage {
                Stage::Start => (
                    self.chip.start(self.step, self.known.start(), self.wiring, packet),
                    Stage::Extras,
                ),
                Stage::Extras => (
                    self.chip.extras(
                        self.step,
                        &mut self.sent.extras,
                        self.known != Known::Everything,
                        packet,
                    ),
                    Stage::Cgram,
                ),
                Stage::Cgram => (self.cgram(packet), Stage::Ddram),
                Stage::Ddram => (self.ddram(packet), Stage::Shift),
                Stage::Shift => (self.shift(packet), Stage::Controls),
                Stage::Controls => (self.controls(packet), Stage::Done),
                // Only reached once the last packet has been sent without an error.
                Stage::Done => {
                    self.sent.known = Known::Everything;
                    return None;
                }
            };
            if matches!(self.stage, Stage::Extras | Stage::Cgram) && !packet.is_empty() {
                self.sent.address = None;
            }
            (self.stage, self.step) =
                if more.is_some() { (self.stage, self.step + 1) } else { (next, 0) };
        }
        Some(())
    }
}
