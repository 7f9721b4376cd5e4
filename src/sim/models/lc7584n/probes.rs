//! What a test can put on the chip's inputs, and see of it.

use std::vec::Vec;

use super::{Ladder, Lc7584nModel};
use crate::{font::Strokes, sim::Chip};

impl Chip<Lc7584nModel> {
    /// The lit strokes of each digit, from the left.
    pub fn digits(&self) -> [Strokes; 6] {
        self.model(|model, now| model.digits(now))
    }

    /// Takes the names of the commands carried out since the last call, such as `"DT2"`.
    pub fn take_commands(&self) -> Vec<&'static str> {
        self.model(|model, _| core::mem::take(&mut model.executed))
    }

    /// Whether the common divider is 50 kΩ (CM).
    pub fn has_high_divider(&self) -> bool {
        self.model(|model, _| model.registers.high_divider)
    }

    /// Says which of the segments of DSP1 and DSP2 the board lights.
    pub fn set_direct_inputs(&self, lit: [bool; 2]) {
        self.model(|model, _| model.direct = lit);
    }

    /// Whether those two segments show. They need no DP2, but the chip must be out of reset.
    pub fn direct_segments(&self) -> [bool; 2] {
        self.model(|model, now| model.direct_segments(now))
    }

    /// Puts voltages on LI and RI from now on. The meter takes them at its next update.
    pub fn set_input_millivolts(&self, left: u32, right: u32) {
        let now = self.board.get().now;
        self.model(|model, _| model.inputs.push((now, [left, right])));
    }

    /// The left and the right ladder. In mono, the first has all 26 steps and the second none.
    pub fn meter(&self) -> [Ladder; 2] {
        self.model(|model, now| model.ladders(now))
    }
}
