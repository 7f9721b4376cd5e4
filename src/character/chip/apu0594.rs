//! The Anpec APU0594.

use super::{
    Controller, Geometry, Supply,
    extended::{self, Banked, Settings, common_controller, common_items},
    storage,
};
use crate::{
    ConfigError, Index,
    bus::{Nanos, Packet, Sealed, Wiring},
    character::{
        CommandFor,
        cell::{Fonts, SPACE, Stored},
    },
    font::ASSUMED_ROM,
    value::flags,
};

/// The config of an APU0594: 16x2 or 16x1 cells, 80 icon dots and 10 annunciators.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Apu0594 {
    fonts: Fonts,
    settings: Settings,
    one_row: bool,
    bias: Bias,
    pub(in crate::character) double_height: bool,
    pub(in crate::character) blink_type: BlinkType,
}

/// The bias of an APU0594's drive voltages (BIAS).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Bias {
    /// 1/5, which suits two rows.
    OneFifth,
    /// 1/4, which suits one.
    OneFourth,
}

/// What a blinking cursor alternates with on an APU0594 (BT).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum BlinkType {
    /// The character, inverted.
    Inverse,
    /// A full block.
    Block,
}

impl Apu0594 {
    /// Two rows, 1/5 bias, the chip's own supply, and only the ASCII that is assumed of its ROM.
    pub const fn new() -> Self {
        let fonts = Fonts { rom: &ASSUMED_ROM, sets: &[] };
        Self {
            fonts,
            settings: Settings::DEFAULT,
            one_row: false,
            bias: Bias::OneFifth,
            double_height: false,
            blink_type: BlinkType::Inverse,
        }
    }

    /// Scans one row (NL).
    pub const fn one_row(mut self) -> Self {
        self.one_row = true;
        self
    }

    /// Sets the bias.
    pub const fn bias(mut self, bias: Bias) -> Self {
        self.bias = bias;
        self
    }

    fn check_rows(&self, double_height: bool) -> Result<(), ConfigError> {
        if self.one_row && double_height { Err(ConfigError::TooFewRows) } else { Ok(()) }
    }
}

common_items!(Apu0594);

/// A command that only the APU0594 has. The driver sets and clears RE.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Apu0594Command {
    /// Function set.
    FunctionSet {
        /// Lets icons blink (BE).
        icons_blink: bool,
        /// Shows the first row twice as high (DUB).
        double_height: bool,
        /// How the cursor blinks (BT).
        blink_type: BlinkType,
    },
    /// Display mode set.
    DisplayMode {
        /// Scans one row (NL).
        one_row: bool,
    },
    /// Power control.
    Power {
        /// The bias (BIAS).
        bias: Bias,
        /// Stops the oscillator and the drivers (HALT).
        asleep: bool,
        /// Runs the chip's own supply (PON).
        supply_on: bool,
    },
    /// The upper half of annunciator control.
    UpperAnnunciators {
        /// Drives the annunciators (DA).
        on: bool,
        /// Annunciators 6 to 9, from bit 0.
        bits: Index<16>,
    },
}

impl Apu0594Command {
    #[inline(always)]
    fn byte(self) -> u8 {
        match self {
            Self::FunctionSet { icons_blink, double_height, blink_type } => {
                0x20 | u8::from(icons_blink) << 4
                    | flags(double_height, false, blink_type == BlinkType::Block, false)
            }
            Self::DisplayMode { one_row } => flags(false, true, false, one_row),
            Self::Power { bias, asleep, supply_on } => {
                0x10 | flags(bias == Bias::OneFourth, asleep, supply_on, false)
            }
            Self::UpperAnnunciators { on, bits } => 0xC0 | u8::from(on) << 5 | bits.get(),
        }
    }
}

impl Sealed for Apu0594Command {}

impl CommandFor<Apu0594> for Apu0594Command {
    fn encode(self, chip: &Apu0594, _: Wiring, packet: &mut Packet) -> Result<(), ConfigError> {
        if let Self::FunctionSet { double_height, .. } = self {
            chip.check_rows(double_height)?;
            packet.command(self.byte());
        } else {
            chip.banked(self.byte(), packet);
        }
        Ok(())
    }
}

impl Banked for Apu0594 {
    fn settings(&self) -> &Settings {
        &self.settings
    }

    fn settings_mut(&mut self) -> &mut Settings {
        &mut self.settings
    }

    fn function_bits(&self) -> u8 {
        Apu0594Command::FunctionSet {
            icons_blink: false,
            double_height: self.double_height,
            blink_type: self.blink_type,
        }
        .byte()
    }

    fn own_registers(&self) -> [u8; 3] {
        let Settings { asleep, supply, annunciators, .. } = self.settings;
        [
            Apu0594Command::DisplayMode { one_row: self.one_row }.byte(),
            Apu0594Command::Power {
                bias: self.bias,
                asleep,
                supply_on: supply == Supply::Internal,
            }
            .byte(),
            Apu0594Command::UpperAnnunciators {
                on: annunciators != 0,
                bits: Index::saturating((annunciators >> 6) as u8),
            }
            .byte(),
        ]
    }
}

impl Controller for Apu0594 {
    storage!(16, 2);
    common_controller!();

    /// 34 cycles at 25 kHz. The datasheet gives no slowest oscillator, so that is assumed.
    const CLEAR_TIME: Nanos = Nanos::micros(1_360);

    fn geometry(&self) -> Geometry {
        let rows = if self.one_row { 1 } else { 2 };
        Geometry {
            columns: 16,
            rows,
            run: 16,
            starts: [0, 16, 0, 0],
            ring: 32,
            has_second_line: false,
            cgram_slots: 8,
        }
    }

    fn check(&self, shift: u8) -> Result<(), ConfigError> {
        self.check_rows(self.double_height).and(self.settings.check(shift))
    }
}
