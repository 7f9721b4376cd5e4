//! How the character chips react to power, reset, reads and writes.

use std::{format, string::String, vec::Vec};

use super::{BankedRegisters, CharacterModel, Extension, Kind, Registers};
use crate::sim::{
    Dots, as_text,
    models::{Behaviour, Context, I2cPort, Ports, Register, Rule, Via},
    pictures::Module,
};

impl CharacterModel {
    fn is_four_bit(&self, via: Via) -> bool {
        !self.kind.is_banked() && via == Via::Parallel && !self.registers.eight_bit
    }

    /// Reports a byte that comes too early, and returns whether the chip drops it.
    fn is_too_early(&self, context: &mut Context<'_>, what: impl Fn() -> String) -> bool {
        let is_deaf = context.is_surely_before(self.deaf_until);
        self.report_if_early(
            context,
            if is_deaf { Rule::LostWhileBusy } else { Rule::EarlyWhileBusy },
            what,
        );
        is_deaf
    }

    fn report_if_early(&self, context: &mut Context<'_>, rule: Rule, what: impl Fn() -> String) {
        let millis = context.most_since(self.powered_at) / 1_000_000;
        let start_millis = self.kind.spec().start_millis;
        if millis < start_millis {
            let message =
                format!("{} came {millis} ms after power-on; wait {start_millis} ms", what());
            context.report(Rule::BeforePowerIsUp, message);
        } else if context.is_surely_before(self.busy_until) {
            let micros = (self.busy_until - context.now).div_ceil(1_000);
            let fate = if rule == Rule::LostWhileBusy { "was lost" } else { "came early" };
            let message = format!("{} {fate}: the chip is busy for {micros} µs more", what());
            context.report(rule, message);
        }
    }
}

impl Behaviour for CharacterModel {
    fn ports(&self) -> Ports {
        let spec = self.kind.spec();
        if let Some(backpack) = self.backpack {
            return backpack.in_front_of(spec.ports);
        }
        let strapped = |port: I2cPort| I2cPort {
            address: port.address | self.strapped_address & spec.straps,
            ..port
        };
        Ports { i2c: spec.ports.i2c.map(strapped), ..spec.ports }
    }

    fn set_backlight(&mut self, on: bool) {
        self.is_backlit = on;
    }

    fn power_on(&mut self, now: u64) {
        self.ram.as_flattened_mut().fill_with(|| self.noise.byte());
        self.unwritten = (0..128)
            .filter(|&address| self.has_ddram_at(address))
            .fold(0, |all, address| all | 1 << address);
        self.powered_at = now;
    }

    /// On the HD44780 and its relatives, a reset also clears the display, and takes 10 ms.
    fn reset(&mut self, now: u64) {
        self.registers = Registers::RESET;
        self.banked = BankedRegisters::RESET;
        self.half = None;
        self.busy_until = now;
        self.extension = Extension::RESET;
        if !self.kind.is_banked() {
            self.clear();
            self.busy_until = now + 10_000_000;
        }
        self.deaf_until = self.busy_until;
    }

    fn write(
        &mut self,
        context: &mut Context<'_>,
        via: Via,
        register: Register,
        mut byte: u8,
    ) -> Option<u8> {
        if core::mem::take(&mut self.skips_a_nibble) {
            return None;
        }
        let name = if register == Register::Command { "command" } else { "data" };
        let describe = |byte: u8| move || format!("{name} {byte:02X}");
        // Users report that an HD44780 loses one byte after a Clear, but accepts the following ones. So
        // the chip must keep counting nibbles while it is busy.
        let counts_while_busy = self.kind == Kind::Hd44780 && self.is_four_bit(via);
        if !counts_while_busy && self.is_too_early(context, describe(byte)) {
            return None;
        }
        if self.is_four_bit(via) {
            let Some(high) = self.half.take() else {
                if counts_while_busy {
                    self.report_if_early(context, Rule::HalfAByteWhileBusy, || {
                        format!("the first nibble of {name} {:X}x", byte >> 4)
                    });
                }
                self.half = Some(byte & 0xF0);
                return None;
            };
            byte = high & 0xF0 | byte >> 4;
        }
        if counts_while_busy && self.is_too_early(context, describe(byte)) {
            return None;
        }
        self.execute(context, via, register, byte);
        self.has_shown_noise |= self.is_showing() && self.unwritten != 0;
        Some(byte)
    }

    fn read(&mut self, context: &mut Context<'_>, via: Via, register: Register) -> u8 {
        if core::mem::take(&mut self.skips_a_nibble) {
            return u8::MAX;
        }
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

    fn module(&self, now: Option<u64>) -> Module {
        self.glass_in_a_frame(now)
    }

    fn read_text(&self, dots: &Dots) -> Vec<String> {
        self.read_dots(dots)
    }

    fn text(&self, now: Option<u64>) -> String {
        as_text(&self.dots(now))
    }

    fn characters(&self, now: Option<u64>) -> Option<Vec<String>> {
        Some(self.read_rows(now))
    }

    fn observe_ready(&mut self, now: u64) {
        // On four lines, the flag is in the first nibble.
        if self.registers.eight_bit || self.half.is_some() {
            self.busy_until = self.busy_until.min(now);
            self.deaf_until = self.deaf_until.min(now);
        }
    }
}
