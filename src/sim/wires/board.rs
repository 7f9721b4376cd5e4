//! The state that all handles share: the clock, the levels, and the chips.

use core::{
    cell::{RefCell, RefMut},
    fmt,
};
use std::{collections::VecDeque, format, rc::Rc, vec::Vec};

use super::{
    BusError, DelayKind, I2cErrors, Levels, Socket, SpiStop, Wire,
    probe::{Probe, Signal, SpiClock},
    quirks::Leftover,
};
use crate::sim::models::Rule;

/// The board, as each pin, bus and chip holds it.
#[derive(Clone, Default)]
pub struct SharedBoard(Rc<RefCell<Board>>);

impl SharedBoard {
    /// This cannot panic: no borrow lasts beyond a call into the simulator, and such a call never calls
    /// the user's code.
    pub fn get(&self) -> RefMut<'_, Board> {
        self.0.borrow_mut()
    }
}

impl fmt::Debug for SharedBoard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Wires").finish_non_exhaustive()
    }
}

/// Whether and how a transfer fails.
#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    Succeeds,
    FailsAtOnce,
    /// It fails after this many bytes, or at its end if it has fewer.
    FailsAfter(usize),
}

#[derive(Default)]
pub struct Board {
    pub now: u64,
    pub pin_time: u64,
    pub levels: Levels,
    pub sockets: Vec<Socket>,
    pub transfers: u64,
    pub bytes: u64,
    /// The number of the transfer that is to fail, and how.
    pub fault: Option<(u64, Fate)>,
    pub delay_kind: DelayKind,
    pub spi_stop: SpiStop,
    pub i2c_errors: I2cErrors,
    pub(super) i2c_leftover: Leftover,
    /// The bytes that a dropped SPI transfer has not delivered yet.
    pub still_clocking: VecDeque<LateByte>,
    /// One I2C address in this many is not acknowledged. With zero, all are.
    pub miss_period: u64,
    pub addresses: u64,
    /// This is present while the wires are recorded.
    pub probe: Option<Probe>,
}

#[derive(Clone, Copy)]
pub struct LateByte {
    pub due: u64,
    pub byte: u8,
    pub chip: Option<usize>,
    pub clock: SpiClock,
}

impl Board {
    pub fn wait(&mut self, nanos: u64) {
        // The clock stops centuries before it would overflow, so that models can add to the time
        // without a check.
        let end = self.now.saturating_add(nanos).min(u64::MAX / 4);
        while let Some(&late) = self.still_clocking.front().filter(|late| late.due <= end) {
            self.still_clocking.pop_front();
            self.now = late.due;
            self.shift_out(late.clock, late.chip, late.byte, 8);
        }
        self.now = end;
    }

    /// Waits as the board's delay does when it is asked for `nanos`.
    pub fn delay(&mut self, nanos: u64) {
        if let Some(duration) = self.delay_kind.duration(nanos, self.now) {
            return self.wait(duration);
        }
        for socket in &mut self.sockets {
            let message = format!("a wait of {nanos} ns hangs the delay; ask for at least 1 µs");
            socket.context(self.now).report(Rule::DelayHangs, message);
        }
    }

    /// Lets an abandoned SPI transfer come to its end.
    pub fn finish_clocking(&mut self) {
        if let Some(last) = self.still_clocking.back() {
            self.wait(last.due.saturating_sub(self.now));
        }
    }

    /// Clocks the highest `count` bits of `byte` into `chip`. With no `chip`, they go into every chip
    /// that is selected.
    pub fn shift_out(&mut self, clock: SpiClock, chip: Option<usize>, byte: u8, count: u8) {
        if let Some(probe) = &mut self.probe {
            probe.note_spi(self.now, clock, chip, byte, count);
        }
        for (number, socket) in self.sockets.iter_mut().enumerate() {
            if socket.ports.spi.is_some() && socket.is_meant(number, chip) {
                socket.shift_in(self.now, self.levels, byte, count);
            }
        }
    }

    /// Counts an I2C address, and says whether it is one of those that are missed.
    pub fn misses_address(&mut self) -> bool {
        self.addresses += 1;
        self.addresses.is_multiple_of(self.miss_period)
    }

    pub fn begin_transfer(&mut self) -> Fate {
        self.transfers += 1;
        self.fault
            .take_if(|(number, _)| *number + 1 == self.transfers)
            .map_or(Fate::Succeeds, |(_, fate)| fate)
    }

    /// One operation on a pin or a port. If it fails part-way, it takes effect first.
    pub fn pin_operation<T>(
        &mut self,
        operation: impl FnOnce(&mut Self) -> T,
    ) -> Result<T, BusError> {
        let fate = self.begin_transfer();
        self.wait(self.pin_time);
        let result = (fate != Fate::FailsAtOnce).then(|| operation(self));
        self.note_pins();
        result.filter(|_| fate == Fate::Succeeds).ok_or(BusError::Injected)
    }

    /// Records the levels of the pins, including the data that a chip drives while it is being read.
    pub fn note_pins(&mut self) {
        let Some(probe) = &mut self.probe else { return };
        let mut levels = self.levels;
        for (number, socket) in self.sockets.iter().enumerate() {
            if socket.is_on_the_wires() {
                levels.data &= socket.peek_output();
            }
            if socket.has_select_pin {
                probe.idle(Signal::Select(number), true);
                probe.set(self.now, Signal::Select(number), !socket.selected);
            }
        }
        probe.note_pins(self.now, levels);
    }

    pub fn set_wire(&mut self, wire: Wire, high: bool) {
        if self.levels.is_high(wire) == high {
            return;
        }
        self.levels.set(wire, high);
        let ends_a_strobe = matches!((wire, high), (Wire::Wr | Wire::Rd, true) | (Wire::E, false));
        self.bytes += u64::from(ends_a_strobe);
        for socket in
            self.sockets.iter_mut().filter(|socket| socket.powered && socket.is_on_the_wires())
        {
            socket.wire_changed(self.now, wire, self.levels);
        }
    }

    pub fn set_data(&mut self, mask: u8, value: u8) {
        let data = self.levels.data & !mask | value & mask;
        if core::mem::replace(&mut self.levels.data, data) != data {
            self.sockets
                .iter_mut()
                .filter(|socket| socket.is_on_the_wires())
                .for_each(|socket| socket.data_changed(self.now));
        }
    }

    pub fn sample_data(&mut self) -> u8 {
        self.sockets
            .iter_mut()
            .filter(|socket| socket.is_on_the_wires())
            .fold(self.levels.data, |data, socket| data & socket.output(self.now))
    }

    pub fn select(&mut self, chip: usize, selected: bool) {
        if let Some(socket) = self.sockets.get_mut(chip) {
            socket.select(self.now, selected);
        }
    }
}
