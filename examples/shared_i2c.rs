//! An RW1063 and an LH1592 on one I2C bus, through embedded-hal-bus.

use core::{cell::RefCell, fmt::Write};

use embedded_hal_bus::i2c::RefCellDevice;
use lcd_graphics::{
    bus,
    character::{CharacterLcd, Lh1592, Rw1063},
    sim::{CharacterModel, Wires},
};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let wires = Wires::new();
    let chips =
        [CharacterModel::rw1063(16, 2), CharacterModel::lh1592()].map(|model| wires.attach(model));
    let i2c = RefCell::new(wires.i2c(100_000));
    let at = |address| bus::I2c::new(RefCellDevice::new(&i2c), address, 100_000);

    let mut front = CharacterLcd::new(at(0x3C), wires.delay(), Rw1063::<16, 2>::new());
    let mut back = CharacterLcd::new(at(0x3A), wires.delay(), Lh1592::new());
    write!(front, "Total    12.50 €")?;
    write!(back, "Thank you!")?;
    front.flush()?;
    back.flush()?;

    for chip in chips {
        println!("{}", chip.text());
        chip.assert_no_violations();
    }
    Ok(())
}
