//! Measures the flash of a program that writes any text with the default glyphs and flushes it, on I2C.

#![no_std]
#![no_main]

use core::{fmt::Write, hint::black_box};

use cortex_m0::Hal;
use lcd_graphics::{bus, character::*};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut lcd = CharacterLcd::new(bus::I2c::new(Hal, 0x3A, 100_000), Hal, Lh1592::new());
    loop {
        black_box(lcd.write_str(black_box("")).is_ok() && lcd.flush().is_ok());
    }
}
