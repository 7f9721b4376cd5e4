//! The Sharp LH1592.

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

/// The config of an LH1592: 12x4 or 12x3 cells, 60 icon dots and 8 annunciators.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Lh1592 {
    fonts: Fonts,
    settings: Settings,
    three_rows: bool,
    mirror_y: bool,
    pub(in crate::character) double_height: Option<DoubleHeight>,
    pub(in crate::character) blinking_row: Option<Index<4>>,
}

/// Which rows of an LH1592 are twice as high (DL). Later rows are inferred to move down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum DoubleHeight {
    /// The first.
    First = 0,
    /// The second.
    Second = 1,
    /// The third, on a display of four rows.
    Third = 2,
    /// The first two, on a display of four rows.
    FirstAndSecond = 3,
}

impl Lh1592 {
    /// Four rows, the chip's own supply, and only the ASCII that is assumed of its ROM.
    pub const fn new() -> Self {
        let fonts = Fonts { rom: &ASSUMED_ROM, sets: &[] };
        Self {
            fonts,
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

    fn check_rows(
        &self,
        double_height: Option<DoubleHeight>,
        blinking_row: Option<Index<4>>,
    ) -> Result<(), ConfigError> {
        let needs_four = double_height.is_some_and(|rows| rows as u8 >= 2)
            || blinking_row.is_some_and(|row| row.get() == 3);
        if self.three_rows && needs_four { Err(ConfigError::TooFewRows) } else { Ok(()) }
    }
}

common_items!(Lh1592);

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
    #[inline(always)]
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
    fn encode(self, chip: &Lh1592, _: Wiring, packet: &mut Packet) -> Result<(), ConfigError> {
        match self {
            Self::FunctionSet { double_height, .. } => {
                chip.check_rows(double_height, None).map(|()| packet.command(self.byte()))
            }
            Self::UpperAnnunciators { blinking_row, .. } => {
                chip.check_rows(None, blinking_row).map(|()| chip.banked(self.byte(), packet))
            }
            _ => {
                chip.banked(self.byte(), packet);
                Ok(())
            }
        }
    }
}

impl Banked for Lh1592 {
    fn settings(&self) -> &Settings {
        &self.settings
    }

    fn settings_mut(&mut self) -> &mut Settings {
        &mut self.settings
    }

    fn function_bits(&self) -> u8 {
        Lh1592Command::FunctionSet { icons_blink: false, double_height: self.double_height }.byte()
    }

    fn own_registers(&self) -> [u8; 3] {
        let Settings { asleep, supply, annunciators, .. } = self.settings;
        let bits = Index::saturating((annunciators >> 6) as u8);
        [
            Lh1592Command::DisplayMode { reverse_scan: self.mirror_y, three_rows: self.three_rows }
                .byte(),
            Lh1592Command::Power { asleep, supply_on: supply == Supply::Internal }.byte(),
            Lh1592Command::UpperAnnunciators {
                blinking_row: self.blinking_row,
                on: annunciators != 0,
                bits,
            }
            .byte(),
        ]
    }
}

impl Controller for Lh1592 {
    storage!(12, 4);
    common_controller!();

    /// 50 cycles at 30 kHz.
    const CLEAR_TIME: Nanos = Nanos::micros(1_667);

    fn geometry(&self) -> Geometry {
        let rows = if self.three_rows { 3 } else { 4 };
        Geometry {
            columns: 12,
            rows,
            run: 12,
            starts: [0, 12, 24, 36],
            ring: 48,
            has_second_line: false,
            cgram_slots: 8,
        }
    }

    fn check(&self, shift: u8) -> Result<(), ConfigError> {
        self.check_rows(self.double_height, self.blinking_row).and(self.settings.check(shift))
    }
}
