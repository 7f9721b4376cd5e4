//! The state behind every handle: the clock, the levels, and the chips.

use core::{
    cell::{RefCell, RefMut},
    fmt,
};
use std::{rc::Rc, vec::Vec};

use super::{BusError, Levels, Socket, Wire};

/// The board, as each pin, bus and chip holds it.
#[derive(Clone, Default)]
pub struct SharedBoard(Rc<RefCell<Board>>);

impl SharedBoard {
    /// No borrow outlives a call into the simulator, and none of those calls back.
    pub fn get(&self) -> RefMut<'_, Board> {
        self.0.borrow_mut()
    }
}

impl fmt::Debug for SharedBoard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Wires").finish_non_exhaustive()
    }
}

/// What becomes of a transfer.
#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    Succeeds,
    FailsAtOnce,
    /// After this many bytes, or at the end if it has fewer.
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
}

impl Board {
    pub fn wait(&mut self, nanos: u64) {
        // The clock stops centuries short of overflow, so that models can add to the time freely.
        self.now = self.now.saturating_add(nanos).min(u64::MAX / 4);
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
        result.filter(|_| fate == Fate::Succeeds).ok_or(BusError::Injected)
    }

    pub fn set_wire(&mut self, wire: Wire, high: bool) {
        if self.levels.is_high(wire) == high {
            return;
        }
        self.levels.toggle(wire);
        let ends_a_strobe = matches!((wire, high), (Wire::Wr | Wire::Rd, true) | (Wire::E, false));
        self.bytes += u64::from(ends_a_strobe);
        for socket in self.sockets.iter_mut().filter(|socket| socket.powered) {
            socket.wire_changed(self.now, wire, self.levels);
        }
    }

    pub fn set_data(&mut self, mask: u8, value: u8) {
        let data = self.levels.data & !mask | value & mask;
        if core::mem::replace(&mut self.levels.data, data) != data {
            self.sockets.iter_mut().for_each(|socket| socket.data_changed(self.now));
        }
    }

    pub fn sample_data(&mut self) -> u8 {
        self.sockets
            .iter_mut()
            .fold(self.levels.data, |data, socket| data & socket.output(self.now))
    }

    pub fn select(&mut self, chip: usize, selected: bool) {
        if let Some(socket) = self.sockets.get_mut(chip) {
            socket.select(self.now, selected);
        }
    }
}
