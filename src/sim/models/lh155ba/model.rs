//! The LH155BA's state, and the board around it.

use embedded_graphics::prelude::*;

use super::Registers;
use crate::sim::{
    Palette,
    models::{Noise, bit},
};

/// A question that the datasheet leaves open. The model has two possible answers to each. It uses the
/// first one, unless you call [`Lh155baModel::other_reading`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OpenPoint {
    /// With REF set, does auto-increment move towards lower SEGs (the default), or towards higher ones?
    ReflectedIncrement,
    /// Does SWAP reverse only the bytes that are written (the default), or also those that are read?
    SwapOnReads,
    /// With SHIFT set and a duty below 1/64, is the first line on COM63 (the default), or on the last
    /// COM of the duty?
    ReversedScanPosition,
}

/// A model of an LH155BA and its glass.
///
/// By default it is a master at 3 V with no external supply. Its glass has 128x64 dots, with SEG0 and
/// COM0 at the top left. We infer that the start line wraps after line 63.
#[derive(Clone, Debug)]
#[must_use]
pub struct Lh155baModel {
    pub(super) mirrored: [bool; 2],
    pub(super) glass: [usize; 2],
    pub(super) offset: [usize; 2],
    pub(super) millivolts: u32,
    pub(super) external_supply: bool,
    pub(super) slave: bool,
    pub(super) other_readings: u8,
    pub(super) palette: Palette,
    pub(super) noise: Noise,
    pub(super) registers: Registers,
    /// RAM is indexed by Y and by the physical column, and has the lowest SEG in bit 0. The last three
    /// rows are the segment RAM.
    pub(super) ram: [[u8; 16]; 67],
    /// The columns of each line that still hold noise.
    pub(super) unwritten: [u16; 64],
    pub(super) has_shown_noise: bool,
    pub(super) busy_until: u64,
}

impl Lh155baModel {
    /// The default model.
    pub fn new() -> Self {
        Self {
            mirrored: [false; 2],
            glass: [128, 64],
            offset: [0; 2],
            millivolts: 3_000,
            external_supply: false,
            slave: false,
            other_readings: 0,
            palette: Palette::GREEN,
            noise: Noise(0),
            registers: Registers::RESET,
            ram: [[0; 16]; 67],
            unwritten: [0; 64],
            has_shown_noise: false,
            busy_until: 0,
        }
    }

    /// The Powertip PG12864, whose glass has SEG127 at the left. That is inferred from public drivers.
    pub fn pg12864() -> Self {
        Self::new().mirror_x(true)
    }

    /// Mounts the glass with its highest SEG at the left.
    pub fn mirror_x(mut self, mirrored: bool) -> Self {
        self.mirrored[0] = mirrored;
        self
    }

    /// Mounts the glass with its highest COM at the top.
    pub fn mirror_y(mut self, mirrored: bool) -> Self {
        self.mirrored[1] = mirrored;
        self
    }

    /// Gives the model a smaller glass, of at least one dot.
    pub fn glass_size(mut self, size: Size) -> Self {
        self.glass = [size.width.clamp(1, 128) as usize, size.height.clamp(1, 64) as usize];
        self
    }

    /// Sets the lowest SEG and the lowest COM that the glass is wired to.
    pub fn glass_offset(mut self, offset: Point) -> Self {
        self.offset = [offset.x.clamp(0, 128) as usize, offset.y.clamp(0, 64) as usize];
        self
    }

    /// Sets VDD and VEE, which determine the bus timing and the highest factor that the booster may
    /// have.
    pub fn supply_millivolts(mut self, millivolts: u32) -> Self {
        self.millivolts = millivolts;
        self
    }

    /// Makes the board supply the drive voltages V0 to V4.
    pub fn external_supply(mut self) -> Self {
        self.external_supply = true;
        self
    }

    /// Makes the chip a slave, with a running master and an external supply.
    pub fn slave(mut self) -> Self {
        self.slave = true;
        self.external_supply()
    }

    /// Uses the second answer to a question that the datasheet leaves open.
    pub fn other_reading(mut self, point: OpenPoint) -> Self {
        self.other_readings |= 1 << point as u8;
        self
    }

    /// Sets the colours of the module in pictures and in the viewer.
    pub fn palette(mut self, palette: Palette) -> Self {
        self.palette = palette;
        self
    }

    /// Sets the seed of the noise that RAM holds at power-on.
    pub fn seed(mut self, seed: u64) -> Self {
        self.noise = Noise(seed);
        self
    }

    pub(super) fn reads_otherwise(&self, point: OpenPoint) -> bool {
        bit(self.other_readings, point as u8)
    }
}

impl Default for Lh155baModel {
    fn default() -> Self {
        Self::new()
    }
}
