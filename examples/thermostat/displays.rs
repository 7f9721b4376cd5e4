//! The displays that the thermostat runs on, each with its driver and its model.

use std::error::Error;

use embedded_graphics::{mono_font::iso_8859_1::FONT_6X10, prelude::*};
use lcd_graphics::{
    Terminal, bus,
    character::{Aip31068, Apu0594, CharacterLcd, Hd44780, Lh1592, Rw1063, St7032, TextLcd},
    lc7584n::{self, Lc7584n},
    lh155ba::{self, Lh155ba},
    prelude::*,
    sim::{BackpackModel, CharacterModel, Chip, Lc7584nModel, Lh155baModel, Model, Wire, Wires},
};

use super::program::Thermostat;

pub type Outcome = Result<(), Box<dyn Error>>;

pub const NAMES: &str =
    "hd44780, hd44780-text, rw1063, aip31068, st7032, lh1592, apu0594, lh155ba or lc7584n";

/// What is done with a display: it is shown live, or it is tested.
pub trait Task {
    /// `show` draws the thermostat and flushes.
    fn run(self, chip: &Chip<impl Model>, show: impl FnMut(&Thermostat) -> Outcome) -> Outcome;
}

pub fn run(name: &str, task: impl Task) -> Outcome {
    let wires = Wires::new();
    let delay = wires.delay();
    let i2c = |address| bus::I2c::new(wires.i2c(100_000), address, 100_000);
    let backpack = bus::Backpack::pcf8574(wires.i2c(100_000), 0x27, 100_000);
    let hd44780 = CharacterModel::hd44780(20, 4).behind(BackpackModel::pcf8574(0x27));
    match name {
        "hd44780" => task.run(
            &wires.attach(hd44780),
            on(CharacterLcd::new(backpack, delay, Hd44780::<20, 4>::new())),
        ),
        "hd44780-text" => task.run(
            &wires.attach(hd44780),
            on(TextLcd::new(backpack, delay, Hd44780::<20, 4>::new())),
        ),
        "rw1063" => task.run(
            &wires.attach(CharacterModel::rw1063(20, 4)),
            on(CharacterLcd::new(i2c(0x3C), delay, Rw1063::<20, 4>::new())),
        ),
        "aip31068" => task.run(
            &wires.attach(CharacterModel::aip31068(20, 4)),
            on(CharacterLcd::new(i2c(0x3E), delay, Aip31068::<20, 4>::new())),
        ),
        "st7032" => task.run(
            &wires.attach(CharacterModel::st7032(16, 2)),
            on(CharacterLcd::new(i2c(0x3E), delay, St7032::<16, 2>::new())),
        ),
        "lh1592" => task.run(
            &wires.attach(CharacterModel::lh1592()),
            on(CharacterLcd::new(i2c(0x3A), delay, Lh1592::new())),
        ),
        "apu0594" => task.run(
            &wires.attach(CharacterModel::apu0594()),
            on(CharacterLcd::new(i2c(0x3A), delay, Apu0594::new())),
        ),
        "lc7584n" => {
            let ccb = bus::Ccb::new(wires.pin(Wire::Ce), wires.pin(Wire::Cl), wires.pin(Wire::Di));
            task.run(
                &wires.attach(Lc7584nModel::new()),
                on(Lc7584n::new(ccb, delay, lc7584n::Config::default())),
            )
        }
        "lh155ba" => {
            let chip = wires.attach(Lh155baModel::new());
            let spi = bus::Spi::new(chip.spi(1_000_000), wires.pin(Wire::Rs));
            let mut lcd = Lh155ba::new(spi, delay, lh155ba::Config::default());
            let mut terminal = Terminal::<21, 6>::new(&FONT_6X10).at(Point::new(1, 2));
            task.run(&chip, |thermostat| {
                thermostat.draw(&mut terminal)?;
                terminal.draw(&mut lcd)?;
                Ok(lcd.flush()?)
            })
        }
        _ => Err(format!("there is no display named '{name}'; choose {NAMES}").into()),
    }
}

fn on(
    mut lcd: impl TextDisplay + Flush<Error: Error + 'static>,
) -> impl FnMut(&Thermostat) -> Outcome {
    move |thermostat| {
        thermostat.draw(&mut lcd)?;
        Ok(lcd.flush()?)
    }
}
