//! A bare 16x2 module on four data lines.
//!
//! | Module | Uno |
//! |---|---|
//! | VSS, R/W | GND |
//! | VDD | 5V |
//! | V0 | The wiper of a potentiometer between 5V and GND |
//! | RS, E | D8, D9 |
//! | D4 to D7 | D4 to D7 |

#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use lcd_graphics::{
    Index, bus,
    character::{Hd44780, TextLcd},
    font::Glyph,
};
use ufmt::uwrite;
use uno::{Delay, Pin};

const HEART: Glyph = Glyph::from_rows([0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00]);

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let data = [Pin::output(4), Pin::output(5), Pin::output(6), Pin::output(7)];
    let bus = bus::Parallel::new_6800(data, Pin::output(8), Pin::output(9));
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
