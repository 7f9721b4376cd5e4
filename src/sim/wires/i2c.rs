//! I2C on the virtual wires. Each blocking call runs the async one to its end.

use std::vec::Vec;

use embedded_hal::i2c::{self, Operation};

use super::{
    BusError, I2cErrors, SharedBoard, block_on, probe::Condition, quirks::Leftover,
    serial::Direction, transaction::Transaction,
};
use crate::sim::models::cycles;

/// An I2C bus.
#[derive(Clone, Debug)]
pub struct I2c {
    pub(in crate::sim) board: SharedBoard,
    pub(in crate::sim) clock_hz: u32,
}

/// Records the bytes of a transfer, and its stop condition, however the transfer ends.
struct Noting<'a>(&'a I2c);

impl Noting<'_> {
    fn byte(&self, byte: u8, is_acknowledged: bool) {
        let board = &mut *self.0.board.get();
        if let Some(probe) = &mut board.probe {
            probe.note_i2c(board.now, cycles(1, self.0.clock_hz), byte, is_acknowledged);
        }
    }

    fn condition(&self, condition: Condition) {
        let board = &mut *self.0.board.get();
        if let Some(probe) = &mut board.probe {
            probe.note_i2c_condition(board.now, cycles(1, self.0.clock_hz), condition);
        }
    }
}

impl Drop for Noting<'_> {
    fn drop(&mut self) {
        self.condition(Condition::Stop);
    }
}

impl I2c {
    /// Transfers one byte of an operation, and returns it. In a read, any chip can pull a bit low.
    fn exchange(&self, chips: &[usize], operation: &mut Operation<'_>, index: usize) -> u8 {
        let board = &mut *self.board.get();
        match operation {
            Operation::Read(bytes) => {
                bytes[index] = chips.iter().fold(u8::MAX, |byte, &chip| {
                    byte & board.sockets[chip].give_i2c_byte(board.now)
                });
                bytes[index]
            }
            Operation::Write(bytes) => {
                for &chip in chips {
                    board.sockets[chip].take_i2c_byte(board.now, bytes[index]);
                }
                bytes[index]
            }
        }
    }

    /// Every chip at the address answers. The two chips of a 40x4 module are modelled in that way.
    fn answering_chips(&self, address: u8, direction: Direction) -> Result<Vec<usize>, BusError> {
        let board = &mut *self.board.get();
        if board.misses_address() {
            return Err(BusError::NoAcknowledge);
        }
        let mut chips = Vec::new();
        for (number, socket) in board.sockets.iter_mut().enumerate() {
            if let Some(port) = socket.ports.i2c
                && socket.begin_i2c(board.now, address, direction)
            {
                socket.check_clock(board.now, "I2C", self.clock_hz, port.max_hz);
                chips.push(number);
            }
        }
        if chips.is_empty() { Err(BusError::NoAcknowledge) } else { Ok(chips) }
    }

    async fn run(&self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), BusError> {
        if self.board.get().i2c_errors == I2cErrors::AtOnce {
            return self.transfer(address, operations).await;
        }
        let leftover = self.board.get().i2c_leftover;
        let outcome = match leftover {
            Leftover::UnreportedError(error) => Err(error),
            _ => self.transfer(address, operations).await,
        };
        self.board.get().i2c_leftover.report(outcome)
    }

    async fn transfer(
        &self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), BusError> {
        let mut transaction = Transaction::begin(&self.board, cycles(9, self.clock_hz))?;
        let noting = Noting(self);
        let mut last_direction = None;
        let mut chips = Vec::new();
        for operation in operations {
            let (direction, length) = match operation {
                Operation::Read(bytes) => (Direction::Read, bytes.len()),
                Operation::Write(bytes) => (Direction::Write, bytes.len()),
            };
            if last_direction.replace(direction) != Some(direction) {
                noting.condition(Condition::RepeatedStart);
                transaction.clock_byte().await?;
                let answer = self.answering_chips(address, direction);
                noting.byte(address << 1 | u8::from(direction == Direction::Read), answer.is_ok());
                chips = answer?;
            }
            for index in 0..length {
                transaction.clock_byte().await?;
                let byte = self.exchange(&chips, operation, index);
                noting.byte(byte, direction == Direction::Write || index + 1 < length);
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
