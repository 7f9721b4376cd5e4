//! The named bits of the commands, and an array of bits with a *place* for each of them.

/// One bit of a frame, by the datasheet's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bit(u8);

/// Defines bits whose places in [`Fields`] follow each other from `$place` on.
macro_rules! bits {
    ($doc:literal, $place:expr => $name:ident $($rest:ident)*) => {
        #[doc = $doc]
        pub const $name: Self = Self($place);
        bits!($doc, $place + 1 => $($rest)*);
    };
    ($doc:literal, $place:expr =>) => {};
}

/// The place of the first of DT2's six bytes, one for each digit.
const EACH_DIGIT: u8 = 40;

// The places are chosen so that a field which is set as a whole lies within one byte of [`Fields`].
impl Bit {
    bits!("A bit of the command's code, OP0 being the lowest.", 0 => OP0 OP1 OP2 OP3);
    bits!("A bit of the chip's address, which the datasheet calls A0 to A3.", 4 => AD0 AD1 AD2 AD3);
    bits!("A field of CTL.", 8 => R CM C0 C1 C2 C3 C4);
    bits!("A bit of the digit's code.", 16 => D1 D2 D3);
    bits!("In DP1 and DP2, selects the character's strokes.", 19 => M);
    bits!("A stroke's line, or up to M6 a bit of a PLA code.", 24 => M1 M2 M3 M4 M5 M6 M7 M8 M9 M10 M11 M12 M13 M14);
    bits!("An additional segment.", 38 => A1 A2);
    bits!("Padding of a fixed level.", 88 => ZERO ONE);

    const INVALID: Self = Self(127);

    /// In DT2: one of M1 to M6, A1 and A2, for the digit `digit` from 1 to 6.
    #[must_use]
    pub const fn of_digit(self, digit: u8) -> Self {
        match (digit, self.0.wrapping_sub(Self::M1.0)) {
            (1..=6, line @ (0..=5 | 14 | 15)) => Self(EACH_DIGIT + 8 * (digit - 1) + line % 8),
            _ => Self::INVALID,
        }
    }

    /// A mask of the places from this bit to `last`.
    pub(super) const fn through(self, last: Self) -> u128 {
        (u128::MAX >> (127 - last.0 % 128)) & (u128::MAX << (self.0 % 128))
    }
}

/// The level of every [`Bit`].
#[derive(Default)]
pub(super) struct Fields([u32; 3]);

impl Fields {
    /// Sets the bits from `first` on to those of `value`, lowest first. The bits must have been zero
    /// before.
    pub fn set(&mut self, first: Bit, value: u8) {
        if let Some(word) = self.0.get_mut(usize::from(first.0 / 32)) {
            *word |= u32::from(value) << (first.0 % 32);
        }
    }

    pub fn level(&self, bit: Bit) -> bool {
        self.0.get(usize::from(bit.0 / 32)).is_some_and(|word| word >> (bit.0 % 32) & 1 == 1)
    }
}
