//! SPI on the virtual wires. Each blocking call runs the async one to its end.

use std::format;

use embedded_hal::spi::{self, Mode, Operation};

use super::{BusError, SharedBoard, block_on, transaction::Transaction};
use crate::sim::{
    ViolationKind,
    models::{Via, cycles},
};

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

impl SpiBus {
    /// `chip` is the one that the transaction selects itself.
    async fn run(
        &self,
        chip: Option<usize>,
        operations: &mut [Operation<'_, u8>],
    ) -> Result<(), BusError> {
        let mut transaction = Transaction::begin(&self.board, cycles(8, self.clock_hz))?;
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
            for index in 0..written.len().max(read) {
                transaction.clock_byte().await?;
                self.deliver(
                    chip,
                    written.get(index).copied().unwrap_or(0),
                    transaction.bytes == 1,
                );
            }
            if let Operation::Read(read)
            | Operation::Transfer(read, _)
            | Operation::TransferInPlace(read) = operation
            {
                read.fill(u8::MAX);
            }
        }
        transaction.end()
    }

    fn deliver(&self, chip: Option<usize>, byte: u8, is_first: bool) {
        let board = &mut *self.board.get();
        for (number, socket) in board.sockets.iter_mut().enumerate() {
            let is_meant = socket.powered && chip.map_or(socket.selected, |chip| chip == number);
            let Some((mode, max_hz)) = socket.ports.spi.filter(|_| is_meant) else {
                if chip == Some(number) && socket.powered {
                    socket.context(board.now).report(ViolationKind::Bus, "the chip has no SPI");
                }
                continue;
            };
            let mut context = socket.context(board.now);
            if is_first && self.clock_hz > max_hz {
                context.report(
                    ViolationKind::Clock,
                    format!(
                        "the SPI clock is {} Hz; the chip takes at most {max_hz} Hz",
                        self.clock_hz
                    ),
                );
            }
            if is_first && self.mode != mode {
                context.report(
                    ViolationKind::Bus,
                    format!("the SPI mode is wrong; the chip needs {mode:?}"),
                );
            }
            socket.write(board.now, Via::Serial, socket.register(board.levels), byte);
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
                Ok(())
            }
        }

        impl embedded_hal_async::spi::SpiBus for SpiBus {
            $(async fn $method(&mut self, $($argument: $type),*) -> Result<(), BusError> {
                self.run(None, &mut [Operation::$operation($($argument),*)]).await
            })*

            async fn flush(&mut self) -> Result<(), BusError> {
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
