//! Measures the flash of a program that writes any text and flushes it.

#![no_std]
#![no_main]

use core::hint::black_box;

use cortex_m0::Hal;
use lcd_graphics::{bus, lc7584n::*};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut lcd = Lc7584n::new(bus::Ccb::new(Hal, Hal, Hal), Hal, Config::default());
    loop {
        black_box((lcd.set_text(black_box("")), lcd.flush().is_ok()));
    }
}
