//! The Sitronix ST7032i. Page numbers are those of its datasheet.

use super::{
    Bias, Controller, Geometry, OwnRegisters,
    changes::{changed, send_icons, send_if_new},
    connection::Takes,
    controller::font_options,
    geometry::ConfigSize,
    grid::Cells,
    start_up::{StartUpStep, function_set},
};
use crate::{
    ConfigError, Index,
    bus::{I2cClocks, Micros, Nanos, Packet, Protocol, ResetPulse, Wiring, kind},
    character::Command,
    font::{Fonts, ST7032_ROM},
    value::{bounded, flags},
};

/// The times of p. 20 are for 380 kHz. Here they are scaled to the slowest oscillator, 350 kHz.
const PROTOCOL: Protocol = Protocol::of_i2c(
    Nanos(28_600),
    I2cClocks { burst_hz: 314_000, pairs_hz: 400_000, max_hz: 400_000 },
);
const CLEAR_TIME: Micros = Micros(1_180);
/// The wait between turning the voltage follower on and turning the display on (p. 33).
const SUPPLY_TIME: Micros = Micros::millis(200);
/// The pulse of p. 47. The wait after it is a part of the start-up.
pub const RESET_PULSE: ResetPulse = ResetPulse { low: Micros(100), recovery: Micros::ZERO };

/// The flow chart of p. 33, up to the settings for the drive voltages. [`Extension`] sends those
/// settings.
const START_UP: &[StartUpStep] = &[
    StartUpStep::wait(Micros::millis(40)),
    StartUpStep::function_set(),
    StartUpStep::function_set(),
    StartUpStep::send(Command::DISPLAY_OFF).only_at_power_on(),
    StartUpStep::send(Command::Clear).then_wait(CLEAR_TIME).only_at_power_on(),
    StartUpStep::send(Command::Home).then_wait(CLEAR_TIME).only_in_a_repair(),
    StartUpStep::send(Command::LEFT_TO_RIGHT),
];

const fn fits(columns: usize, rows: usize) -> bool {
    matches!((columns, rows), (1..=40, 1..=2))
}

bounded! {
    /// The contrast of an ST7032, from 0 (faintest) to 63 (darkest).
    St7032Contrast, 0..=63
}

/// The supply voltage of an ST7032 module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SupplyVoltage {
    /// 2.7 to 3.5 V: the booster is on, and the follower has gain 4.
    V3_3,
    /// 5 V: the booster is off, and the follower has gain 1.
    V5,
}

/// How many custom glyphs an ST7032 module can hold. The module's maker chooses the number with the OPR
/// pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum CgramSlots {
    /// No CGRAM.
    None = 0,
    /// Six, which also works on a module that has eight.
    Six = 6,
    /// Eight.
    Eight = 8,
}

/// The config of an ST7032i with `COLUMNS` by `ROWS` cells, as on chip-on-glass modules.
///
/// Use it with [`bus::I2c`](crate::bus::I2c) at address 0x3E.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct St7032<const COLUMNS: usize = 80, const ROWS: usize = 1> {
    size: ConfigSize<COLUMNS, ROWS>,
    fonts: Option<Fonts>,
    slots: CgramSlots,
    bias: Bias,
    has_booster: bool,
    gain: Index<8>,
    pub(in crate::character) contrast: St7032Contrast,
    pub(in crate::character) double_height: bool,
    /// Each byte holds five icons, and the first of them is in bit 4.
    pub(in crate::character) icons: [u8; 16],
}

impl<const COLUMNS: usize, const ROWS: usize> St7032<COLUMNS, ROWS> {
    /// Creates the config of a module on 3.3 V, with 1/5 bias, the -0D ROM and six CGRAM slots.
    ///
    /// **On 5 V, add [`supply_voltage`](Self::supply_voltage).** Otherwise the booster overloads the
    /// chip.
    pub const fn new() -> Self {
        const {
            assert!(fits(COLUMNS, ROWS), "an ST7032 drives at most 40x2 cells");
        }
        Self::of_size(ConfigSize::OF_THE_TYPE)
    }

    const fn of_size(size: ConfigSize<COLUMNS, ROWS>) -> Self {
        Self {
            size,
            fonts: Some(Fonts::new(&ST7032_ROM)),
            slots: CgramSlots::Six,
            bias: Bias::OneFifth,
            has_booster: true,
            gain: Index::saturating(4),
            contrast: St7032Contrast::saturating(34),
            double_height: false,
            icons: [0; 16],
        }
    }

    font_options!(fonts);

    /// Sets the booster and the follower's gain for this supply voltage. With the default contrast, the
    /// glass gets about 4.5 V from either supply.
    ///
    /// The gains are those that pp. 42 and 43 of the datasheet recommend. That the booster must be off
    /// at 5 V is inferred from p. 41, which shows its circuit only for 2.7 to 3.5 V.
    pub const fn supply_voltage(self, voltage: SupplyVoltage) -> Self {
        let has_booster = matches!(voltage, SupplyVoltage::V3_3);
        Self { has_booster, gain: Index::saturating(if has_booster { 4 } else { 1 }), ..self }
    }

