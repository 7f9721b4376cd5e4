//! Commands and reads, which act on the chip at once and do not wait for a flush.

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
    bus::{Interface, Link, Micros, Plan, Progress, Protocol, Wiring},
};

const POLL_INTERVAL: Micros = Micros(50);

/// The busy flag and the address counter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Status {
    /// Whether the chip is busy, so that a command would be lost (BF).
    pub busy: bool,
    /// The address counter (AC). It points into the RAM that was last addressed.
    pub address: u8,
}

impl Status {
    fn new<C: Chip>(chip: &C, [byte]: [u8; 1]) -> Self {
        Self { busy: byte & 0x80 != 0, address: byte & chip.geometry().address_mask() }
    }
}

/// A plan that sends one packet. If the chip may not accept commands yet, the start-up goes first.
struct ImmediatePlan<'a, C> {
    chip: &'a C,
    wiring: Wiring,
    start_up: StartUp,
    packet: Option<Packet>,
}

impl<C: Chip> Plan for ImmediatePlan<'_, C> {
    fn protocol(&self) -> &Protocol {
        self.chip.protocol()
    }

    fn fill(&mut self, packet: &mut Packet) -> Progress {
        if self.chip.start(&mut self.start_up, self.wiring, packet) == Progress::More {
            return Progress::More;
        }
        let Some(last) = self.packet.take() else { return Progress::Done };
        *packet = last;
        Progress::More
    }
}

impl<B, D, C: Chip> CharacterLcd<B, D, C> {
    /// Makes the plan for one packet, and lowers what the driver knows about the chip to `at_most`.
    fn immediate_plan(
        &mut self,
        command: Option<impl CommandFor<C>>,
        at_most: Known,
    ) -> Result<(&mut Link<B, D>, ImmediatePlan<'_, C>), ConfigError>
    where
        B: Interface,
    {
        self.link.interrupt_steps();
        let state = &mut self.screen.state;
        let wiring = state.connect(&mut self.link)?;
        // A start-up sends the config's function set, which replaces the one that the registers held.
        let (start_up, registers) = if state.known >= Known::Listening {
            (StartUp::FINISHED, state.sent.own_registers)
        } else {
            (StartUp::new(state.known.occasion()), C::OwnRegisters::UNKNOWN)
        };
        let mut order = Order { chip: &state.chip, wiring, registers, packet: Packet::new() };
        if let Some(command) = command {
            command.encode(&mut order)?;
            state.sent.own_registers = order.registers;
            state.sent.address = None;
        }
        state.known = state.known.max(Known::Listening).min(at_most);
        Ok((
            &mut self.link,
            ImmediatePlan { chip: order.chip, wiring, start_up, packet: Some(order.packet) },
        ))
    }

    /// Sends the `command`, if there is one, and then reads into `bytes`.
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
        let (link, mut plan) = self.immediate_plan(command, Known::Everything)?;
        link.run(&mut Packet::new(), &mut plan)?;
        link.read(plan.protocol(), register, bytes)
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
        let (link, mut plan) = self.immediate_plan(command, Known::Everything)?;
        link.run_async(&mut Packet::new(), &mut plan).await?;
        link.read_async(plan.protocol(), register, bytes).await
    }

    /// Sends one command now, and waits until the chip has carried it out. The next flush restores the
    /// driver's own settings and picture.
    pub fn send(&mut self, command: impl CommandFor<C>) -> Result<(), Error<B::Error>>
    where
        B: Connection<C> + Bus,
        D: DelayNs,
    {
        let (link, mut plan) = self.immediate_plan(Some(command), Known::Listening)?;
        link.run(&mut Packet::new(), &mut plan)
    }

    /// The async form of [`send`](Self::send).
    pub async fn send_async(&mut self, command: impl CommandFor<C>) -> Result<(), Error<B::Error>>
    where
        B: Connection<C> + AsyncBus,
        D: AsyncDelayNs,
    {
        let (link, mut plan) = self.immediate_plan(Some(command), Known::Listening)?;
        link.run_async(&mut Packet::new(), &mut plan).await
    }

    /// The time that one poll of the busy flag waits, including the pause after it.
    fn poll_time(&self) -> Duration
    where
        B: Interface,
    {
        Duration::new(
            0,
            1_000 * POLL_INTERVAL.0 + self.link.bus.read_time(self.screen.state.chip.protocol()).0,
        )
    }

    fn icon_address(
        &self,
        column: Index<16>,
        count: usize,
    ) -> Result<Option<ExtendedCommand>, ConfigError> {
        let fits = count <= self.glass().columns.saturating_sub(column.get()).into();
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
        Ok(Status::new(&self.screen.state.chip, byte))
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

    /// Reads bytes from the chip's RAM. The address wraps around as the chip's address counter does.
    pub fn read_ram(&mut self, address: Address, bytes: &mut [u8]) -> Result<(), Error<B::Error>> {
        self.read(Some(Command::SetAddress(address)), Register::Data, bytes)
    }

    /// Reads the icon RAM (SEGRAM), starting at `column`.
    pub fn read_icons(&mut self, column: Index<16>, bytes: &mut [u8]) -> Result<(), Error<B::Error>>
    where
        C: ExtendedChip,
    {
        self.read(self.icon_address(column, bytes.len())?, Register::Data, bytes)
    }
}

impl<B: ReadConnection<C> + AsyncReadBus, D: AsyncDelayNs, C: Chip> CharacterLcd<B, D, C> {
    /// The async form of [`read_status`](Self::read_status).
    pub async fn read_status_async(&mut self) -> Result<Status, Error<B::Error>> {
        let mut byte = [0];
        self.read_async(None::<Command>, Register::Command, &mut byte).await?;
        Ok(Status::new(&self.screen.state.chip, byte))
    }

    /// The async form of [`wait_until_ready`](Self::wait_until_ready).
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

    /// The async form of [`read_ram`](Self::read_ram).
    pub async fn read_ram_async(
        &mut self,
        address: Address,
        bytes: &mut [u8],
    ) -> Result<(), Error<B::Error>> {
        self.read_async(Some(Command::SetAddress(address)), Register::Data, bytes).await
    }

    /// The async form of [`read_icons`](Self::read_icons).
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
