//! Records the wires as VCDs for PulseView, and a marquee as an animated GIF, to `target/recordings`.

use std::{error::Error, fmt::Write, path::Path, time::Duration};

use embedded_graphics::{prelude::*, primitives::Rectangle};
use lcd_graphics::{
    Marquee, bus,
    character::*,
    lh155ba::Lh155ba,
    sim::{Chip, *},
};

fn main() -> Result<(), Box<dyn Error>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/recordings");
    i2c(&folder)?;
    spi(&folder)?;
    marquee(&folder)?;
    println!("{}", folder.display());
    Ok(())
}

/// Also writes the bytes that the chip received, so that the output of other decoders can be compared
/// with them.
fn save<M: Model>(recording: &Recording, chip: &Chip<M>, path: &Path) -> std::io::Result<()> {
    let line = |(Received::Command(byte) | Received::Data(byte))| format!("{byte:02X}\n");
    recording.save_vcd(path.with_extension("vcd"))?;
    std::fs::write(
        path.with_extension("bytes"),
        String::from_iter(chip.take_received().into_iter().map(line)),
    )
}

fn i2c(folder: &Path) -> Result<(), Box<dyn Error>> {
    let wires = Wires::new();
    let recording = wires.record();
    let chip = wires.attach(CharacterModel::aip31068(16, 2));
    let i2c = bus::I2c::new(wires.i2c(400_000), 0x3E, 400_000);
    let mut lcd = CharacterLcd::new(i2c, wires.delay(), Aip31068::<16, 2>::new());
    write!(lcd, "Café 21°C")?;
    lcd.flush()?;
    Ok(save(&recording, &chip, &folder.join("i2c"))?)
}

fn spi(folder: &Path) -> Result<(), Box<dyn Error>> {
    let wires = Wires::new();
    let recording = wires.record();
    let chip = wires.attach(Lh155baModel::new());
    let mut lcd = Lh155ba::new(
        bus::Spi::new(chip.spi(1_000_000), wires.pin(Wire::Rs)),
        wires.delay(),
        Default::default(),
    );
    lcd.fill_solid(&Rectangle::new(Point::new(3, 3), Size::new(50, 20)), true.into())?;
    lcd.flush()?;
    save(&recording, &chip, &folder.join("spi-mode-0"))?;

    let wires = Wires::new();
    let recording = wires.record();
    let chip = wires.attach(CharacterModel::rw1063(16, 2));
    let mut lcd = CharacterLcd::new(
        bus::Spi::new(chip.spi(1_500_000), wires.pin(Wire::Rs)),
        wires.delay(),
        Rw1063::<16, 2>::new(),
    );
    write!(lcd, "Café 21°C")?;
    lcd.flush()?;
    Ok(save(&recording, &chip, &folder.join("spi-mode-3"))?)
}

fn marquee(folder: &Path) -> Result<(), Box<dyn Error>> {
    let wires = Wires::new();
    let chip = wires.attach(CharacterModel::rw1063(16, 2));
    let i2c = bus::I2c::new(wires.i2c(100_000), 0x3C, 100_000);
    let mut lcd = CharacterLcd::new(i2c, wires.delay(), Rw1063::<16, 2>::new());
    let row = |y| Rectangle::new(Point::new(0, y), Size::new(16, 1));
    let mut title = Marquee::new("Fauré: Après un rêve", Point::zero(), 16, CellStyle::new());
    let mut animation = Animation::new(folder.join("marquee.gif"));
    loop {
        title.draw(&mut lcd)?;
        Bar::horizontal(row(1), 3 * title.offset()).draw(&mut lcd)?;
        lcd.flush()?;
        animation.add(&chip.picture(), Duration::from_millis(300))?;
        title.step();
        if title.offset() == 0 {
            return Ok(animation.finish()?);
        }
    }
}
