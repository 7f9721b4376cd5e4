//! The Sharp LH1592.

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

/// The config of an LH1592: 12x4 or 12x3 cells, 60 icon dots and 8 annunciators.
///
/// The default config turns the booster on, **whose output must stay within 11 V**. If its capacitors triple the
/// voltage, VEE must be at most 3.6 V.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Lh1592 {
    settings: Settings,
    three_rows: bool,
    mirror_y: bool,
    pub(in crate::character) double_height: Option<DoubleHeight>,
    pub(in crate::character) blinking_row: Option<Index<4>>,
}

/// Which rows of an LH1592 are twice as high (DL). We infer that the rows below them move down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum DoubleHeight {
    /// The first.
    First = 0,
    /// The second.
    Second = 1,
    /// The third row, on a display of four rows.
    Third = 2,
    /// The first two rows, on a display of four rows.
    FirstAndSecond = 3,
}

impl Lh1592 {
    /// Creates a config with four rows and the chip's own supply. The chart of the ROM is lost, so the
    /// config uses [`ASSUMED_ROM`](crate::font::ASSUMED_ROM).
    pub const fn new() -> Self {
        Self {
            settings: Settings::DEFAULT,
            three_rows: false,
            mirror_y: false,
            double_height: None,
            blinking_row: None,
        }
    }

    /// Scans three rows (NL).
    pub const fn three_rows(mut self) -> Self {
        self.three_rows = true;
        self
    }

    /// Reverses the order in which lines are scanned (SHIFT), for glass with COM31 at the top.
    pub const fn mirror_y(mut self, mirrored: bool) -> Self {
        self.mirror_y = mirrored;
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

impl Default for Lh1592 {
    fn default() -> Self {
        Self::new()
    }
}

/// A command that only the LH1592 has. The driver sets and clears RE.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Lh1592Command {
    /// Function set.
    FunctionSet {
        /// Lets icons blink (BE).
        icons_blink: bool,
        /// DUB and DL.
        double_height: Option<DoubleHeight>,
    },
    /// Display mode set.
    DisplayMode {
        /// Scans from COM31 to COM0 (SHIFT).
        reverse_scan: bool,
        /// Scans three rows (NL).
        three_rows: bool,
    },
    /// Power control.
    Power {
        /// Stops the oscillator and the drivers (HALT).
        asleep: bool,
        /// Runs the chip's own supply (PON).
        supply_on: bool,
    },
    /// The upper half of annunciator control.
    UpperAnnunciators {
        /// The row that blinks (LREV and LIN).
        blinking_row: Option<Index<4>>,
        /// Drives the annunciators (DA).
        on: bool,
        /// Annunciators 6 and 7, from bit 0.
        bits: Index<4>,
    },
}

impl Lh1592Command {
    fn byte(self) -> u8 {
        match self {
            Self::FunctionSet { icons_blink, double_height } => {
                0x20 | u8::from(icons_blink) << 4
                    | double_height.map_or(0, |rows| 0x08 | rows as u8)
            }
            Self::DisplayMode { reverse_scan, three_rows } => {
                flags(false, true, reverse_scan, three_rows)
            }
            Self::Power { asleep, supply_on } => 0x10 | flags(false, asleep, supply_on, false),
            Self::UpperAnnunciators { blinking_row, on, bits } => {
                0xC0 | blinking_row.map_or(0, |row| 0x20 | row.get() << 3)
                    | u8::from(on) << 2
                    | bits.get()
            }
        }
    }
}

impl Sealed for Lh1592Command {}

impl CommandFor<Lh1592> for Lh1592Command {
    fn encode(self, order: &mut Order<'_, Lh1592>) -> Result<(), ConfigError> {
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

impl Banked for Lh1592 {
    type Cells = Cells<12, 4>;

    /// 50 cycles at 30 kHz.
    const TIME_TO_CLEAR: Micros = Micros(1_667);

    fn settings(&self) -> &Settings {
        &self.settings
    }

    fn settings_mut(&mut self) -> &mut Settings {
        &mut self.settings
    }

    fn layout(&self) -> Geometry {
        Geometry::one_line(12, if self.three_rows { 3 } else { 4 }, 48)
    }

    fn needs_every_row(function: u8, upper_annunciators: u8) -> bool {
        // The bits DUB and DL1 together double the third row or the first two rows. LREV with LIN at 3
        // makes the fourth row blink.
        function & 0x0A == 0x0A || upper_annunciators & 0x38 == 0x38
    }

    fn function(&self) -> u8 {
        let icons_blink = self.settings.icons_blink();
        Lh1592Command::FunctionSet { icons_blink, double_height: self.double_height }.byte()
    }

    fn model_commands(&self) -> ModelCommands {
        let Self { settings, three_rows, mirror_y, blinking_row, .. } = *self;
        let supply_on = settings.supply == Supply::Internal;
        let on = settings.annunciators != 0;
        let bits = Index::saturating(settings.upper_annunciators());
        ModelCommands {
            display_mode: Lh1592Command::DisplayMode { reverse_scan: mirror_y, three_rows }.byte(),
            power: Lh1592Command::Power { asleep: settings.asleep, supply_on }.byte(),
            upper_annunciators: Lh1592Command::UpperAnnunciators { blinking_row, on, bits }.byte(),
        }
    }
}
