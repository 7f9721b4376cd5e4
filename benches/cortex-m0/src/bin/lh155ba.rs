//! Measures the flash of a program that clears, fills, draws a dot and flushes, on SPI.

#![no_std]
#![no_main]

use core::hint::black_box;

use cortex_m0::Hal;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use lcd_graphics::{bus, lh155ba::*};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut lcd = Lh155ba::new(bus::Spi::new(Hal, Hal), Hal, Config::PG12864);
    loop {
        let Ok(()) = lcd.clear(BinaryColor::Off);
        let Ok(()) = lcd.fill_solid(&black_box(Rectangle::zero()), black_box(BinaryColor::On));
        let Ok(()) = black_box(Pixel(Point::zero(), BinaryColor::On)).draw(&mut lcd);
        black_box(lcd.flush().is_ok());
    }
}
