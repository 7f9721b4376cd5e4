use super::{
    AddressPin, DIGITS, Layout,
    layout::{self, Bit, Fields},
};
use crate::{
    Index,
    bus::{CcbFrame, Nanos},
};

/// Two, ten and 22 oscillator cycles at the slowest oscillator that the datasheet allows, 120 kHz.
const CONTROL_TIME: Nanos = Nanos::micros(17);
const DIGIT_TIME: Nanos = Nanos::micros(84);
pub(super) const ALL_DIGITS_TIME: Nanos = Nanos::micros(184);

/// What the level meter shows (C0 to C2).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Meter {
    /// Nothing; the converter is halted.
    #[default]
    Off,
    /// One linear ladder of 26. LI and RI must be wired together.
    Mono,
    /// Two logarithmic ladders of 13.
    StereoLog {
        /// Holds each peak for the time that the board's RC sets.
        peak_hold: bool,
    },
    /// Two linear ladders of 13.
    StereoLinear {
        /// Holds each peak for the time that the board's RC sets.
        peak_hold: bool,
    },
}

/// How often the meter is updated, at 160 kHz (C3 and C4).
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

/// CTL's fields above R: CM, C0 to C2, C3 and C4.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ControlBits(pub u8);

impl ControlBits {
    pub const fn new(Control { divider, meter, period }: Control) -> Self {
        Self((divider as u8) << 1).with_meter(meter).with_period(period)
    }

    pub const fn with_meter(self, meter: Meter) -> Self {
        let bits = match meter {
            Meter::Off => 0b000,
            Meter::Mono => 0b010,
            Meter::StereoLog { peak_hold } => 0b100 | peak_hold as u8,
            Meter::StereoLinear { peak_hold } => 0b110 | peak_hold as u8,
        };
        Self(self.0 & !(0b111 << 2) | bits << 2)
    }

    pub const fn with_period(self, period: MeterPeriod) -> Self {
        Self(self.0 & !(0b11 << 5) | (period as u8) << 5)
    }
}

/// Which digits a command is for (D1 to D3).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Digits {
    /// One, counted from 0 at the left.
    One(Index<6>),
    /// All six.
    All,
}

impl Digits {
    pub(super) const ALL_CODE: u8 = 7;

    pub(super) fn code(self) -> u8 {
        match self {
            Self::One(digit) => digit.get() + 1,
            Self::All => Self::ALL_CODE,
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

/// A digit by way of the PLA.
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
    fn lines(self) -> Lines {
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

/// A command's code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Code {
    Ctl = 1,
    Dp1,
    Dp2,
    Dt1,
    Dt2,
    Dt3,
    Dt4,
}

impl Code {
    fn format(self, layout: &Layout) -> (&'static [Bit], Nanos) {
        match self {
            Self::Ctl => (layout.0.control, CONTROL_TIME),
            Self::Dp1 | Self::Dp2 => (layout.0.display, DIGIT_TIME),
            Self::Dt1 => (layout.0.character, DIGIT_TIME),
            Self::Dt2 => (layout.0.all_characters, ALL_DIGITS_TIME),
            Self::Dt3 | Self::Dt4 => (layout.0.strokes, DIGIT_TIME),
        }
    }

    /// Nanoseconds on the wire and in the chip.
    pub fn cost(self, layout: &Layout) -> u32 {
        let (bits, wait) = self.format(layout);
        (layout.0.address.len() + bits.len()) as u32 * CcbFrame::BIT_TIME.0 + wait.0
    }
}

/// A command as its fields, not yet in any order.
#[repr(C, align(4))] // Cleared and copied as words.
pub(super) struct Encoded {
    fields: Fields,
    pub code: Code,
}

/// The digit code of the meter in DP1 and DP2.
pub(super) const METER: u8 = 0;
pub(super) const RESET: u8 = 1;

impl Encoded {
    #[inline(never)]
    pub fn data(code: Code, target: u8, lines: Lines) -> Self {
        let mut fields = Fields::default();
        fields[layout::TARGET] = target;
        [fields[layout::LINES], fields[layout::LINES + 1]] = lines.0.to_le_bytes();
        Self { code, fields }
    }

    pub fn control(bits: u8) -> Self {
        let mut encoded = Self::data(Code::Ctl, 0, Lines(0));
        encoded.fields[layout::CONTROL] = bits;
        encoded
    }

    pub fn display(code: Code, target: u8, parts: u8) -> Self {
        Self::data(code, target | (parts & 1) << 3, Lines(u16::from(parts >> 1) << 14))
    }

    /// In DT2. `character` has a PLA code in its low bits.
    pub fn set_digit(&mut self, digit: usize, character: Lines) {
        if let Some(field) = self.fields.get_mut(layout::EACH_DIGIT + digit) {
            *field = (character.0 | character.0 >> 8) as u8;
        }
    }

    pub fn frame(mut self, layout: &Layout, address: AddressPin) -> CcbFrame {
        self.fields[layout::HEAD] = self.code as u8 | (address as u8) << 4;
        self.fields[layout::CONSTANTS] = 0b10;
        let (bits, wait) = self.code.format(layout);
        let mut frame = CcbFrame::new(wait);
        for part in [layout.0.address, bits] {
            frame.address_bits = frame.length;
            part.iter().for_each(|bit| frame.push(bit.level(&self.fields)));
        }
        frame
    }
}

impl Command {
    pub(super) fn encode(self) -> Encoded {
        match self {
            Self::Reset => Encoded::control(RESET),
            Self::Control(control) => Encoded::control(ControlBits::new(control).0),
            Self::Hide(digits, parts) => Encoded::display(Code::Dp1, digits.code(), parts.bits()),
            Self::Show(digits, parts) => Encoded::display(Code::Dp2, digits.code(), parts.bits()),
            Self::HideMeter => Encoded::display(Code::Dp1, METER, Parts::ALL.bits()),
            Self::ShowMeter => Encoded::display(Code::Dp2, METER, Parts::ALL.bits()),
            Self::Character(digits, character) => {
                Encoded::data(Code::Dt1, digits.code(), character.lines())
            }
            Self::AllCharacters(characters) => {
                let mut encoded = Encoded::data(Code::Dt2, 0, Lines(0));
                characters
                    .iter()
                    .enumerate()
                    .for_each(|(digit, character)| encoded.set_digit(digit, character.lines()));
                encoded
            }
            Self::Strokes(digits, lines) => Encoded::data(Code::Dt3, digits.code(), lines),
            Self::InhibitedStrokes(digits, lines) => Encoded::data(Code::Dt4, digits.code(), lines),
        }
    }
}
