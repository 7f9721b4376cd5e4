//! The Anpec APU0594.

use super::{
    CommandFor, Geometry, Order, Supply,
    banked::{Banked, ModelCommands, Register, Settings},
    controller::font_options,
    grid::Cells,
};
use crate::{
    ConfigError, Contrast, Index,
    bus::{Micros, Sealed},
    value::flags,
};

/// The config of an APU0594: 16x2 or 16x1 cells, 80 icon dots and 10 annunciators.
///
/// The default config turns the booster on, **whose output must stay within 11 V**. If its capacitors triple the
/// voltage, VEE must be at most 3.6 V.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Apu0594 {
    settings: Settings,
    one_row: bool,
    bias: Bias,
    pub(in crate::character) double_height: bool,
    pub(in crate::character) blink_type: BlinkType,
}

/// The bias of the drive voltages of an APU0594 or ST7032.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Bias {
    /// 1/5, which suits two rows.
    OneFifth,
    /// 1/4, which suits one row.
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
    /// Creates a config with two rows, 1/5 bias and the chip's own supply. The chart of the ROM is
    /// lost, so the config uses [`ASSUMED_ROM`](crate::font::ASSUMED_ROM).
    pub const fn new() -> Self {
        Self {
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

    font_options!(settings.fonts);

    /// Use this if the glass has a row of icons on COMI. The display can then not be shifted.
    pub const fn with_icon_row(mut self) -> Self {
        self.settings.icon_row = true;
        self
    }

    /// Chooses the supply.
    pub const fn supply(mut self, supply: Supply) -> Self {
        self.settings.supply = supply;
        self
    }

    /// Sets the initial contrast. The default is the highest.
    pub const fn contrast(mut self, contrast: Contrast) -> Self {
        self.settings.contrast = contrast;
        self
    }
}

impl Default for Apu0594 {
    fn default() -> Self {
        Self::new()
    }
}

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
    fn encode(self, order: &mut Order<'_, Apu0594>) -> Result<(), ConfigError> {
        let Order { chip, registers, packet, .. } = order;
        let register = match self {
            Self::FunctionSet { .. } => return registers.set_function(*chip, self.byte(), packet),
            Self::DisplayMode { .. } => Register::DisplayMode,
            Self::Power { .. } => Register::Power,
            Self::UpperAnnunciators { .. } => Register::UpperAnnunciators,
        };
        registers.set(*chip, register, self.byte(), packet)
    }
}

impl Banked for Apu0594 {
    type Cells = Cells<16, 2>;

    /// 34 cycles at 25 kHz. The datasheet does not give the slowest oscillator, so 25 kHz is an
    /// assumption.
    const TIME_TO_CLEAR: Micros = Micros(1_360);

    fn settings(&self) -> &Settings {
        &self.settings
    }

    fn settings_mut(&mut self) -> &mut Settings {
        &mut self.settings
    }

    fn layout(&self) -> Geometry {
        Geometry::one_line(16, if self.one_row { 1 } else { 2 }, 32)
    }

    fn needs_every_row(function: u8, _: u8) -> bool {
        const DUB: u8 = 0x08;
        function & DUB != 0
    }

    fn function(&self) -> u8 {
        let Self { double_height, blink_type, .. } = *self;
        let icons_blink = self.settings.icons_blink();
        Apu0594Command::FunctionSet { icons_blink, double_height, blink_type }.byte()
    }

    fn model_commands(&self) -> ModelCommands {
        let Self { settings, one_row, bias, .. } = *self;
        let supply_on = settings.supply == Supply::Internal;
        let on = settings.annunciators != 0;
        let bits = Index::saturating(settings.upper_annunciators());
        ModelCommands {
            display_mode: Apu0594Command::DisplayMode { one_row }.byte(),
            power: Apu0594Command::Power { bias, asleep: settings.asleep, supply_on }.byte(),
            upper_annunciators: Apu0594Command::UpperAnnunciators { on, bits }.byte(),
        }
    }
}
