//! A character chip's state, and the board around it.

use super::{BankedRegisters, Extension, Kind, Registers};
use crate::{
    font::{GlyphSet, Rom},
    sim::{BackpackModel, Palette, models::Noise},
};

/// A model of a character chip and its glass.
///
/// By default the oscillator is the slowest that the datasheet allows. A byte that arrives while the
/// chip is busy is reported and lost; the loss is an inference. A ROM code whose shape is unknown shows
/// as a chequerboard.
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
    pub(super) supply_millivolts: Option<u32>,
    pub(super) boost_factor: u32,
    pub(super) cgram_slots: u8,
    pub(super) backpack: Option<BackpackModel>,
    pub(super) is_backlit: bool,
    pub(super) rom: &'static Rom,
    pub(super) glyph_sets: &'static [GlyphSet],
    pub(super) palette: Palette,
    pub(super) noise: Noise,
    pub(super) registers: Registers,
    pub(super) banked: BankedRegisters,
    pub(super) extension: Extension,
    /// One array for each kind of RAM.
    pub(super) ram: [[u8; 128]; 3],
    /// The DDRAM addresses that still hold noise.
    pub(super) unwritten: u128,
    pub(super) has_shown_noise: bool,
    pub(super) powered_at: u64,
    pub(super) busy_until: u64,
    /// A byte that comes before this time is dropped. It differs from the end of the busy time only if
    /// the oscillator is not known.
    pub(super) deaf_until: u64,
    pub(super) fastest_hz: Option<u32>,
    /// In 4-bit mode, the first half of a byte that is being written or read.
    pub(super) half: Option<u8>,
    /// Set if a capture began in the middle of a byte, so that the first nibble must be ignored.
    pub(super) skips_a_nibble: bool,
}

impl CharacterModel {
    fn new(kind: Kind, [columns, rows]: [usize; 2]) -> Self {
        Self {
            kind,
            columns,
            rows,
            split: false,
            mirror_y: false,
            external_supply: !kind.is_banked() && kind != Kind::St7032,
            oscillator_hz: kind.spec().oscillator_hz[0],
            strapped_address: 0,
            supply_millivolts: None,
            boost_factor: 3,
            cgram_slots: 8,
            backpack: None,
            is_backlit: true,
            rom: kind.spec().rom,
            glyph_sets: &[],
            palette: kind.spec().palette,
            noise: Noise(0),
            registers: Registers::RESET,
            banked: BankedRegisters::RESET,
            extension: Extension::RESET,
            ram: [[0; 128]; 3],
            unwritten: 0,
            has_shown_noise: false,
            powered_at: 0,
            busy_until: 0,
            deaf_until: 0,
            fastest_hz: None,
            half: None,
            skips_a_nibble: false,
        }
    }

    fn with_80_cells(kind: Kind, columns: u8, rows: u8) -> Self {
        let rows = usize::from(rows.clamp(1, 4));
        Self::new(kind, [usize::from(columns).clamp(1, 80 / rows.next_power_of_two()), rows])
    }

    /// An RW1063 at I2C address 0x3C, white on blue as the MC21605 is. The size is limited to 80 cells.
    pub fn rw1063(columns: u8, rows: u8) -> Self {
        Self::with_80_cells(Kind::Rw1063, columns, rows)
    }

    /// An HD44780 with the A00 ROM, on the parallel wires or [`behind`](Self::behind) a backpack. The
    /// size is limited to 80 cells.
    pub fn hd44780(columns: u8, rows: u8) -> Self {
        Self::with_80_cells(Kind::Hd44780, columns, rows)
    }

    /// An AiP31068 at I2C address 0x3E. The size is limited to 80 cells.
    pub fn aip31068(columns: u8, rows: u8) -> Self {
        Self::with_80_cells(Kind::Aip31068, columns, rows)
    }

    /// An ST7032 at I2C address 0x3E, with six CGRAM slots. The size is limited to 40x2.
    pub fn st7032(columns: u8, rows: u8) -> Self {
        Self::with_80_cells(Kind::St7032, columns.min(40), rows.min(2)).cgram_slots(6)
    }

    /// An LH1592 at I2C address 0x3A with 12x4 glass.
    pub fn lh1592() -> Self {
        Self::new(Kind::Lh1592, [12, 4])
    }

    /// An APU0594 at I2C address 0x3A with 16x2 glass. Its slowest oscillator is assumed to be 25 kHz.
    pub fn apu0594() -> Self {
        Self::new(Kind::Apu0594, [16, 2])
    }

    /// Gives the model a glass with fewer rows.
    pub fn glass_rows(mut self, rows: u8) -> Self {
        self.rows = usize::from(rows).clamp(1, self.rows);
        self
    }

    /// Wires the right half of a single row to the chip's second line, if the chip has one.
    pub fn wired_as_two_rows(mut self) -> Self {
        self.split = !self.kind.is_banked() && self.rows == 1;
        self
    }

    /// Mounts the glass with its last line at the top.
    pub fn mirror_y(mut self, mirrored: bool) -> Self {
        self.mirror_y = mirrored;
        self
    }

    /// Makes the board supply the drive voltages of an LH1592, APU0594 or ST7032, so that the display
    /// works with the chip's own supply off.
    pub fn external_supply(mut self) -> Self {
        self.external_supply = true;
        self
    }

    /// Sets the frequency of the oscillator, which determines the busy times and the blink period.
    pub fn oscillator_hz(mut self, hz: u32) -> Self {
        self.oscillator_hz = hz.max(1);
        self
    }

    /// Models a real chip whose oscillator is not known. A byte is reported if a typical chip would
    /// still be busy, and it is dropped only if even the fastest chip would be.
    #[cfg(feature = "replay")]
    pub(in crate::sim) fn with_unknown_oscillator(mut self) -> Self {
        let [_, typical, fastest] = self.kind.spec().oscillator_hz;
        self.fastest_hz = Some(fastest);
        self.oscillator_hz(typical)
    }

    /// Sets the chip's address pins to the low bits of `address`. The chip then answers at 0x3C to
    /// 0x3F, or at 0x3A or 0x3B.
    pub fn i2c_address(mut self, address: u8) -> Self {
        self.strapped_address = address;
        self
    }

    /// Puts a backpack between the board's wires and the chip's four upper data lines.
    pub fn behind(mut self, backpack: BackpackModel) -> Self {
        self.backpack = Some(backpack);
        self
    }

    /// Wires the booster of an LH1592 or APU0594 to double VEE. By default it triples.
    pub fn doubling_booster(mut self) -> Self {
        self.boost_factor = 2;
        self
    }

    /// Sets the supply, from 2.7 to 5.5 V. By default, an LH1592 or APU0594 has 3 V. An ST7032 has 3.3 V while its
    /// booster is on, and otherwise 5 V.
    pub fn supply_millivolts(mut self, millivolts: u32) -> Self {
        self.supply_millivolts = Some(millivolts.clamp(2_700, 5_500));
        self
    }

    /// Gives an ST7032 8, 6 or no CGRAM slots. With fewer than 8, the other low codes show characters
    /// of its ROM.
    pub fn cgram_slots(mut self, slots: u8) -> Self {
        self.cgram_slots = slots.min(8);
        self
    }

    /// Gives the chip another character ROM.
    pub fn rom(mut self, rom: &'static Rom) -> Self {
        self.rom = rom;
        self
    }

    /// Lets [`characters`](crate::sim::Chip::characters) recognise the glyphs of your own sets.
    pub fn glyph_sets(mut self, sets: &'static [GlyphSet]) -> Self {
        self.glyph_sets = sets;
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
}
