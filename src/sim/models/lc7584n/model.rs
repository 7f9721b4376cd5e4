//! The LC7584N's state, and the board around it.

use core::time::Duration;
use std::{string::String, vec::Vec};

use super::{Frame, Registers, layout};
use crate::{
    font::Strokes,
    sim::{
        Palette,
        models::{Noise, nanos},
    },
};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Line {
    pub high: bool,
    pub changed: Option<u64>,
}

/// A model of an LC7584N, with glass for six digits, the meter and the two direct inputs.
///
/// **Its frame layout, stroke wiring, PLA shapes and meter thresholds are inferred.** The driver uses
/// the same inferences for the first three.
///
/// By default AS is low, VDD is 5 V, and the oscillator runs at its slowest, 120 kHz. A PLA code whose
/// shape is unknown lights every stroke.
#[derive(Clone, Debug)]
#[must_use]
pub struct Lc7584nModel {
    pub(super) address: u8,
    pub(super) oscillator_hz: u32,
    pub(super) peak_hold: u64,
    /// By [`Frame`].
    pub(super) layout: [Vec<String>; 6],
    /// For each line, the stroke that it lights on the glass, and the stroke that the PLA was designed
    /// for.
    pub(super) glass_wiring: [Strokes; 16],
    pub(super) pla_wiring: [Strokes; 16],
    pub(super) palette: Palette,
    pub(super) noise: Noise,
    pub(super) registers: Registers,
    /// When LI and RI changed, and to how many millivolts.
    pub(super) inputs: Vec<(u64, [u32; 2])>,
    pub(super) direct: [bool; 2],
    pub(super) busy_until: u64,
    pub(super) ce: Line,
    pub(super) cl: Line,
    pub(super) di: Line,
    pub(super) bits: Vec<bool>,
    pub(super) is_addressed: bool,
    pub(super) executed: Vec<&'static str>,
}

impl Lc7584nModel {
    /// The default model.
    pub fn new() -> Self {
        let wiring = core::array::from_fn(|line| Strokes::from_bits(1 << line));
        Self {
            address: 4,
            oscillator_hz: 120_000,
            peak_hold: 3_000_000_000,
            layout: layout::default_layout(),
            glass_wiring: wiring,
            pla_wiring: wiring,
            palette: Palette::AMBER,
            noise: Noise(0),
            registers: Registers::default(),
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

    /// Ties AS high, which gives the chip address 5.
    pub fn address_pin_high(mut self) -> Self {
        self.address = 5;
        self
    }

    /// Sets the frequency of the oscillator, which determines the busy times and the meter's period.
    pub fn oscillator_hz(mut self, hz: u32) -> Self {
        self.oscillator_hz = hz.max(1);
        self
    }

    /// Sets how long a peak is held. The default is 3 s. On a real board the time is 0.69 RC.
    pub fn peak_hold(mut self, time: Duration) -> Self {
        self.peak_hold = nanos(time);
        self
    }

    /// Replaces the layout of a frame. Give the datasheet's names of the bits in the order in which
    /// they are sent, such as `"R CM C0 … OP3"`.
    ///
    /// The address is `AD0` to `AD3`, and the code is `OP0` to `OP3`. In DT2, `M1/3` is M1 of the third
    /// digit. Any other word stands for a bit that the chip ignores.
    pub fn frame(mut self, frame: Frame, bits: &str) -> Self {
        self.layout[frame as usize] = layout::words(bits);
        self
    }

    /// Sets which stroke each of M1 to M14, A1 and A2 lights. The PLA is assumed to be designed for
    /// this wiring.
    pub fn wiring(mut self, strokes: [Strokes; 16]) -> Self {
        self.pla_wiring = strokes;
        self.rewired_glass(strokes)
    }

    /// Like [`wiring`](Self::wiring), but the PLA does not change, so its characters get wrong shapes.
    pub fn rewired_glass(mut self, strokes: [Strokes; 16]) -> Self {
        self.glass_wiring = strokes;
        self
    }

    /// Sets the colours of the module in pictures and in the viewer.
    pub fn palette(mut self, palette: Palette) -> Self {
        self.palette = palette;
        self
    }

    /// Sets the seed of the noise that the digits hold at power-on.
    pub fn seed(mut self, seed: u64) -> Self {
        self.noise = Noise(seed);
        self
    }
}

impl Default for Lc7584nModel {
    fn default() -> Self {
        Self::new()
    }
}
