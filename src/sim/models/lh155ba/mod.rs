//! The LH155BA: its board and its glass.

mod logic;

use std::string::String;

use embedded_graphics::prelude::*;
use embedded_hal::spi::MODE_0;

use crate::sim::{
    Chip, Dots, Picture, as_text,
    glass::{Palette, Pane, dots_from},
    model::{Behaviour, Context, Noise, Ports, Register, Timing, Via, bit},
};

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
    mirrored: [bool; 2],
    glass: [usize; 2],
    offset: [usize; 2],
    millivolts: u32,
    external_supply: bool,
    slave: bool,
    other_readings: u8,
    noise: Noise,
    registers: logic::Registers,
    /// By Y and physical column, the lowest SEG in bit 0. The last three rows are the segment RAM.
    ram: [[u8; 16]; 67],
    /// The columns of each line that still hold noise.
    unwritten: [u16; 64],
    has_shown_noise: bool,
    busy_until: u64,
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
            registers: logic::Registers::RESET,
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

    fn reads_otherwise(&self, point: OpenPoint) -> bool {
        bit(self.other_readings, point as u8)
    }

    fn shows_dots(&self) -> bool {
        let (control, power) = (self.registers.basic[0x8], self.registers.basic[0xB]);
        bit(control, 0) && !bit(power, 2) && (self.external_supply || bit(power, 1))
    }

    fn dots(&self, powered: bool) -> Dots {
        let basic = &self.registers.basic;
        let scanned = 64 - 16 * usize::from(self.registers.drive >> 2);
        let top =
            if self.reads_otherwise(OpenPoint::ReversedScanPosition) { scanned - 1 } else { 63 };
        let start = usize::from(basic[0x5] << 4 | basic[0x4]);
        dots_from(self.glass[0], self.glass[1], |x, y| {
            let output = |axis: usize, at| {
                self.offset[axis] + if self.mirrored[axis] { self.glass[axis] - 1 - at } else { at }
            };
            let (seg, com) = (output(0, x), output(1, y));
            let line = if bit(basic[0x8], 3) { top.wrapping_sub(com) } else { com };
            let is_driven = powered && self.shows_dots() && line < scanned && seg < 128;
            is_driven
                && (bit(basic[0x8], 1)
                    || bit(self.ram[(start + line) % 64][seg / 8], seg as u8 % 8)
                        != bit(basic[0x9], 3))
        })
    }

    /// The icon and the segment display need the oscillator, or a clock on EXA.
    fn has_icon_clock(&self) -> bool {
        bit(self.registers.basic[0xE], 1) || !self.slave && !bit(self.registers.basic[0xB], 2)
    }

    fn icon(&self, powered: bool) -> bool {
        powered && self.has_icon_clock() && bit(self.registers.basic[0xE], 0)
    }

    fn segments(&self, powered: bool) -> Dots {
        let basic = &self.registers.basic;
        let is_supplied = self.registers.segment_supply == 0b10 && !bit(basic[0xE], 3);
        let on = powered
            && is_supplied
            && self.has_icon_clock()
            && bit(basic[0x8], 2)
            && !bit(basic[0xB], 2);
        dots_from(12, 3, |x, y| on && bit(self.ram[0x40 + y][x / 8], x as u8 % 8))
    }
}

impl Default for Lh155baModel {
    fn default() -> Self {
        Self::new()
    }
}

impl Behaviour for Lh155baModel {
    fn ports(&self) -> Ports {
        // §7.2, by supply voltage.
        let [setup, hold, cycle, read_pulse, write_pulse, data_setup, data_hold, output_delay] =
            match self.millivolts {
                2_700.. => [40, 60, 450, 270, 100, 100, 40, 220],
                2_400.. => [80, 80, 900, 500, 200, 200, 80, 320],
                _ => [160, 160, 1_800, 1_000, 400, 400, 160, 640],
            };
        Ports {
            commands_with_rs_high: true,
            parallel: Some(Timing {
                setup,
                hold,
                cycle,
                read_pulse,
                write_pulse,
                data_setup,
                data_hold,
                output_delay,
            }),
            has_8080: true,
            spi: Some((MODE_0, if self.millivolts >= 2_400 { 1_000_000 } else { 500_000 })),
            i2c: None,
            reset_pulse: Some(10_000),
        }
    }

    fn power_on(&mut self, _: u64) {
        self.ram.as_flattened_mut().fill_with(|| self.noise.byte());
        self.unwritten = [u16::MAX; 64];
    }

    fn reset(&mut self, _: u64) {
        (self.registers, self.busy_until) = (logic::Registers::RESET, 0);
    }

    fn write(
        &mut self,
        context: &mut Context<'_>,
        _: Via,
        register: Register,
        byte: u8,
    ) -> Option<u8> {
        self.execute(context, register, byte);
        self.has_shown_noise |= self.shows_dots() && self.unwritten != [0; 64];
        Some(byte)
    }

    fn read(&mut self, context: &mut Context<'_>, _: Via, register: Register) -> u8 {
        self.answer(context, register)
    }

    fn picture(&self, now: Option<u64>) -> Picture {
        const PITCH: usize = 5;
        const HEADER: usize = 22;
        let powered = now.is_some();
        let size = Size::new(
            (self.glass[0] * PITCH).max(180) as u32 - 1,
            (HEADER + self.glass[1] * PITCH) as u32 - 1,
        );
        let mut pane = Pane::new(Palette::GREEN, size, Size::new_equal(12));
        pane.dots(&self.segments(powered), [10, 4], |x, y| [12 * x, 5 * y]);
        pane.block([size.width as usize - 14, 0], [14, 14], self.icon(powered));
        pane.dots(&self.dots(powered), [PITCH - 1; 2], |x, y| [x * PITCH, HEADER + y * PITCH]);
        pane.picture
    }

    fn text(&self, now: Option<u64>) -> String {
        as_text(&self.dots(now.is_some()))
    }
}

impl Chip<Lh155baModel> {
    /// The dots on the glass.
    pub fn dots(&self) -> Dots {
        self.model(|model, now| model.dots(now.is_some()))
    }

    /// The segment display, SEGS0 to SEGS11 across and COMS0 to COMS2 down.
    pub fn segments(&self) -> Dots {
        self.model(|model, now| model.segments(now.is_some()))
    }

    /// Whether the icon shows.
    pub fn icon(&self) -> bool {
        self.model(|model, now| model.icon(now.is_some()))
    }

    /// Whether the glass was ever on while some of the graphic RAM had not been written.
    pub fn has_shown_random_ram(&self) -> bool {
        self.model(|model, _| model.has_shown_noise)
    }
}
