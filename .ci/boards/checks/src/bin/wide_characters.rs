//! Characters and widths that do not fit a `usize` of 16 bits, on the wiring of `four_pins`.

#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_graphics::{prelude::*, text::Alignment};
use lcd_graphics::{
    bus,
    character::{BigDigits, Hd44780, TextLcd},
    font::{Rom, RomRun},
};
use ufmt::uwrite;
use uno::{Delay, Pin};

static ROM: Rom = Rom::new(0x20, &[], &[RomRun::new(' ', '}', 0x20)]);

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let data = [Pin::output(4), Pin::output(5), Pin::output(6), Pin::output(7)];
    let bus = bus::Parallel::new_6800(data, Pin::output(8), Pin::output(9));
    let mut lcd = TextLcd::new(bus, Delay, Hd44780::<16, 2>::new());
    let code = ROM.code(black_box('\u{10041}')).unwrap_or(0);
    let Ok(_) = BigDigits::new("1", Point::new(0, 0))
        .in_field(black_box(0x1_0001), Alignment::Left)
        .draw(&mut lcd);
    let Ok(()) = uwrite!(lcd.field(Point::new(8, 0), 8), "{} {}", black_box("A\u{10041}"), code);
    loop {
        _ = lcd.flush();
    }
}
