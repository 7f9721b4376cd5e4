//! How the LH155BA reacts to power, reset, reads and writes.

use std::string::String;

use embedded_hal::spi::MODE_0;

use super::{Lh155baModel, Registers};
use crate::sim::{
    as_text,
    models::{Behaviour, Context, Ports, Register, Timing, Via},
    pictures::Module,
};

impl Behaviour for Lh155baModel {
    fn ports(&self) -> Ports {
        // The timing of §7.2, which depends on the supply voltage.
        let [setup, hold, cycle, read_pulse, write_pulse, data_setup, data_hold, output_delay] =
            match self.millivolts {
                2_700.. => [40, 60, 450, 270, 100, 100, 40, 220],
                2_400.. => [80, 80, 900, 500, 200, 200, 80, 320],
                _ => [160, 160, 1_800, 1_000, 400, 400, 160, 640],
            };
        Ports {
            commands_with_rs_high: true,
            parallel: Some(Timing {
                setup,
                hold,
                cycle,
                read_pulse,
                write_pulse,
                data_setup,
                data_hold,
                output_delay,
            }),
            has_8080: true,
            spi: Some((MODE_0, if self.millivolts >= 2_400 { 1_000_000 } else { 500_000 })),
            reset_pulse: Some(10_000),
            ..Ports::NONE
        }
    }

    fn power_on(&mut self, _: u64) {
        self.ram.as_flattened_mut().fill_with(|| self.noise.byte());
        self.unwritten = [u16::MAX; 64];
    }

    fn reset(&mut self, _: u64) {
        self.registers = Registers::RESET;
        self.busy_until = 0;
    }

    fn write(
        &mut self,
        context: &mut Context<'_>,
        _: Via,
        register: Register,
        byte: u8,
    ) -> Option<u8> {
        self.execute(context, register, byte);
        self.has_shown_noise |= self.shows_dots() && self.unwritten != [0; 64];
        Some(byte)
    }

    fn read(&mut self, context: &mut Context<'_>, _: Via, register: Register) -> u8 {
        self.answer(context, register)
    }

    fn module(&self, now: Option<u64>) -> Module {
        self.glass_in_a_frame(now.is_some())
    }

    fn text(&self, now: Option<u64>) -> String {
        as_text(&self.dots(now.is_some()))
    }
}
