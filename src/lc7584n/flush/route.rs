//! Chooses the frames that update the digits in the least time.
//!
//! A *route* is a sequence of frames. It may begin with one frame that writes the same content to all
//! digits. A DT2 with six PLA codes may follow, and then comes one frame for each digit that is still
//! wrong. There are only a few routes, so all are tried.

use crate::lc7584n::{
    Config, Lines,
    command::{DIGITS, Target},
    content::{Content, Source},
    frame::{Encoded, Opcode},
};

type Digits = [Content; DIGITS];

/// What the chip holds for its digits.
#[derive(Clone, Copy, Debug)]
pub struct Held {
    digits: Digits,
    flags: [InhibitFlag; DIGITS],
}

/// Whether DT2 skips a digit. DT4 sets the flag, and DT3 clears it.
#[derive(Clone, Copy, Debug, PartialEq)]
enum InhibitFlag {
    Clear,
    Set,
    Unknown,
}

/// It differs from every real content, because a PLA code has only six bits.
const UNKNOWN: Content = Content { source: Source::Pla, lines: Lines(u16::MAX) };

impl Held {
    pub const fn new(blank: Content) -> Self {
        Self { digits: [blank; DIGITS], flags: [InhibitFlag::Clear; DIGITS] }
    }

    pub fn forget(&mut self) {
        self.digits.fill(UNKNOWN);
        self.flags.fill(InhibitFlag::Unknown);
    }

    /// Returns a DT1, DT3 or DT4, and records its effect.
    fn write(&mut self, opcode: Opcode, target: Target, content: Content) -> Encoded {
        for index in 0..DIGITS {
            if target == Target::ALL_DIGITS || target == Target::digit(index as u8) {
                self.digits[index] = content;
                if opcode != Opcode::Dt1 {
                    self.flags[index] =
                        if opcode == Opcode::Dt4 { InhibitFlag::Set } else { InhibitFlag::Clear };
                }
            }
        }
        Encoded::data(opcode, target, content.lines)
    }

    /// Returns a DT2, and records its effect. The frame has a blank for each digit that needs strokes.
    fn write_all_characters(&mut self, wanted: &Digits) -> Encoded {
        let mut encoded = Encoded::data(Opcode::Dt2, Target(0), Lines(0));
        for (index, &wanted) in wanted.iter().enumerate() {
            let content = if wanted.is_pla() { wanted } else { Content::blank(Source::Pla) };
            encoded.set_digit(index as u8, content.lines);
            match self.flags[index] {
                InhibitFlag::Clear => self.digits[index] = content,
                InhibitFlag::Unknown if self.digits[index] != content => {
                    self.digits[index] = UNKNOWN
                }
                _ => {}
            }
        }
        encoded
    }
}

/// Strokes are sent with DT4, so that a later DT2 does not overwrite them.
fn opcode_for(content: Content) -> Opcode {
    if content.is_pla() { Opcode::Dt1 } else { Opcode::Dt4 }
}

/// Whether [`Held`] can be trusted.
#[derive(Clone, Copy, PartialEq)]
pub enum Trust {
    Held,
    /// The route must begin with a DT3 to all digits, which also clears their flags.
    Nothing,
}

/// A route's first frame, which writes the same content to all digits.
#[derive(Clone, Copy, Debug)]
enum Opening {
    None,
    /// A DT3 with the strokes of this digit, or with none if it needs the PLA.
    Strokes(u8),
    /// The frame that would write this digit, but addressed to all digits.
    Like(u8),
}

impl Opening {
    fn frame(self, wanted: &Digits) -> Option<(Opcode, Content)> {
        let (Self::Strokes(index) | Self::Like(index)) = self else { return None };
        let content = *wanted.get(usize::from(index))?;
        Some(match (self, content.source) {
            (Self::Like(_), _) => (opcode_for(content), content),
            (_, Source::Pla) => (Opcode::Dt3, Content::blank(Source::Strokes)),
            (_, Source::Strokes) => (Opcode::Dt3, content),
        })
    }

    /// If two routes cost the same, the first is taken. DT3 comes first, because it lets a later DT2
    /// write the digits.
    fn next(self) -> Option<Self> {
        match self {
            Self::None => Some(Self::Strokes(0)),
            Self::Strokes(index) => Some(Self::Like(index)),
            Self::Like(index) => (index + 1 < DIGITS as u8).then_some(Self::Strokes(index + 1)),
        }
    }
}

/// The frames that are still to send.
#[derive(Clone, Copy, Debug)]
pub struct Route {
    opening: Opening,
    uses_dt2: bool,
    next_digit: u8,
}

impl Route {
    pub const DIGIT_BY_DIGIT: Self =
        Self { opening: Opening::None, uses_dt2: false, next_digit: 0 };

    pub fn cheapest(config: &Config, wanted: &Digits, held: &Held, trust: Trust) -> Self {
        let mut best = Self::DIGIT_BY_DIGIT;
        if trust == Trust::Held && *wanted == held.digits {
            return best;
        }
        let mut least = u32::MAX;
        for opening in core::iter::successors(Some(Opening::None), |opening| opening.next()) {
            if trust == Trust::Nothing && !matches!(opening, Opening::Strokes(_)) {
                continue;
            }
            for uses_dt2 in [false, config.uses_pla()] {
                let route = Self { opening, uses_dt2, next_digit: 0 };
                let micros = route.micros(config, wanted, *held);
                if micros < least {
                    least = micros;
                    best = route;
                }
            }
        }
        best
    }

    fn micros(mut self, config: &Config, wanted: &Digits, mut held: Held) -> u32 {
        let frames = core::iter::from_fn(|| self.next_frame(wanted, &mut held));
        frames.map(|frame| frame.opcode.cost(config.layout).0).sum()
    }

    /// Returns the next frame, and notes its effect in `held`.
    pub fn next_frame(&mut self, wanted: &Digits, held: &mut Held) -> Option<Encoded> {
        let opening = core::mem::replace(&mut self.opening, Opening::None);
        if let Some((opcode, content)) = opening.frame(wanted) {
            return Some(held.write(opcode, Target::ALL_DIGITS, content));
        }
        if core::mem::take(&mut self.uses_dt2) {
            return Some(held.write_all_characters(wanted));
        }
        let index =
            (self.next_digit.into()..DIGITS).find(|&index| wanted[index] != held.digits[index])?;
        self.next_digit = index as u8 + 1;
        let content = *wanted.get(index)?;
        Some(held.write(opcode_for(content), Target::digit(index as u8), content))
    }
}
