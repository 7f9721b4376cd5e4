//! I2C on the virtual wires. Each blocking call runs the async one to its end.

use std::format;

use embedded_hal::i2c;

use super::{BusError, SharedBoard, block_on, transaction::Transaction};
use crate::sim::{
    ViolationKind,
    models::{Register, Via, bit, cycles},
};

/// An I2C bus.
#[derive(Clone, Debug)]
pub struct I2c {
    pub(in crate::sim) board: SharedBoard,
    pub(in crate::sim) clock_hz: u32,
}

/// What the next byte of an I2C write is.
#[derive(Clone, Copy)]
enum Expecting {
    Control,
    OneByte,
    Stream,
}

impl I2c {
    fn answering_chip(&self, address: u8, reads: bool) -> Result<usize, BusError> {
        let board = &mut *self.board.get();
        if board.misses_address() {
            return Err(BusError::NoAcknowledge);
        }
        let mut sockets = board.sockets.iter_mut().enumerate().filter(|(_, socket)| socket.powered);
        let found = sockets.find_map(|(number, socket)| {
            Some((number, socket.ports.i2c.filter(|port| port.address == address)?, socket))
        });
        let (number, port, socket) = found.ok_or(BusError::NoAcknowledge)?;
        let mut context = socket.context(board.now);
        if self.clock_hz > port.max_hz {
            context.report(
                ViolationKind::Clock,
                format!(
                    "the I2C clock is {} Hz; the chip takes at most {} Hz",
                    self.clock_hz, port.max_hz
                ),
            );
        }
        if reads && !port.can_read {
            context.report(ViolationKind::Bus, "the chip cannot be read over I2C");
            return Err(BusError::NoAcknowledge);
        }
        Ok(number)
    }

    async fn run(
        &self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), BusError> {
        let mut transaction = Transaction::begin(&self.board, cycles(9, self.clock_hz))?;
        let (mut direction, mut chip, mut expecting) = (None, 0, Expecting::Control);
        for operation in operations {
            let (reads, length) = match operation {
                i2c::Operation::Read(bytes) => (true, bytes.len()),
                i2c::Operation::Write(bytes) => (false, bytes.len()),
            };
            if direction.replace(reads) != Some(reads) {
                transaction.clock_byte().await?;
                (chip, expecting) = (self.answering_chip(address, reads)?, Expecting::Control);
            }
            for index in 0..length {
                transaction.clock_byte().await?;
                let board = &mut *self.board.get();
                let Some(socket) = board.sockets.get_mut(chip) else { break };
                let register =
                    if bit(socket.i2c_control, 6) { Register::Data } else { Register::Command };
                match (&mut *operation, expecting) {
                    (i2c::Operation::Read(bytes), _) => {
                        if !bit(socket.i2c_control, 5) {
                            socket.context(board.now).report(
                                ViolationKind::Bus,
                                "an I2C read needs a control byte with R/W set before it",
                            );
                        }
                        bytes[index] = socket.read(board.now, Via::Serial, register);
                    }
                    (i2c::Operation::Write(bytes), Expecting::Control) => {
                        socket.i2c_control = bytes[index];
                        expecting = if bit(bytes[index], 7) {
                            Expecting::OneByte
                        } else {
                            Expecting::Stream
                        };
                    }
                    (i2c::Operation::Write(bytes), rest) => {
                        socket.write(board.now, Via::Serial, register, bytes[index]);
                        expecting = if matches!(rest, Expecting::OneByte) {
                            Expecting::Control
                        } else {
                            rest
                        };
                    }
                }
            }
        }
        transaction.end()
    }
}

impl i2c::ErrorType for I2c {
    type Error = BusError;
}

impl i2c::I2c for I2c {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), BusError> {
        block_on(self.run(address, operations))
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), BusError> {
        self.run(address, operations).await
    }
}
