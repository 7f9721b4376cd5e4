//! I2C on the virtual wires. Each blocking call runs the async one to its end.

use embedded_hal::i2c::{self, Operation};

use super::{BusError, SharedBoard, block_on, serial::Direction, transaction::Transaction};
use crate::sim::models::cycles;

/// An I2C bus.
#[derive(Clone, Debug)]
pub struct I2c {
    pub(in crate::sim) board: SharedBoard,
    pub(in crate::sim) clock_hz: u32,
}

impl I2c {
    fn answering_chip(&self, address: u8, direction: Direction) -> Result<usize, BusError> {
        let board = &mut *self.board.get();
        if board.misses_address() {
            return Err(BusError::NoAcknowledge);
        }
        for (number, socket) in board.sockets.iter_mut().enumerate() {
            if let Some(port) = socket.ports.i2c
                && socket.begin_i2c(board.now, address, direction)
            {
                socket.check_clock(board.now, "I2C", self.clock_hz, port.max_hz);
                return Ok(number);
            }
        }
        Err(BusError::NoAcknowledge)
    }

    async fn run(&self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), BusError> {
        let mut transaction = Transaction::begin(&self.board, cycles(9, self.clock_hz))?;
        let mut last_direction = None;
        let mut chip = 0;
        for operation in operations {
            let (direction, length) = match operation {
                Operation::Read(bytes) => (Direction::Read, bytes.len()),
                Operation::Write(bytes) => (Direction::Write, bytes.len()),
            };
            if last_direction.replace(direction) != Some(direction) {
                transaction.clock_byte().await?;
                chip = self.answering_chip(address, direction)?;
            }
            for index in 0..length {
                transaction.clock_byte().await?;
                let board = &mut *self.board.get();
                let Some(socket) = board.sockets.get_mut(chip) else { break };
                match operation {
                    Operation::Read(bytes) => bytes[index] = socket.give_i2c_byte(board.now),
                    Operation::Write(bytes) => socket.take_i2c_byte(board.now, bytes[index]),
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
