//! The RockWorks RW1063. Page numbers are those of its datasheet.

use embedded_hal::digital::PinState;

use super::{Answers, Controller, Geometry, Start, Takes, font_builders, storage};
use crate::{
    ConfigError,
    bus::{Form, Motorola6800, Nanos, Packet, Protocol, Sealed, Strobes, Wiring, kind},
    character::{
        Command, CommandFor,
        cell::{Fonts, SPACE, Stored},
    },
    font::RW1063_ROM,
    value::flags,
};

/// The config of an RW1063 with `COLUMNS` by `ROWS` cells. The Midas MC21605 is `Rw1063<16, 2>`.
///
/// One or two rows can have 80 cells in all, and three or four rows 20 columns. Other sizes do not
/// compile:
///
/// ```compile_fail
/// let too_wide = lcd_graphics::character::Rw1063::<40, 4>::new();
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Rw1063<const COLUMNS: usize, const ROWS: usize> {
    fonts: Fonts,
    split: bool,
    tall: bool,
}

impl<const COLUMNS: usize, const ROWS: usize> Rw1063<COLUMNS, ROWS> {
    /// A module with the -0A ROM.
    pub const fn new() -> Self {
        const {
            let fits =
                COLUMNS >= 1 && matches!((ROWS, COLUMNS), (1, ..=80) | (2, ..=40) | (3 | 4, ..=20));
            assert!(fits, "an RW1063 drives at most 80x1, 40x2 or 20x4 cells");
        }
        Self { fonts: Fonts { rom: &RW1063_ROM, sets: &[] }, split: false, tall: false }
    }

    font_builders!();

    const fn has_two_lines(&self) -> bool {
        ROWS > 1 || self.split
    }
}

impl<const COLUMNS: usize> Rw1063<COLUMNS, 1> {
    /// Says that the right half of the row is the chip's second line, as on most 16x1 modules.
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
    /// Function set. The data length (DL) follows from the bus.
    FunctionSet {
        /// Scans two lines (N).
        two_lines: bool,
        /// Uses the 5x11 font, which needs one line (F).
        tall_font: bool,
    },
}

const EIGHT_BIT: u8 = 0x30;
const FOUR_BIT: u8 = 0x20;

const fn function_set(wiring: Wiring, two_lines: bool, tall_font: bool) -> u8 {
    flags(two_lines, tall_font, false, false)
        | if matches!(wiring, Wiring::FourBit) { FOUR_BIT } else { EIGHT_BIT }
}

impl Sealed for Rw1063Command {}

impl<const COLUMNS: usize, const ROWS: usize> CommandFor<Rw1063<COLUMNS, ROWS>> for Rw1063Command {
    fn encode(
        self,
        _: &Rw1063<COLUMNS, ROWS>,
        wiring: Wiring,
        packet: &mut Packet,
    ) -> Result<(), ConfigError> {
        let Self::FunctionSet { two_lines, tall_font } = self;
        if two_lines && tall_font {
            return Err(ConfigError::TallFontNeedsOneLine);
        }
        packet.command(function_set(wiring, two_lines, tall_font));
        Ok(())
    }
}

impl<const COLUMNS: usize, const ROWS: usize> Takes<kind::I2c> for Rw1063<COLUMNS, ROWS> {}
impl<const COLUMNS: usize, const ROWS: usize> Takes<kind::Spi> for Rw1063<COLUMNS, ROWS> {}
impl<const COLUMNS: usize, const ROWS: usize, W> Takes<(Motorola6800, W)>
    for Rw1063<COLUMNS, ROWS>
{
}
impl<const COLUMNS: usize, const ROWS: usize, W> Answers<(Motorola6800, W)>
    for Rw1063<COLUMNS, ROWS>
{
}

const POWER_ON_TIME: Nanos = Nanos::millis(40);
const SHORT_PAUSE: Nanos = Nanos::micros(100);

impl<const COLUMNS: usize, const ROWS: usize> Controller for Rw1063<COLUMNS, ROWS> {
    storage!(COLUMNS, ROWS);

    type Extras = ();
    const NO_EXTRAS: () = ();

    /// The busy times are the table's, for 540 kHz, at the slowest oscillator, 380 kHz.
    const PROTOCOL: &'static Protocol = &Protocol {
        command_level: PinState::Low,
        byte_time: Nanos(26_300),
        strobes: Strobes {
            setup: Nanos(60),
            write_pulse: Nanos(450),
            read_pulse: Nanos(450),
            rest: Nanos(1_000 - 60 - 450),
        },
        // Nine clocks must outlast a byte's busy time.
        i2c_burst_hz: 340_000,
        i2c_max_hz: 400_000,
    };
    const CLEAR_TIME: Nanos = Nanos::micros(1_080);
    const CLEARS_AT_POWER_ON: bool = true;

    #[inline(always)]
    fn geometry(&self) -> Geometry {
        let run = if self.split { COLUMNS.div_ceil(2) } else { COLUMNS } as u8;
        Geometry {
            columns: COLUMNS as u8,
            rows: ROWS as u8,
            run,
            starts: [0, Geometry::SECOND_LINE, run, Geometry::SECOND_LINE + run],
            ring: if self.has_two_lines() { 40 } else { 80 },
            has_second_line: self.has_two_lines(),
            cgram_slots: if self.tall { 0 } else { 8 },
        }
    }

    fn check(&self, _: u8) -> Result<(), ConfigError> {
        if self.tall && self.split { Err(ConfigError::TallFontNeedsOneLine) } else { Ok(()) }
    }

    /// The flows of pp. 30 to 32. A repair waits as long as a start, because a brown-out may be why.
    fn start(&self, step: u8, start: Start, wiring: Wiring, packet: &mut Packet) -> Option<()> {
        let is_parallel = matches!(wiring, Wiring::EightBit | Wiring::FourBit);
        let function = function_set(wiring, self.has_two_lines(), self.tall);
        let (command, wait) = match (step, start) {
            (0, _) => {
                packet.idle(POWER_ON_TIME);
                return Some(());
            }
            // These reach a chip in either width, even one that was left between two nibbles.
            (1..=4, _) if is_parallel => {
                packet.form = Form::SingleStrobe;
                let width = if step == 4 { function } else { function | EIGHT_BIT };
                (width, if step == 1 { Nanos::micros(4_100) } else { SHORT_PAUSE })
            }
            (5, _) => (function, SHORT_PAUSE),
            (6, Start::PowerOn) => (Command::DISPLAY_OFF.byte(), SHORT_PAUSE),
            (7, Start::PowerOn) => (
                Command::Clear.byte(),
                if is_parallel { Self::CLEAR_TIME } else { Nanos::millis(10) },
            ),
            (7, Start::Repair) => (Command::Home.byte(), Self::CLEAR_TIME),
            (8, _) => (Command::LEFT_TO_RIGHT.byte(), SHORT_PAUSE),
            (9.., _) => return None,
            _ => return Some(()),
        };
        packet.command(command);
        packet.wait = wait;
        Some(())
    }

    fn extras(&self, _: u8, (): &mut (), _: bool, _: &mut Packet) -> Option<()> {
        None
    }
}
