//! The LC7584N's frames and commands.

use std::{format, string::String};

use super::{Frame, Lc7584nModel, Registers};
use crate::{
    font::{SEGMENT_FONT, Strokes},
    sim::{
        models::Rule,
        models::{Context, cycles},
    },
};

/// The commands in the order of their codes, from 1. Each has a name, a frame, and the oscillator
/// cycles that it takes.
const COMMANDS: [(&str, Frame, u64); 7] = [
    ("CTL", Frame::Control, 2),
    ("DP1", Frame::Display, 10),
    ("DP2", Frame::Display, 10),
    ("DT1", Frame::Character, 10),
    ("DT2", Frame::AllCharacters, 22),
    ("DT3", Frame::Strokes, 10),
    ("DT4", Frame::Strokes, 10),
];

/// The PLA's characters in the order of their codes. `?` marks those that are lost from the datasheet.
const PLA: &str = " ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789????????????????dhr????????";

const CHARACTER_LINES: u16 = 0x3FFF;

/// Bits with their names.
struct Fields<'a>(&'a [String], &'a [bool]);

impl Fields<'_> {
    /// The named bits as a number, with the first one as the lowest bit.
    fn get(&self, names: &str, suffix: &str) -> u16 {
        let level = |name: &str| {
            self.0
                .iter()
                .zip(self.1)
                .any(|(word, &bit)| bit && word.strip_suffix(suffix) == Some(name))
        };
        names.rsplit(' ').fold(0, |number, name| number << 1 | u16::from(level(name)))
    }
}

impl Lc7584nModel {
    pub(super) fn heard_address(&self) -> Option<u8> {
        let names = &self.layout[Frame::Address as usize];
        let bits = self.bits.get(self.bits.len().checked_sub(names.len())?..)?;
        Some(Fields(names, bits).get("AD0 AD1 AD2 AD3", "") as u8)
    }

    pub(super) fn scramble_digits(&mut self) {
        self.registers
            .lines
            .fill_with(|| u16::from_le_bytes([self.noise.byte(), self.noise.byte()]));
        self.registers.inhibited.fill_with(|| self.noise.byte() < 128);
    }

    fn through_pla(&self, fields: &Fields<'_>, suffix: &str) -> u16 {
        let character = PLA
            .chars()
            .nth(fields.get("M1 M2 M3 M4 M5 M6", suffix).into())
            .filter(|&character| character != '?');
        let shape = character
            .and_then(|character| SEGMENT_FONT.glyph(character))
            .map_or(Strokes::from_bits(CHARACTER_LINES), |glyph| glyph.strokes());
        let lines = self
            .pla_wiring
            .iter()
            .rev()
            .fold(0, |lines, &stroke| lines << 1 | u16::from(shape.contains(stroke)));
        lines & CHARACTER_LINES | fields.get("A1 A2", suffix) << 14
    }

    pub(super) fn execute(&mut self, context: &mut Context<'_>) {
        let command = (1..).zip(COMMANDS).find(|&(code, (_, frame, _))| {
            let names = &self.layout[frame as usize];
            names.len() == self.bits.len()
                && Fields(names, &self.bits).get("OP0 OP1 OP2 OP3", "") == code
        });
        let Some((_, (name, frame, busy_cycles))) = command else {
            context.report(
                Rule::NoSuchCommand,
                format!(
                    "a frame of {} bits is no command of this chip, so the contents of the digits are now unknown",
                    self.bits.len()
                ),
            );
            self.busy_until = context.now + cycles(22, self.oscillator_hz);
            return self.scramble_digits();
        };
        self.busy_until = context.now + cycles(busy_cycles, self.oscillator_hz);
        if !self.registers.running && frame != Frame::Control {
            return context.report(
                Rule::LostWhileHalted,
                format!(
                    "{name} was lost: the chip stays in reset until it gets a CTL with R clear"
                ),
            );
        }
        context.list(|| format!("command {name}, if the layout is as inferred"));
        self.executed.push(name);

        let fields = Fields(&self.layout[frame as usize], &self.bits);
        let (mut next, target) = (self.registers.clone(), usize::from(fields.get("D1 D2 D3", "")));
        let parts = (fields.get("M", "") * CHARACTER_LINES) | fields.get("A1 A2", "") << 14;
        for digit in (0..6).filter(|digit| target == digit + 1 || target == 7 || name == "DT2") {
            match name {
                "DP1" => next.enabled[digit] &= !parts,
                "DP2" => next.enabled[digit] |= parts,
                "DT1" => next.lines[digit] = self.through_pla(&fields, ""),
                "DT2" if next.inhibited[digit] => {}
                "DT2" => next.lines[digit] = self.through_pla(&fields, &format!("/{}", digit + 1)),
                _ => {
                    next.lines[digit] =
                        fields.get("M1 M2 M3 M4 M5 M6 M7 M8 M9 M10 M11 M12 M13 M14 A1 A2", "");
                    next.inhibited[digit] = name == "DT4";
                }
            }
        }
        match name {
            "DP1" | "DP2" if target == 0 => next.meter_on = name == "DP2",
            "CTL" if fields.get("R", "") == 1 => {
                next = Registers { lines: next.lines, ..Registers::default() }
            }
            "CTL" => {
                if next.meter_mode == 0 {
                    next.converting_since = context.now;
                }
                next.running = true;
                next.high_divider = fields.get("CM", "") == 1;
                next.holds_peaks = fields.get("C0", "") == 1;
                next.meter_mode = fields.get("C1 C2", "");
                next.meter_period = fields.get("C3 C4", "");
            }
            _ => {}
        }
        self.registers = next;
    }
}
