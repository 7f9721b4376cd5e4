//! What acts on the chip at once, without a flush: commands and reads.

use core::time::Duration;

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{
    Address, CharacterLcd, Chip, Command, CommandFor, Connection, ExtendedChip, ExtendedCommand,
    ReadConnection,
    chip::{Order, OwnRegisters, StartUp},
    flush::Known,
};
use crate::{
    ConfigError, Error, Index,
    bus::{AsyncBus, AsyncReadBus, Bus, Packet, ReadBus, Register},
    bus::{Interface, Micros, Plan, Progress},
};

const POLL_INTERVAL: Micros = Micros(50);

/// The busy flag and the address counter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Status {
    /// The chip would lose a command now (BF).
    pub busy: bool,
    /// The address in whichever RAM was last chosen (AC).
    pub address: u8,
}

impl Status {
    fn new<C: Chip>(chip: &C, [byte]: [u8; 1]) -> Self {
        Self { busy: byte & 0x80 != 0, address: byte & chip.geometry().address_mask() }
    }
}

/// The start-up sequence if the chip may not be listening, then one packet.
struct Errand {
    start_up: StartUp,
    packet: Option<Packet>,
    /// What is known once all has gone well.
    after: Known,
}

impl Plan for Errand {
    fn fill(&mut self, packet: &mut Packet) -> Progress {
        if self.start_up.fill(packet) == Progress::More {
            return Progress::More;
        }
        let Some(last) = self.packet.take() else { return Progress::Done };
        *packet = last;
        Progress::More
    }
}

impl<B, D, C: Chip> CharacterLcd<B, D, C> {
    /// Until the errand has succeeded nothing is known about the chip, and afterwards `at_most` is.
    fn errand(
        &mut self,
        command: Option<impl CommandFor<C>>,
        at_most: Known,
    ) -> Result<Errand, ConfigError>
    where
        B: Interface,
    {
        let wiring = self.wiring()?;
        // A start-up sets the function as the config has it.
        let is_listening = self.sent.known >= Known::Listening;
        let registers =
            if is_listening { self.sent.own_registers } else { C::OwnRegisters::UNKNOWN };
        let mut order = Order { chip: &self.chip, wiring, registers, packet: Packet::new() };
        if let Some(command) = command {
            command.encode(&mut order)?;
            self.sent.own_registers = order.registers;
            self.sent.address = None;
        }
        let before = core::mem::replace(&mut self.sent.known, Known::Nothing);
        let mut start_up = self.chip.start_up(before.occasion(), wiring);
        if is_listening {
            start_up.skip();
        }
        Ok(Errand {
            start_up,
            packet: Some(order.packet),
            after: before.max(Known::Listening).min(at_most),
        })
    }

    /// Runs an errand, then fills `bytes`.
    fn read(
        &mut self,
        command: Option<impl CommandFor<C>>,
        register: Register,
        bytes: &mut [u8],
    ) -> Result<(), Error<B::Error>>
    where
        B: ReadBus,
        D: DelayNs,
    {
        let mut errand = self.errand(command, Known::Everything)?;
        self.link.run(self.chip.protocol(), &mut errand)?;
        self.link.read(self.chip.protocol(), register, bytes)?;
        self.sent.known = errand.after;
        Ok(())
    }

    async fn read_async(
        &mut self,
        command: Option<impl CommandFor<C>>,
        register: Register,
        bytes: &mut [u8],
    ) -> Result<(), Error<B::Error>>
    where
        B: AsyncReadBus,
        D: AsyncDelayNs,
    {
        let mut errand = self.errand(command, Known::Everything)?;
        self.link.run_async(self.chip.protocol(), &mut errand).await?;
        self.link.read_async(self.chip.protocol(), register, bytes).await?;
        self.sent.known = errand.after;
        Ok(())
    }

    /// Sends one command now, and waits it out. The next flush puts the driver's own settings and
    /// picture back.
    pub fn send(&mut self, command: impl CommandFor<C>) -> Result<(), Error<B::Error>>
    where
        B: Connection<C> + Bus,
        D: DelayNs,
    {
        let mut errand = self.errand(Some(command), Known::Listening)?;
        self.link.run(self.chip.protocol(), &mut errand)?;
        self.sent.known = errand.after;
        Ok(())
    }

