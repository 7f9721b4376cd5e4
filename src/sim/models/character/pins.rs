//! How the character chips meet the board.

use std::{format, string::String};

use embedded_hal::spi::MODE_3;

use super::{BankedRegisters, CharacterModel, Kind, Registers};
use crate::sim::{
    Picture, ViolationKind, as_text,
    models::{Behaviour, Context, I2cPort, Ports, Register, Timing, Via},
};

impl CharacterModel {
    fn is_four_bit(&self, via: Via) -> bool {
        self.kind == Kind::Rw1063 && via == Via::Parallel && !self.registers.eight_bit
    }

    /// Reports what comes too early, and says whether it is lost.
    fn is_too_early(&self, context: &mut Context<'_>, what: impl Fn() -> String) -> bool {
        let is_busy = context.now < self.busy_until;
        if self.kind == Kind::Rw1063 && context.now - self.powered_at < 40_000_000 {
            let millis = (context.now - self.powered_at) / 1_000_000;
            context.report(
                ViolationKind::Busy,
                format!("{} came {millis} ms after power-on; wait 40 ms", what()),
            );
        } else if is_busy {
            let micros = (self.busy_until - context.now).div_ceil(1_000);
            context.report(
                ViolationKind::Busy,
                format!("{} was lost: the chip is busy for {micros} µs more", what()),
            );
        }
        is_busy
    }
}

impl Behaviour for CharacterModel {
    fn ports(&self) -> Ports {
        if self.kind == Kind::Rw1063 {
            let timing = Timing {
                setup: 60,
                hold: 20,
                cycle: 1_000,
                read_pulse: 450,
                write_pulse: 450,
                data_setup: 195,
                data_hold: 10,
                output_delay: 360,
            };
            let i2c = I2cPort {
                address: 0x3C | self.strapped_address & 3,
                max_hz: 400_000,
                can_read: false,
            };
            Ports {
                parallel: Some(timing),
                spi: Some((MODE_3, 1_000_000_000 / 640)),
                i2c: Some(i2c),
                ..Ports::default()
            }
        } else {
            let timing = Timing {
                setup: 80,
                hold: 80,
                cycle: 1_000,
                read_pulse: 500,
                write_pulse: 200,
                data_setup: 80,
                data_hold: 80,
                output_delay: 400,
            };
            let i2c = I2cPort {
                address: 0x3A | self.strapped_address & 1,
                max_hz: 100_000,
                can_read: true,
            };
            Ports {
                parallel: Some(timing),
                has_8080: true,
                i2c: Some(i2c),
                reset_pulse: Some(10_000),
                ..Ports::default()
            }
        }
    }

    fn power_on(&mut self, now: u64) {
        self.ram.as_flattened_mut().fill_with(|| self.noise.byte());
        self.unwritten = (0..128)
            .filter(|&address| self.has_ddram_at(address))
            .fold(0, |all, address| all | 1 << address);
        self.powered_at = now;
    }

    /// The RW1063 has no reset pin. It resets itself at power-on, which clears it and takes 10 ms.
    fn reset(&mut self, now: u64) {
        self.registers = Registers::RESET;
        self.banked = BankedRegisters::RESET;
        self.half = None;
        self.busy_until = now;
        if self.kind == Kind::Rw1063 {
            self.clear();
            self.busy_until = now + 10_000_000;
        }
    }

    fn write(
        &mut self,
        context: &mut Context<'_>,
        via: Via,
        register: Register,
        mut byte: u8,
    ) -> Option<u8> {
        let name = if register == Register::Command { "command" } else { "data" };
        if self.is_too_early(context, || format!("{name} {byte:02X}")) {
            return None;
        }
        if self.is_four_bit(via) {
            let Some(high) = self.half.take() else {
                self.half = Some(byte & 0xF0);
                return None;
            };
            byte = high & 0xF0 | byte >> 4;
        }
        self.execute(context, via, register, byte);
        self.has_shown_noise |= self.is_showing() && self.unwritten != 0;
        Some(byte)
    }

    fn read(&mut self, context: &mut Context<'_>, via: Via, register: Register) -> u8 {
        if let Some(byte) = self.half.take() {
            return byte << 4 | 0x0F;
        }
        let byte = match register {
            Register::Command => {
                u8::from(context.now < self.busy_until) << 7 | self.registers.address
            }
            Register::Data if self.is_too_early(context, || "a read of RAM".into()) => {
                self.noise.byte()
            }
            Register::Data => self.read_ram(context),
        };
        self.half = self.is_four_bit(via).then_some(byte);
        byte
    }

    fn picture(&self, now: Option<u64>) -> Picture {
        self.module(now)
    }

    fn text(&self, now: Option<u64>) -> String {
        as_text(&self.dots(now))
    }
}
