//! Measures the flash of a program that writes any text with the default glyphs and flushes it, on a
//! backpack.

#![no_std]
#![no_main]

use core::{fmt::Write, hint::black_box};

use cortex_m0::Hal;
use lcd_graphics::{bus, character::*};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut lcd =
        CharacterLcd::new(bus::Backpack::pcf8574(Hal, 0x27, 100_000), Hal, Hd44780::<16, 2>::new());
    loop {
        black_box(lcd.write_str(black_box("")).is_ok() && lcd.flush().is_ok());
    }
}
