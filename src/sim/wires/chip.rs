use core::{any::Any, marker::PhantomData};
use std::{
    string::{String, ToString},
    vec::Vec,
};

use embedded_hal::spi::MODE_0;

use super::{Pin, SharedBoard, Socket, SpiBus, SpiDevice, pins::Target};
use crate::sim::{Model, Picture, Received, Violation};

/// A chip on the [`Wires`](super::Wires). Use it to see what the glass shows, and which violations have
/// occurred.
#[derive(Debug)]
pub struct Chip<M> {
    pub(in crate::sim) board: SharedBoard,
    pub(in crate::sim) number: usize,
    model: PhantomData<M>,
}

impl<M> Clone for Chip<M> {
    fn clone(&self) -> Self {
        Self { board: self.board.clone(), ..*self }
    }
}

impl<M: Model> Chip<M> {
    pub(super) fn new(board: SharedBoard, number: usize) -> Self {
        Self { board, number, model: PhantomData }
    }

    /// Chips are never removed from a board, so the socket always exists.
    pub(in crate::sim) fn socket<T>(&self, with: impl FnOnce(&mut Socket, u64) -> T) -> T {
        let board = &mut *self.board.get();
        with(&mut board.sockets[self.number], board.now)
    }

    /// The time is `None` while the chip has no power.
    pub(in crate::sim) fn model<T>(&self, with: impl FnOnce(&mut M, Option<u64>) -> T) -> T {
        self.socket(|socket, now| {
            let model: &mut dyn Any = &mut *socket.model;
            with(
                model.downcast_mut().expect("a handle has the type of its chip"),
                socket.powered.then_some(now),
            )
        })
    }

    /// Returns an SPI device for this chip alone, in the mode that the chip needs.
    pub fn spi(&self, clock_hz: u32) -> SpiDevice {
        let mode = self.socket(|socket, _| socket.ports.spi.map_or(MODE_0, |(mode, _)| mode));
        SpiDevice { bus: SpiBus { board: self.board.clone(), clock_hz, mode }, chip: self.number }
    }

    /// Returns the active-low chip select pin, which starts high. Until this is called, the chip select
    /// is tied low.
    pub fn select_pin(&self) -> Pin {
        self.socket(|socket, _| {
            socket.selected = false;
            socket.has_select_pin = true;
        });
        Pin { board: self.board.clone(), target: Target::Select(self.number) }
    }

    /// Returns a picture of the module as it looks now. The picture is the same on every platform.
    pub fn picture(&self) -> Picture {
        self.model(|model, now| model.picture(now))
    }

    /// Returns the glass as text, with a line for each row of dots. `#` is a lit dot and `.` is a dark
    /// one. The strokes of a segment display are drawn as lines.
    pub fn text(&self) -> String {
        self.model(|model, now| model.text(now))
    }

    /// Returns the violations since the last call, and clears the list.
    pub fn take_violations(&self) -> Vec<Violation> {
        self.socket(|socket, _| core::mem::take(&mut socket.log.violations))
    }

    /// Returns the bytes that have arrived since the last call, and clears the list. For an LC7584N,
    /// which has frames, the list is empty.
    pub fn take_received(&self) -> Vec<Received> {
        self.socket(|socket, _| core::mem::take(&mut socket.received))
    }

    /// Asserts that the chip has recorded no violation.
    ///
    /// # Panics
    ///
    /// If the chip has recorded a violation. The message lists them all.
    #[track_caller]
    pub fn assert_no_violations(&self) {
        let violations = self.take_violations();
        let list: Vec<String> = violations.iter().take(20).map(ToString::to_string).collect();
        assert!(
            violations.is_empty(),
            "the chip reports {} violations:\n{}",
            violations.len(),
            list.join("\n")
        );
    }

    /// Turns the chip's power off. The glass goes blank, and the chip ignores the bus.
    pub fn cut_power(&self) {
        self.socket(|socket, _| socket.cut_power());
    }

    /// Powers and resets a chip whose power was cut. Its RAM holds new noise.
    pub fn restore_power(&self) {
        let levels = self.board.get().levels;
        self.socket(|socket, now| {
            if !socket.powered {
                socket.power_on(now, levels);
            }
        });
    }
}
