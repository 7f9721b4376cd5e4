//! SPI and I2C on the virtual wires. Each blocking call runs the async one to its end.

use std::format;

use embedded_hal::{
    i2c,
    spi::{self, Mode, Operation},
};

use super::{
    BusError, ViolationKind, Wires, block_on,
    board::Fate,
    executor::yield_now,
    model::{Register, Via, bit, cycles},
};

/// One transaction, which clocks bytes until its fate catches up with it.
struct Transaction<'a> {
    wires: &'a Wires,
    fate: Fate,
    byte_time: u64,
    bytes: usize,
}

impl<'a> Transaction<'a> {
    fn begin(wires: &'a Wires, byte_time: u64) -> Result<Self, BusError> {
        match wires.board().begin_transfer() {
            Fate::FailsAtOnce => Err(BusError::Injected),
            fate => Ok(Self { wires, fate, byte_time, bytes: 0 }),
        }
    }

    async fn clock_byte(&mut self) -> Result<(), BusError> {
        yield_now().await;
        if self.fate == Fate::FailsAfter(self.bytes) {
            return Err(BusError::Injected);
        }
        let mut board = self.wires.board();
        board.wait(self.byte_time);
        board.bytes += 1;
        self.bytes += 1;
        Ok(())
    }

    fn end(self) -> Result<(), BusError> {
        if self.fate == Fate::Succeeds { Ok(()) } else { Err(BusError::Injected) }
    }
}

/// An SPI bus. Its chips are write-only, so reads give 0xFF.
#[derive(Clone, Debug)]
pub struct SpiBus {
    pub(super) wires: Wires,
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
        let mut transaction = Transaction::begin(&self.wires, cycles(8, self.clock_hz))?;
        for operation in operations {
            let (written, read): (&[u8], usize) = match operation {
                Operation::Write(bytes) => (bytes, 0),
                Operation::TransferInPlace(bytes) => (bytes, 0),
                Operation::Transfer(read, written) => (written, read.len()),
                Operation::Read(read) => (&[], read.len()),
                Operation::DelayNs(nanos) => {
                    self.wires.board().wait((*nanos).into());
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
        let board = &mut *self.wires.board();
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

/// An I2C bus.
#[derive(Clone, Debug)]
pub struct I2c {
    pub(super) wires: Wires,
    pub(super) clock_hz: u32,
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
        let board = &mut *self.wires.board();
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
        let mut transaction = Transaction::begin(&self.wires, cycles(9, self.clock_hz))?;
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
                let board = &mut *self.wires.board();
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
