//! The description of a board.

use embedded_graphics::prelude::*;

use super::{
    Alternation, Bias, Duty, IconClock, Role, Rotation, Supply,
    canvas::Glass,
    frame::{LINES, SEGS},
    settings::Settings,
};
use crate::{ConfigError, Contrast};

/// Describes the glass and the supply that are connected to an LH155BA.
///
/// The default is 128x64 glass with SEG0 and COM0 at the top left, 1/9 bias, contrast 13, and the
/// chip's own supply at [`Boost::Times4`](super::Boost::Times4), **which needs VEE of at most 3.5 V**.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Config {
    pub(super) glass: Glass,
    pub(super) settings: Settings,
    pub(super) role: Role,
    duty: Option<Duty>,
}

impl Config {
    /// The Powertip PG12864: SEG127 and COM0 at the top left (inferred from public drivers).
    pub const PG12864: Self = Self::new().mirror_x(true);

    /// The Jennic DK3 and DK4 boards: SEG0 and COM63 at the top left (inferred from public drivers).
    pub const DK4: Self = Self::new().mirror_y(true);

    /// Creates the default config. Unlike `default`, this works in constants.
    pub const fn new() -> Self {
        Self { glass: Glass::FULL, settings: Settings::DEFAULT, role: Role::Master, duty: None }
    }

    /// Use this if the glass has its highest SEG at the left.
    pub const fn mirror_x(mut self, mirrored: bool) -> Self {
        self.glass.mirror_x = mirrored;
        self
    }

    /// Use this if the glass has its highest COM at the top.
    pub const fn mirror_y(mut self, mirrored: bool) -> Self {
        self.glass.mirror_y = mirrored;
        self
    }

    /// Turns the picture.
    pub const fn rotation(mut self, rotation: Rotation) -> Self {
        self.glass.rotation = rotation;
        self
    }

    /// Sets the size of the glass, before any rotation, if it is smaller than 128x64.
    pub const fn glass_size(mut self, size: Size) -> Self {
        self.glass.width = narrow(size.width);
        self.glass.height = narrow(size.height);
        self
    }

    /// Sets the lowest SEG (`x`) and the lowest COM (`y`) that the glass is wired to.
    pub const fn glass_offset(mut self, offset: Point) -> Self {
        self.glass.first_seg = narrow(offset.x as u32);
        self.glass.first_com = narrow(offset.y as u32);
        self
    }

    /// Sets the duty. The default is the smallest duty that includes the last line of the glass.
    pub const fn duty(mut self, duty: Duty) -> Self {
        self.duty = Some(duty);
        self
    }

    /// Sets the bias.
    pub const fn bias(mut self, bias: Bias) -> Self {
        self.settings.bias = bias;
        self
    }

    /// Chooses the supply. Check the voltage limit of the [`Boost`](super::Boost) that you use.
    pub const fn supply(mut self, supply: Supply) -> Self {
        self.settings.supply = supply;
        self
    }

    /// Sets the initial contrast.
    pub const fn contrast(mut self, contrast: Contrast) -> Self {
        self.settings.contrast = contrast;
        self
    }

    /// Reverses the drive polarity every few lines instead of every frame, which can reduce crosstalk.
    pub const fn alternation(mut self, lines: Option<Alternation>) -> Self {
        self.settings.alternation = lines;
        self
    }

    /// Sets whether the M/S pin makes the chip a master or a slave.
    pub const fn role(mut self, role: Role) -> Self {
        self.role = role;
        self
    }

    /// Turns the 3x12 segment display on. The board must supply VA to VD.
    pub const fn segment_display(mut self, enabled: bool) -> Self {
        self.settings.segment_display = enabled;
        self
    }

    /// Chooses the clock of the icon and the segment display.
    pub const fn icon_clock(mut self, clock: IconClock) -> Self {
        self.settings.icon_clock = clock;
        self
    }

    /// Returns the settings, including those that are derived from other settings.
    // With inlining, the compiler resolves a constant config at compile time. That saves 7% of the
    // flash of a driver that draws in bands.
    #[inline(always)]
    pub(super) const fn resolved(&self) -> Settings {
        let duty = match (self.duty, self.glass.first_com.saturating_add(self.glass.height)) {
            (Some(duty), _) => duty,
            (None, ..=16) => Duty::Lines16,
            (None, 17..=32) => Duty::Lines32,
            (None, 33..=48) => Duty::Lines48,
            (None, _) => Duty::Lines64,
        };
        let (supply, icon_clock) = match self.role {
            Role::Master => (self.settings.supply, self.settings.icon_clock),
            Role::Slave => (Supply::External, IconClock::External),
        };
        Settings { duty, supply, icon_clock, ..self.settings }
    }

    pub(super) const fn fault(&self) -> Option<ConfigError> {
        let glass = &self.glass;
        let segs = glass.first_seg as usize + glass.width as usize;
        let lines = glass.first_com as usize + glass.height as usize;
        if glass.width == 0 || glass.height == 0 || segs > SEGS || lines > LINES {
            Some(ConfigError::GlassOutsideChip)
        } else if lines > self.resolved().duty.lines() {
            Some(ConfigError::DutyTooSmall)
        } else {
            None
        }
    }
}

impl Default for Config {
    fn default() -> Self {
        Self::new()
    }
}

/// Saturates, so that a value that is too large stays too large and the flush reports it.
const fn narrow(value: u32) -> u8 {
    if value > u8::MAX as u32 { u8::MAX } else { value as u8 }
}
