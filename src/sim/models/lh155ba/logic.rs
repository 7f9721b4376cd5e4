//! The LH155BA's commands (datasheet §4).

use std::format;

use super::{Lh155baModel, OpenPoint, Registers};
use crate::sim::models::{Context, Register, Rule, bit};

impl Lh155baModel {
    pub(super) fn execute(&mut self, context: &mut Context<'_>, register: Register, byte: u8) {
        if context.is_surely_before(self.busy_until) {
            return context.report(
                Rule::LostWhileBusy,
                format!("byte {byte:02X} was lost: wait 128 µs after the software reset"),
            );
        }
        context.list(|| self.describe(register, byte));
        match register {
            Register::Command => self.command(context, byte),
            Register::Data => {
                if let Some((y, column)) = self.locate(context) {
                    self.ram[y][column] = self.in_seg_order(y, byte, true);
                    if let Some(unwritten) = self.unwritten.get_mut(y) {
                        *unwritten &= !(1 << column);
                        self.increment();
                    }
                }
                self.registers.primed = false;
            }
        }
    }

    pub(super) fn answer(&mut self, context: &mut Context<'_>, register: Register) -> u8 {
        let Registers { basic, segment_supply, drive, primed, .. } = self.registers;
        if register == Register::Command {
            return match (basic[0xC], bit(basic[0xF], 0)) {
                (0x8, true) => segment_supply,
                (0xE, true) => drive,
                (chosen, _) => basic[usize::from(chosen)],
            } | self.noise.byte() & 0xF0;
        }
        self.registers.primed = true;
        let Some((y, column)) = self.locate(context).filter(|_| primed) else {
            return self.noise.byte();
        };
        if y < 0x40 && !bit(basic[0xA], 2) {
            self.increment();
        }
        self.in_seg_order(y, self.ram[y][column], self.reads_otherwise(OpenPoint::SwapOnReads))
    }

    fn command(&mut self, context: &mut Context<'_>, byte: u8) {
        let (code, value, registers) = (usize::from(byte >> 4), byte & 0x0F, &mut self.registers);
        let mut refuse =
            |rule: Rule, why: &str| context.report(rule, format!("command {byte:02X} {why}"));
        match (code, bit(registers.basic[0xF], 0)) {
            (0xF, _) => registers.basic[0xF] = value & 1,
            (0x8, true) => registers.segment_supply = value & 3,
            (0xE, true) if value & 3 == 3 => {
                refuse(Rule::ProhibitedValue, "sets the prohibited boost code 11")
            }
            (0xE, true) => registers.drive = value,
            (_, true) => {
                refuse(Rule::NeedsOtherRegisters, "does not exist while RE is set; send F0 first")
            }
            (0x1, _) => refuse(Rule::NoSuchCommand, "does not exist on the LH155BA"),
            (0xB, _) if bit(value, 0) && self.slave => {
                refuse(Rule::OnlyForAMaster, "is the software reset, which works only on a master")
            }
            (0xB, _) if bit(value, 0) => {
                *registers = Registers::RESET;
                self.busy_until = context.now + 128_000;
            }
            _ => {
                registers.basic[code] = match code {
                    0x3 | 0xA => value & 7,
                    0x5 | 0x7 => value & 3,
                    _ => value,
                };
                match code {
                    0x0 | 0x2 | 0x3 => {
                        registers.defined[code.saturating_sub(1)] = true;
                        registers.primed = false;
                    }
                    0xA => registers.defined = [false; 3],
                    _ => {}
                }
                // The datasheet does not say that the low half can be set alone, so the model requires
                // the high half to be set again.
                registers.defined[2] &= code != 0x2;
            }
        }
        let boosted = self.millivolts.saturating_mul(4 - u32::from(self.registers.drive & 3));
        if matches!(code, 0xB | 0xE)
            && bit(self.registers.basic[0xB], 1)
            && !bit(self.registers.basic[0xB], 2)
            && !self.slave
            && boosted > 14_000
        {
            context.report(Rule::VoltageTooHigh, format!("the booster makes {boosted} mV, over the limit of 14 V; choose a lower factor before PON"));
        }
    }

    /// The row and the physical column that the address points to.
    fn locate(&self, context: &mut Context<'_>) -> Option<(usize, usize)> {
        let basic = &self.registers.basic;
        let (x, y) = (basic[0x0], usize::from(basic[0x3] << 4 | basic[0x2]));
        let column = usize::from(if bit(basic[0x9], 0) { 0x0F - x } else { x });
        if self.registers.defined != [true; 3] {
            context.report(Rule::AddressUndefined, "the address is undefined; after an increment control set X and Y, and always set Y as low half, then high");
            None
        } else if y > 0x42 || y >= 0x40 && column > 1 {
            context.report(Rule::NoRamThere, format!("there is no RAM at X {x:X}, Y {y:02X}"));
            None
        } else {
            Some((y, column))
        }
    }

    /// SWAP and REF each reverse the bits of graphic RAM.
    fn in_seg_order(&self, y: usize, byte: u8, swap_applies: bool) -> u8 {
        let mode = self.registers.basic[0x9];
        if y < 0x40 && (swap_applies && bit(mode, 1)) != bit(mode, 0) {
            byte.reverse_bits()
        } else {
            byte
        }
    }

    fn increment(&mut self) {
        let backwards = bit(self.registers.basic[0x9], 0)
            && self.reads_otherwise(OpenPoint::ReflectedIncrement);
        let basic = &mut self.registers.basic;
        let mut carry = true;
        if bit(basic[0xA], 0) {
            carry = basic[0x0] == if backwards { 0 } else { 0x0F };
            basic[0x0] = (basic[0x0] + if backwards { 0x0F } else { 1 }) & 0x0F;
        }
        if bit(basic[0xA], 1) && carry {
            let y = ((basic[0x3] << 4 | basic[0x2]) + 1) & 0x3F;
            basic[0x3] = y >> 4;
            basic[0x2] = y & 0x0F;
        }
    }
}
