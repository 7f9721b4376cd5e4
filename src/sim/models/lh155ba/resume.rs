//! Joining a capture that began after the chip was started.

use super::Lh155baModel;
use crate::sim::{
    Received,
    models::{DataLines, Resume},
};

impl Resume for Lh155baModel {
    /// Some drivers fill RAM first, but every driver sets the power or the display control among its
    /// first commands.
    fn was_started(&self, first: &[Received], _: DataLines) -> bool {
        first.iter().any(|byte| matches!(byte, Received::Command(0xB0..=0xBF | 0x80 | 0x88)))
    }

    fn assume_started(&mut self, _: DataLines) {
        self.ram.as_flattened_mut().fill(0);
        // The display and the supply are on, and X and Y count up.
        self.registers.basic[0x8] = 0b0001;
        self.registers.basic[0xB] = 0b0010;
        self.registers.basic[0xA] = 0b0011;
    }
}
