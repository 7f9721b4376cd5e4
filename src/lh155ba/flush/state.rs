//! What the user wants and what the chip is known to hold, apart from the dots.

use super::{changes::Window, registers::Sent};
use crate::lh155ba::{Line, frame::LINES, settings::Settings};

/// What the chip is known to hold, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Known {
    /// It has not been started yet, so the glass should be off.
    Fresh,
    Nothing,
    RamOnly,
    /// RAM is known, and the registers hold what was last sent. A setting may have changed since then.
    Registers,
    /// RAM is known, and the registers hold the current settings.
    Everything,
}

/// The parts of a pass through everything that may differ between the driver and the chip.
#[derive(Clone, Copy, Debug)]
pub(super) enum DotsStage {
    NoPass,
    IdleWires,
    RegistersBeforeRam,
    SegmentByte(u8),
    Dots,
    RegistersAfterRam,
}

#[derive(Debug)]
pub struct State {
    /// What is known once the pass that is under way has ended.
    pub known: Known,
    pub(super) known_before_pass: Known,
    pub(super) stage: DotsStage,
    /// The line of the picture that COM0 shows.
    scroll: u8,
    /// The COM outputs that the glass is wired to.
    commons: Window,
    pub wanted: Settings,
    pub sent: Sent,
}

impl State {
    pub const fn new(wanted: Settings, first_com: u8, height: u8) -> Self {
        let commons = Window { first: first_com, height };
        Self {
            known: Known::Fresh,
            known_before_pass: Known::Fresh,
            stage: DotsStage::NoPass,
            scroll: 0,
            commons,
            wanted,
            sent: Sent::NOTHING,
        }
    }

    pub fn know_at_most(&mut self, known: Known) {
        self.known = self.known.min(known);
    }

    /// Abandons any pass, after a transfer was interrupted.
    pub fn forget(&mut self) {
        self.know_at_most(Known::Nothing);
        self.stage = DotsStage::NoPass;
    }

    /// Returns the settings for a change, and notes that the next flush must compare the registers.
    pub fn settings(&mut self) -> &mut Settings {
        self.know_at_most(Known::Registers);
        &mut self.wanted
    }

    /// Makes COM0 show this line of the picture, which is a ring.
    pub fn set_scroll(&mut self, line: i32) {
        self.scroll = line.rem_euclid(LINES as i32) as u8;
        self.know_at_most(Known::Registers);
    }

    pub fn window(&self) -> Window {
        Window { first: self.commons.first.wrapping_add(self.scroll), ..self.commons }
    }

    /// Sets the start line for a picture that begins at the line `base` of RAM.
    pub fn place_picture(&mut self, base: usize) {
        let line = Line::saturating(((base + usize::from(self.scroll)) % LINES) as u8);
        if line != self.wanted.start_line {
            self.settings().start_line = line;
        }
    }
}
