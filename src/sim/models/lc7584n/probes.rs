//! The methods with which a test sets the chip's inputs and reads its state.

use std::{string::String, vec, vec::Vec};

use super::{Ladder, Lc7584nModel};
use crate::{
    font::{SEGMENT_FONT, Strokes},
    sim::Chip,
};

/// Reads digits as one row of text.
pub(super) fn spell(digits: [Strokes; 6]) -> Vec<String> {
    let mut row = String::new();
    for lit in digits {
        let beside = Strokes::POINT | Strokes::EXTRA;
        let is_shown = |&character: &char| {
            SEGMENT_FONT.glyph(character).is_some_and(|glyph| {
                glyph.strokes() == Strokes::from_bits(lit.bits() & !beside.bits())
            })
        };
        let mut candidates = ('0'..='9').chain('A'..='Z').chain(' '..='°');
        row.push(candidates.find(is_shown).unwrap_or('▯'));
        row.extend(lit.contains(Strokes::POINT).then_some('.'));
        row.extend(lit.contains(Strokes::EXTRA).then_some(':'));
    }
    vec![row.trim_end().into()]
}

impl Chip<Lc7584nModel> {
    /// The lit strokes of each digit, from the left.
    pub fn digits(&self) -> [Strokes; 6] {
        self.model(|model, now| model.digits(now))
    }

    /// Returns the digits as one row of text in the default font, without spaces at its end.
    ///
    /// A lit point is read as `.` and the extra segment as `:`, after their digit. Strokes that match
    /// no character are read as `▯`. Strokes that match two characters are read as the numeral, or else
    /// as the capital.
    pub fn characters(&self) -> Vec<String> {
        spell(self.digits())
    }

    /// Returns the names of the commands that were carried out since the last call, such as `"DT2"`.
    pub fn take_commands(&self) -> Vec<&'static str> {
        self.model(|model, _| core::mem::take(&mut model.executed))
    }

    /// Whether the common divider is 50 kΩ (CM).
    pub fn has_high_divider(&self) -> bool {
        self.model(|model, _| model.registers.high_divider)
    }

    /// Sets the inputs DSP1 and DSP2, each of which lights one segment.
    pub fn set_direct_inputs(&self, lit: [bool; 2]) {
        self.model(|model, _| model.direct = lit);
    }

    /// Returns whether the segments of DSP1 and DSP2 are lit. They need no DP2 command, but the chip
    /// must be out of reset.
    pub fn direct_segments(&self) -> [bool; 2] {
        self.model(|model, now| model.direct_segments(now))
    }

    /// Sets the voltages on LI and RI. The meter samples them at its next update.
    pub fn set_input_millivolts(&self, left: u32, right: u32) {
        let now = self.board.get().now;
        self.model(|model, _| model.inputs.push((now, [left, right])));
    }

    /// Returns the left and the right channel. In mono, the first has all 26 steps and the second has
    /// none.
    pub fn meter(&self) -> [Ladder; 2] {
        self.model(|model, now| model.ladders(now))
    }
}
