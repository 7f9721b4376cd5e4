//! The I-Core AiP31068L, an HD44780 with I2C. Page numbers are those of its datasheet.

use super::{
    Controller, Geometry,
    connection::Takes,
    controller::font_options,
    geometry::ConfigSize,
    grid::Cells,
    start_up::{StartUpStep, function_set},
};
use crate::{
    ConfigError,
    bus::{I2cClocks, Micros, Nanos, Protocol, Wiring, kind},
    character::Command,
    font::{A00_ROM, Fonts},
};

/// The times of p. 18 are for 270 kHz. Here they are scaled to the slowest oscillator, 190 kHz.
const PROTOCOL: Protocol = Protocol::of_i2c(
    Nanos(61_100),
    I2cClocks { burst_hz: 147_000, pairs_hz: 294_000, max_hz: 400_000 },
);
const CLEAR_TIME: Micros = Micros(2_180);

/// The start-up of p. 20. That page gives the first wait only for 5 V, so the HD44780's first wait is
/// used.
const START_UP: &[StartUpStep] = &[
    StartUpStep::wait(Micros::millis(50)),
    StartUpStep::function_set(),
    StartUpStep::send(Command::DISPLAY_OFF).only_at_power_on(),
    StartUpStep::send(Command::Clear).then_wait(CLEAR_TIME).only_at_power_on(),
    StartUpStep::send(Command::Home).then_wait(CLEAR_TIME).only_in_a_repair(),
    StartUpStep::send(Command::LEFT_TO_RIGHT),
];

/// The config of an AiP31068 with `COLUMNS` by `ROWS` cells, as on Grove and DFRobot modules.
///
/// Use it with [`bus::I2c`](crate::bus::I2c) at address 0x3E. The driver never reads from it, because a
/// read can lock it up. A coloured backlight is controlled by another chip, which has its own address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Aip31068<const COLUMNS: usize = 80, const ROWS: usize = 1> {
    size: ConfigSize<COLUMNS, ROWS>,
    fonts: Option<Fonts>,
    has_two_lines: bool,
}

impl<const COLUMNS: usize, const ROWS: usize> Aip31068<COLUMNS, ROWS> {
    /// Creates the config of a module with the -001 ROM, which is assumed to equal [`A00_ROM`].
    pub const fn new() -> Self {
        const {
            assert!(
                Geometry::fits_80_cells(COLUMNS, ROWS),
                "an AiP31068 drives at most 80x1, 40x2 or 20x4 cells"
            );
        }
        Self::of_size(ConfigSize::OF_THE_TYPE)
    }

    const fn of_size(size: ConfigSize<COLUMNS, ROWS>) -> Self {
        Self { size, fonts: Some(Fonts::new(&A00_ROM)), has_two_lines: size.get().rows > 1 }
    }

    font_options!(fonts);
}

impl<const COLUMNS: usize> Aip31068<COLUMNS, 1> {
    /// Use this if the right half of the row is wired as the chip's second line, as on most 16x1
    /// modules.
    pub const fn wired_as_two_rows(self) -> Self {
        Self { has_two_lines: true, ..self }
    }
}

impl Aip31068 {
    /// Like [`new`](Self::new), for a size that is only known at run time. The config's type is then
    /// `Aip31068` with no parameters, and its driver has room for 80 cells.
    pub const fn with_size(columns: u8, rows: u8) -> Result<Self, ConfigError> {
        if Geometry::fits_80_cells(columns as usize, rows as usize) {
            Ok(Self::of_size(ConfigSize::chosen(columns, rows)))
        } else {
            Err(ConfigError::UnsupportedSize)
        }
    }
}

impl<const COLUMNS: usize, const ROWS: usize> Default for Aip31068<COLUMNS, ROWS> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const C: usize, const R: usize> Takes<kind::I2c> for Aip31068<C, R> {}

impl<const COLUMNS: usize, const ROWS: usize> Controller for Aip31068<COLUMNS, ROWS> {
    type Grid = Cells<COLUMNS, ROWS>;
    type OwnRegisters = ();

    const START_UP: &'static [StartUpStep] = START_UP;

    fn protocol(&self) -> &Protocol {
        &PROTOCOL
    }

    fn clear_time(&self) -> Micros {
        CLEAR_TIME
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
