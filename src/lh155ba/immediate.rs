//! Commands, reads and the power-down, which act on the chip at once and do not wait for a flush.

use core::{array::IntoIter, borrow::BorrowMut};

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{
    Buffers, Column, Command, Connection, IconClock, Increment, Lh155ba, Line, Register, Role, Row,
    command::BASIC_BANK,
    flush::Known,
    frame::{COLUMNS, LINES},
    protocol::{PROTOCOL, RESET_TIME},
    settings::{BitOrder, DISPLAY_OFF},
};
use crate::{
    ConfigError, Error,
    bus::{self, AsyncBus, AsyncReadBus, Bus, Micros, Packet, Plan, Progress, Protocol, ReadBus},
};

/// The datasheet asks for a wait while the drive voltages fall (§4.18), but gives no figure.
const DISCHARGE_TIME: Micros = Micros::millis(100);

/// Packets to send now, of which any may be empty.
struct ImmediatePlan(IntoIter<Packet, 2>);

impl Plan for ImmediatePlan {
    fn protocol(&self) -> &Protocol {
        &PROTOCOL
    }

    fn fill(&mut self, packet: &mut Packet) -> Progress {
        let Some(next) = self.0.next() else { return Progress::Done };
        *packet = next;
        Progress::More
    }
}

impl<B, D, S> Lh155ba<B, D, S> {
    /// Makes the plan for these packets, and lowers what the driver knows about the chip to `at_most`.
    fn immediate_plan(
        &mut self,
        commands: &[Command],
        wait: Micros,
        at_most: Known,
    ) -> ImmediatePlan {
        self.link.interrupt_steps();
        self.recover();
        let mut idle = Packet::new();
        let mut packet = Packet::new();
        if self.state.known <= Known::Nothing {
            idle.idle(RESET_TIME);
            packet.command(BASIC_BANK);
        }
        for command in commands {
            command.append_to(&mut packet);
        }
        packet.wait = wait;
        self.state.know_at_most(at_most);
        ImmediatePlan([idle, packet].into_iter())
    }

    fn command_plan(&mut self, command: Command) -> Result<ImmediatePlan, ConfigError> {
        let (wait, at_most) = match command {
            Command::Reset if self.role == Role::Slave => {
                return Err(ConfigError::ResetOnSlave);
            }
            Command::Reset => (RESET_TIME, Known::Fresh),
            Command::WriteData(_) => (Micros::ZERO, Known::Nothing),
            _ => (Micros::ZERO, Known::RamOnly),
        };
        Ok(self.immediate_plan(&[command], wait, at_most))
    }

    fn power_down_plan(&mut self) -> ImmediatePlan {
        let icon_off = Command::Icon { clock: IconClock::Internal, on: false };
        // PON stays clear, because a chip that has only been reset is set to the highest boost factor.
        let halt = Command::Power { bias: self.state.wanted.bias, asleep: true, supply_on: false };
        self.immediate_plan(&[DISPLAY_OFF, icon_off, halt], DISCHARGE_TIME, Known::Fresh)
    }

    fn register_plan(&mut self, register: Register) -> ImmediatePlan {
        self.immediate_plan(&[Command::SelectRegister(register)], Micros::ZERO, Known::Everything)
    }

    /// Addresses RAM with SWAP off, because the datasheet does not say whether it applies to reads.
    fn ram_plan(
        &mut self,
        column: Column,
        row: Row,
        count: usize,
        access: Access,
    ) -> Result<ImmediatePlan, ConfigError> {
        let room = match usize::from(row.get()) {
            0..LINES => COLUMNS,
            // A row of the segment RAM has two bytes, and the chip does not increment the address
            // there.
            _ => (usize::from(column.get()) + 1).min(2),
        };
        if usize::from(column.get()) + count.max(1) > room {
            return Err(ConfigError::AddressOutsideRam);
        }
        let increment = Command::SetIncrement {
            increment: Increment::X,
            writes_only: access == Access::Modify,
        };
        let mode = self.state.wanted.mode(self.state.sent.inverted, BitOrder::LowestFirst);
        Ok(self.immediate_plan(
            &[mode, increment, Command::SetX(column), Command::SetY(row)],
            Micros::ZERO,
            Known::RamOnly,
        ))
    }
}

#[derive(PartialEq)]
enum Access {
    Read,
    Modify,
}

fn data_plan(byte: u8) -> ImmediatePlan {
    let mut packet = Packet::new();
    Command::WriteData(byte).append_to(&mut packet);
    ImmediatePlan([Packet::new(), packet].into_iter())
}

/// `byte` is in the chip's bit order, with the lowest SEG in bit 0.
fn record(buffers: &mut Buffers, column: u8, line: Line, byte: u8) {
    buffers.frames.record_byte(line.get().into(), column.into(), byte.reverse_bits());
}

impl<B: Connection + Bus, D: DelayNs, S> Lh155ba<B, D, S> {
    /// Sends one command now. The next flush restores the driver's own settings and picture.
    pub fn send(&mut self, command: Command) -> Result<(), Error<B::Error>> {
        let mut plan = self.command_plan(command)?;
        self.link.run(&mut Packet::new(), &mut plan)
    }

    /// Blanks the display, halts the chip and waits 100 ms. After that, you can switch its power off
    /// (datasheet §3).
    ///
    /// The picture and the settings are kept, and the next flush starts the chip again.
    pub fn power_down(&mut self) -> Result<(), Error<B::Error>> {
        let mut plan = self.power_down_plan();
        self.link.run(&mut Packet::new(), &mut plan)
    }
}

