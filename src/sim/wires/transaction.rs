//! What SPI and I2C have in common: each byte takes time, and a planned fault ends the transaction.

use super::{BusError, SharedBoard, board::Fate, executor::yield_now};

/// One transaction, which clocks bytes until it ends or a planned fault stops it.
pub struct Transaction<'a> {
    board: &'a SharedBoard,
    fate: Fate,
    byte_time: u64,
    pub bytes: usize,
}

impl<'a> Transaction<'a> {
    pub fn begin(board: &'a SharedBoard, byte_time: u64) -> Result<Self, BusError> {
        match board.get().begin_transfer() {
            Fate::FailsAtOnce => Err(BusError::Injected),
            fate => Ok(Self { board, fate, byte_time, bytes: 0 }),
        }
    }

    pub async fn clock_byte(&mut self) -> Result<(), BusError> {
        yield_now().await;
        if self.fate == Fate::FailsAfter(self.bytes) {
            return Err(BusError::Injected);
        }
        let mut board = self.board.get();
        board.wait(self.byte_time);
        board.bytes += 1;
        self.bytes += 1;
        Ok(())
    }

    pub fn end(self) -> Result<(), BusError> {
        if self.fate == Fate::Succeeds { Ok(()) } else { Err(BusError::Injected) }
    }
}
