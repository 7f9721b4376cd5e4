//! The interfaces that a chip has.

use embedded_hal::spi::{MODE_0, Mode};

use super::{BackpackModel, Expander};

/// The minimum times of a parallel bus.
#[derive(Clone, Copy)]
pub struct Timing {
    pub setup: u64,
    pub hold: u64,
    pub cycle: u64,
    pub read_pulse: u64,
    pub write_pulse: u64,
    pub data_setup: u64,
    pub data_hold: u64,
    pub output_delay: u64,
}

#[derive(Clone, Copy)]
pub struct Ports {
    pub commands_with_rs_high: bool,
    pub parallel: Option<Timing>,
    pub has_8080: bool,
    /// The mode and the fastest clock.
    pub spi: Option<(Mode, u32)>,
    pub i2c: Option<I2cPort>,
    /// The shortest pulse on the reset pin.
    pub reset_pulse: Option<u64>,
    /// Whether the chip resets itself at power-on, and so needs no reset pulse.
    pub resets_itself: bool,
    /// If there is a backpack, the SPI or I2C port belongs to it, and it drives the chip's parallel
    /// port.
    pub backpack: Option<BackpackModel>,
}

impl Ports {
    pub const NONE: Self = Self {
        commands_with_rs_high: false,
        parallel: None,
        has_8080: false,
        spi: None,
        i2c: None,
        reset_pulse: None,
        resets_itself: false,
        backpack: None,
    };
}

#[derive(Clone, Copy)]
pub struct I2cPort {
    pub address: u8,
    pub max_hz: u32,
    pub can_read: bool,
}

impl BackpackModel {
    /// The ports of a chip that has this backpack.
    pub(super) fn in_front_of(self, chip: Ports) -> Ports {
        let i2c =
            self.address.map(|address| I2cPort { address, max_hz: self.max_hz, can_read: true });
        let spi = (self.expander == Expander::Hc595).then_some((MODE_0, self.max_hz));
        Ports { parallel: chip.parallel, i2c, spi, backpack: Some(self), ..Ports::NONE }
    }
}
