//! The LC7584N: its board, and its three wires.

mod frames;
mod glass;
mod meter;

use core::time::Duration;
use std::{format, string::String, vec::Vec};

pub use frames::Frame;
pub use meter::Ladder;

use crate::{
    font::Strokes,
    sim::{
        Chip, Picture, ViolationKind, Wire,
        model::{Behaviour, Context, Noise, Ports},
        wires::nanos,
    },
};

#[derive(Clone, Copy, Debug, Default)]
struct Line {
    high: bool,
    changed: Option<u64>,
}

/// A model of an LC7584N, with glass for six digits, the meter and the two direct inputs.
///
/// **Its frame layout, stroke wiring, PLA shapes and meter thresholds are inferred**, the first three
/// just as the driver's are. By default AS is low, VDD is 5 V, and the oscillator runs at its slowest,
/// 120 kHz. A PLA code whose shape is unknown lights every stroke.
#[derive(Clone, Debug)]
#[must_use]
pub struct Lc7584nModel {
    address: u8,
    oscillator_hz: u32,
    peak_hold: u64,
    /// By [`Frame`].
    layout: [Vec<String>; 6],
    /// The stroke on each line of the glass, and the one that the PLA takes to be there.
    glass_wiring: [Strokes; 16],
    pla_wiring: [Strokes; 16],
    noise: Noise,
    registers: frames::Registers,
    /// When LI and RI changed, and to how many millivolts.
    inputs: Vec<(u64, [u32; 2])>,
    direct: [bool; 2],
    busy_until: u64,
    ce: Line,
    cl: Line,
    di: Line,
    bits: Vec<bool>,
    is_addressed: bool,
    executed: Vec<&'static str>,
}

impl Lc7584nModel {
    /// The default model.
    pub fn new() -> Self {
        let wiring = core::array::from_fn(|line| Strokes::from_bits(1 << line));
        Self {
            address: 4,
            oscillator_hz: 120_000,
            peak_hold: 3_000_000_000,
            layout: frames::default_layout(),
            glass_wiring: wiring,
            pla_wiring: wiring,
            noise: Noise(0),
            registers: frames::Registers::default(),
            inputs: std::vec![(0, [0; 2])],
            direct: [false; 2],
            busy_until: 0,
            ce: Line::default(),
            cl: Line::default(),
            di: Line::default(),
            bits: Vec::new(),
            is_addressed: false,
            executed: Vec::new(),
        }
    }

    /// Straps AS high, for address 5.
    pub fn address_pin_high(mut self) -> Self {
        self.address = 5;
        self
    }

    /// Sets the oscillator, which decides the busy times and the meter's period.
    pub fn oscillator_hz(mut self, hz: u32) -> Self {
        self.oscillator_hz = hz.max(1);
        self
    }

    /// Sets how long a peak is held, 0.69 RC on a real board, in place of 3 s.
    pub fn peak_hold(mut self, time: Duration) -> Self {
        self.peak_hold = nanos(time);
        self
    }

    /// Replaces a frame's layout: the datasheet's names in wire order, such as `"R CM C0 … OP3"`.
    ///
    /// The address is `AD0` to `AD3`, and the code `OP0` to `OP3`. In DT2, `M1/3` is M1 of the third
    /// digit. Any other word is a bit that the chip ignores.
    pub fn frame(mut self, frame: Frame, bits: &str) -> Self {
        self.layout[frame as usize] = frames::words(bits);
        self
    }

    /// Says which stroke each of M1 to M14, A1 and A2 lights, on glass that the PLA was made for.
    pub fn wiring(mut self, strokes: [Strokes; 16]) -> Self {
        self.pla_wiring = strokes;
        self.rewired_glass(strokes)
    }

    /// Like [`wiring`](Self::wiring), but the PLA stays as it is, and so shows wrong shapes.
    pub fn rewired_glass(mut self, strokes: [Strokes; 16]) -> Self {
        self.glass_wiring = strokes;
        self
    }

    /// Chooses the noise that the digits hold at power-on.
    pub fn seed(mut self, seed: u64) -> Self {
        self.noise = Noise(seed);
        self
    }

    fn end_of_address(&mut self, context: &mut Context<'_>) {
        self.is_addressed = self.heard_address() == Some(self.address);
        if self.is_addressed && context.now < self.busy_until {
            let micros = (self.busy_until - context.now).div_ceil(1_000);
            context.report(
                ViolationKind::Busy,
                format!("a frame was lost: the chip is busy for {micros} µs more"),
            );
            self.is_addressed = false;
        }
    }
}

impl Default for Lc7584nModel {
    fn default() -> Self {
        Self::new()
    }
}

impl Behaviour for Lc7584nModel {
    fn ports(&self) -> Ports {
        Ports { reset_pulse: Some(1_000), ..Ports::default() }
    }

    fn power_on(&mut self, _: u64) {
        self.scramble_digits();
        (self.bits, self.is_addressed) = (Vec::new(), false);
    }

    fn reset(&mut self, _: u64) {
        self.registers =
            frames::Registers { lines: self.registers.lines, ..frames::Registers::default() };
    }

    fn edge(&mut self, context: &mut Context<'_>, wire: Wire, high: bool) {
        let changed = Line { high, changed: Some(context.now) };
        match (wire, high) {
            (Wire::Cl, true) => {
                context.require("the low time of CL", self.cl.changed, 500);
                context.require("the setup time of DI", self.di.changed, 500);
                context.require(
                    "the time from CE to CL",
                    self.ce.changed,
                    if self.ce.high { 1_000 } else { 500 },
                );
                self.bits.push(self.di.high);
            }
            (Wire::Cl, false) => context.require("the high time of CL", self.cl.changed, 500),
            (Wire::Ce, _) => {
                context.require("the time from CL to CE", self.cl.changed, 500);
                if high {
                    self.end_of_address(context);
                } else if core::mem::take(&mut self.is_addressed) {
                    self.execute(context);
                }
                self.bits.clear();
            }
            _ => context.require("the hold time of DI", self.cl.changed, 500),
        }
        *match wire {
            Wire::Ce => &mut self.ce,
            Wire::Cl => &mut self.cl,
            _ => &mut self.di,
        } = changed;
    }

    fn picture(&self, now: Option<u64>) -> Picture {
        self.module(now)
    }

    fn text(&self, now: Option<u64>) -> String {
        self.sketch(now)
    }
}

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
        let now = nanos(self.wires.now());
        self.model(|model, _| model.inputs.push((now, [left, right])));
    }

    /// The left and the right ladder. In mono, the first has all 26 steps and the second none.
    pub fn meter(&self) -> [Ladder; 2] {
        self.model(|model, now| model.ladders(now))
    }
}
