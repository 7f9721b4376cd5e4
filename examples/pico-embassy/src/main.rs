//! A 16x2 module with an I2C backpack on a Raspberry Pi Pico, async, with embassy-rp.
//!
//! | Backpack | Pico |
//! |---|---|
//! | GND | GND (pin 38) |
//! | VCC | VBUS (pin 40), because the module needs 5 V |
//! | SDA | GP4 (pin 6), through a level shifter |
//! | SCL | GP5 (pin 7), through a level shifter |
//!
//! The backpack pulls SDA and SCL up to 5 V, and the Pico's pins take only 3.3 V.
//! Hold BOOTSEL while you plug the Pico in, and run `cargo run --release`.
//! This program has run in an emulator, and not on hardware.

#![no_std]
#![no_main]

use core::fmt::Write;

use embassy_executor::Spawner;
use embassy_rp::{bind_interrupts, i2c, peripherals::I2C0};
use embassy_time::{Delay, Duration, Ticker};
use embedded_graphics::{prelude::*, text::Alignment};
use lcd_graphics::{
    bus::Backpack,
    character::{CharacterLcd, Hd44780},
};
use panic_halt as _;

bind_interrupts!(struct Interrupts {
    I2C0_IRQ => i2c::InterruptHandler<I2C0>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let chip = embassy_rp::init(Default::default());
    let config = i2c::Config::default();
    let i2c = i2c::I2c::new_async(chip.I2C0, chip.PIN_5, chip.PIN_4, Interrupts, config);

    let backpack = Backpack::pcf8574(i2c, 0x27, config.frequency);
    let mut lcd = CharacterLcd::new(backpack, Delay, Hd44780::<16, 2>::new());
    write!(lcd.row(0), "Café 21°C").unwrap();
    let mut ticker = Ticker::every(Duration::from_secs(1));
    for seconds in 0..u32::MAX {
        write!(lcd.field(Point::new(8, 1), 8).aligned(Alignment::Right), "{seconds} s").unwrap();
        // After an error, the next flush repairs the display.
        _ = lcd.flush_async().await;
        ticker.next().await;
    }
}
