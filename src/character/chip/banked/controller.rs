//! The timing and the start-up of both chips.

use embedded_hal::digital::PinState;

use super::{
    Banked, ExtendedCommand,
    registers::{Register, Registers, check_rows},
};
use crate::{
    ConfigError,
    bus::{
        ByteTime, EdgeTime, EightBit, I2cClocks, Micros, Protocol, ResetPulse, Sealed, Strobes,
        Wiring, kind,
    },
    character::{
        Chip, Command, CommandFor,
        chip::{
            Controller, Geometry, Order,
            connection::{Answers, Takes},
            start_up::StartUpStep,
        },
    },
    font::Fonts,
};

/// This is the LH1592's slowest timing. The APU0594's tables are blank.
const PROTOCOL: Protocol = Protocol {
    command_level: PinState::Low,
    byte_time: ByteTime::NEVER_BUSY,
    strobes: Strobes {
        setup: EdgeTime(80),
        write_pulse: EdgeTime(200),
        read_pulse: EdgeTime(500),
        rest: EdgeTime(1_000 - 80 - 200),
    },
    i2c: I2cClocks { burst_hz: 100_000, pairs_hz: 100_000, max_hz: 100_000 },
};

/// Two cycles at 25 kHz, the slowest oscillator assumed of either chip.
const RESET_TIME: Micros = Micros(80);

pub const RESET_PULSE: ResetPulse = ResetPulse { low: Micros(10), recovery: RESET_TIME };

/// The [`Lh1592`](crate::character::Lh1592) and the [`Apu0594`](crate::character::Apu0594), which share
/// most of their features. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "only the LH1592 and APU0594 have this feature, not `{Self}`"
)]
pub trait ExtendedChip: Chip + Banked {}

impl<C: Banked> ExtendedChip for C {}

impl<C: Banked> Takes<kind::I2c> for C {}
impl<C: Banked, F> Takes<(F, EightBit)> for C {}
impl<C: Banked, Kind> Answers<Kind> for C {}

impl<C: Banked> Controller for C {
    type Grid = C::Cells;
    type OwnRegisters = Registers;

    /// The start-up has no Clear. That command needs the oscillator, which is stopped if the chip was
    /// left asleep.
    const START_UP: &'static [StartUpStep] = &[
        StartUpStep::wait(C::TIME_TO_CLEAR),
        StartUpStep::function_set(),
        StartUpStep::send(Command::DISPLAY_OFF).only_at_power_on(),
        StartUpStep::send(Command::Home),
        StartUpStep::send(Command::LEFT_TO_RIGHT),
    ];

    fn protocol(&self) -> &Protocol {
        &PROTOCOL
    }

    fn clear_time(&self) -> Micros {
        C::TIME_TO_CLEAR
    }

    fn geometry(&self) -> Geometry {
        self.layout()
    }

    fn fonts(&self) -> Option<Fonts> {
        self.settings().fonts
    }

    fn take_fonts(&mut self) -> Option<Fonts> {
        self.settings_mut().fonts.take()
    }

    fn function_set(&self, _: Wiring) -> u8 {
        self.function()
    }

    fn check(&self, shift: u8) -> Result<(), ConfigError> {
        check_rows(self)?;
        self.settings().check(shift)
    }
}

impl Sealed for ExtendedCommand {}

#[diagnostic::do_not_recommend]
impl<C: Banked> CommandFor<C> for ExtendedCommand {
    fn encode(self, order: &mut Order<'_, C>) -> Result<(), ConfigError> {
        let Order { chip, registers, packet, .. } = order;
        let chip = *chip;
        match self {
            Self::DisplayControl { .. } => {
                registers.set(chip, Register::DisplayControl, self.byte(), packet)?
            }
            Self::SetContrast(_) => registers.set(chip, Register::Volume, self.byte(), packet)?,
            Self::SetSegramAddress(column) if column.get() >= chip.layout().columns => {
                return Err(ConfigError::AddressOutsideRam);
            }
            Self::SetSegramAddress(_) => registers.append_banked(chip, self.byte(), packet),
            Self::SetLowerAnnunciators(_) => packet.command(self.byte()),
            Self::Reset => {
                registers.reset(chip, packet)?;
                packet.wait = RESET_TIME;
            }
        }
        Ok(())
    }
}
