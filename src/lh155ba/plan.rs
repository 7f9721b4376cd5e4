//! From what the user wants and what the chip is known to hold, to bus transfers.

use core::ops::Range;

use super::{
    Buffers, Column, Command, Line, Role, Row,
    changes::{Overlay, Touched},
    command::BASIC_BANK,
    mapping::{Glass, LINES, Mapping},
    runs::{Pointer, Route},
    scroll,
    settings::{AFTER_RAM, BEFORE_RAM, DISPLAY_OFF, Settings},
};
use crate::{
    ConfigError,
    bus::{Nanos, Packet},
    link::Plan,
};

/// Two cycles of the slowest master clock (§4.12, §7.2.5): the only time that the chip is busy.
pub(super) const RESET_TIME: Nanos = Nanos::micros(128);

/// The bytes that it takes to move the start line.
const START_LINE_COST: usize = 2;

/// Up to this many bytes are sent without a search for a scroll, which takes longer than they do.
const SMALL_CHANGE: usize = 16;

const FIRST_SEGMENT_ROW: u8 = 0x40;

/// What the chip is known to hold, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Known {
    /// Not started yet, so the glass should be off.
    Fresh,
    Nothing,
    RamOnly,
    /// RAM, and the registers as in `sent`; a setting may have changed since.
    Registers,
    /// RAM, and the registers as the user wants them.
    Everything,
}

/// The driver's state, apart from the dots.
#[derive(Debug)]
#[repr(C)] // What drawing needs comes first, within reach of a Cortex-M0's short offsets.
pub(super) struct State {
    pub mapping: Mapping,
    pub known: Known,
    pub fault: Option<ConfigError>,
    /// The line of the picture that COM0 shows.
    pub scroll: u8,
    pub role: Role,
    pub wanted: Settings,
    pub sent: Settings,
    pub glass: Glass,
}

impl State {
    pub fn know_at_most(&mut self, known: Known) {
        self.known = self.known.min(known);
    }

    pub fn settings(&mut self) -> &mut Settings {
        self.know_at_most(Known::Registers);
        &mut self.wanted
    }

    pub fn place_picture(&mut self, base: u8) {
        let line = Line::saturating(base.wrapping_add(self.scroll) % LINES as u8);
        if line != self.wanted.start_line {
            self.settings().start_line = line;
        }
    }
}

#[derive(Clone, Copy)]
enum Stage {
    Idle,
    Setup,
    Dots,
    Segments(u8),
    Finish,
    Done,
}

/// One flush, in the datasheet's order (§4.18): power, then RAM, then the glass.
pub(super) struct Flush<'a, R> {
    stage: Stage,
    /// What was known when the flush began. Until it ends, the state says that nothing is.
    known: Known,
    state: &'a mut State,
    dots: R,
}

/// The part of a flush that writes the graphic RAM.
pub(super) trait DotPlan {
    fn next(&mut self, state: &State, packet: &mut Packet) -> Option<()>;

    /// Called when a write to the segment RAM has moved the chip's address.
    fn forget_pointer(&mut self);
}

impl<'a, R: DotPlan> Flush<'a, R> {
    #[inline(always)]
    pub fn new(state: &'a mut State, dots: R) -> Self {
        let known = core::mem::replace(&mut state.known, Known::Nothing);
        let stage = match known {
            Known::Everything => Stage::Dots,
            Known::Registers => Stage::Setup,
            _ => Stage::Idle,
        };
        Self { stage, known, state, dots }
    }

    #[inline(never)]
    fn registers(&self, indices: Range<u8>, packet: &mut Packet) {
        for index in indices {
            let command = self.state.wanted.register(index);
            if self.known < Known::Registers || command != self.state.sent.register(index) {
                command.append_to(packet);
            }
        }
    }

