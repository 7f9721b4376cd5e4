//! The three character chips: their boards and their bytes.

mod extended;
mod glass;
mod logic;

use std::{format, string::String};

use embedded_hal::spi::MODE_3;

use crate::{
    font::{ASSUMED_ROM, RW1063_ROM, Rom},
    sim::{
        Picture, ViolationKind, as_text,
        model::{Behaviour, Context, I2cPort, Noise, Ports, Register, Timing, Via},
    },
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Rw1063,
    Lh1592,
    Apu0594,
}

/// A model of an RW1063, LH1592 or APU0594 and its glass.
///
/// By default the oscillator is the slowest that the datasheet allows. What arrives while the chip
/// is busy is lost and reported (inferred). A ROM code whose shape is unknown shows as a chequerboard.
#[derive(Clone, Debug)]
#[must_use]
pub struct CharacterModel {
    kind: Kind,
    columns: usize,
    rows: usize,
    split: bool,
    mirror_y: bool,
    external_supply: bool,
    oscillator_hz: u32,
    strapped_address: u8,
    rom: &'static Rom,
    noise: Noise,
    registers: logic::Registers,
    extended: extended::Registers,
    /// By kind of RAM.
    ram: [[u8; 128]; 3],
    /// The DDRAM addresses that still hold noise.
    unwritten: u128,
    has_shown_noise: bool,
    powered_at: u64,
    busy_until: u64,
    /// In 4-bit mode, the first half of a byte that is being written or read.
    half: Option<u8>,
}

impl CharacterModel {
    fn new(kind: Kind, [columns, rows]: [usize; 2], oscillator_hz: u32, rom: &'static Rom) -> Self {
        Self {
            kind,
            columns,
            rows,
            split: false,
            mirror_y: false,
            external_supply: kind == Kind::Rw1063,
            oscillator_hz,
            strapped_address: 0,
            rom,
            noise: Noise(0),
            registers: logic::Registers::RESET,
            extended: extended::Registers::RESET,
            ram: [[0; 128]; 3],
            unwritten: 0,
            has_shown_noise: false,
            powered_at: 0,
            busy_until: 0,
            half: None,
        }
    }

    /// An RW1063 at I2C address 0x3C, white on blue as the MC21605 is. The size is limited to 80 cells.
    pub fn rw1063(columns: u8, rows: u8) -> Self {
        let rows = usize::from(rows.clamp(1, 4));
        Self::new(
            Kind::Rw1063,
            [usize::from(columns).clamp(1, 80 / rows.next_power_of_two()), rows],
            380_000,
            &RW1063_ROM,
        )
    }

    /// An LH1592 at I2C address 0x3A with 12x4 glass.
    pub fn lh1592() -> Self {
        Self::new(Kind::Lh1592, [12, 4], 30_000, &ASSUMED_ROM)
    }

    /// An APU0594 at I2C address 0x3A with 16x2 glass. Its slowest oscillator is assumed to be 25 kHz.
    pub fn apu0594() -> Self {
        Self::new(Kind::Apu0594, [16, 2], 25_000, &ASSUMED_ROM)
    }

    /// Fits glass with fewer rows.
    pub fn glass_rows(mut self, rows: u8) -> Self {
        self.rows = usize::from(rows).clamp(1, self.rows);
        self
    }

    /// Wires the right half of an RW1063's single row to its second line.
    pub fn wired_as_two_rows(mut self) -> Self {
        self.split = self.kind == Kind::Rw1063 && self.rows == 1;
        self
    }

    /// Mounts the glass with its last line at the top.
    pub fn mirror_y(mut self, mirrored: bool) -> Self {
        self.mirror_y = mirrored;
        self
    }

    /// Gives an LH1592 or APU0594 its drive voltages from the board, so that it needs no PON.
    pub fn external_supply(mut self) -> Self {
        self.external_supply = true;
        self
    }

    /// Sets the oscillator, which decides the busy and blink times.
    pub fn oscillator_hz(mut self, hz: u32) -> Self {
        self.oscillator_hz = hz.max(1);
        self
    }

    /// Straps the address pins to the low bits of `address`: 0x3C to 0x3F, or 0x3A and 0x3B.
    pub fn i2c_address(mut self, address: u8) -> Self {
        self.strapped_address = address;
        self
    }

    /// Gives the chip another character ROM.
    pub fn rom(mut self, rom: &'static Rom) -> Self {
        self.rom = rom;
        self
    }

