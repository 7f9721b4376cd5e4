//! The description of a board.

use super::{AddressPin, Divider, Layout, Wiring};
use crate::font::{SEGMENT_FONT, SegmentFont};

/// The board around an LC7584N, and the tables that the datasheet has lost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Config {
    pub(super) layout: &'static Layout,
    pub(super) wiring: &'static Wiring,
    pub(super) font: &'static SegmentFont,
    pub(super) address: AddressPin,
    pub(super) divider: Divider,
    pla: bool,
}

impl Config {
    /// The default, for constants: AS low, the 2 kΩ divider, and the inferred tables.
    pub const fn new() -> Self {
        Self {
            layout: &Layout::DEFAULT,
            wiring: &Wiring::DEFAULT,
            font: &SEGMENT_FONT,
            address: AddressPin::Low,
            divider: Divider::Kohm2,
            pla: true,
        }
    }

    /// Says how AS is strapped.
    pub const fn address_pin(mut self, level: AddressPin) -> Self {
        self.address = level;
        self
    }

    /// Chooses the common divider.
    pub const fn divider(mut self, divider: Divider) -> Self {
        self.divider = divider;
        self
    }

    /// Replaces the bit layout of the frames.
    pub const fn layout(mut self, layout: &'static Layout) -> Self {
        self.layout = layout;
        self
    }

    /// Replaces the wiring of the strokes.
    ///
    /// The PLA cannot be rewired. If the glass is not wired as the chip's makers meant, add
    /// [`without_pla`](Self::without_pla).
    pub const fn wiring(mut self, wiring: &'static Wiring) -> Self {
        self.wiring = wiring;
        self
    }

    /// Replaces the font and its PLA codes. `fontgen pla` makes one.
    pub const fn font(mut self, font: &'static SegmentFont) -> Self {
        self.font = font;
        self
    }

    /// Sends every character as the font's strokes, never as a PLA code.
    pub const fn without_pla(mut self) -> Self {
        self.pla = false;
        self
    }

    pub(super) const fn uses_pla(&self) -> bool {
        self.pla && self.wiring.suits_the_pla()
    }
}

impl Default for Config {
    fn default() -> Self {
        Self::new()
    }
}
