//! A 16x2 module with an I2C backpack.
//!
//! | Backpack | Uno |
//! |---|---|
//! | GND, VCC | GND, 5V |
//! | SDA, SCL | A4, A5 |

#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use lcd_graphics::{
    Index, bus,
    character::{Hd44780, TextLcd},
    font::Glyph,
};
use ufmt::uwrite;
use uno::{Delay, I2c};

const HEART: Glyph = Glyph::from_rows([0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00]);

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let bus = bus::Backpack::pcf8574(I2c::enable(), 0x27, I2c::CLOCK_HZ);
    let mut lcd = TextLcd::new(bus, Delay, Hd44780::<16, 2>::new());
    lcd.set_glyph(Index::saturating(0), '♥', HEART);
    // On AVR, `write!` with arguments is large, and rustc 1.96 can compile it wrongly.
    let Ok(()) = uwrite!(lcd.row(0), "Hello, Uno! ♥");
    let mut seconds: u16 = 0;
    loop {
        let Ok(()) = uwrite!(lcd.row(1), "21°C for {} s", seconds);
        // After an error, the next flush repairs the display.
        _ = lcd.flush();
        Delay.delay_ms(1_000);
        seconds = seconds.wrapping_add(1);
    }
}
