//! From what the user wants and what the chip is known to hold, to frames.

use super::{
    Config, DIGITS, Digits, Lines, Parts,
    command::{ALL_DIGITS_TIME, Code, Encoded, RESET},
};
use crate::bus::CcbFrame;

/// What a digit holds: a PLA code with A1 and A2, or all sixteen lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Content(u32);

impl Content {
    const PLA: u32 = 1 << 16;

    pub const fn pla(code_and_additions: Lines) -> Self {
        Self(Self::PLA | code_and_additions.0 as u32)
    }

    pub const fn strokes(lines: Lines) -> Self {
        Self(lines.0 as u32)
    }

    pub fn light(&mut self, lines: Lines) {
        self.0 |= u32::from(lines.0);
    }

    fn is_pla(self) -> bool {
        self.0 >= Self::PLA
    }

    fn lines(self) -> Lines {
        Lines(self.0 as u16)
    }

    /// DT4 for strokes, so that a later DT2 leaves them alone.
    fn code(self) -> Code {
        if self.is_pla() { Code::Dt1 } else { Code::Dt4 }
    }
}

/// The parts that are on: three bits for each digit code, the meter's being the lowest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Visible(u32);

impl Visible {
    pub const ALL: Self = Self(0o7777777);

    /// The bits of `parts` for a digit code.
    fn mask(target: u8, parts: u8) -> u32 {
        u32::from(parts)
            * if target == Digits::ALL_CODE { 0o1111110 } else { 1 << (3 * (target % 8)) }
    }

    pub fn set(&mut self, target: u8, parts: Parts) {
        self.0 = self.0 & !Self::mask(target, 7) | Self::mask(target, parts.bits());
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct State {
    pub digits: [Content; DIGITS],
    pub visible: Visible,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Known {
    /// Not started yet.
    Fresh,
    Nothing,
    Everything,
}

/// The chip's registers that the planner tracks besides its [`State`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Tracked {
    pub known: Known,
    pub control: u8,
    /// The digits that DT2 skips, a bit each.
    pub inhibited: u8,
}

/// A way to update the digits: at most one frame for all of them, then perhaps DT2, then one frame
/// for each that is still wrong.
#[derive(Clone, Copy)]
struct Route {
    broadcast: Option<(Code, Content)>,
    dt2: bool,
}

impl Route {
    const STEPS: usize = 2 + DIGITS;

    /// The frame of one step, if it needs one, with its effect on `digits` and `inhibited`.
    #[inline(never)]
    fn step(
        self,
        step: usize,
        wanted: &[Content; DIGITS],
        digits: &mut [Content; DIGITS],
        inhibited: &mut u8,
    ) -> Option<Encoded> {
        let (code, target, content, mut written) = match step.checked_sub(2) {
            Some(digit) => {
                let content =
                    *wanted.get(digit).filter(|&wanted| Some(wanted) != digits.get(digit))?;
                (content.code(), digit as u8 + 1, content, 1 << (digit % 8))
            }
            None if step == 0 => {
                self.broadcast.map(|(code, content)| (code, Digits::ALL_CODE, content, u8::MAX))?
            }
            None => self.dt2.then_some((Code::Dt2, 0, Content::pla(Lines(0)), !*inhibited))?,
        };
        let mut encoded = Encoded::data(code, target, content.lines());
        match code {
            Code::Dt3 => *inhibited &= !written,
            Code::Dt4 => *inhibited |= written,
            _ => {}
        }
        for (digit, (held, &wanted)) in digits.iter_mut().zip(wanted).enumerate() {
            let content = if code == Code::Dt2 && wanted.is_pla() { wanted } else { content };
            encoded.set_digit(digit, content.lines());
            if written & 1 == 1 {
                *held = content;
            }
            written >>= 1;
        }
        Some(encoded)
    }

    /// Tries each route. Where the flags are not known, only those that begin by clearing them.
    fn cheapest(
        config: &Config,
        wanted: &[Content; DIGITS],
        held: &[Content; DIGITS],
        tracked: Tracked,
    ) -> Self {
        let mut best = (u32::MAX, Self { broadcast: None, dt2: false });
        for choice in 0..4 * DIGITS + 2 {
            let broadcast = match wanted.get(choice.wrapping_sub(2) / 4) {
                Some(content) if choice & 2 != 0 => {
                    Some((Code::Dt3, if content.is_pla() { Content(0) } else { *content }))
                }
                _ if tracked.known != Known::Everything => continue,
                content => content.map(|&content| (content.code(), content)),
            };
            let route = Self { broadcast, dt2: choice & 1 == 1 && config.uses_pla() };
            let (mut digits, mut inhibited) = (*held, tracked.inhibited);
            let frames = (0..Self::STEPS)
                .filter_map(|step| route.step(step, wanted, &mut digits, &mut inhibited));
            let cost = frames.map(|frame| frame.code.cost(config.layout)).sum();
            if cost < best.0 {
                best = (cost, route);
            }
            if cost == 0 {
                break;
            }
        }
        best.1
    }
}

/// One flush: the control register, then the digits, and only then what turns them on.
pub(super) struct Flush<'a> {
    step: usize,
    /// What was known when the flush began. Until it ends, `tracked` says that nothing is.
    known: Known,
    control: u8,
    route: Route,
    config: &'a Config,
    wanted: &'a State,
    sent: &'a mut State,
    tracked: &'a mut Tracked,
}

const FIRST_DATA_STEP: usize = 3;
const FIRST_DISPLAY_STEP: usize = FIRST_DATA_STEP + Route::STEPS;
/// DP1 and DP2 for all digits, then for the meter and each digit.
const LAST_STEP: usize = FIRST_DISPLAY_STEP + 2 * (2 + DIGITS);

impl<'a> Flush<'a> {
    pub fn new(
        config: &'a Config,
        control: u8,
        wanted: &'a State,
        sent: &'a mut State,
        tracked: &'a mut Tracked,
    ) -> Self {
        let route = Route::cheapest(config, &wanted.digits, &sent.digits, *tracked);
        let known = core::mem::replace(&mut tracked.known, Known::Nothing);
        match known {
            Known::Fresh => sent.visible = Visible(0),
            Known::Nothing => sent.visible = Visible(!wanted.visible.0),
            Known::Everything => {}
        }
        Self { step: 0, known, control, route, config, wanted, sent, tracked }
    }