    /// Auto-increment does not reach the segment RAM, so each byte is addressed.
    fn segment_byte(&mut self, index: u8, packet: &mut Packet) -> Option<()> {
        let byte = self.state.wanted.segments.get(usize::from(index))?;
        if self.known < Known::RamOnly
            || Some(byte) != self.state.sent.segments.get(usize::from(index))
        {
            Command::SetX(Column::saturating(index % 2)).append_to(packet);
            Command::SetY(Row::saturating(FIRST_SEGMENT_ROW + index / 2)).append_to(packet);
            Command::WriteData(*byte).append_to(packet);
            self.dots.forget_pointer();
        }
        Some(())
    }
}

impl<R: DotPlan> Plan for Flush<'_, R> {
    fn next(&mut self, packet: &mut Packet) -> Option<()> {
        while packet.is_empty() {
            self.stage = match self.stage {
                Stage::Idle => {
                    packet.idle(RESET_TIME);
                    self.stage = Stage::Setup;
                    break;
                }
                Stage::Setup => {
                    if self.known < Known::Registers {
                        packet.command(BASIC_BANK);
                    }
                    if self.known == Known::Fresh {
                        DISPLAY_OFF.append_to(packet);
                    }
                    self.registers(BEFORE_RAM, packet);
                    Stage::Segments(0)
                }
                Stage::Segments(index) => match self.segment_byte(index, packet) {
                    Some(()) => Stage::Segments(index + 1),
                    None => Stage::Dots,
                },
                Stage::Dots => match self.dots.next(self.state, packet) {
                    Some(()) => Stage::Dots,
                    None if self.known == Known::Everything => Stage::Done,
                    None => Stage::Finish,
                },
                Stage::Finish => {
                    self.registers(AFTER_RAM, packet);
                    self.state.sent = self.state.wanted;
                    Stage::Done
                }
                // Only reached once the last packet has been sent without an error.
                Stage::Done => {
                    self.state.known = Known::Everything;
                    return None;
                }
            };
        }
        Some(())
    }
}

/// Writes the bytes in which the picture differs from the copy of RAM.
pub(super) struct Difference<'a> {
    route: Route,
    buffers: &'a mut Buffers,
}

impl<'a> Difference<'a> {
    /// Chooses the route and the start line.
    #[inline(always)]
    pub fn new(state: &mut State, buffers: &'a mut Buffers) -> Self {
        let mut overlay = Overlay {
            touched: core::mem::replace(&mut buffers.touched, Touched::NONE),
            base: buffers.base,
            first_shown: state.glass.first_com.wrapping_add(state.scroll),
            shown: state.glass.height,
        };
        if state.known < Known::Everything {
            // Lines that were off small glass, and so left stale in RAM, may have scrolled onto it.
            overlay.touched = Touched::ALL;
        }
        if state.known < Known::Registers {
            buffers.pointer = Pointer::UNKNOWN;
        }
        if state.known < Known::RamOnly {
            overlay.shown = LINES as u8;
            buffers.distrust_ram();
        }
        // In two lines, the columns save less time than it takes to price them.
        let mut route = if overlay.touched.count() <= 2 {
            Route::unpriced(overlay)
        } else {
            Route::cheapest(buffers, overlay)
        };
        if route.cost > SMALL_CHANGE
            && state.known >= Known::RamOnly
            && let Some(base) = scroll::likely_base(buffers)
        {
            let moved =
                Route::cheapest(buffers, Overlay { touched: Touched::ALL, base, ..overlay });
            if moved.cost + START_LINE_COST < route.cost {
                (route, buffers.base) = (moved, base);
            }
        }
        state.place_picture(buffers.base);
        Self { route, buffers }
    }
}

impl DotPlan for Difference<'_> {
    fn next(&mut self, _: &State, packet: &mut Packet) -> Option<()> {
        self.route.next(self.buffers, packet)
    }

    fn forget_pointer(&mut self) {
        self.buffers.pointer = Pointer::UNKNOWN;
    }
}
