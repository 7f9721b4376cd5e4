//! What the LH1592 and APU0594 share: a second bank of registers behind the RE bit, and the icons.

use core::ops::Range;

use embedded_hal::digital::PinState;

use super::{Chip, Controller, Start};
use crate::{
    ConfigError, Contrast, Index,
    bus::ResetPulse,
    bus::{Nanos, Packet, Protocol, Sealed, Strobes, Wiring},
    character::{Command, CommandFor},
    value::flags,
};

/// The LH1592's slowest timing. The APU0594's tables are blank.
pub(super) const PROTOCOL: Protocol = Protocol {
    command_level: PinState::Low,
    byte_time: Nanos::ZERO,
    strobes: Strobes {
        setup: Nanos(80),
        write_pulse: Nanos(200),
        read_pulse: Nanos(500),
        rest: Nanos(1_000 - 80 - 200),
    },
    i2c_burst_hz: 100_000,
    i2c_max_hz: 100_000,
};

/// Two cycles at 25 kHz, the slowest oscillator assumed of either chip.
const RESET_TIME: Nanos = Nanos::micros(80);

pub(in crate::character) const RESET_PULSE: ResetPulse =
    ResetPulse { low: Nanos::micros(10), recovery: RESET_TIME };

const RE: u8 = 0x04;
const SEGRAM_ADDRESS: u8 = 0x40;

/// Where the drive voltages come from (PON).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Supply {
    /// The chip's own circuit.
    Internal,
    /// The board.
    External,
}

/// Which of the five icon dots above a cell blink (B1 and B0).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum IconBlink {
    /// None.
    Off = 0x00,
    /// The leftmost.
    First = 0x40,
    /// All that are lit.
    All = 0x80,
}

/// The [`Lh1592`](super::Lh1592) and [`Apu0594`](super::Apu0594). Sealed.
#[diagnostic::on_unimplemented(
    message = "only the LH1592 and APU0594 have this feature, not `{Self}`"
)]
pub trait ExtendedChip: Chip + Banked {}

impl<C: Banked> ExtendedChip for C {}

pub trait Banked: Controller<Extras = Sent> {
    fn settings(&self) -> &Settings;
    fn settings_mut(&mut self) -> &mut Settings;
    /// DUB, and the two bits that differ between the chips.
    fn function_bits(&self) -> u8;
    /// Display mode, power control and the upper annunciator register.
    fn own_registers(&self) -> [u8; 3];

    #[inline(never)]
    fn function_set(&self) -> u8 {
        let blinks = self.settings().icons.iter().any(|&icons| icons >= IconBlink::First as u8);
        0x20 | u8::from(blinks) << 4 | self.function_bits()
    }

