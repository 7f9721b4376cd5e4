//! The simulator as a person meets it: the messages of golden tests, and the viewer.

#[path = "../../examples/thermostat/main.rs"]
#[allow(dead_code)]
mod thermostat;

#[path = "../../examples/record_viewer/emulator.rs"]
mod emulator;

mod goldens;
#[cfg(unix)]
mod viewer;

use std::fmt::Write;

use lcd_graphics::{
    bus,
    character::{CharacterLcd, Rw1063},
    sim::{self, CharacterModel, Chip, Wires},
};

type Lcd = CharacterLcd<bus::I2c<sim::I2c>, sim::Delay, Rw1063<16, 2>>;

fn showing(model: CharacterModel, text: &str) -> (Wires, Chip<CharacterModel>, Lcd) {
    let wires = Wires::new();
    let chip = wires.attach(model);
    let mut lcd = CharacterLcd::new(
        bus::I2c::new(wires.i2c(100_000), 0x3C, 100_000),
        wires.delay(),
        Rw1063::new(),
    );
    write!(lcd, "{text}").unwrap();
    lcd.flush().unwrap();
    (wires, chip, lcd)
}

/// Sends a byte while the chip is clearing its RAM.
fn break_a_rule(wires: &Wires) {
    embedded_hal::i2c::I2c::write(&mut wires.i2c(400_000), 0x3C, &[0x00, 0x01, 0x02]).unwrap();
}

/// The command that runs one test of this program in a new process. The test finds its part in `ROLE`.
fn again(test: &str) -> Vec<std::ffi::OsString> {
    vec![std::env::current_exe().unwrap().into(), "--exact".into(), test.into()]
}

fn role() -> Option<String> {
    std::env::var("ROLE").ok()
}
