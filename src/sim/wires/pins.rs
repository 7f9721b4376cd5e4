//! Pins, ports and delays on the virtual wires.

use core::marker::PhantomData;

use embedded_hal::{
    delay::DelayNs,
    digital::{ErrorType, InputPin, OutputPin, StatefulOutputPin},
};

use super::{BusError, SharedBoard, Wire, board::Board, executor::yield_now};
use crate::bus::{InputPort, OutputPort, Width};

#[derive(Clone, Copy, Debug)]
pub(super) enum Target {
    Wire(Wire),
    /// The line's bit.
    Data(u8),
    /// The chip's number.
    Select(usize),
}

/// A GPIO pin.
#[derive(Clone, Debug)]
pub struct Pin {
    pub(super) board: SharedBoard,
    pub(super) target: Target,
}

impl Pin {
    fn set(&mut self, high: bool) -> Result<(), BusError> {
        self.board.get().pin_operation(|board| match self.target {
            Target::Wire(wire) => board.set_wire(wire, high),
            Target::Data(line) => board.set_data(line, if high { u8::MAX } else { 0 }),
            Target::Select(chip) => board.select(chip, !high),
        })
    }

    fn driven_high(&self, board: &Board) -> bool {
        match self.target {
            Target::Wire(wire) => board.levels.is_high(wire),
            Target::Data(line) => board.levels.data & line != 0,
            Target::Select(chip) => board.sockets.get(chip).is_some_and(|socket| !socket.selected),
        }
    }
}

impl ErrorType for Pin {
    type Error = BusError;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), BusError> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), BusError> {
        self.set(true)
    }
}

impl StatefulOutputPin for Pin {
    fn is_set_high(&mut self) -> Result<bool, BusError> {
        Ok(self.driven_high(&self.board.get()))
    }

    fn is_set_low(&mut self) -> Result<bool, BusError> {
        self.is_set_high().map(|high| !high)
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, BusError> {
        self.board.get().pin_operation(|board| match self.target {
            Target::Data(line) => board.sample_data() & line != 0,
            _ => self.driven_high(board),
        })
    }

    fn is_low(&mut self) -> Result<bool, BusError> {
        self.is_high().map(|high| !high)
    }
}

/// Data lines that are all written at once, and that can be switched to inputs.
#[derive(Debug)]
pub struct Port<W> {
    board: SharedBoard,
    lowest_line: u8,
    width: PhantomData<W>,
}

impl<W> Port<W> {
    pub(super) fn new(board: SharedBoard, lowest_line: u8) -> Self {
        Self { board, lowest_line, width: PhantomData }
    }

    fn drive(&mut self, value: Option<u8>) -> Result<(), BusError> {
        self.board.get().pin_operation(|board| {
            board.levels.port_is_driving = value.is_some();
            board.set_data(
                u8::MAX << self.lowest_line,
                value.unwrap_or(u8::MAX) << self.lowest_line,
            );
        })
    }
}

impl<W: Width> OutputPort for Port<W> {
    type Width = W;
    type Error = BusError;

    fn write(&mut self, value: u8) -> Result<(), BusError> {
        self.drive(Some(value))
    }
}

impl<W: Width> InputPort for Port<W> {
    fn listen(&mut self) -> Result<(), BusError> {
        self.drive(None)
    }

    fn read(&mut self) -> Result<u8, BusError> {
        self.board.get().pin_operation(|board| board.sample_data() >> self.lowest_line)
    }
}

/// A delay that advances the virtual clock and returns at once. See also
/// [`Wires::set_delay_kind`](super::Wires::set_delay_kind).
#[derive(Clone, Debug)]
pub struct Delay(pub(super) SharedBoard);

impl DelayNs for Delay {
    fn delay_ns(&mut self, nanos: u32) {
        let board = &mut *self.0.get();
        board.delay(board.delay_kind.understands(nanos));
    }

    fn delay_us(&mut self, micros: u32) {
        self.0.get().delay(u64::from(micros) * 1_000);
    }

    fn delay_ms(&mut self, millis: u32) {
        self.0.get().delay(u64::from(millis) * 1_000_000);
    }
}

/// Yields first, so that a delay that is dropped has taken no time.
impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, nanos: u32) {
        yield_now().await;
        DelayNs::delay_ns(self, nanos);
    }

    async fn delay_us(&mut self, micros: u32) {
        yield_now().await;
        DelayNs::delay_us(self, micros);
    }

    async fn delay_ms(&mut self, millis: u32) {
        yield_now().await;
        DelayNs::delay_ms(self, millis);
    }
}