impl<B: Connection + ReadBus, D: DelayNs, S> Lh155ba<B, D, S> {
    /// Reads the four bits of an internal register.
    pub fn read_register(&mut self, register: Register) -> Result<u8, Error<B::Error>> {
        let mut plan = self.register_plan(register);
        let mut byte = [0];
        self.link.run(&mut Packet::new(), &mut plan)?;
        self.link.read(&PROTOCOL, bus::Register::Command, &mut byte)?;
        Ok(byte[0] & 0x0F)
    }

    /// Reads bytes from one row of the chip's RAM. Bit 0 of a byte is its lowest SEG.
    ///
    /// The segment RAM can only be read one byte at a time. To find the row that holds a line of the
    /// picture, use [`ram_row`](Self::ram_row).
    pub fn read_ram(
        &mut self,
        column: Column,
        row: Row,
        bytes: &mut [u8],
    ) -> Result<(), Error<B::Error>> {
        let mut plan = self.ram_plan(column, row, bytes.len(), Access::Read)?;
        self.link.run(&mut Packet::new(), &mut plan)?;
        // The first read after a new address returns a dummy byte (§2.2).
        self.link.read(&PROTOCOL, bus::Register::Data, &mut [0])?;
        self.link.read(&PROTOCOL, bus::Register::Data, bytes)
    }
}

impl<B, D, S: BorrowMut<Buffers>> Lh155ba<B, D, S> {
    /// Returns the row of RAM that holds the picture's dots for COM number `line`.
    ///
    /// The two numbers differ after a flush has detected scrolling.
    pub fn ram_row(&self, line: Line) -> Row {
        Row::saturating(self.storage.borrow().frames.ram_line(line.get().into()) as u8)
    }

    /// Reads `count` bytes of a line, passes each through `modify`, and writes the results back. Bit 0
    /// of a byte is its lowest SEG.
    ///
    /// The results are also stored in the driver's picture, so a flush keeps them.
    pub fn modify_ram(
        &mut self,
        column: Column,
        line: Line,
        count: u8,
        mut modify: impl FnMut(u8) -> u8,
    ) -> Result<(), Error<B::Error>>
    where
        B: Connection + ReadBus,
        D: DelayNs,
    {
        let mut plan = self.ram_plan(column, self.ram_row(line), count.into(), Access::Modify)?;
        self.link.run(&mut Packet::new(), &mut plan)?;
        for column in column.get()..column.get() + count {
            let mut dummy_then_byte = [0; 2];
            self.link.read(&PROTOCOL, bus::Register::Data, &mut dummy_then_byte)?;
            let byte = modify(dummy_then_byte[1]);
            record(self.storage.borrow_mut(), column, line, byte);
            self.link.run(&mut Packet::new(), &mut data_plan(byte))?;
        }
        Ok(())
    }

    /// The async form of [`modify_ram`](Self::modify_ram).
    pub async fn modify_ram_async(
        &mut self,
        column: Column,
        line: Line,
        count: u8,
        mut modify: impl FnMut(u8) -> u8,
    ) -> Result<(), Error<B::Error>>
    where
        B: Connection + AsyncReadBus,
        D: AsyncDelayNs,
    {
        let mut plan = self.ram_plan(column, self.ram_row(line), count.into(), Access::Modify)?;
        self.link.run_async(&mut Packet::new(), &mut plan).await?;
        for column in column.get()..column.get() + count {
            let mut dummy_then_byte = [0; 2];
            self.link.read_async(&PROTOCOL, bus::Register::Data, &mut dummy_then_byte).await?;
            let byte = modify(dummy_then_byte[1]);
            record(self.storage.borrow_mut(), column, line, byte);
            self.link.run_async(&mut Packet::new(), &mut data_plan(byte)).await?;
        }
        Ok(())
    }
}

impl<B: Connection + AsyncBus, D: AsyncDelayNs, S> Lh155ba<B, D, S> {
    /// The async form of [`send`](Self::send).
    pub async fn send_async(&mut self, command: Command) -> Result<(), Error<B::Error>> {
        let mut plan = self.command_plan(command)?;
        self.link.run_async(&mut Packet::new(), &mut plan).await
    }

    /// The async form of [`power_down`](Self::power_down).
    pub async fn power_down_async(&mut self) -> Result<(), Error<B::Error>> {
        let mut plan = self.power_down_plan();
        self.link.run_async(&mut Packet::new(), &mut plan).await
    }
}

impl<B: Connection + AsyncReadBus, D: AsyncDelayNs, S> Lh155ba<B, D, S> {
    /// The async form of [`read_register`](Self::read_register).
    pub async fn read_register_async(&mut self, register: Register) -> Result<u8, Error<B::Error>> {
        let mut plan = self.register_plan(register);
        let mut byte = [0];
        self.link.run_async(&mut Packet::new(), &mut plan).await?;
        self.link.read_async(&PROTOCOL, bus::Register::Command, &mut byte).await?;
        Ok(byte[0] & 0x0F)
    }

    /// The async form of [`read_ram`](Self::read_ram).
    pub async fn read_ram_async(
        &mut self,
        column: Column,
        row: Row,
        bytes: &mut [u8],
    ) -> Result<(), Error<B::Error>> {
        let mut plan = self.ram_plan(column, row, bytes.len(), Access::Read)?;
        self.link.run_async(&mut Packet::new(), &mut plan).await?;
        self.link.read_async(&PROTOCOL, bus::Register::Data, &mut [0]).await?;
        self.link.read_async(&PROTOCOL, bus::Register::Data, bytes).await?;
        Ok(())
    }
}
