//! The LC7584N's three wires.

use std::{format, string::String, vec::Vec};

use super::{Lc7584nModel, Registers, glass, model::Line, probes::spell};
use crate::sim::{
    Dots, Wire,
    models::{Behaviour, Context, Interval, Ports, Rule},
    pictures::Module,
};

/// This is far more bits than any command has. Of a longer frame, only the last bits are kept.
const LONGEST_FRAME: usize = 512;

impl Lc7584nModel {
    fn end_of_address(&mut self, context: &mut Context<'_>) {
        self.is_addressed = self.heard_address() == Some(self.address);
        if self.is_addressed && context.is_surely_before(self.busy_until) {
            let micros = (self.busy_until - context.now).div_ceil(1_000);
            context.report(
                Rule::LostWhileBusy,
                format!("a frame was lost: the chip is busy for {micros} µs more"),
            );
            self.is_addressed = false;
        }
    }
}

impl Behaviour for Lc7584nModel {
    fn ports(&self) -> Ports {
        Ports { reset_pulse: Some(1_000), ..Ports::NONE }
    }

    fn power_on(&mut self, _: u64) {
        self.scramble_digits();
        self.bits = Vec::new();
        self.is_addressed = false;
    }

    fn find_level(&mut self, wire: Wire, high: bool) {
        let line = match wire {
            Wire::Ce => &mut self.ce,
            Wire::Cl => &mut self.cl,
            Wire::Di => &mut self.di,
            _ => return,
        };
        *line = Line { high, changed: None };
    }

    fn reset(&mut self, _: u64) {
        self.registers = Registers { lines: self.registers.lines, ..Registers::default() };
    }

    fn edge(&mut self, context: &mut Context<'_>, wire: Wire, high: bool) {
        let changed = Line { high, changed: Some(context.now) };
        match (wire, high) {
            (Wire::Cl, true) => {
                context.require(Interval::ClockLow, self.cl.changed, 500);
                context.require(Interval::SerialSetup, self.di.changed, 500);
                context.require(
                    Interval::EnableToClock,
                    self.ce.changed,
                    if self.ce.high { 1_000 } else { 500 },
                );
                if self.bits.len() == LONGEST_FRAME {
                    self.bits.remove(0);
                }
                self.bits.push(self.di.high);
            }
            (Wire::Cl, false) => context.require(Interval::ClockHigh, self.cl.changed, 500),
            (Wire::Ce, _) => {
                context.require(Interval::ClockToEnable, self.cl.changed, 500);
                let bits =
                    || String::from_iter(self.bits.iter().map(|&bit| if bit { '1' } else { '0' }));
                if !self.bits.is_empty() {
                    let part = if high { "address" } else { "frame  " };
                    context.list(|| {
                        format!(
                            "{part} {}  ({} bits, the first at the left)",
                            bits(),
                            self.bits.len()
                        )
                    });
                }
                if high {
                    self.end_of_address(context);
                } else if core::mem::take(&mut self.is_addressed) {
                    self.execute(context);
                }
                self.bits.clear();
            }
            _ => context.require(Interval::SerialHold, self.cl.changed, 500),
        }
        *match wire {
            Wire::Ce => &mut self.ce,
            Wire::Cl => &mut self.cl,
            _ => &mut self.di,
        } = changed;
    }

    fn module(&self, now: Option<u64>) -> Module {
        self.glass_in_a_frame(now)
    }

    fn read_text(&self, dots: &Dots) -> Vec<String> {
        spell(glass::strokes_of(dots))
    }

    fn text(&self, now: Option<u64>) -> String {
        self.sketch(now)
    }
}
