//! The LH155BA driver against the chip model.

#[path = "../common/mod.rs"]
mod common;

mod bytes;
mod commands;
mod drawing;
mod properties;
mod settings;

use lcd_graphics::{
    bus,
    lh155ba::{Config, Lh155ba},
    sim::{Chip, Delay, Lh155baModel, Pin, SpiDevice, Wire, Wires},
};

type Lcd = Lh155ba<bus::Spi<SpiDevice, Pin>, Delay>;

fn on_spi(model: Lh155baModel, config: Config) -> (Wires, Chip<Lh155baModel>, Lcd) {
    let wires = Wires::new();
    let chip = wires.attach(model);
    let lcd = Lh155ba::new(
        bus::Spi::new(chip.spi(1_000_000), wires.pin(Wire::Rs)),
        wires.delay(),
        config,
    );
    (wires, chip, lcd)
}

/// After the first flush.
fn started() -> (Wires, Chip<Lh155baModel>, Lcd) {
    let (wires, chip, mut lcd) = on_spi(Lh155baModel::new(), Config::default());
    lcd.flush().unwrap();
    chip.take_received();
    (wires, chip, lcd)
}
