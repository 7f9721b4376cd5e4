//! Which bit goes where in each frame. **The default is inferred.**

use core::fmt;

use crate::bus::CcbFrame;

/// Every field of every command has its own place in a [`Fields`].
pub(super) type Fields = [u8; 12];

/// The byte of the opcode (low nibble) and the address.
pub(super) const HEAD: usize = 0;
/// The byte of R, CM and C0 to C4.
pub(super) const CONTROL: usize = 1;
/// The byte of D1 to D3, and of the M of the display commands.
pub(super) const TARGET: usize = 2;
/// The two bytes of M1 to M14, A1 and A2.
pub(super) const LINES: usize = 3;
/// The six bytes of M1 to M6, A1 and A2 for each digit.
pub(super) const EACH_DIGIT: usize = 5;
/// The byte whose bit 0 is always 0, and bit 1 always 1.
pub(super) const CONSTANTS: usize = 11;

/// One bit of a frame, by the datasheet's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bit(u8);

macro_rules! bits {
    ($doc:literal, $byte:expr, $first:literal: $($name:ident)*) => { bits!(@ $doc, 8 * $byte as u8 + $first, $($name)*); };
    (@ $doc:literal, $place:expr, $name:ident $($rest:ident)*) => {
        #[doc = $doc]
        pub const $name: Self = Self($place);
        bits!(@ $doc, $place + 1, $($rest)*);
    };
    (@ $doc:literal, $place:expr,) => {};
}

impl Bit {
    bits!("Padding of a fixed level.", CONSTANTS, 0: ZERO ONE);
    bits!("A bit of the command's code, OP0 being the lowest.", HEAD, 0: OP0 OP1 OP2 OP3);
    bits!("A bit of the chip's address, which the datasheet calls A0 to A3.", HEAD, 4: AD0 AD1 AD2 AD3);
    bits!("A field of CTL.", CONTROL, 0: R CM C0 C1 C2 C3 C4);
    bits!("A bit of the digit's code.", TARGET, 0: D1 D2 D3);
    bits!("In DP1 and DP2, selects the character's strokes.", TARGET, 3: M);
    bits!("A stroke's line, or up to M6 a bit of a PLA code.", LINES, 0: M1 M2 M3 M4 M5 M6 M7 M8 M9 M10 M11 M12 M13 M14);
    bits!("An additional segment.", LINES, 14: A1 A2);

    const INVALID: Self = Self(127);

    /// In DT2: one of M1 to M6, A1 and A2, for the digit `digit` from 1 to 6.
    #[must_use]
    pub const fn of_digit(self, digit: u8) -> Self {
        match (digit, self.0.wrapping_sub(Self::M1.0)) {
            (1..=6, line @ (0..=5 | 14 | 15)) => {
                Self(8 * (EACH_DIGIT as u8 + digit - 1) + line % 8)
            }
            _ => Self::INVALID,
        }
    }

    const fn through(self, last: Self) -> u128 {
        (u128::MAX >> (127 - last.0 % 128)) & (u128::MAX << (self.0 % 128))
    }

    pub(super) fn level(self, fields: &Fields) -> bool {
        fields.get(usize::from(self.0 / 8)).is_some_and(|byte| byte >> (self.0 % 8) & 1 == 1)
    }
}

/// The bits of each frame, in the order in which they go onto the wire.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frames {
    /// Sent with CE low before each command: AD0 to AD3.
    pub address: &'static [Bit],
    /// CTL: R, CM, C0 to C4 and the code.
    pub control: &'static [Bit],
    /// DP1 and DP2: M, A1, A2, D1 to D3 and the code.
    pub display: &'static [Bit],
    /// DT1: M1 to M6, A1, A2, D1 to D3 and the code.
    pub character: &'static [Bit],
    /// DT2: M1 to M6, A1 and A2 [of each digit](Bit::of_digit), and the code.
    pub all_characters: &'static [Bit],
    /// DT3 and DT4: M1 to M14, A1, A2, D1 to D3 and the code.
    pub strokes: &'static [Bit],
}

/// A list of [`Bit`]s by name, with `x` for a zero and `M1/3` for M1 of the third digit.
macro_rules! frame {
    (@ x) => { Bit::ZERO };
    (@ $name:ident $($digit:literal)?) => { Bit::$name $(.of_digit($digit))? };
    ($($name:ident $(/ $digit:literal)?)*) => { &[$(frame!(@ $name $($digit)?)),*] };
}

