//! A Linux board such as a Raspberry Pi, through linux-embedded-hal. It has not run on hardware.
//!
//! `cargo run --example linux -- mc21605`, `pg12864` or `backpack`. The wiring is in `docs/linux.md`.

#[cfg(target_os = "linux")]
fn main() -> Result<(), Box<dyn std::error::Error>> {
    use core::fmt::Write;

    use embedded_graphics::{
        mono_font::MonoTextStyle, pixelcolor::BinaryColor, prelude::*, text::Text,
    };
    use lcd_graphics::{
        bus,
        character::{CharacterLcd, Hd44780, Rw1063},
        font::RW1063_FONT,
        lh155ba::{Config, Lh155ba},
    };
    use linux_embedded_hal::{
        CdevPin, Delay, I2cdev, SpidevDevice,
        gpio_cdev::{Chip, LineRequestFlags},
        spidev::{SpiModeFlags, SpidevOptions},
    };

    match std::env::args().nth(1).as_deref() {
        Some("mc21605") => {
            let i2c = bus::I2c::new(I2cdev::new("/dev/i2c-1")?, 0x3C, 100_000);
            let mut lcd = CharacterLcd::new(i2c, Delay, Rw1063::<16, 2>::new());
            write!(lcd.row(0), "Grüße from")?;
            write!(lcd.row(1), "Linux")?;
            lcd.flush()?;
        }
        Some("backpack") => {
            let backpack = bus::Backpack::pcf8574(I2cdev::new("/dev/i2c-1")?, 0x27, 100_000);
            let mut lcd = CharacterLcd::new(backpack, Delay, Hd44780::<16, 2>::new());
            write!(lcd.row(0), "Café 21°C")?;
            write!(lcd.row(1), "Raspberry Pi")?;
            lcd.flush()?;
        }
        Some("pg12864") => {
            let mut spi = SpidevDevice::open("/dev/spidev0.0")?;
            spi.configure(
                &SpidevOptions::new()
                    .max_speed_hz(1_000_000)
                    .mode(SpiModeFlags::SPI_MODE_0)
                    .build(),
            )?;
            let mut gpio = Chip::new("/dev/gpiochip0")?;
            let mut output = |line| {
                CdevPin::new(gpio.get_line(line)?.request(LineRequestFlags::OUTPUT, 1, "lcd")?)
            };
            let (rs, mut reset) = (output(24)?, output(25)?);

            let mut lcd = Lh155ba::new(bus::Spi::new(spi, rs), Delay, Config::PG12864);
            lcd.reset(&mut reset)?;
            Text::new(
                "Hello from Linux",
                Point::new(4, 12),
                MonoTextStyle::new(&RW1063_FONT, BinaryColor::On),
            )
            .draw(&mut lcd)?;
            lcd.flush()?;

            // Linux releases the pins when the program ends, and RESB may then go low.
            println!("Press Enter to end.");
            std::io::stdin().read_line(&mut String::new())?;
            lcd.power_down()?;
        }
        _ => return Err("name the module: mc21605, pg12864 or backpack".into()),
    }
    Ok(())
}

#[cfg(not(target_os = "linux"))]
fn main() {
    eprintln!("This example needs Linux.");
}
