//! Joining a capture that began after the chip was started.

use super::{Lc7584nModel, Registers};
use crate::sim::{
    Received,
    models::{DataLines, Resume},
};

impl Resume for Lc7584nModel {
    fn was_started(&self, _: &[Received], _: DataLines) -> bool {
        self.executed.first() == Some(&"CTL")
    }

    fn assume_started(&mut self, _: DataLines) {
        self.registers =
            Registers { running: true, enabled: [u16::MAX; 6], ..Registers::default() };
    }

    fn forget_history(&mut self) {
        self.executed.clear();
    }
}
