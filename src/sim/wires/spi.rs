//! SPI on the virtual wires. Each blocking call runs the async one to its end.

use std::{collections::VecDeque, format};

use embedded_hal::spi::{self, Mode, Operation};

use super::{
    BusError, SharedBoard, SpiStop, block_on, board::LateByte, probe::SpiClock,
    transaction::Transaction,
};
use crate::sim::{models::Rule, models::cycles};

/// An SPI bus. Its chips are write-only, so reads give 0xFF.
#[derive(Clone, Debug)]
pub struct SpiBus {
    pub(super) board: SharedBoard,
    pub(super) clock_hz: u32,
    pub(super) mode: Mode,
}

/// One chip on an SPI bus, with its chip select.
#[derive(Clone, Debug)]
pub struct SpiDevice {
    pub(super) bus: SpiBus,
    pub(super) chip: usize,
}

/// The bytes of one operation that have not been clocked yet. If it is dropped while some are left, the
/// master stops as the board's [`SpiStop`] says.
struct Pending<'a> {
    bus: &'a SpiBus,
    chip: Option<usize>,
    bytes: VecDeque<u8>,
}

impl Drop for Pending<'_> {
    fn drop(&mut self) {
        let Some(&next) = self.bytes.front() else { return };
        let (board, clock) = (&mut *self.bus.board.get(), self.bus.clock());
        match board.spi_stop {
            SpiStop::BetweenBytes => {}
            SpiStop::AfterBits(count) => {
                let count = count.clamp(1, 7);
                board.wait(u64::from(count) * clock.bit_time);
                board.shift_out(clock, self.chip, next, count);
            }
            SpiStop::KeepsClocking => {
                for (count, &byte) in (1..).zip(&self.bytes) {
                    let due = board.now + cycles(8 * count, self.bus.clock_hz);
                    board.still_clocking.push_back(LateByte { due, byte, chip: self.chip, clock });
                }
            }
        }
    }
}

impl SpiBus {
    fn clock(&self) -> SpiClock {
        SpiClock { bit_time: cycles(1, self.clock_hz), mode: self.mode }
    }

    /// `chip` is the chip whose CS this transaction drives.
    async fn run(
        &self,
        chip: Option<usize>,
        operations: &mut [Operation<'_, u8>],
    ) -> Result<(), BusError> {
        let mut transaction = Transaction::begin(&self.board, cycles(8, self.clock_hz))?;
        self.board.get().finish_clocking();
        for operation in operations {
            let (written, read): (&[u8], usize) = match operation {
                Operation::Write(bytes) => (bytes, 0),
                Operation::TransferInPlace(bytes) => (bytes, 0),
                Operation::Transfer(read, written) => (written, read.len()),
                Operation::Read(read) => (&[], read.len()),
                Operation::DelayNs(nanos) => {
                    self.board.get().wait((*nanos).into());
                    continue;
                }
            };
            let mut pending = Pending { bus: self, chip, bytes: written.iter().copied().collect() };
            pending.bytes.resize(written.len().max(read), 0);
            while let Some(&byte) = pending.bytes.front() {
                transaction.clock_byte().await?;
                pending.bytes.pop_front();
                if transaction.bytes == 1 {
                    self.check_settings(chip);
                }
                self.board.get().shift_out(self.clock(), chip, byte, 8);
            }
            if let Operation::Read(read)
            | Operation::Transfer(read, _)
            | Operation::TransferInPlace(read) = operation
            {
                read.fill(u8::MAX);
            }
        }
        self.raise_chip_select(chip);
        transaction.end()
    }

    fn raise_chip_select(&self, chip: Option<usize>) {
        let board = &mut *self.board.get();
        if let (Some(probe), Some(chip)) = (&mut board.probe, chip) {
            probe.note_deselect(board.now, chip);
        }
        if let Some(socket) =
            chip.and_then(|chip| board.sockets.get_mut(chip)).filter(|socket| socket.powered)
        {
            socket.end_spi(board.now);
        }
    }

    fn check_settings(&self, chip: Option<usize>) {
        let board = &mut *self.board.get();
        for (number, socket) in board.sockets.iter_mut().enumerate() {
            if !socket.is_meant(number, chip) {
                continue;
            }
            let Some((mode, max_hz)) = socket.ports.spi else {
                if chip.is_some() {
                    socket.context(board.now).report(Rule::NoSuchBus, "the chip has no SPI");
                }
                continue;
            };
            socket.check_clock(board.now, "SPI", self.clock_hz, max_hz);
            if self.mode != mode {
                let message = format!("the SPI mode is wrong; the chip needs {mode:?}");
                socket.context(board.now).report(Rule::WrongSpiMode, message);
            }
        }
    }
}

impl spi::ErrorType for SpiBus {
    type Error = BusError;
}

macro_rules! spi_bus {
    ($($method:ident($($argument:ident: $type:ty),*) => $operation:ident;)*) => {
        impl spi::SpiBus for SpiBus {
            $(fn $method(&mut self, $($argument: $type),*) -> Result<(), BusError> {
                block_on(self.run(None, &mut [Operation::$operation($($argument),*)]))
            })*

            fn flush(&mut self) -> Result<(), BusError> {
                self.board.get().finish_clocking();
                Ok(())
            }
        }

        impl embedded_hal_async::spi::SpiBus for SpiBus {
            $(async fn $method(&mut self, $($argument: $type),*) -> Result<(), BusError> {
                self.run(None, &mut [Operation::$operation($($argument),*)]).await
            })*

            async fn flush(&mut self) -> Result<(), BusError> {
                self.board.get().finish_clocking();
                Ok(())
            }
        }
    };
}

spi_bus! {
    read(bytes: &mut [u8]) => Read;
    write(bytes: &[u8]) => Write;
    transfer(read: &mut [u8], written: &[u8]) => Transfer;
    transfer_in_place(bytes: &mut [u8]) => TransferInPlace;
}

impl spi::ErrorType for SpiDevice {
    type Error = BusError;
}

impl spi::SpiDevice for SpiDevice {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        block_on(self.bus.run(Some(self.chip), operations))
    }
}

impl embedded_hal_async::spi::SpiDevice for SpiDevice {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        self.bus.run(Some(self.chip), operations).await
    }
}
