//! Encodes a command as fields, and the fields as a frame.

use super::{Bit, Layout, bit::Fields};
use crate::{
    bus::{CcbFrame, Micros},
    lc7584n::{Command, Control, Lines, MeterPeriod, Parts, command::Target},
};

/// These three times are 2, 10 and 22 cycles of the slowest oscillator that the datasheet allows, 120
/// kHz.
const CONTROL_TIME: Micros = Micros(17);
const DIGIT_TIME: Micros = Micros(84);
pub const ALL_DIGITS_TIME: Micros = Micros(184);

/// How the AS pin is strapped, which gives the chip its address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum AddressPin {
    /// Address 4.
    Low = 4,
    /// Address 5.
    High = 5,
}

/// A command's code. [`Command`] says what each does.
#[derive(Clone, Copy, PartialEq, Eq)]
// It is as large as a word so that it is copied without `memcpy`, which would add a sixth to the
// driver's flash.
#[repr(u32)]
pub enum Opcode {
    Ctl = 1,
    Dp1,
    Dp2,
    Dt1,
    Dt2,
    Dt3,
    Dt4,
}

impl Opcode {
    /// The bits of the frame, and how long the chip is busy after it.
    fn format(self, layout: &Layout) -> (&'static [Bit], Micros) {
        match self {
            Self::Ctl => (layout.0.control, CONTROL_TIME),
            Self::Dp1 | Self::Dp2 => (layout.0.display, DIGIT_TIME),
            Self::Dt1 => (layout.0.character, DIGIT_TIME),
            Self::Dt2 => (layout.0.all_characters, ALL_DIGITS_TIME),
            Self::Dt3 | Self::Dt4 => (layout.0.strokes, DIGIT_TIME),
        }
    }

    /// The time that the command takes on the wire and in the chip.
    pub fn cost(self, layout: &Layout) -> Micros {
        let (bits, wait) = self.format(layout);
        Micros((layout.0.address.len() + bits.len()) as u32 * CcbFrame::BIT_TIME.0 + wait.0)
    }
}

/// A command as its fields, not yet in any order.
pub struct Encoded {
    fields: Fields,
    pub opcode: Opcode,
}

impl Encoded {
    /// DT1 to DT4. The digits of a DT2 follow through [`set_digit`](Self::set_digit).
    pub fn data(opcode: Opcode, target: Target, lines: Lines) -> Self {
        let [low, high] = lines.0.to_le_bytes();
        let mut fields = Fields::default();
        fields.set(Bit::D1, target.0);
        fields.set(Bit::M1, low);
        fields.set(Bit::M9, high);
        Self { opcode, fields }
    }

    /// CTL with R clear.
    pub fn control(control: &Control) -> Self {
        let mut encoded = Self::data(Opcode::Ctl, Target(0), Lines(0));
        encoded.fields.set(Bit::CM, control.bits());
        encoded
    }

    /// CTL with R set.
    pub fn reset(control: &Control) -> Self {
        let mut encoded = Self::control(control);
        encoded.fields.set(Bit::R, 1);
        encoded
    }

    /// DP1 or DP2. `parts` is as [`Parts::bits`] gives it.
    pub fn display(opcode: Opcode, target: Target, parts: u8) -> Self {
        let mut encoded = Self::data(opcode, target, Lines(0));
        encoded.fields.set(Bit::M, parts & 1);
        encoded.fields.set(Bit::A1, parts >> 1);
        encoded
    }

    /// Adds the digit `index`, counted from 0, to a DT2. The low lines hold a PLA code, and A1 and A2
    /// are sent too.
    pub fn set_digit(&mut self, index: u8, character: Lines) {
        let [code, additional] = character.0.to_le_bytes();
        self.fields.set(Bit::M1.of_digit(index + 1), code | additional);
    }

    pub fn frame(mut self, layout: &Layout, address: AddressPin) -> CcbFrame {
        self.fields.set(Bit::OP0, self.opcode as u8);
        self.fields.set(Bit::AD0, address as u8);
        self.fields.set(Bit::ONE, 1);
        let (bits, wait) = self.opcode.format(layout);
        let mut frame = CcbFrame::new(wait);
        frame.address_bits = layout.0.address.len();
        for &bit in layout.0.address.iter().chain(bits) {
            frame.push(self.fields.level(bit));
        }
        frame
    }
}

impl From<Command> for Encoded {
    fn from(command: Command) -> Self {
        match command {
            Command::Reset => {
                Self::reset(&Control { period: MeterPeriod::Ms6, ..Control::default() })
            }
            Command::Control(control) => Self::control(&control),
            Command::Hide(digits, parts) => Self::display(Opcode::Dp1, digits.into(), parts.bits()),
            Command::Show(digits, parts) => Self::display(Opcode::Dp2, digits.into(), parts.bits()),
            Command::HideMeter => Self::display(Opcode::Dp1, Target::METER, Parts::ALL.bits()),
            Command::ShowMeter => Self::display(Opcode::Dp2, Target::METER, Parts::ALL.bits()),
            Command::Character(digits, character) => {
                Self::data(Opcode::Dt1, digits.into(), character.lines())
            }
            Command::AllCharacters(characters) => {
                let mut encoded = Self::data(Opcode::Dt2, Target(0), Lines(0));
                for (index, character) in (0..).zip(characters) {
                    encoded.set_digit(index, character.lines());
                }
                encoded
            }
            Command::Strokes(digits, lines) => Self::data(Opcode::Dt3, digits.into(), lines),
            Command::InhibitedStrokes(digits, lines) => {
                Self::data(Opcode::Dt4, digits.into(), lines)
            }
        }
    }
}
