//! The LC7584N's level meter. Its converter is from the datasheet; its thresholds are inferred.

use super::Lc7584nModel;
use crate::sim::models::cycles;

const VDD_MILLIVOLTS: u64 = 5_000;
const FULL_SCALE: u8 = 31;
/// About 2 dB a step, as far as five bits allow.
const LOG_THRESHOLDS: [u8; 13] = [1, 2, 3, 4, 5, 6, 8, 10, 13, 16, 20, 25, 31];

pub(super) const MONO: u16 = 0b01;
const LOG: u16 = 0b10;

/// One channel of the level meter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ladder {
    /// How many steps are lit from the bottom.
    pub level: u8,
    /// The step that peak hold keeps lit, counted from 1. It is 0 if there is none.
    pub peak: u8,
}

impl Lc7584nModel {
    fn steps(&self, millivolts: u32) -> u8 {
        let converted = (u64::from(millivolts) * 48 / VDD_MILLIVOLTS).min(FULL_SCALE.into()) as u8;
        let linear = |steps: u16| (u16::from(converted) * steps / u16::from(FULL_SCALE)) as u8;
        match self.registers.meter_mode {
            MONO => linear(26),
            LOG => LOG_THRESHOLDS.iter().filter(|&&threshold| converted >= threshold).count() as u8,
            _ => linear(13),
        }
    }

    pub(super) fn ladders(&self, now: Option<u64>) -> [Ladder; 2] {
        let registers = &self.registers;
        let Some(now) = now.filter(|_| registers.meter_on && registers.meter_mode != 0) else {
            return [Ladder::default(); 2];
        };
        let period =
            cycles(1 << [10, 13, 14, 15][usize::from(registers.meter_period)], self.oscillator_hz)
                .max(1);
        let last_update = now - now % period;
        // The highest step at any update from `since` on.
        let highest = |channel: usize, since: u64| {
            let ends = self.inputs.iter().skip(1).map(|input| input.0).chain([u64::MAX]);
            let sampled = self.inputs.iter().zip(ends).filter(|((start, _), end)| {
                let update = since.max(*start).next_multiple_of(period);
                update < *end && update <= last_update
            });
            sampled.map(|((_, millivolts), _)| self.steps(millivolts[channel])).max().unwrap_or(0)
        };
        let ladder = |channel| Ladder {
            level: highest(channel, last_update),
            peak: if registers.holds_peaks && registers.meter_mode != MONO {
                highest(channel, now.saturating_sub(self.peak_hold).max(registers.converting_since))
            } else {
                0
            },
        };
        [ladder(0), if registers.meter_mode == MONO { Ladder::default() } else { ladder(1) }]
    }
}
