//! A 16x2 module with an I2C backpack, from an ESP32-C3. It compiles, but it has never run.
//!
//! SDA is GPIO4 and SCL is GPIO5. The ESP32-C3 does not tolerate 5 V, so a 5 V backpack needs a level shifter.

#![no_std]
#![no_main]

use core::fmt::Write;

use esp_hal::{
    delay::Delay,
    i2c::master::{Config, I2c},
    time::Rate,
};
use lcd_graphics::{
    bus,
    character::{CharacterLcd, Hd44780},
};
use panic_halt as _;

esp_bootloader_esp_idf::esp_app_desc!();

const CLOCK_HZ: u32 = 100_000;

#[esp_hal::main]
fn main() -> ! {
    let board = esp_hal::init(esp_hal::Config::default());
    let config = Config::default().with_frequency(Rate::from_hz(CLOCK_HZ));
    let i2c = I2c::new(board.I2C0, config).unwrap().with_sda(board.GPIO4).with_scl(board.GPIO5);
    let mut lcd = CharacterLcd::new(
        bus::Backpack::pcf8574(i2c, 0x27, CLOCK_HZ),
        Delay::new(),
        Hd44780::<16, 2>::new(),
    );

    write!(lcd.row(0), "Café 21°C").unwrap();
    let mut seconds: u32 = 0;
    loop {
        write!(lcd.row(1), "{seconds} s").unwrap();
        // After an error, the next flush repairs the display.
        _ = lcd.flush();
        Delay::new().delay_millis(1_000);
        seconds = seconds.wrapping_add(1);
    }
}