impl Frames {
    /// **Inferred** from the order of the datasheet's text and from the LC75710. The data frames
    /// have about an even chance of being right, and CTL and DP a low one.
    pub const DEFAULT: Self = Self {
        address: frame!(x x x x AD0 AD1 AD2 AD3),
        control: frame!(R CM C0 C1 C2 C3 C4 x  x x x x  OP0 OP1 OP2 OP3),
        display: frame!(x x x x  M A1 A2 x  D1 D2 D3 x  OP0 OP1 OP2 OP3),
        character: frame!(M1 M2 M3 M4 M5 M6 A1 A2  D1 D2 D3 x  OP0 OP1 OP2 OP3),
        all_characters: frame!(
            M1/1 M2/1 M3/1 M4/1 M5/1 M6/1 A1/1 A2/1  M1/2 M2/2 M3/2 M4/2 M5/2 M6/2 A1/2 A2/2
            M1/3 M2/3 M3/3 M4/3 M5/3 M6/3 A1/3 A2/3  M1/4 M2/4 M3/4 M4/4 M5/4 M6/4 A1/4 A2/4
            M1/5 M2/5 M3/5 M4/5 M5/5 M6/5 A1/5 A2/5  M1/6 M2/6 M3/6 M4/6 M5/6 M6/6 A1/6 A2/6
            x x x x  OP0 OP1 OP2 OP3
        ),
        strokes: frame!(M1 M2 M3 M4 M5 M6 M7 M8 M9 M10 M11 M12 M13 M14 A1 A2  D1 D2 D3 x  OP0 OP1 OP2 OP3),
    };
}

/// [`Frames`] in which each frame has each of its fields exactly once.
///
/// ```
/// use lcd_graphics::lc7584n::{Bit, Config, Frames, Layout, checked};
///
/// const CONTROL: &[Bit] =
///     &[Bit::C0, Bit::C1, Bit::C2, Bit::C3, Bit::C4, Bit::CM, Bit::R, Bit::ZERO, Bit::OP0, Bit::OP1, Bit::OP2, Bit::OP3];
/// const LAYOUT: Layout = checked!(Layout::new(Frames { control: CONTROL, ..Frames::DEFAULT }));
/// let config = Config::default().layout(&LAYOUT);
/// ```
///
/// A constant with a faulty frame does not compile:
///
/// ```compile_fail,E0080
/// # use lcd_graphics::lc7584n::*;
/// const LAYOUT: Layout = checked!(Layout::new(Frames { control: &[Bit::R], ..Frames::DEFAULT }));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout(pub(super) Frames);

impl Layout {
    /// The layout of [`Frames::DEFAULT`].
    pub const DEFAULT: Self = super::checked!(Self::new(Frames::DEFAULT));

    /// Checks the frames.
    pub const fn new(frames: Frames) -> Result<Self, TableError> {
        let code = Bit::OP0.through(Bit::OP3);
        let digit = code | Bit::D1.through(Bit::D3) | Bit::A1.through(Bit::A2);
        let expected = [
            (frames.address, Bit::AD0.through(Bit::AD3)),
            (frames.control, code | Bit::R.through(Bit::C4)),
            (frames.display, digit | Bit::M.through(Bit::M)),
            (frames.character, digit | Bit::M1.through(Bit::M6)),
            (frames.all_characters, code | Bit::M1.of_digit(1).through(Bit::A2.of_digit(6))),
            (frames.strokes, digit | Bit::M1.through(Bit::M14)),
        ];
        let mut index = 0;
        while index < expected.len() {
            let (frame, fields) = expected[index];
            if frames.address.len() + frame.len() > CcbFrame::CAPACITY {
                return Err(TableError::TooLong);
            }
            if let Err(error) = check(frame, fields) {
                return Err(error);
            }
            index += 1;
        }
        Ok(Self(frames))
    }
}

const fn check(mut frame: &[Bit], fields: u128) -> Result<(), TableError> {
    let mut seen = 0;
    while let [bit, rest @ ..] = frame {
        let field = bit.through(*bit) & !Bit::ZERO.through(Bit::ONE);
        if field & !fields != 0 {
            return Err(TableError::Foreign);
        } else if field & seen != 0 {
            return Err(TableError::Repeated);
        }
        (seen, frame) = (seen | field, rest);
    }
    if seen == fields { Ok(()) } else { Err(TableError::Omitted) }
}

/// Why a [`Layout`] or a [`Wiring`](super::Wiring) was rejected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum TableError {
    /// A field or a stroke is missing.
    Omitted,
    /// A field or a stroke is there twice.
    Repeated,
    /// A frame has a field of another command, or a line has several strokes.
    Foreign,
    /// A frame and its address have more than 128 bits.
    TooLong,
}

impl TableError {
    /// The error in words, for constants.
    pub const fn message(self) -> &'static str {
        match self {
            Self::Omitted => "the table omits a field or a stroke",
            Self::Repeated => "the table repeats a field or a stroke",
            Self::Foreign => {
                "a frame has a field of another command, or a line has several strokes"
            }
            Self::TooLong => "a frame and its address have more than 128 bits",
        }
    }
}

impl fmt::Display for TableError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl core::error::Error for TableError {}

/// Unwraps [`Layout::new`] or [`Wiring::new`](crate::lc7584n::Wiring::new) at compile time, where a
/// faulty table is a compile error.
#[doc(hidden)]
#[macro_export]
macro_rules! __lc7584n_checked {
    ($table:expr) => {
        const {
            match $table {
                ::core::result::Result::Ok(table) => table,
                ::core::result::Result::Err(error) => ::core::panic!("{}", error.message()),
            }
        }
    };
}
