//! An LH155BA on SPI, drawn in bands, with a small font.
//!
//! | Module | Uno |
//! |---|---|
//! | VSS, P/S | GND |
//! | VDD, VEE | **3.3V**, because the default boost allows at most 3.5 V |
//! | RESB, RS, CSB, SDA, SCL | D7, D8, D10, D11, D13, each through a level shifter |

#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_5X7},
    pixelcolor::BinaryColor,
    prelude::*,
    text::Text,
};
use embedded_hal::delay::DelayNs;
use lcd_graphics::{
    bus,
    lh155ba::{Config, Lh155ba},
};
use uno::{Delay, Pin, Spi};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let spi = Spi::new(Pin::output(10), Pin::output(11), Pin::output(13));
    let mut lcd = Lh155ba::in_bands(bus::Spi::new(spi, Pin::output(8)), Delay, Config::default());
    _ = lcd.reset(&mut Pin::output(7));
    loop {
        _ = lcd.flush_with(|canvas| {
            // An AVR keeps constants in RAM, so the font must be small. This one takes 420 bytes.
            let style = MonoTextStyle::new(&FONT_5X7, BinaryColor::On);
            // For a constant string, the compiler would optimise most of `Text` away. `black_box` gives
            // the size of a real program.
            Text::new(black_box("Hello, Uno!"), Point::new(4, 12), style).draw(canvas)?;
            Ok(())
        });
        Delay.delay_ms(1_000);
    }
}
