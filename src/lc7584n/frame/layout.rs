//! Which bit goes where in each frame. **The default is inferred.**

use super::{Bit, TableError};
use crate::bus::CcbFrame;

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
    /// The default is **inferred** from the order of the datasheet's text and from the LC75710. Each
    /// data frame has about an even chance of being right, and CTL and DP have a low chance.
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

/// [`Frames`] that have been checked: each frame has each of its fields exactly once.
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
    pub const DEFAULT: Self = crate::__lc7584n_checked!(Self::new(Frames::DEFAULT));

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

/// `fields` has one bit for each field that the frame must have.
const fn check(mut frame: &[Bit], fields: u128) -> Result<(), TableError> {
    let mut seen = 0;
    while let [bit, rest @ ..] = frame {
        let padding = Bit::ZERO.through(Bit::ONE);
        let field = bit.through(*bit) & !padding;
        if field & !fields != 0 {
            return Err(TableError::Foreign);
        } else if field & seen != 0 {
            return Err(TableError::Repeated);
        }
        seen |= field;
        frame = rest;
    }
    if seen == fields { Ok(()) } else { Err(TableError::Omitted) }
}