    /// Appends a command that needs RE.
    fn banked(&self, command: u8, packet: &mut Packet) {
        for byte in [self.function_set() | RE, command, self.function_set()] {
            packet.command(byte);
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    pub supply: Supply,
    pub contrast: Contrast,
    pub icon_row: bool,
    pub inverted: bool,
    pub all_on: bool,
    pub asleep: bool,
    pub annunciators: u16,
    /// SEGRAM.
    pub icons: [u8; 16],
}

/// What the chip is known to hold.
#[derive(Clone, Copy, Debug)]
pub struct Sent {
    function: u8,
    lower_annunciators: u8,
    banked: [u8; 5],
    icons: [u8; 16],
}

impl Sent {
    pub(super) const NOTHING: Self =
        Self { function: 0, lower_annunciators: 0, banked: [0; 5], icons: [0; 16] };
}

impl Settings {
    /// The datasheets give the highest volume for boards that set the voltage with resistors.
    pub(super) const DEFAULT: Self = Self {
        supply: Supply::Internal,
        contrast: Contrast::MAX,
        icon_row: false,
        inverted: false,
        all_on: false,
        asleep: false,
        annunciators: 0,
        icons: [0; 16],
    };

    pub(super) fn check(&self, shift: u8) -> Result<(), ConfigError> {
        match self.icon_row {
            true if shift != 0 => Err(ConfigError::ShiftWithIconRow),
            false if self.icons.iter().any(|&icons| icons != 0) => Err(ConfigError::NoIconRow),
            _ => Ok(()),
        }
    }

    /// Replaces the bits of `mask` in the icons above one column.
    pub fn set_icons(&mut self, column: u8, mask: u8, bits: u8) {
        if let Some(icons) = self.icons.get_mut(usize::from(column)) {
            *icons = *icons & !mask | bits & mask;
        }
    }

    pub fn set_annunciator(&mut self, index: u8, on: bool) {
        self.annunciators =
            self.annunciators & !(1 << (index % 16)) | u16::from(on) << (index % 16);
    }
}

/// A command that the LH1592 and APU0594 share. The driver sets and clears RE.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ExtendedCommand {
    /// Display control 2.
    DisplayControl {
        /// Scans the icon row too (PLUS).
        icon_row: bool,
        /// Swaps lit and dark dots (REV).
        inverted: bool,
        /// Lights every dot (ALON).
        all_on: bool,
    },
    /// The electronic volume.
    SetContrast(Contrast),
    /// Makes the next accesses go to the icons above this column.
    SetSegramAddress(Index<16>),
    /// Annunciators 0 to 5, from bit 0 (I0 to I5).
    SetLowerAnnunciators(Index<64>),
    /// The software reset (ACL).
    Reset,
}

impl ExtendedCommand {
    #[inline(always)]
    const fn byte(self) -> u8 {
        match self {
            Self::DisplayControl { icon_row, inverted, all_on } => {
                flags(true, icon_row, inverted, all_on)
            }
            Self::SetContrast(contrast) => 0x80 | contrast.get(),
            Self::SetSegramAddress(column) => SEGRAM_ADDRESS | column.get(),
            Self::SetLowerAnnunciators(bits) => 0xC0 | bits.get(),
            Self::Reset => 0x11,
        }
    }
}

impl Sealed for ExtendedCommand {}

impl<C: ExtendedChip> CommandFor<C> for ExtendedCommand {
    fn encode(self, chip: &C, _: Wiring, packet: &mut Packet) -> Result<(), ConfigError> {
        match self {
            Self::SetSegramAddress(column) if column.get() >= chip.geometry().columns => {
                return Err(ConfigError::AddressOutsideRam);
            }
            Self::SetLowerAnnunciators(_) => packet.command(self.byte()),
            // The reset clears RE itself, and the chip would lose a command that followed.
            Self::Reset => {
                packet.command(chip.function_set() | RE);
                packet.command(self.byte());
                packet.wait = RESET_TIME;
            }
            _ => chip.banked(self.byte(), packet),
        }
        Ok(())
    }
}

/// There is no Clear in it: that needs the oscillator, which stands still in a chip left asleep.
pub(super) fn start<C: Banked>(
    chip: &C,
    step: u8,
    start: Start,
    packet: &mut Packet,
) -> Option<()> {
    match step {
        0 => packet.idle(C::CLEAR_TIME),
        1 => {
            packet.command(chip.function_set());
            if start == Start::PowerOn {
                Command::DISPLAY_OFF.append_to(packet);
            }
            Command::Home.append_to(packet);
            Command::LEFT_TO_RIGHT.append_to(packet);
        }
        _ => return None,
    }
    Some(())
}

pub(super) fn extras(
    chip: &impl Banked,
    step: u8,
    sent: &mut Sent,
    all: bool,
    packet: &mut Packet,
) -> Option<()> {
    let Settings { contrast, icon_row, inverted, all_on, annunciators, ref icons, .. } =
        *chip.settings();
    let update = |sent: &mut u8, wanted: u8, packet: &mut Packet| {
        if core::mem::replace(sent, wanted) != wanted || all {
            packet.command(wanted);
        }
    };
    if step == 0 {
        let [mode, power, upper_annunciators] = chip.own_registers();
        let control = ExtendedCommand::DisplayControl { icon_row, inverted, all_on }.byte();
        let banked = [
            mode,
            control,
            ExtendedCommand::SetContrast(contrast).byte(),
            power,
            upper_annunciators,
        ];
        let icons = icons.get(..chip.geometry().columns.into()).unwrap_or_default();
        let new_icons = if all { 0..icons.len() } else { changed(icons, &sent.icons) };
        if !new_icons.is_empty() || !changed(&banked, &sent.banked).is_empty() {
            update(&mut sent.function, chip.function_set() | RE, packet);
            sent.banked
                .iter_mut()
                .zip(banked)
                .for_each(|(sent, wanted)| update(sent, wanted, packet));
        }
        if !new_icons.is_empty() {
            packet.command(SEGRAM_ADDRESS | new_icons.start as u8);
        }
        for column in new_icons {
            if let (Some(&byte), Some(sent)) = (icons.get(column), sent.icons.get_mut(column)) {
                packet.data(byte);
                *sent = byte;
            }
        }
    } else if step == 1 {
        update(&mut sent.function, chip.function_set(), packet);
        let lower =
            ExtendedCommand::SetLowerAnnunciators(Index::saturating(annunciators as u8 & 0x3F));
        update(&mut sent.lower_annunciators, lower.byte(), packet);
    }
    (step < 2).then_some(())
}

/// From the first byte that differs to the last.
#[inline(never)]
fn changed(wanted: &[u8], sent: &[u8]) -> Range<usize> {
    let differences = || wanted.iter().zip(sent).map(|(wanted, sent)| wanted != sent);
    let first = differences().position(|differs| differs).unwrap_or(0);
    first..differences().rposition(|differs| differs).map_or(0, |last| last + 1)
}

/// The items that both configs have, given `fonts` and `settings` fields.
macro_rules! common_items {
    ($config:ty) => {
        impl $config {
            super::font_builders!();

            /// Says that the glass has a row of icons on COMI, which rules out a display shift.
            pub const fn with_icon_row(mut self) -> Self {
                self.settings.icon_row = true;
                self
            }

            /// Chooses the supply.
            pub const fn supply(mut self, supply: Supply) -> Self {
                self.settings.supply = supply;
                self
            }

            /// Sets the contrast to start with, in place of the highest.
            pub const fn contrast(mut self, contrast: $crate::Contrast) -> Self {
                self.settings.contrast = contrast;
                self
            }
        }

        impl Default for $config {
            fn default() -> Self {
                Self::new()
            }
        }

        impl super::Takes<$crate::bus::kind::I2c> for $config {}
        impl<F> super::Takes<(F, $crate::bus::EightBit)> for $config {}
        impl<Kind> super::Answers<Kind> for $config {}
    };
}
pub(super) use common_items;

/// The items of [`Controller`] that are the same for both chips.
macro_rules! common_controller {
    () => {
        type Extras = extended::Sent;

        const NO_EXTRAS: extended::Sent = extended::Sent::NOTHING;
        const PROTOCOL: &'static $crate::bus::Protocol = &extended::PROTOCOL;
        const CLEARS_AT_POWER_ON: bool = false;

        fn start(
            &self,
            step: u8,
            start: super::Start,
            _: Wiring,
            packet: &mut Packet,
        ) -> Option<()> {
            extended::start(self, step, start, packet)
        }

        fn extras(
            &self,
            step: u8,
            sent: &mut extended::Sent,
            all: bool,
            packet: &mut Packet,
        ) -> Option<()> {
            extended::extras(self, step, sent, all, packet)
        }
    };
}
pub(super) use common_controller;
