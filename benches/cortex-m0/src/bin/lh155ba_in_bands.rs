//! Measures the flash of a program that fills, draws a dot and flushes in bands, on SPI.

#![no_std]
#![no_main]

use core::hint::black_box;

use cortex_m0::Hal;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use lcd_graphics::{bus, lh155ba::*};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut lcd = Lh155ba::in_bands(bus::Spi::new(Hal, Hal), Hal, Config::PG12864);
    loop {
        let flushed = lcd.flush_with(|canvas| {
            let Ok(()) =
                canvas.fill_solid(&black_box(Rectangle::zero()), black_box(BinaryColor::On));
            black_box(Pixel(Point::zero(), BinaryColor::On)).draw(canvas)
        });
        black_box(flushed.is_ok());
    }
}