    /// Sets the follower's gain (Rab), for a module whose datasheet gives another gain. Call this after
    /// [`supply_voltage`](Self::supply_voltage), which also sets the gain.
    pub const fn follower_gain(self, gain: Index<8>) -> Self {
        Self { gain, ..self }
    }

    /// Sets the initial contrast. The default is 34.
    pub const fn contrast(self, contrast: St7032Contrast) -> Self {
        Self { contrast, ..self }
    }

    /// Sets the bias.
    pub const fn bias(self, bias: Bias) -> Self {
        Self { bias, ..self }
    }

    /// Sets how many CGRAM slots the module has. The default is six.
    pub const fn cgram_slots(self, slots: CgramSlots) -> Self {
        Self { slots, ..self }
    }

    fn has_two_rows(&self) -> bool {
        self.size.get().rows > 1
    }

    /// The commands for the oscillator, the contrast, the power and the follower, in the order of p.
    /// 33.
    fn drive_commands(&self) -> [u8; 4] {
        let contrast = self.contrast.get();
        let shows_icons = self.icons.iter().any(|&icons| icons != 0);
        [
            0x14 | flags(self.bias == Bias::OneFourth, false, false, false),
            0x70 | contrast & 0x0F,
            0x50 | flags(shows_icons, self.has_booster, false, false) | contrast >> 4,
            0x68 | self.gain.get(),
        ]
    }
}

impl St7032 {
    /// Like [`new`](Self::new), for a size that is only known at run time. The config's type is then
    /// `St7032` with no parameters, and its driver has room for 80 cells.
    pub const fn with_size(columns: u8, rows: u8) -> Result<Self, ConfigError> {
        if fits(columns as usize, rows as usize) {
            Ok(Self::of_size(ConfigSize::chosen(columns, rows)))
        } else {
            Err(ConfigError::UnsupportedSize)
        }
    }
}

impl<const COLUMNS: usize, const ROWS: usize> Default for St7032<COLUMNS, ROWS> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const C: usize, const R: usize> Takes<kind::I2c> for St7032<C, R> {}

impl<const COLUMNS: usize, const ROWS: usize> Controller for St7032<COLUMNS, ROWS> {
    type Grid = Cells<COLUMNS, ROWS>;
    type OwnRegisters = Extension;

    const START_UP: &'static [StartUpStep] = START_UP;

    fn protocol(&self) -> &Protocol {
        &PROTOCOL
    }

    fn clear_time(&self) -> Micros {
        CLEAR_TIME
    }

    fn geometry(&self) -> Geometry {
        Geometry::of_80_cells(self.size.get(), self.has_two_rows())
            .with_cgram_slots(self.slots as u8)
    }

    /// With double height, DDRAM has only one line of 40 addresses (p. 23).
    fn geometry_in_use(&self) -> Geometry {
        if !self.double_height {
            return self.geometry();
        }
        Geometry::one_line(self.size.get().columns, 1, 40).with_cgram_slots(self.slots as u8)
    }

    fn fonts(&self) -> Option<Fonts> {
        self.fonts
    }

    fn take_fonts(&mut self) -> Option<Fonts> {
        self.fonts.take()
    }

    fn function_set(&self, wiring: Wiring) -> u8 {
        function_set(wiring, self.has_two_rows() && !self.double_height, self.double_height)
    }
}

/// The last commands of the second instruction table, and what the icon RAM holds.
#[derive(Clone, Copy, Debug)]
pub struct Extension {
    function: u8,
    drive: [u8; 4],
    icons: [u8; 16],
}

impl<const C: usize, const R: usize> OwnRegisters<St7032<C, R>> for Extension {
    /// This value differs from every real one: no command is zero, and no byte of icons has all its
    /// bits set.
    const UNKNOWN: Self = Self { function: 0, drive: [0; 4], icons: [0xFF; 16] };

    fn update_first_table(&mut self, chip: &St7032<C, R>, packet: &mut Packet) {
        send_if_new(chip.function_set(Wiring::I2cBurst), &mut self.function, packet);
    }

    fn update_second_table(&mut self, chip: &St7032<C, R>, packet: &mut Packet) {
        /// The bit of the function set that selects the second table.
        const IS: u8 = 0x01;
        const SET_ICON_ADDRESS: u8 = 0x40;
        let (function, drive) = (chip.function_set(Wiring::I2cBurst), chip.drive_commands());
        let new_icons = changed(&chip.icons, &self.icons);
        if new_icons.is_empty() && changed(&drive, &self.drive).is_empty() {
            return;
        }

        if let [.., 0] = self.drive {
            packet.wait = SUPPLY_TIME;
        }
        send_if_new(function | IS, &mut self.function, packet);
        for (&command, sent) in drive.iter().zip(&mut self.drive) {
            send_if_new(command, sent, packet);
        }
        if !new_icons.is_empty() {
            packet.command(SET_ICON_ADDRESS | new_icons.start as u8);
        }
        send_icons(new_icons, &chip.icons, &mut self.icons, packet);
    }
}