    /// Chooses the noise that RAM holds at power-on.
    pub fn seed(mut self, seed: u64) -> Self {
        self.noise = Noise(seed);
        self
    }

    fn is_four_bit(&self, via: Via) -> bool {
        self.kind == Kind::Rw1063 && via == Via::Parallel && !self.registers.eight_bit
    }

    /// Reports what comes too early, and says whether it is lost.
    fn is_too_early(&self, context: &mut Context<'_>, what: impl Fn() -> String) -> bool {
        let is_busy = context.now < self.busy_until;
        if self.kind == Kind::Rw1063 && context.now - self.powered_at < 40_000_000 {
            let millis = (context.now - self.powered_at) / 1_000_000;
            context.report(
                ViolationKind::Busy,
                format!("{} came {millis} ms after power-on; wait 40 ms", what()),
            );
        } else if is_busy {
            let micros = (self.busy_until - context.now).div_ceil(1_000);
            context.report(
                ViolationKind::Busy,
                format!("{} was lost: the chip is busy for {micros} µs more", what()),
            );
        }
        is_busy
    }
}

impl Behaviour for CharacterModel {
    fn ports(&self) -> Ports {
        if self.kind == Kind::Rw1063 {
            let timing = Timing {
                setup: 60,
                hold: 20,
                cycle: 1_000,
                read_pulse: 450,
                write_pulse: 450,
                data_setup: 195,
                data_hold: 10,
                output_delay: 360,
            };
            let i2c = I2cPort {
                address: 0x3C | self.strapped_address & 3,
                max_hz: 400_000,
                can_read: false,
            };
            Ports {
                parallel: Some(timing),
                spi: Some((MODE_3, 1_000_000_000 / 640)),
                i2c: Some(i2c),
                ..Ports::default()
            }
        } else {
            let timing = Timing {
                setup: 80,
                hold: 80,
                cycle: 1_000,
                read_pulse: 500,
                write_pulse: 200,
                data_setup: 80,
                data_hold: 80,
                output_delay: 400,
            };
            let i2c = I2cPort {
                address: 0x3A | self.strapped_address & 1,
                max_hz: 100_000,
                can_read: true,
            };
            Ports {
                parallel: Some(timing),
                has_8080: true,
                i2c: Some(i2c),
                reset_pulse: Some(10_000),
                ..Ports::default()
            }
        }
    }

    fn power_on(&mut self, now: u64) {
        self.ram.as_flattened_mut().fill_with(|| self.noise.byte());
        self.unwritten = (0..128)
            .filter(|&address| self.has_ddram_at(address))
            .fold(0, |all, address| all | 1 << address);
        self.powered_at = now;
    }

    /// The RW1063 has no reset pin. It resets itself at power-on, which clears it and takes 10 ms.
    fn reset(&mut self, now: u64) {
        (self.registers, self.extended) = (logic::Registers::RESET, extended::Registers::RESET);
        (self.half, self.busy_until) = (None, now);
        if self.kind == Kind::Rw1063 {
            self.clear();
            self.busy_until = now + 10_000_000;
        }
    }

    fn write(
        &mut self,
        context: &mut Context<'_>,
        via: Via,
        register: Register,
        mut byte: u8,
    ) -> Option<u8> {
        let name = if register == Register::Command { "command" } else { "data" };
        if self.is_too_early(context, || format!("{name} {byte:02X}")) {
            return None;
        }
        if self.is_four_bit(via) {
            let Some(high) = self.half.take() else {
                self.half = Some(byte & 0xF0);
                return None;
            };
            byte = high & 0xF0 | byte >> 4;
        }
        self.execute(context, via, register, byte);
        self.has_shown_noise |= self.is_showing() && self.unwritten != 0;
        Some(byte)
    }

    fn read(&mut self, context: &mut Context<'_>, via: Via, register: Register) -> u8 {
        if let Some(byte) = self.half.take() {
            return byte << 4 | 0x0F;
        }
        let byte = match register {
            Register::Command => {
                u8::from(context.now < self.busy_until) << 7 | self.registers.address
            }
            Register::Data if self.is_too_early(context, || "a read of RAM".into()) => {
                self.noise.byte()
            }
            Register::Data => self.read_ram(context),
        };
        self.half = self.is_four_bit(via).then_some(byte);
        byte
    }

    fn picture(&self, now: Option<u64>) -> Picture {
        self.module(now)
    }

    fn text(&self, now: Option<u64>) -> String {
        as_text(&self.dots(now))
    }
}
