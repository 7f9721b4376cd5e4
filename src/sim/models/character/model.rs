//! A character chip's state, and the board around it.

use super::{BankedRegisters, Registers};
use crate::{
    font::{ASSUMED_ROM, GlyphSet, RW1063_ROM, Rom},
    sim::models::Noise,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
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
    pub(super) kind: Kind,
    pub(super) columns: usize,
    pub(super) rows: usize,
    pub(super) split: bool,
    pub(super) mirror_y: bool,
    pub(super) external_supply: bool,
    pub(super) oscillator_hz: u32,
    pub(super) strapped_address: u8,
    pub(super) rom: &'static Rom,
    pub(super) glyph_sets: &'static [GlyphSet],
    pub(super) noise: Noise,
    pub(super) registers: Registers,
    pub(super) banked: BankedRegisters,
    /// By kind of RAM.
    pub(super) ram: [[u8; 128]; 3],
    /// The DDRAM addresses that still hold noise.
    pub(super) unwritten: u128,
    pub(super) has_shown_noise: bool,
    pub(super) powered_at: u64,
    pub(super) busy_until: u64,
    /// In 4-bit mode, the first half of a byte that is being written or read.
    pub(super) half: Option<u8>,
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
            glyph_sets: &[],
            noise: Noise(0),
            registers: Registers::RESET,
            banked: BankedRegisters::RESET,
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

    /// Lets [`characters`](crate::sim::Chip::characters) name your own glyphs.
    pub fn glyph_sets(mut self, sets: &'static [GlyphSet]) -> Self {
        self.glyph_sets = sets;
        self
    }

    /// Chooses the noise that RAM holds at power-on.
    pub fn seed(mut self, seed: u64) -> Self {
        self.noise = Noise(seed);
        self
    }
}
