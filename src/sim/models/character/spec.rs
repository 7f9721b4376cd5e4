//! The figures of each character chip, from its datasheet.

use embedded_hal::spi::MODE_3;

use crate::{
    font::{A00_ROM, ASSUMED_ROM, RW1063_ROM, Rom, ST7032_ROM},
    sim::{
        models::{I2cPort, Ports, Timing},
        pictures::Palette,
    },
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Rw1063,
    Lh1592,
    Apu0594,
    Hd44780,
    Aip31068,
    St7032,
}

/// How long a chip is busy, in tenths of an oscillator cycle.
pub(super) struct Busy {
    pub command: u64,
    pub data: u64,
    pub clear: u64,
    pub home: u64,
}

pub(super) struct Spec {
    /// The slowest, the typical and the fastest.
    pub oscillator_hz: [u32; 3],
    pub rom: &'static Rom,
    pub busy: Busy,
    /// How long the host must wait after power-on, according to the datasheet.
    pub start_millis: u64,
    /// The cycles of half a blink period.
    pub blink_cycles: u64,
    pub palette: Palette,
    /// The I2C address in here is the one with all address pins low.
    pub ports: Ports,
    /// The bits of the I2C address that are set by pins.
    pub straps: u8,
}

/// 37 µs and 1.52 ms at 270 kHz. The RW1063 and ST7032 have half of that at 540 kHz.
const TEN_CYCLES: Busy = Busy { command: 100, data: 100, clear: 4_100, home: 4_100 };

/// At 2.7 V.
const HD44780_TIMING: Timing = Timing {
    setup: 60,
    hold: 20,
    cycle: 1_000,
    read_pulse: 450,
    write_pulse: 450,
    data_setup: 195,
    data_hold: 10,
    output_delay: 360,
};

const fn write_only_i2c(address: u8) -> Option<I2cPort> {
    Some(I2cPort { address, max_hz: 400_000, can_read: false })
}

const RW1063: Spec = Spec {
    oscillator_hz: [380_000, 540_000, 700_000],
    rom: &RW1063_ROM,
    busy: TEN_CYCLES,
    start_millis: 40,
    // 185 ms at 540 kHz.
    blink_cycles: 100_000,
    palette: Palette::BLUE,
    ports: Ports {
        parallel: Some(HD44780_TIMING),
        spi: Some((MODE_3, 1_000_000_000 / 640)),
        i2c: write_only_i2c(0x3C),
        ..Ports::NONE
    },
    straps: 0b11,
};

const LH1592: Spec = Spec {
    oscillator_hz: [30_000, 55_000, 80_000],
    rom: &ASSUMED_ROM,
    busy: Busy { command: 0, data: 0, clear: 500, home: 0 },
    start_millis: 0,
    // 450 ms at 55 kHz.
    blink_cycles: 24_750,
    palette: Palette::GREY,
    ports: Ports {
        parallel: Some(Timing {
            setup: 80,
            hold: 80,
            cycle: 1_000,
            read_pulse: 500,
            write_pulse: 200,
            data_setup: 80,
            data_hold: 80,
            output_delay: 400,
        }),
        has_8080: true,
        i2c: Some(I2cPort { address: 0x3A, max_hz: 100_000, can_read: true }),
        reset_pulse: Some(10_000),
        ..Ports::NONE
    },
    straps: 0b1,
};

/// The APU0594's timing tables are blank, and the range of its oscillator is assumed. It blinks every
/// 32 frames, which are assumed to take as many cycles as on the LH1592.
const APU0594: Spec = Spec {
    oscillator_hz: [25_000, 46_000, 80_000],
    busy: Busy { clear: 340, ..LH1592.busy },
    palette: Palette::GREEN,
    ..LH1592
};

const HD44780: Spec = Spec {
    oscillator_hz: [125_000, 270_000, 350_000],
    rom: &A00_ROM,
    busy: TEN_CYCLES,
    start_millis: 40,
    // 409.6 ms at 250 kHz.
    blink_cycles: 102_400,
    palette: Palette::GREEN,
    ports: Ports { parallel: Some(HD44780_TIMING), ..Ports::NONE },
    straps: 0,
};

const AIP31068: Spec = Spec {
    oscillator_hz: [190_000, 270_000, 350_000],
    // 39 µs, 43 µs and 1.53 ms at 270 kHz.
    busy: Busy { command: 105, data: 116, clear: 4_131, home: 4_131 },
    start_millis: 15,
    palette: Palette::AMBER,
    ports: Ports { i2c: write_only_i2c(0x3E), ..Ports::NONE },
    ..HD44780
};

const ST7032: Spec = Spec {
    oscillator_hz: [350_000, 540_000, 1_100_000],
    rom: &ST7032_ROM,
    busy: TEN_CYCLES,
    start_millis: 40,
    // 64 frames at 183 Hz. That frame rate is assumed to belong to an oscillator of 540 kHz.
    blink_cycles: 188_850,
    palette: Palette::GREY,
    ports: Ports {
        parallel: Some(Timing {
            setup: 20,
            hold: 20,
            cycle: 400,
            read_pulse: 200,
            write_pulse: 200,
            data_setup: 100,
            data_hold: 40,
            output_delay: 500,
        }),
        spi: Some((MODE_3, 5_000_000)),
        i2c: write_only_i2c(0x3E),
        reset_pulse: Some(100_000),
        resets_itself: true,
        ..Ports::NONE
    },
    straps: 0,
};

impl Kind {
    pub fn spec(self) -> &'static Spec {
        match self {
            Self::Rw1063 => &RW1063,
            Self::Lh1592 => &LH1592,
            Self::Apu0594 => &APU0594,
            Self::Hd44780 => &HD44780,
            Self::Aip31068 => &AIP31068,
            Self::St7032 => &ST7032,
        }
    }

    /// The other chips have the HD44780's function set, two lines of DDRAM, and a reset at power-on.
    pub fn is_banked(self) -> bool {
        matches!(self, Self::Lh1592 | Self::Apu0594)
    }
}
