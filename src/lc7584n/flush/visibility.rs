//! Which parts of the digits are on, and the frames that switch them.

use crate::lc7584n::{
    Parts,
    command::Target,
    frame::{Encoded, Opcode},
};

/// The parts that are on. Each octal digit holds the [`Parts::bits`] of one target, the meter lowest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Visibility(u32);

impl Visibility {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(0o7777777);

    /// The bits that stand for `parts` of `target`.
    fn mask(target: Target, parts: u8) -> u32 {
        let places =
            if target == Target::ALL_DIGITS { 0o1111110 } else { 1 << (3 * (target.0 % 8)) };
        places * u32::from(parts)
    }

    pub fn set(&mut self, target: Target, parts: Parts) {
        self.0 = self.0 & !Self::mask(target, Parts::ALL.bits()) | Self::mask(target, parts.bits());
    }

    pub fn opposite(self) -> Self {
        Self(!self.0)
    }

    /// The next frame that brings this closer to `wanted`, which then counts as sent.
    ///
    /// One frame for all digits is tried first, then one for the meter and one for each digit.
    pub fn switch_towards(&mut self, wanted: Self) -> Option<Encoded> {
        for code in [Target::ALL_DIGITS.0, Target::METER.0, 1, 2, 3, 4, 5, 6] {
            for opcode in [Opcode::Dp1, Opcode::Dp2] {
                let parts = self.parts_to_switch(Target(code), opcode, wanted);
                if parts != 0 {
                    let switched = Self::mask(Target(code), parts);
                    self.0 = self.0 & !switched | wanted.0 & switched;
                    return Some(Encoded::display(opcode, Target(code), parts));
                }
            }
        }
        None
    }

    /// The parts that are wrong somewhere in `target`, and that `opcode` makes right in all of it.
    fn parts_to_switch(self, target: Target, opcode: Opcode, wanted: Self) -> u8 {
        let wrong = self.0 ^ wanted.0;
        let would_be_wrong = if opcode == Opcode::Dp1 { wanted.0 } else { !wanted.0 };
        let mut parts = 0;
        for part in [0b001, 0b010, 0b100] {
            let bits = Self::mask(target, part);
            if bits & wrong != 0 && bits & would_be_wrong == 0 {
                parts |= part;
            }
        }
        parts
    }
}
