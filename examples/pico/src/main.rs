//! A 16x2 module with an I2C backpack on a Raspberry Pi Pico, with rp2040-hal.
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

use embedded_graphics::{prelude::*, text::Alignment};
use embedded_hal::delay::DelayNs;
use lcd_graphics::{
    bus::Backpack,
    character::{CharacterLcd, Hd44780},
};
use panic_halt as _;
use rp2040_hal::{self as hal, fugit::RateExtU32};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

const CRYSTAL_HZ: u32 = 12_000_000;
const I2C_HZ: u32 = 100_000;

#[hal::entry]
fn main() -> ! {
    let mut chip = hal::pac::Peripherals::take().unwrap();
    let clocks = hal::clocks::init_clocks_and_plls(
        CRYSTAL_HZ,
        chip.XOSC,
        chip.CLOCKS,
        chip.PLL_SYS,
        chip.PLL_USB,
        &mut chip.RESETS,
        &mut hal::Watchdog::new(chip.WATCHDOG),
    )
    .unwrap();
    let bank = hal::Sio::new(chip.SIO).gpio_bank0;
    let pins = hal::gpio::Pins::new(chip.IO_BANK0, chip.PADS_BANK0, bank, &mut chip.RESETS);
    let (sda, scl) = (pins.gpio4.reconfigure(), pins.gpio5.reconfigure());
    let i2c =
        hal::I2C::i2c0(chip.I2C0, sda, scl, I2C_HZ.Hz(), &mut chip.RESETS, &clocks.system_clock);
    // This timer is `Copy`, so the driver and the loop can each have one.
    let mut timer = hal::Timer::new(chip.TIMER, &mut chip.RESETS, &clocks);

    let mut lcd =
        CharacterLcd::new(Backpack::pcf8574(i2c, 0x27, I2C_HZ), timer, Hd44780::<16, 2>::new());
    write!(lcd.row(0), "Café 21°C").unwrap();
    let mut seconds: u32 = 0;
    loop {
        write!(lcd.field(Point::new(8, 1), 8).aligned(Alignment::Right), "{seconds} s").unwrap();
        // After an error, the next flush repairs the display.
        _ = lcd.flush();
        timer.delay_ms(1_000);
        seconds += 1;
    }
}
