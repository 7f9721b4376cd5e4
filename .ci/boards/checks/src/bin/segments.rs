//! An LC7584N, with a character whose low 16 bits are those of an accented letter. After
//! 200 ms it shows in ASCII what it should have shown before.

#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_hal::delay::DelayNs;
use lcd_graphics::{bus::Ccb, lc7584n::Lc7584n};
use uno::{Delay, Pin};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let bus = Ccb::new(Pin::output(4), Pin::output(5), Pin::output(6));
    let mut lcd = Lc7584n::new(bus, Delay, Default::default());
    lcd.set_text(black_box("É\u{100C9} 1.5"));
    _ = lcd.flush();
    Delay.delay_ms(200);
    lcd.set_text("E? 1.5");
    loop {
        _ = lcd.flush();
    }
}
