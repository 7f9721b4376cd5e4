//! The settings that both chips have.

use crate::{
    ConfigError, Contrast,
    font::{ASSUMED_ROM, Fonts},
    value::with_bit,
};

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
    /// All the dots that are lit.
    All = 0x80,
}

/// The bits of a byte of SEGRAM that hold an [`IconBlink`]. The low five hold the dots.
const BLINK_BITS: u8 = 0xC0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    pub fonts: Option<Fonts>,
    pub supply: Supply,
    pub contrast: Contrast,
    pub icon_row: bool,
    pub inverted: bool,
    pub all_on: bool,
    pub asleep: bool,
    /// One bit for each, SEGS0 being the lowest.
    pub annunciators: u16,
    /// SEGRAM, which has one byte for the icons above each column.
    pub icons: [u8; 16],
}

impl Settings {
    /// The default contrast is the highest, as the datasheets advise for boards that set the voltage
    /// with resistors.
    pub const DEFAULT: Self = Self {
        fonts: Some(Fonts::new(&ASSUMED_ROM)),
        supply: Supply::Internal,
        contrast: Contrast::MAX,
        icon_row: false,
        inverted: false,
        all_on: false,
        asleep: false,
        annunciators: 0,
        icons: [0; 16],
    };

    pub fn check(&self, shift: u8) -> Result<(), ConfigError> {
        match self.icon_row {
            true if shift != 0 => Err(ConfigError::ShiftWithIconRow),
            false if self.icons.iter().any(|&icons| icons != 0) => Err(ConfigError::NoIconRow),
            _ => Ok(()),
        }
    }

    pub fn icons_blink(&self) -> bool {
        self.icons.iter().any(|&icons| icons & BLINK_BITS != 0)
    }

    pub fn set_icon(&mut self, dot: u8, on: bool) {
        if let Some(icons) = self.icons.get_mut(usize::from(dot / 5)) {
            *icons = with_bit(*icons, 4 - dot % 5, on);
        }
    }

    pub fn set_icon_blink(&mut self, column: u8, blink: IconBlink) {
        if let Some(icons) = self.icons.get_mut(usize::from(column)) {
            *icons = *icons & !BLINK_BITS | blink as u8;
        }
    }

    pub fn set_annunciator(&mut self, index: u8, on: bool) {
        let bit = 1 << (index % 16);
        self.annunciators = if on { self.annunciators | bit } else { self.annunciators & !bit };
    }

    /// The annunciators from the seventh on, which are in the second bank.
    pub fn upper_annunciators(&self) -> u8 {
        (self.annunciators >> 6) as u8
    }
}
