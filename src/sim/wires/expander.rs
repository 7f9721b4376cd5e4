//! What the expander of a backpack does with the bytes that it is sent.

use super::{Levels, Wire};
use crate::sim::{
    BackpackModel,
    models::{Expander, bit},
};

const IODIR: usize = 0x00;
const IOCON: usize = 0x05;
const GPIO: usize = 0x09;
const OLAT: usize = 0x0A;

#[derive(Clone, Copy)]
pub struct ExpanderState {
    model: BackpackModel,
    /// The registers of an MCP23008. The other two expanders use only `OLAT`.
    registers: [u8; OLAT + 1],
    pointer: usize,
    /// Whether the next byte of an MCP23008 is a register's address.
    expects_pointer: bool,
    /// A 74HC595's shift register.
    shifted: u8,
}

impl ExpanderState {
    /// At power-on, a PCF8574 has its pins high, and an MCP23008 has them as inputs. A 74HC595 may
    /// start in any state, and is assumed to have them low.
    pub fn new(model: BackpackModel) -> Self {
        let mut registers = [0; OLAT + 1];
        match model.expander {
            Expander::Pcf8574 => registers[OLAT] = u8::MAX,
            Expander::Mcp23008 => registers[IODIR] = u8::MAX,
            Expander::Hc595 => {}
        }
        Self { model, registers, pointer: 0, expects_pointer: true, shifted: 0 }
    }

    #[cfg(feature = "replay")]
    pub fn in_use(model: BackpackModel) -> Self {
        let mut registers = [0; OLAT + 1];
        registers[IOCON] = 1 << 5;
        Self { registers, ..Self::new(model) }
    }

    pub fn begin_i2c_write(&mut self) {
        self.expects_pointer = true;
    }

    pub fn take_i2c_byte(&mut self, byte: u8) {
        if self.model.expander == Expander::Pcf8574 {
            self.registers[OLAT] = byte;
        } else if core::mem::take(&mut self.expects_pointer) {
            self.pointer = usize::from(byte).min(OLAT);
        } else {
            self.registers[if self.pointer == GPIO { OLAT } else { self.pointer }] = byte;
            self.move_pointer();
        }
    }

    /// Returns the byte of an I2C read. `data` is the level that the display drives on its data lines.
    pub fn give_i2c_byte(&mut self, data: u8) -> u8 {
        let pulled_low = (4..).zip(self.model.data).filter(|&(line, _)| !bit(data, line));
        let pins = pulled_low.fold(self.pins(), |pins, (_, pin)| pins & !(1 << pin));
        let reads_pins = self.model.expander == Expander::Pcf8574 || self.pointer == GPIO;
        let byte = if reads_pins { pins } else { self.registers[self.pointer] };
        self.move_pointer();
        byte
    }

    fn move_pointer(&mut self) {
        if !bit(self.registers[IOCON], 5) {
            self.pointer = (self.pointer + 1) % self.registers.len();
        }
    }

    /// Takes the highest `count` bits of `byte`.
    pub fn shift_in(&mut self, byte: u8, count: u8) {
        self.shifted = (u16::from_be_bytes([self.shifted, byte]) << count >> 8) as u8;
    }

    pub fn latch_shifted(&mut self) {
        self.registers[OLAT] = self.shifted;
    }

    /// The display pulls up every pin that is an input, except E, which is assumed to stay low.
    fn pins(&self) -> u8 {
        let inputs = self.registers[IODIR];
        self.registers[OLAT] & !inputs | inputs & !(1 << self.model.e)
    }

    /// The levels on the display's pins.
    pub fn levels(&self) -> Levels {
        self.levels_with(self.pins())
    }

    pub fn levels_with(&self, pins: u8) -> Levels {
        let model = &self.model;
        let mut levels = Levels::default();
        levels.set(Wire::Rs, bit(pins, model.rs));
        levels.set(Wire::Rw, model.rw.is_some_and(|pin| bit(pins, pin)));
        levels.set(Wire::E, bit(pins, model.e));
        levels.data = (4..)
            .zip(model.data)
            .fold(0x0F, |data, (line, pin)| data | u8::from(bit(pins, pin)) << line);
        levels
    }

    pub fn is_backlit(&self) -> bool {
        self.model.backlight.is_none_or(|(pin, on)| bit(self.pins(), pin) == on)
    }
}
