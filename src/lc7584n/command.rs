//! The seven commands.

use crate::Index;

/// How many digits one chip has.
pub(super) const DIGITS: usize = 6;

/// What the level meter shows (C0 to C2).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Meter {
    /// The meter is off, and its converter is halted.
    #[default]
    Off,
    /// One linear bar of 26 segments. LI and RI must be wired together.
    Mono,
    /// Two logarithmic bars of 13 segments.
    StereoLog {
        /// Holds each peak for a time that the board's resistor and capacitor set.
        peak_hold: bool,
    },
    /// Two linear bars of 13 segments.
    StereoLinear {
        /// Holds each peak for a time that the board's resistor and capacitor set.
        peak_hold: bool,
    },
}

/// How often the meter is updated, with an oscillator of 160 kHz (C3 and C4).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum MeterPeriod {
    /// Every 6.4 ms.
    Ms6 = 0,
    /// Every 51 ms.
    #[default]
    Ms50 = 1,
    /// Every 102 ms.
    Ms100 = 2,
    /// Every 205 ms.
    Ms200 = 3,
}

/// The resistors that divide the common drivers' voltage (CM).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Divider {
    /// 2 kΩ, for larger glass.
    #[default]
    Kohm2 = 0,
    /// 50 kΩ, which takes less current.
    Kohm50 = 1,
}

/// The settings of CTL.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Control {
    /// The common divider.
    pub divider: Divider,
    /// The meter's mode.
    pub meter: Meter,
    /// The meter's update period.
    pub period: MeterPeriod,
}

impl Control {
    /// From bit 0: CM, C0 to C2, C3 and C4.
    pub(super) const fn bits(&self) -> u8 {
        let meter = match self.meter {
            Meter::Off => 0b000,
            Meter::Mono => 0b010,
            Meter::StereoLog { peak_hold } => 0b100 | peak_hold as u8,
            Meter::StereoLinear { peak_hold } => 0b110 | peak_hold as u8,
        };
        self.divider as u8 | meter << 1 | (self.period as u8) << 4
    }
}

/// Which digits a command is for (D1 to D3).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Digits {
    /// One digit, counted from 0 at the left.
    One(Index<6>),
    /// All six.
    All,
}

/// What D1 to D3 address: the meter, one digit, or all digits.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Target(pub u8);

impl Target {
    pub const METER: Self = Self(0);
    pub const ALL_DIGITS: Self = Self(7);

    /// The digit `index`, counted from 0 at the left.
    pub const fn digit(index: u8) -> Self {
        Self(index + 1)
    }
}

impl From<Digits> for Target {
    fn from(digits: Digits) -> Self {
        match digits {
            Digits::One(digit) => Self::digit(digit.get()),
            Digits::All => Self::ALL_DIGITS,
        }
    }
}

/// The three parts of a digit that can be turned on and off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Parts {
    /// The fourteen strokes (M).
    pub character: bool,
    /// The segment on A1.
    pub a1: bool,
    /// The segment on A2.
    pub a2: bool,
}

impl Parts {
    /// All three.
    pub const ALL: Self = Self { character: true, a1: true, a2: true };
    /// None.
    pub const NONE: Self = Self { character: false, a1: false, a2: false };

    /// From bit 0: M, A1, A2.
    pub(super) const fn bits(self) -> u8 {
        self.character as u8 | (self.a1 as u8) << 1 | (self.a2 as u8) << 2
    }
}

/// The levels of a digit's outputs: M1 in bit 0 to M14 in bit 13, then A1 and A2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Lines(pub u16);

impl Lines {
    /// A1 and A2.
    pub(super) const ADDITIONAL: u16 = 0xC000;
}

/// The contents of a digit whose strokes come from the PLA, which is the chip's character generator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct PlaCharacter {
    /// The PLA's code (M1 to M6).
    pub code: Index<64>,
    /// Lights A1.
    pub a1: bool,
    /// Lights A2.
    pub a2: bool,
}

impl PlaCharacter {
    pub(super) fn lines(self) -> Lines {
        Lines(u16::from(self.code.get()) | u16::from(self.a1) << 14 | u16::from(self.a2) << 15)
    }
}

/// The seven commands, for [`Lc7584n::send`](super::Lc7584n::send).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Command {
    /// CTL with R set: blanks everything and stops the drivers, until the next `Control`.
    Reset,
    /// CTL.
    Control(Control),
    /// DP1: turns these parts off.
    Hide(Digits, Parts),
    /// DP2: turns these parts on.
    Show(Digits, Parts),
    /// DP1 for the meter.
    HideMeter,
    /// DP2 for the meter.
    ShowMeter,
    /// DT1, which ignores the inhibit flags.
    Character(Digits, PlaCharacter),
    /// DT2, which skips the digits whose inhibit flag is set.
    AllCharacters([PlaCharacter; DIGITS]),
    /// DT3, which clears the inhibit flag.
    Strokes(Digits, Lines),
    /// DT4, which sets the inhibit flag.
    InhibitedStrokes(Digits, Lines),
}
