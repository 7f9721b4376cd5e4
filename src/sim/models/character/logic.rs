//! The instructions that the character chips share, and the function set of the HD44780's relatives.

use std::format;

use super::{CharacterModel, Kind, Ram, Registers};
use crate::sim::models::{Context, Register, Rule, Via, bit, cycles};

impl CharacterModel {
    pub(super) fn line_length(&self) -> usize {
        match self.kind {
            Kind::Lh1592 => 48,
            Kind::Apu0594 => 32,
            _ if self.registers.two_lines || self.extension.is_double_height => 40,
            _ => 80,
        }
    }

    pub(super) fn has_ddram_at(&self, address: u8) -> bool {
        usize::from(if self.registers.two_lines { address & 0x3F } else { address })
            < self.line_length()
    }

    pub(super) fn clear(&mut self) {
        self.ram[Ram::Display as usize] = [0x20; 128];
        self.unwritten = 0;
        self.registers.entry |= 0b10;
        self.home();
    }

    fn home(&mut self) {
        self.registers.ram = Ram::Display;
        self.registers.address = 0;
        self.registers.shift = 0;
    }

    pub(super) fn stay_busy(&mut self, now: u64, tenths_of_cycles: u64) {
        let end = |hz| now + cycles(tenths_of_cycles, hz) / 1_000 * 100;
        self.busy_until = end(self.oscillator_hz);
        self.deaf_until = end(self.fastest_hz.unwrap_or(self.oscillator_hz));
    }

    pub(super) fn execute(
        &mut self,
        context: &mut Context<'_>,
        via: Via,
        register: Register,
        byte: u8,
    ) {
        context.list(|| self.describe(register, byte));
        let busy = &self.kind.spec().busy;
        if register == Register::Data {
            self.stay_busy(context.now, busy.data);
            return self.write_ram(context, byte);
        }
        self.stay_busy(context.now, busy.command);
        match byte {
            0x00 => context.report(Rule::NoSuchCommand, "command 00 does not exist"),
            0x01 if self.is_halted() => self.report_halt(context, "Clear"),
            0x01 => {
                self.clear();
                self.stay_busy(context.now, busy.clear);
            }
            0x02..=0x03 => {
                self.home();
                self.stay_busy(context.now, busy.home);
            }
            _ if self.kind.is_banked() && self.banked_command(context, byte) => {}
            _ if self.kind == Kind::St7032 && self.st7032_command(context, byte) => {}
            0x04..=0x07 => self.registers.entry = byte & 3,
            0x08..=0x0F => self.registers.display = byte & 7,
            0x10..=0x17 => {
                self.advance(bit(byte, 2));
                self.registers.read_is_valid = true;
            }
            0x18..=0x1F => self.shift(context, !bit(byte, 2)),
            0x20..=0x3F => self.function_set(context, via, byte),
            0x40..=0x7F => self.point_at(Ram::Characters, byte & 0x3F),
            // D5 is "don't care" on the APU0594.
            0x80.. if self.kind == Kind::Apu0594 => self.point_at(Ram::Display, byte & 0x1F),
            0x80.. => self.point_at(Ram::Display, byte & 0x7F),
        }
    }

    /// The HD44780's datasheet allows N to change only together with DL. Users report that real chips
    /// accept other changes of N too, so the model does.
    fn function_set(&mut self, context: &mut Context<'_>, via: Via, byte: u8) {
        if via == Via::Serial && !bit(byte, 4) && self.kind != Kind::Aip31068 {
            let message =
                format!("function set {byte:02X} clears DL, which must be 1 on I2C and SPI");
            context.report(Rule::NeedsEightBits, message);
        }
        self.registers.eight_bit = bit(byte, 4);
        self.registers.two_lines = bit(byte, 3);
        self.registers.tall_font = bit(byte, 2) && !bit(byte, 3) && self.kind != Kind::St7032;
    }

    pub(super) fn point_at(&mut self, ram: Ram, address: u8) {
        self.registers.ram = ram;
        self.registers.address = address;
        self.registers.read_is_valid = true;
    }

    fn shift(&mut self, context: &mut Context<'_>, leftwards: bool) {
        if self.has_icon_row() {
            context.report(
                Rule::ProhibitedCombination,
                "the display may not be shifted while the icon row is on (PLUS)",
            );
        }
        let length = self.line_length();
        self.registers.shift =
            (self.registers.shift + if leftwards { 1 } else { length - 1 }) % length;
    }

    fn advance(&mut self, forwards: bool) {
        loop {
            let size = match self.registers.ram {
                Ram::Display => 128,
                Ram::Characters => 64,
                Ram::Icons => 16,
            };
            self.registers.address =
                (self.registers.address + if forwards { 1 } else { size - 1 }) % size;
            if self.registers.ram != Ram::Display || self.has_ddram_at(self.registers.address) {
                return;
            }
        }
    }

    /// In a recording, a real HD44780 treats address 28 as 40. The following addresses are handled as
    /// MAME handles them.
    fn slip_onto_second_line(&mut self, context: &mut Context<'_>) {
        let Registers { ram, address, two_lines, .. } = self.registers;
        if self.kind == Kind::Hd44780
            && two_lines
            && ram == Ram::Display
            && (0x28..0x40).contains(&address)
        {
            self.registers.address += 0x40 - 0x28;
            let message = format!(
                "the datasheet has no DDRAM at address {address:02X}; real chips treat it as {:02X}",
                self.registers.address
            );
            context.report(Rule::NoRamThere, message);
        }
    }

    /// Returns the byte at the address counter, and advances the counter.
    fn access(&mut self, context: &mut Context<'_>) -> Option<&mut u8> {
        self.slip_onto_second_line(context);
        let Registers { ram, address, entry, .. } = self.registers;
        let exists = ram != Ram::Display || self.has_ddram_at(address);
        if !exists {
            context.report(Rule::NoRamThere, format!("there is no DDRAM at address {address:02X}"));
        }
        self.advance(bit(entry, 1));
        self.ram[ram as usize].get_mut(usize::from(address)).filter(|_| exists)
    }

    fn write_ram(&mut self, context: &mut Context<'_>, byte: u8) {
        let Registers { ram, address, entry, .. } = self.registers;
        if let Some(stored) = self.access(context) {
            *stored = byte;
        }
        self.registers.read_is_valid = false;
        if ram == Ram::Display {
            self.unwritten &= !(1 << address);
            if bit(entry, 0) {
                self.shift(context, bit(entry, 1));
            }
        }
    }

    pub(super) fn read_ram(&mut self, context: &mut Context<'_>) -> u8 {
        self.stay_busy(context.now, self.kind.spec().busy.data);
        let is_valid =
            core::mem::replace(&mut self.registers.read_is_valid, true) || self.kind.is_banked();
        let byte = self.access(context).copied().filter(|_| is_valid);
        byte.unwrap_or_else(|| self.noise.byte())
    }
}
