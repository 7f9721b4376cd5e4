//! The LH155BA's state, and the board around it.

use embedded_graphics::prelude::*;

use super::Registers;
use crate::sim::models::{Noise, bit};

/// A point that the datasheet leaves open. By default the model takes the first reading of each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OpenPoint {
    /// With REF set, auto-increment moves towards lower SEGs; or towards higher ones.
    ReflectedIncrement,
    /// SWAP reverses written bytes only; or those that are read too.
    SwapOnReads,
    /// With SHIFT set below 1/64 duty, the first line is on COM63; or on the last COM of the duty.
    ReversedScanPosition,
}

/// A model of an LH155BA and its glass.
///
/// By default it is a master at 3 V with no external supply, and 128x64 glass that has SEG0 and COM0
/// at the top left. The start line is inferred to wrap after line 63.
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
    pub(super) noise: Noise,
    pub(super) registers: Registers,
    /// By Y and physical column, the lowest SEG in bit 0. The last three rows are the segment RAM.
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
            noise: Noise(0),
            registers: Registers::RESET,
            ram: [[0; 16]; 67],
            unwritten: [0; 64],
            has_shown_noise: false,
            busy_until: 0,
        }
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

    /// Fits smaller glass, of at least one dot.
    pub fn glass_size(mut self, size: Size) -> Self {
        self.glass = [size.width.clamp(1, 128) as usize, size.height.clamp(1, 64) as usize];
        self
    }

    /// The lowest SEG and COM that the glass is wired to.
    pub fn glass_offset(mut self, offset: Point) -> Self {
        self.offset = [offset.x.clamp(0, 128) as usize, offset.y.clamp(0, 64) as usize];
        self
    }

    /// Sets VDD and VEE, which decide the bus timing and how far the booster may multiply.
    pub fn supply_millivolts(mut self, millivolts: u32) -> Self {
        self.millivolts = millivolts;
        self
    }

    /// Gives the chip V0 to V4 from the board.
    pub fn external_supply(mut self) -> Self {
        self.external_supply = true;
        self
    }

    /// Straps the chip as a slave, with a running master and an external supply.
    pub fn slave(mut self) -> Self {
        self.slave = true;
        self.external_supply()
    }

    /// Takes the second reading of an open point.
    pub fn other_reading(mut self, point: OpenPoint) -> Self {
        self.other_readings |= 1 << point as u8;
        self
    }

    /// Chooses the noise that RAM holds at power-on.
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
