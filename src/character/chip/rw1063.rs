//! The RockWorks RW1063. Page numbers are those of its datasheet.

use embedded_hal::digital::PinState;

use super::{
    CommandFor, Controller, Geometry, Order,
    connection::{Answers, Takes},
    controller::font_options,
    geometry::ConfigSize,
    grid::Cells,
    start_up::{StartUpStep, function_set},
};
use crate::{
    ConfigError,
    bus::{
        ByteTime, EdgeTime, I2cClocks, Micros, Motorola6800, Nanos, Protocol, Sealed, Strobes,
        Wiring, kind,
    },
    character::Command,
    font::{Fonts, RW1063_ROM},
};

/// The datasheet's busy times are for 540 kHz. Here they are scaled to the slowest oscillator, 380 kHz.
const PROTOCOL: Protocol = Protocol {
    command_level: PinState::Low,
    byte_time: ByteTime::new(Nanos(26_300)),
    strobes: Strobes {
        setup: EdgeTime(60),
        write_pulse: EdgeTime(450),
        read_pulse: EdgeTime(450),
        rest: EdgeTime(1_000 - 60 - 450),
    },
    i2c: I2cClocks { burst_hz: 340_000, pairs_hz: 400_000, max_hz: 400_000 },
};
const CLEAR_TIME: Micros = Micros(1_080);
const SHORT_PAUSE: Micros = Micros(100);

/// The start-ups of pp. 30 to 32. A repair waits as long as a start, because the chip may have lost
/// power for a moment.
const START_UP: &[StartUpStep] = &[
    StartUpStep::wait(Micros::millis(40)),
    StartUpStep::strobe_eight_bit_mode().then_wait(Micros(4_100)),
    StartUpStep::strobe_eight_bit_mode().then_wait(SHORT_PAUSE),
    StartUpStep::strobe_eight_bit_mode().then_wait(SHORT_PAUSE),
    StartUpStep::strobe_bus_width().then_wait(SHORT_PAUSE),
    StartUpStep::function_set().then_wait(SHORT_PAUSE),
    StartUpStep::send(Command::DISPLAY_OFF).then_wait(SHORT_PAUSE).only_at_power_on(),
    StartUpStep::send(Command::Clear).then_wait(CLEAR_TIME).only_at_power_on(),
    // The flow chart for the serial buses waits 10 ms in total after Clear.
    StartUpStep::wait(Micros(Micros::millis(10).0 - CLEAR_TIME.0)).only_at_power_on_over_serial(),
    StartUpStep::send(Command::Home).then_wait(CLEAR_TIME).only_in_a_repair(),
    StartUpStep::send(Command::LEFT_TO_RIGHT).then_wait(SHORT_PAUSE),
];

/// The config of an RW1063 with `COLUMNS` by `ROWS` cells. The Midas MC21605 is `Rw1063<16, 2>`.
///
/// The chip drives at most 80x1, 40x2 or 20x4 cells, and a larger size does not compile:
///
/// ```compile_fail
/// let too_wide = lcd_graphics::character::Rw1063::<40, 4>::new();
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Rw1063<const COLUMNS: usize = 80, const ROWS: usize = 1> {
    size: ConfigSize<COLUMNS, ROWS>,
    fonts: Option<Fonts>,
    split: bool,
    tall: bool,
}

impl<const COLUMNS: usize, const ROWS: usize> Rw1063<COLUMNS, ROWS> {
    /// Creates the config of a module with the -0A ROM.
    pub const fn new() -> Self {
        const {
            assert!(
                Geometry::fits_80_cells(COLUMNS, ROWS),
                "an RW1063 drives at most 80x1, 40x2 or 20x4 cells"
            );
        }
        Self::of_size(ConfigSize::OF_THE_TYPE)
    }

    const fn of_size(size: ConfigSize<COLUMNS, ROWS>) -> Self {
        Self { size, fonts: Some(Fonts::new(&RW1063_ROM)), split: false, tall: false }
    }

    font_options!(fonts);

    const fn has_two_lines(&self) -> bool {
        self.size.get().rows > 1 || self.split
    }
}

impl<const COLUMNS: usize> Rw1063<COLUMNS, 1> {
    /// Use this if the right half of the row is wired as the chip's second line, as on most 16x1
    /// modules.
    pub const fn wired_as_two_rows(mut self) -> Self {
        self.split = true;
        self
    }

    /// Uses the 5x11 font. The datasheet does not give its CGRAM layout, so only the ROM is used.
    pub const fn tall_font(mut self) -> Self {
        self.tall = true;
        self
    }
}

impl Rw1063 {
    /// Like [`new`](Self::new), for a size that is only known at run time. The config's type is then
    /// `Rw1063` with no parameters, and its driver has room for 80 cells.
    pub const fn with_size(columns: u8, rows: u8) -> Result<Self, ConfigError> {
        if Geometry::fits_80_cells(columns as usize, rows as usize) {
            Ok(Self::of_size(ConfigSize::chosen(columns, rows)))
        } else {
            Err(ConfigError::UnsupportedSize)
        }
    }
}

impl<const COLUMNS: usize, const ROWS: usize> Default for Rw1063<COLUMNS, ROWS> {
    fn default() -> Self {
        Self::new()
    }
}

/// The command that only the RW1063 has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Rw1063Command {
    /// Function set. The driver sets the data length (DL) to match the bus.
    FunctionSet {
        /// Scans two lines (N).
        two_lines: bool,
        /// Uses the 5x11 font, which needs one line (F).
        tall_font: bool,
    },
}

impl Sealed for Rw1063Command {}

impl<const COLUMNS: usize, const ROWS: usize> CommandFor<Rw1063<COLUMNS, ROWS>> for Rw1063Command {
    fn encode(self, order: &mut Order<'_, Rw1063<COLUMNS, ROWS>>) -> Result<(), ConfigError> {
        let Self::FunctionSet { two_lines, tall_font } = self;
        if two_lines && tall_font {
            return Err(ConfigError::TallFontNeedsOneLine);
        }
        order.packet.command(function_set(order.wiring, two_lines, tall_font));
        Ok(())
    }
}

impl<const C: usize, const R: usize> Takes<kind::I2c> for Rw1063<C, R> {}
impl<const C: usize, const R: usize> Takes<kind::Backpack> for Rw1063<C, R> {}
impl<const C: usize, const R: usize> Takes<kind::Spi> for Rw1063<C, R> {}
impl<const C: usize, const R: usize, W> Takes<(Motorola6800, W)> for Rw1063<C, R> {}
impl<const C: usize, const R: usize, W> Answers<(Motorola6800, W)> for Rw1063<C, R> {}

impl<const COLUMNS: usize, const ROWS: usize> Controller for Rw1063<COLUMNS, ROWS> {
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
        let slots = if self.tall { 0 } else { 8 };
        Geometry::of_80_cells(self.size.get(), self.has_two_lines()).with_cgram_slots(slots)
    }

    fn fonts(&self) -> Option<Fonts> {
        self.fonts
    }

    fn take_fonts(&mut self) -> Option<Fonts> {
        self.fonts.take()
    }

    fn function_set(&self, wiring: Wiring) -> u8 {
        function_set(wiring, self.has_two_lines(), self.tall)
    }

    fn check(&self, _: u8) -> Result<(), ConfigError> {
        if self.tall && self.has_two_lines() {
            Err(ConfigError::TallFontNeedsOneLine)
        } else {
            Ok(())
        }
    }
}