    /// Switches the parts of one digit code that are all to go the same way, if any must change.
    fn display(&mut self, step: usize) -> Option<Encoded> {
        let target = (step as u8 / 2 + Digits::ALL_CODE) % 8;
        let (code, wanted) = if step.is_multiple_of(2) {
            (Code::Dp1, !self.wanted.visible.0)
        } else {
            (Code::Dp2, self.wanted.visible.0)
        };
        let wrong = self.wanted.visible.0 ^ self.sent.visible.0;
        let switches = |part: u8| {
            Visible::mask(target, part) & !wanted == 0 && Visible::mask(target, part) & wrong != 0
        };
        let parts = (0..3)
            .map(|part| 1 << part)
            .filter(|&part| switches(part))
            .fold(0, |parts, part| parts | part);
        self.sent.visible.0 ^= wrong & Visible::mask(target, parts);
        (parts != 0).then(|| Encoded::display(code, target, parts))
    }

    pub fn next(&mut self) -> Option<CcbFrame> {
        loop {
            let step = self.step;
            self.step += 1;
            let encoded = match step {
                0 if self.known != Known::Everything => {
                    return Some(CcbFrame::new(ALL_DIGITS_TIME));
                }
                1 if self.known == Known::Fresh => Some(Encoded::control(self.control | RESET)),
                0 | 1 => None,
                2 => {
                    let changed =
                        core::mem::replace(&mut self.tracked.control, self.control) != self.control;
                    (changed || self.known != Known::Everything)
                        .then(|| Encoded::control(self.control))
                }
                FIRST_DATA_STEP..FIRST_DISPLAY_STEP => self.route.step(
                    step - FIRST_DATA_STEP,
                    &self.wanted.digits,
                    &mut self.sent.digits,
                    &mut self.tracked.inhibited,
                ),
                FIRST_DISPLAY_STEP..LAST_STEP => self.display(step - FIRST_DISPLAY_STEP),
                // Only reached once the last frame has been sent without an error.
                _ => {
                    self.tracked.known = Known::Everything;
                    return None;
                }
            };
            if let Some(encoded) = encoded {
                return Some(encoded.frame(self.config.layout, self.config.address));
            }
        }
    }
}