    /// [`send`](Self::send), async.
    pub async fn send_async(&mut self, command: impl CommandFor<C>) -> Result<(), Error<B::Error>>
    where
        B: Connection<C> + AsyncBus,
        D: AsyncDelayNs,
    {
        let mut errand = self.errand(Some(command), Known::Listening)?;
        self.link.run_async(self.chip.protocol(), &mut errand).await?;
        self.sent.known = errand.after;
        Ok(())
    }

    /// The waits of one poll of the busy flag, and the pause after it.
    fn poll_time(&self) -> Duration
    where
        B: Interface,
    {
        Duration::new(0, 1_000 * POLL_INTERVAL.0 + self.link.bus.read_time(self.chip.protocol()).0)
    }

    fn icon_address(
        &self,
        column: Index<16>,
        count: usize,
    ) -> Result<Option<ExtendedCommand>, ConfigError> {
        let fits = count <= self.chip.geometry().columns.saturating_sub(column.get()).into();
        if fits {
            Ok(Some(ExtendedCommand::SetSegramAddress(column)))
        } else {
            Err(ConfigError::AddressOutsideRam)
        }
    }
}

impl<B: ReadConnection<C> + ReadBus, D: DelayNs, C: Chip> CharacterLcd<B, D, C> {
    /// Reads the busy flag and the address counter.
    pub fn read_status(&mut self) -> Result<Status, Error<B::Error>> {
        let mut byte = [0];
        self.read(None::<Command>, Register::Command, &mut byte)?;
        Ok(Status::new(&self.chip, byte))
    }

    /// Polls the busy flag, and fails with [`Error::Timeout`] once it has waited for `limit`.
    pub fn wait_until_ready(&mut self, mut limit: Duration) -> Result<(), Error<B::Error>> {
        while self.read_status()?.busy {
            if limit.is_zero() {
                return Err(Error::Timeout);
            }
            limit = limit.saturating_sub(self.poll_time());
            self.link.delay.delay_us(POLL_INTERVAL.0);
        }
        Ok(())
    }

    /// Reads bytes from the chip's RAM. They wrap as the address counter does.
    pub fn read_ram(&mut self, address: Address, bytes: &mut [u8]) -> Result<(), Error<B::Error>> {
        self.read(Some(Command::SetAddress(address)), Register::Data, bytes)
    }

    /// Reads SEGRAM from `column` on.
    pub fn read_icons(&mut self, column: Index<16>, bytes: &mut [u8]) -> Result<(), Error<B::Error>>
    where
        C: ExtendedChip,
    {
        self.read(self.icon_address(column, bytes.len())?, Register::Data, bytes)
    }
}

impl<B: ReadConnection<C> + AsyncReadBus, D: AsyncDelayNs, C: Chip> CharacterLcd<B, D, C> {
    /// [`read_status`](Self::read_status), async.
    pub async fn read_status_async(&mut self) -> Result<Status, Error<B::Error>> {
        let mut byte = [0];
        self.read_async(None::<Command>, Register::Command, &mut byte).await?;
        Ok(Status::new(&self.chip, byte))
    }

    /// [`wait_until_ready`](Self::wait_until_ready), async.
    pub async fn wait_until_ready_async(
        &mut self,
        mut limit: Duration,
    ) -> Result<(), Error<B::Error>> {
        while self.read_status_async().await?.busy {
            if limit.is_zero() {
                return Err(Error::Timeout);
            }
            limit = limit.saturating_sub(self.poll_time());
            self.link.delay.delay_us(POLL_INTERVAL.0).await;
        }
        Ok(())
    }

    /// [`read_ram`](Self::read_ram), async.
    pub async fn read_ram_async(
        &mut self,
        address: Address,
        bytes: &mut [u8],
    ) -> Result<(), Error<B::Error>> {
        self.read_async(Some(Command::SetAddress(address)), Register::Data, bytes).await
    }

    /// [`read_icons`](Self::read_icons), async.
    pub async fn read_icons_async(
        &mut self,
        column: Index<16>,
        bytes: &mut [u8],
    ) -> Result<(), Error<B::Error>>
    where
        C: ExtendedChip,
    {
        self.read_async(self.icon_address(column, bytes.len())?, Register::Data, bytes).await
    }
}
