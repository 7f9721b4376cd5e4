//! Joining a capture that began after the chip was started.

use super::{CharacterModel, spec::Kind};
use crate::sim::{
    Received,
    models::{DataLines, Resume},
};

impl Resume for CharacterModel {
    /// A function set alone does not prove a start-up. It may only select other registers, and on four
    /// lines it may be half of another byte.
    fn was_started(&self, first: &[Received], lines: DataLines) -> bool {
        let commands = Received::leading_commands(first);
        let function_sets = commands.iter().filter(|&&command| command & 0xE0 == 0x20).count();
        let needed = if lines == DataLines::WholeBytes { 1 } else { 2 };
        let sets_modes = commands.iter().any(|&command| command < 0x10);
        function_sets >= needed
            && (sets_modes || commands.len() == first.len() && self.kind == Kind::Hd44780)
    }

    fn assume_started(&mut self, lines: DataLines) {
        self.clear();
        self.registers.display = 0b100;
        self.registers.eight_bit = lines == DataLines::WholeBytes;
        self.registers.two_lines = !self.kind.is_banked() && (self.rows > 1 || self.split);
        self.external_supply = true;
        self.skips_a_nibble = lines == DataLines::FourFromLowNibble;
    }
}
