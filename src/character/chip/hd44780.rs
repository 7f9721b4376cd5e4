//! The Hitachi HD44780U and its clones. Page numbers are those of Hitachi's datasheet.

use embedded_hal::digital::PinState;

use super::{
    Controller, Geometry,
    connection::{Answers, Takes},
    controller::font_options,
    geometry::ConfigSize,
    grid::Cells,
    start_up::{StartUpStep, function_set},
};
use crate::{
    ConfigError,
    bus::{
        ByteTime, EdgeTime, I2cClocks, Micros, Motorola6800, Nanos, Protocol, Strobes, Wiring, kind,
    },
    character::Command,
    font::{A00_ROM, Fonts},
};

/// The slowest clock of p. 49. Some real modules are this slow, although 270 kHz is usual.
const SLOWEST_HZ: u32 = 125_000;

/// The timing of p. 49, for 2.7 V. The cycle time is that of the ST7066, which is reported to need
/// 1,200 ns.
const STROBES: Strobes = Strobes {
    setup: EdgeTime(60),
    write_pulse: EdgeTime(450),
    read_pulse: EdgeTime(450),
    rest: EdgeTime(1_200 - 60 - 450),
};

/// The start-ups of pp. 45 and 46. Some waits are longer, because users have reported that the
/// datasheet's are too short.
const START_UP: &[StartUpStep] = &[
    StartUpStep::wait(Micros::millis(50)),
    // If the chip already holds half of a byte, this nibble completes a command, which may be the slow
    // Home.
    StartUpStep::strobe_eight_bit_mode().then_wait(Micros::millis(5)).then_outlast_clear(),
    StartUpStep::strobe_eight_bit_mode().then_wait(Micros(200)),
    StartUpStep::strobe_eight_bit_mode().then_wait(Micros(200)),
    StartUpStep::strobe_bus_width().then_wait(Micros(200)),
    StartUpStep::function_set(),
    StartUpStep::send(Command::DISPLAY_OFF).only_at_power_on(),
    StartUpStep::send(Command::Clear).then_outlast_clear().only_at_power_on(),
    StartUpStep::send(Command::Home).then_outlast_clear().only_in_a_repair(),
    StartUpStep::send(Command::LEFT_TO_RIGHT),
];

/// The config of an HD44780, KS0066, ST7066 or SPLC780 with `COLUMNS` by `ROWS` cells.
///
/// Use it with [`bus::Backpack`](crate::bus::Backpack), or with a
/// [`bus::Parallel`](crate::bus::Parallel) of four or eight lines. The chip has no I2C of its own. It
/// drives at most 80x1, 40x2 or 20x4 cells, and a larger size does not compile:
///
/// ```compile_fail
/// let too_wide = lcd_graphics::character::Hd44780::<40, 4>::new();
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Hd44780<const COLUMNS: usize = 80, const ROWS: usize = 1> {
    size: ConfigSize<COLUMNS, ROWS>,
    fonts: Option<Fonts>,
    has_two_lines: bool,
    protocol: Protocol,
    clear_time: Micros,
}

/// An instruction takes 10 cycles, and the address changes 1.5 cycles after that (pp. 24 and 25).
const fn protocol(cycle: Nanos) -> Protocol {
    Protocol {
        command_level: PinState::Low,
        byte_time: ByteTime::with_settling(Nanos(10 * cycle.0), Nanos((3 * cycle.0).div_ceil(2))),
        strobes: STROBES,
        i2c: I2cClocks::NO_I2C,
    }
}

/// The datasheet gives 410 cycles for Home, and no time for Clear. Real modules have needed 1.5 times
/// as long.
const fn clear_time(cycle: Nanos) -> Micros {
    Nanos(625 * cycle.0).rounded_up()
}

impl<const COLUMNS: usize, const ROWS: usize> Hd44780<COLUMNS, ROWS> {
    /// Creates the config of a module with the usual ROM, [`A00_ROM`]. The waits are long enough for
    /// the slowest oscillator.
    pub const fn new() -> Self {
        const {
            assert!(
                Geometry::fits_80_cells(COLUMNS, ROWS),
                "an HD44780 drives at most 80x1, 40x2 or 20x4 cells"
            );
        }
        Self::of_size(ConfigSize::OF_THE_TYPE)
    }

    const fn of_size(size: ConfigSize<COLUMNS, ROWS>) -> Self {
        let cycle = Nanos(1_000_000_000 / SLOWEST_HZ);
        let fonts = Some(Fonts::new(&A00_ROM));
        Self {
            size,
            fonts,
            has_two_lines: size.get().rows > 1,
            protocol: protocol(cycle),
            clear_time: clear_time(cycle),
        }
    }

    font_options!(fonts);

    /// Sets the lowest frequency that the chip's oscillator can have. A higher value shortens the
    /// waits.
    ///
    /// The default is 125 kHz, and the datasheet's range for the internal oscillator is 190 to 350 kHz.
    /// The value is limited to between 60 and 1,000 kHz.
    pub const fn oscillator_hz(self, hz: u32) -> Self {
        let cycle = Nanos(match hz {
            ..60_000 => 1_000_000_000_u32.div_ceil(60_000),
            60_000..1_000_000 => 1_000_000_000_u32.div_ceil(hz),
            1_000_000.. => 1_000,
        });
        Self { protocol: protocol(cycle), clear_time: clear_time(cycle), ..self }
    }
}

impl<const COLUMNS: usize> Hd44780<COLUMNS, 1> {
    /// Use this if the right half of the row is wired as the chip's second line, as on most 16x1
    /// modules.
    pub const fn wired_as_two_rows(self) -> Self {
        Self { has_two_lines: true, ..self }
    }
}

impl Hd44780 {
    /// Like [`new`](Self::new), for a size that is only known at run time. The config's type is then
    /// `Hd44780` with no parameters, and its driver has room for 80 cells.
    pub const fn with_size(columns: u8, rows: u8) -> Result<Self, ConfigError> {
        if Geometry::fits_80_cells(columns as usize, rows as usize) {
            Ok(Self::of_size(ConfigSize::chosen(columns, rows)))
        } else {
            Err(ConfigError::UnsupportedSize)
        }
    }
}

impl<const COLUMNS: usize, const ROWS: usize> Default for Hd44780<COLUMNS, ROWS> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const C: usize, const R: usize> Takes<kind::Backpack> for Hd44780<C, R> {}
impl<const C: usize, const R: usize, W> Takes<(Motorola6800, W)> for Hd44780<C, R> {}
impl<const C: usize, const R: usize, W> Answers<(Motorola6800, W)> for Hd44780<C, R> {}

impl<const COLUMNS: usize, const ROWS: usize> Controller for Hd44780<COLUMNS, ROWS> {
    type Grid = Cells<COLUMNS, ROWS>;
    type OwnRegisters = ();

    const START_UP: &'static [StartUpStep] = START_UP;

    fn protocol(&self) -> &Protocol {
        &self.protocol
    }

    fn clear_time(&self) -> Micros {
        self.clear_time
    }

    fn geometry(&self) -> Geometry {
        Geometry::of_80_cells(self.size.get(), self.has_two_lines)
    }

    fn fonts(&self) -> Option<Fonts> {
        self.fonts
    }

    fn take_fonts(&mut self) -> Option<Fonts> {
        self.fonts.take()
    }

    fn function_set(&self, wiring: Wiring) -> u8 {
        function_set(wiring, self.has_two_lines, false)
    }
}
