//! A backpack: its expander, and how that is wired.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expander {
    Pcf8574,
    Mcp23008,
    Hc595,
}

/// The model of a backpack, for [`CharacterModel::behind`](super::CharacterModel::behind).
///
/// Its pins are numbered from 0 to 7. The MCP23008 and 74HC595 are modelled only as far as a display
/// needs.
///
/// For a 40x4 module, attach two models behind I2C backpacks that have the same address and different
/// pins for E.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct BackpackModel {
    pub(in crate::sim) expander: Expander,
    pub(in crate::sim) address: Option<u8>,
    pub(in crate::sim) max_hz: u32,
    pub(in crate::sim) rs: u8,
    pub(in crate::sim) rw: Option<u8>,
    pub(in crate::sim) e: u8,
    pub(in crate::sim) data: [u8; 4],
    /// The pin, and whether it is high while the light is on.
    pub(in crate::sim) backlight: Option<(u8, bool)>,
}

impl BackpackModel {
    /// A PCF8574 with RS, R/W, E and the backlight on P0 to P3, and the data on P4 to P7.
    pub fn pcf8574(address: u8) -> Self {
        Self {
            expander: Expander::Pcf8574,
            address: Some(address),
            max_hz: 100_000,
            rs: 0,
            rw: Some(1),
            e: 2,
            data: [4, 5, 6, 7],
            backlight: Some((3, true)),
        }
    }

    /// An MCP23008, wired as Adafruit's is.
    pub fn mcp23008(address: u8) -> Self {
        let wired = Self::pcf8574(address).pins(1, 2, [3, 4, 5, 6]).backlight_on_high(7);
        Self { expander: Expander::Mcp23008, max_hz: 1_700_000, ..wired }
    }

    /// A 74HC595 on [`Chip::spi`](crate::sim::Chip::spi), wired as Adafruit's is.
    pub fn hc595() -> Self {
        let wired = Self::pcf8574(0).pins(1, 2, [6, 5, 4, 3]).backlight_on_high(7);
        Self { expander: Expander::Hc595, address: None, max_hz: 20_000_000, ..wired }
    }

    /// Replaces the wiring of RS, E and D4 to D7. R/W is then tied low, and the backlight is always on.
    pub fn pins(self, rs: u8, e: u8, data: [u8; 4]) -> Self {
        Self {
            rs: rs % 8,
            e: e % 8,
            data: data.map(|pin| pin % 8),
            rw: None,
            backlight: None,
            ..self
        }
    }

    /// Wires R/W.
    pub fn rw(self, pin: u8) -> Self {
        Self { rw: Some(pin % 8), ..self }
    }

    /// Wires the backlight to be on while the pin is high.
    pub fn backlight_on_high(self, pin: u8) -> Self {
        Self { backlight: Some((pin % 8, true)), ..self }
    }

    /// Wires the backlight to be on while the pin is low.
    pub fn backlight_on_low(self, pin: u8) -> Self {
        Self { backlight: Some((pin % 8, false)), ..self }
    }

    /// Lets the expander accept a faster clock than its datasheet allows, as many real PCF8574s do.
    pub fn max_clock_hz(self, max_hz: u32) -> Self {
        Self { max_hz, ..self }
    }
}
