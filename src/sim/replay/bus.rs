//! Works out from the channels of a capture which bus it has.

use core::fmt;
use std::{format, string::String, vec::Vec};

use super::{
    arguments::Chip,
    pins::{Pin, Pins},
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Bus {
    Motorola8,
    Motorola4,
    Intel,
    /// With RS.
    Spi,
    /// To a 74HC595.
    SpiLatch,
    I2c,
    Ccb,
}

/// The clock and the data pin of a serial bus. SPI and I2C each accept both pairs of names, SCK with
/// MOSI and SCL with SDA.
pub fn serial_pins(bus: Bus, wired: Pins) -> [Pin; 2] {
    let choose = |i2c: Pin, spi: Pin| {
        let (usual, other) = if bus == Bus::I2c { (i2c, spi) } else { (spi, i2c) };
        if wired.has(usual) { usual } else { other }
    };
    [choose(Pin::Scl, Pin::Sck), choose(Pin::Sda, Pin::Mosi)]
}

impl Bus {
    /// The buses of a chip. Those that need more pins come first.
    fn of(chip: Chip) -> &'static [Self] {
        use Bus::*;
        match chip {
            Chip::Lh155ba => &[Motorola8, Intel, Spi],
            Chip::Rw1063 | Chip::St7032 => &[Motorola8, Motorola4, Spi, I2c],
            Chip::Lh1592 | Chip::Apu0594 => &[Motorola8, Intel, I2c],
            Chip::Lc7584n => &[Ccb],
            Chip::Hd44780 => &[Motorola8, Motorola4, SpiLatch, I2c],
            Chip::Aip31068 => &[I2c],
        }
    }

    fn is_wired(self, wired: Pins) -> bool {
        let has_high_data = wired.has(Pin::Rs) && wired.has_all(&Pin::HIGH_DATA);
        let has_all_data = has_high_data && wired.has_all(&Pin::LOW_DATA);
        let has_serial = wired.has_all(&serial_pins(self, wired));
        match self {
            Self::Motorola8 => has_all_data && wired.has(Pin::E),
            Self::Motorola4 => has_high_data && wired.has(Pin::E),
            Self::Intel => has_all_data && wired.has(Pin::Wr),
            Self::Spi => has_serial && wired.has(Pin::Rs),
            Self::SpiLatch => has_serial && wired.has(Pin::Cs),
            Self::I2c => has_serial,
            Self::Ccb => wired.has_all(&[Pin::Ce, Pin::Cl, Pin::Di]),
        }
    }

    /// Whether `moved` includes the pins that every transfer on this bus moves.
    fn is_busy(self, wired: Pins, moved: Pins) -> bool {
        let [clock, _] = serial_pins(self, wired);
        match self {
            Self::Motorola8 => moved.has(Pin::E) && Pin::LOW_DATA.iter().any(|&pin| moved.has(pin)),
            Self::Motorola4 => moved.has(Pin::E),
            Self::Intel => moved.has(Pin::Wr),
            Self::Spi => moved.has(clock) && (moved.has(Pin::Rs) || moved.has(Pin::Cs)),
            Self::SpiLatch => moved.has(clock) && moved.has(Pin::Cs),
            Self::I2c => moved.has(clock),
            Self::Ccb => moved.has(Pin::Cl),
        }
    }

    /// Chooses among the chip's buses whose pins are all wired. It takes the first that has traffic, or
    /// else the first.
    pub fn choose(chip: Chip, wired: Pins, moved: Pins) -> Option<Self> {
        let candidates = || Self::of(chip).iter().copied().filter(|bus| bus.is_wired(wired));
        candidates().find(|bus| bus.is_busy(wired, moved)).or_else(|| candidates().next())
    }

    /// A message that lists the pins which each of the chip's buses needs, one bus on each line.
    pub fn needs(chip: Chip) -> String {
        let line = |bus: &Self| {
            let pins = match bus {
                Self::Motorola8 => "RS, E, D0 to D7",
                Self::Motorola4 => "RS, E, D4 to D7",
                Self::Intel => "RS, WR, D0 to D7",
                Self::Spi => "RS, SCK, MOSI",
                Self::SpiLatch => "CS, SCK, MOSI",
                Self::I2c => "SCL, SDA",
                Self::Ccb => "CE, CL, DI",
            };
            format!("  {pins}, for {bus}")
        };
        Vec::from_iter(Self::of(chip).iter().map(line)).join("\n")
    }
}

impl fmt::Display for Bus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Motorola8 => "a 6800 bus of eight lines",
            Self::Motorola4 => "a 6800 bus of four lines",
            Self::Intel => "an 8080 bus",
            Self::Spi => "SPI",
            Self::SpiLatch => "SPI to a backpack",
            Self::I2c => "I2C",
            Self::Ccb => "the three-wire bus",
        })
    }
}
