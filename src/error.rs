use core::{convert::Infallible, fmt};

/// Why a driver could not do what it was asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The HAL failed, and this is its error. The next flush repairs the display.
    Bus(E),
    /// The chip cannot do what the settings ask. Nothing was sent.
    Config(ConfigError),
    /// The chip was still busy when the time limit ran out.
    Timeout,
    /// A `write!` failed, and `?` converted its error into this one. No driver returns this error
    /// itself.
    Format,
}

/// A combination of settings that a datasheet forbids.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ConfigError {
    /// The glass has a width or height of zero, or does not lie within the chip's outputs.
    GlassOutsideChip,
    /// The duty scans fewer lines than the glass uses.
    DutyTooSmall,
    /// The software reset was sent to a slave, which ignores it.
    ResetOnSlave,
    /// An address, or a run of addresses, lies outside the chip's RAM.
    AddressOutsideRam,
    /// The I2C address has more than seven bits.
    I2cAddress,
    /// The stated I2C clock is zero, or faster than the chip allows.
    I2cClock,
    /// The display is shifted while the icon row is on.
    ShiftWithIconRow,
    /// An icon is set, but the config has no icon row.
    NoIconRow,
    /// A double-height or blinking row needs more rows than the display has.
    TooFewRows,
    /// The 5x11 font was chosen for glass that is wired as two rows.
    TallFontNeedsOneLine,
    /// The command needs the oscillator of a chip that is asleep.
    Asleep,
    /// A backpack's pin map assigns two signals to one output.
    PinUsedTwice,
    /// The size that was given to `with_size` has no cells, or is larger than the chip can drive.
    UnsupportedSize,
}

impl<E> From<ConfigError> for Error<E> {
    fn from(error: ConfigError) -> Self {
        Self::Config(error)
    }
}

impl<E> From<fmt::Error> for Error<E> {
    fn from(_: fmt::Error) -> Self {
        Self::Format
    }
}

/// Drawing cannot fail. This conversion allows `?` after a drawing call all the same.
impl<E> From<Infallible> for Error<E> {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "the display's bus failed: {error:?}"),
            Self::Config(error) => error.fmt(f),
            Self::Timeout => f.write_str("the display was still busy at the time limit"),
            Self::Format => f.write_str("the text did not fit, or a value could not be formatted"),
        }
    }
}

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::GlassOutsideChip => "the glass must not be empty, and must lie within the chip's 128x64 dots",
            Self::DutyTooSmall => "the duty scans fewer lines than the glass uses",
            Self::ResetOnSlave => "the software reset works only on a master; use the reset pin",
            Self::AddressOutsideRam => "the address is outside the chip's RAM",
            Self::I2cAddress => "the I2C address must be the 7-bit form, such as 0x3C",
            Self::I2cClock => {
                "the I2C clock must be from 1 Hz to 400 kHz; the limit is 100 kHz for an LH1592 or APU0594, and 1.7 MHz for an MCP23008"
            }
            Self::ShiftWithIconRow => "the display cannot be shifted while the icon row is on",
            Self::NoIconRow => "an icon is set, but the config lacks `with_icon_row`",
            Self::TooFewRows => "that double-height or blinking row needs a display with more rows",
            Self::TallFontNeedsOneLine => "the 5x11 font does not work on glass wired as two rows",
            Self::Asleep => "a chip that is asleep cannot clear or reset; call `wake` and `flush` first",
            Self::UnsupportedSize => "the size must be at least 1x1 and at most 80x1, 40x2 or 20x4 cells; an ST7032 drives at most 40x2",
            Self::PinUsedTwice => "the backpack's pin map uses one output twice",
        })
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

impl core::error::Error for ConfigError {}
