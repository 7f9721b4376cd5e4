//! One 256x64 scene across a master and a slave LH155BA, which share the SPI bus and the RS pin.

use core::cell::RefCell;

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_10X20},
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::{Ellipse, PrimitiveStyle},
    text::{Alignment, Text},
};
use embedded_hal::spi::MODE_0;
use embedded_hal_bus::spi::RefCellDevice;
use lcd_graphics::{
    SideBySide,
    bus::{self, SharedPin},
    lh155ba::{Config, Lh155ba, Role, Supply},
    sim::{Lh155baModel, Wire, Wires},
};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let wires = Wires::new();
    let chips = [Lh155baModel::new().external_supply(), Lh155baModel::new().slave()]
        .map(|model| wires.attach(model));
    let (spi, rs) =
        (RefCell::new(wires.spi_bus(1_000_000, MODE_0)), RefCell::new(wires.pin(Wire::Rs)));
    let bus = |chip: usize| {
        RefCellDevice::new(&spi, chips[chip].select_pin(), wires.delay())
            .map(|device| bus::Spi::new(device, SharedPin::new(&rs)))
    };

    // One chip's own supply cannot drive glass of this size.
    let config = Config::default().supply(Supply::External);
    let mut left = Lh155ba::new(bus(0)?, wires.delay(), config);
    let mut right = Lh155ba::new(bus(1)?, wires.delay(), config.role(Role::Slave));

    let mut glass = SideBySide::new(&mut left, &mut right);
    Ellipse::new(Point::zero(), glass.size())
        .into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 2))
        .draw(&mut glass)?;
    let style = MonoTextStyle::new(&FONT_10X20, BinaryColor::On);
    Text::with_alignment("Two chips, one scene", Point::new(128, 37), style, Alignment::Center)
        .draw(&mut glass)?;
    left.flush()?;
    right.flush()?;

    for (left, right) in chips[0].text().lines().zip(chips[1].text().lines()) {
        println!("{left}{right}");
    }
    chips.iter().for_each(|chip| chip.assert_no_violations());
    Ok(())
}
