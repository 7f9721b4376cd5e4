//! Which output of the latch goes to which pin of the display.

use embedded_hal::digital::PinState::{self, High, Low};

use LatchPin::*;

/// An output of a [`Latch`](super::Latch): P0 of a PCF8574, GP0 of an MCP23008, QA of a 74HC595, and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[allow(missing_docs)]
pub enum LatchPin {
    P0,
    P1,
    P2,
    P3,
    P4,
    P5,
    P6,
    P7,
}

impl LatchPin {
    const fn bit(self) -> u8 {
        1 << self as u8
    }
}

/// How a [`Backpack`](super::Backpack) is wired. Outputs that the map does not name stay low.
///
/// The presets come from the pin lists of other libraries. None has been tried on its board.
///
/// ```
/// use embedded_hal::digital::PinState;
/// use lcd_graphics::bus::{LatchPin::*, PinMap};
///
/// let map = PinMap::new(P0, P2, [P4, P5, P6, P7]).with_rw(P1).with_backlight(P3, PinState::High);
/// assert_eq!(map, PinMap::COMMON);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct PinMap {
    /// Each pin is stored as the mask of its bit, or as zero if it is not wired.
    pub(super) rs: u8,
    pub(super) rw: u8,
    pub(super) e: u8,
    data: [u8; 4],
    /// The backlight's bit is in the first mask if it is active high, and in the second if it is active
    /// low.
    high_if_lit: u8,
    high_if_dark: u8,
}

impl PinMap {
    /// Nearly every PCF8574 backpack: YwRobot, DFRobot, SainSmart, Funduino and the unmarked ones.
    pub const COMMON: Self = Self::UPPER_OF_40X4.with_rw(P1);
    /// The board that is marked "Robot Arduino LCM1602", whose backlight is active low.
    pub const ROBOT_ARDUINO: Self = Self::COMMON.with_backlight(P3, Low);
    /// mjkdz and GY-I2CLCD.
    pub const MJKDZ: Self = Self::new(P6, P4, [P0, P1, P2, P3]).with_rw(P5).with_backlight(P7, Low);
    /// ElectroFun's LCDXIO, and lcdproc's default.
    pub const LCDXIO: Self =
        Self::new(P4, P6, [P0, P1, P2, P3]).with_rw(P5).with_backlight(P7, Low);
    /// The first of the two chips of a 40x4 module. Each is an `Hd44780<40, 2>` with a bus of its own.
    pub const UPPER_OF_40X4: Self = Self::new(P0, P2, [P4, P5, P6, P7]).with_backlight(P3, High);
    /// The second chip of a 40x4 module. Give both chips the same backlight setting.
    pub const LOWER_OF_40X4: Self = Self::new(P0, P1, [P4, P5, P6, P7]).with_backlight(P3, High);
    /// Adafruit's backpack 292 on I2C, with an MCP23008.
    pub const ADAFRUIT: Self = Self::new(P1, P2, [P3, P4, P5, P6]).with_backlight(P7, High);
    /// The same board on SPI, with a 74HC595.
    pub const ADAFRUIT_SPI: Self = Self::new(P1, P2, [P6, P5, P4, P3]).with_backlight(P7, High);
    /// WIDE.HK, with an MCP23008.
    pub const WIDE_HK: Self =
        Self::new(P4, P7, [P0, P1, P2, P3]).with_rw(P5).with_backlight(P6, High);
    /// JeeLabs' LCD Plug, with an MCP23008.
    pub const JEELABS: Self = Self::new(P4, P6, [P0, P1, P2, P3]).with_backlight(P7, High);
    /// ElecFreaks, with an MCP23008.
    pub const ELECFREAKS: Self = Self::new(P7, P6, [P5, P4, P3, P2]).with_backlight(P1, High);
    /// MLT, with an MCP23008.
    pub const MLT: Self = Self::new(P1, P3, [P4, P5, P6, P7]).with_backlight(P0, High);

    /// Creates a map for a board that ties R/W low and cannot switch the backlight. `data` is D4 to D7.
    pub const fn new(rs: LatchPin, e: LatchPin, data: [LatchPin; 4]) -> Self {
        let data = [data[0].bit(), data[1].bit(), data[2].bit(), data[3].bit()];
        Self { rs: rs.bit(), rw: 0, e: e.bit(), data, high_if_lit: 0, high_if_dark: 0 }
    }

    /// Adds R/W.
    pub const fn with_rw(self, rw: LatchPin) -> Self {
        Self { rw: rw.bit(), ..self }
    }

    /// Adds the backlight, which is on while `pin` is at the level `on`.
    pub const fn with_backlight(self, pin: LatchPin, on: PinState) -> Self {
        match on {
            High => Self { high_if_lit: pin.bit(), high_if_dark: 0, ..self },
            Low => Self { high_if_lit: 0, high_if_dark: pin.bit(), ..self },
        }
    }

    pub(super) const fn uses_a_pin_twice(&self) -> bool {
        let Self { rs, rw, e, data: [d4, d5, d6, d7], .. } = *self;
        let backlight = self.high_if_lit | self.high_if_dark;
        // RS, E and the four data lines are always wired.
        let wired = 6 + rw.count_ones() + backlight.count_ones();
        (rs | rw | e | d4 | d5 | d6 | d7 | backlight).count_ones() < wired
    }

    /// The outputs that carry the low four bits of `nibble`.
    pub(super) fn data(&self, nibble: u8) -> u8 {
        let line = |index: usize| if nibble >> index & 1 == 1 { self.data[index] } else { 0 };
        line(0) | line(1) | line(2) | line(3)
    }

    pub(super) fn backlight(&self, is_on: bool) -> u8 {
        if is_on { self.high_if_lit } else { self.high_if_dark }
    }
}
