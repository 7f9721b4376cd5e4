//! Which parts of the digits are on, and the frames that switch them.

use crate::lc7584n::{
    Parts,
    command::Target,
    frame::{Encoded, Opcode},
};

/// The parts that are on. Each group of three bits holds the [`Parts::bits`] of one target, and the
/// meter has the lowest group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Visibility(u32);

impl Visibility {
    pub const ALL: Self = Self(0o7777777);
    /// A *switch* is a frame that turns parts of one target off or on. There are two for all digits
    /// together, two for the meter, and two for each digit.
    pub const SWITCHES: u8 = 16;

    /// The bits that stand for `parts` of `target`.
    fn mask(target: Target, parts: u8) -> u32 {
        let places =
            if target == Target::ALL_DIGITS { 0o1111110 } else { 1 << (3 * (target.0 % 8)) };
        places * u32::from(parts)
    }

    pub fn set(&mut self, target: Target, parts: Parts) {
        self.0 = self.0 & !Self::mask(target, Parts::ALL.bits()) | Self::mask(target, parts.bits());
    }
}

/// What is known of the chip's parts.
#[derive(Clone, Copy, Debug)]
pub struct SentVisibility {
    on: u32,
    /// These parts are switched whatever is wanted of them.
    unknown: u32,
}

impl SentVisibility {
    pub const UNKNOWN: Self = Self { on: 0, unknown: Visibility::ALL.0 };
    pub const ALL_OFF: Self = Self { on: 0, unknown: 0 };

    pub fn is(&self, wanted: Visibility) -> bool {
        self.not_known_to_be(wanted) == 0
    }

    fn not_known_to_be(&self, wanted: Visibility) -> u32 {
        (self.on ^ wanted.0) | self.unknown
    }

    /// Returns the frame of one of the [`SWITCHES`](Visibility::SWITCHES), if it brings this state closer to
    /// `wanted`, and records its effect.
    pub fn switch_towards(&mut self, wanted: Visibility, switch: u8) -> Option<Encoded> {
        let target = match switch / 2 {
            0 => Target::ALL_DIGITS,
            1 => Target::METER,
            later => Target::digit(later - 2),
        };
        let opcode = if switch.is_multiple_of(2) { Opcode::Dp1 } else { Opcode::Dp2 };
        let parts = self.parts_to_switch(target, opcode, wanted);
        let switched = Visibility::mask(target, parts);
        self.on = self.on & !switched | wanted.0 & switched;
        self.unknown &= !switched;
        (parts != 0).then(|| Encoded::display(opcode, target, parts))
    }

    /// The parts that may be wrong in some digit of `target`, and that `opcode` would make right in all of
    /// its digits.
    fn parts_to_switch(self, target: Target, opcode: Opcode, wanted: Visibility) -> u8 {
        let wrong = self.not_known_to_be(wanted);
        let would_be_wrong = if opcode == Opcode::Dp1 { wanted.0 } else { !wanted.0 };
        let mut parts = 0;
        for part in [0b001, 0b010, 0b100] {
            let bits = Visibility::mask(target, part);
            if bits & wrong != 0 && bits & would_be_wrong == 0 {
                parts |= part;
            }
        }
        parts
    }
}
