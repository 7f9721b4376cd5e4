//! One program on any display, live in the terminal: `cargo run --example thermostat --features viewer -- hd44780`.
//!
//! The arrow keys, Enter and Escape are its four buttons, and q ends it.

mod displays;
mod program;

use std::{
    process::ExitCode,
    time::{Duration, Instant},
};

use displays::{Outcome, Task};
use lcd_graphics::sim::{Chip, Key, Model, Viewer};
use program::{Button, Thermostat};

const MEASURING_PERIOD: Duration = Duration::from_secs(3);

struct Live;

impl Task for Live {
    fn run(self, chip: &Chip<impl Model>, mut show: impl FnMut(&Thermostat) -> Outcome) -> Outcome {
        let mut viewer = Viewer::open()?;
        let mut thermostat = Thermostat::new();
        let mut measured = Instant::now();
        loop {
            match viewer.key() {
                Some(Key::Char('q')) => return Ok(()),
                Some(Key::Up) => thermostat.press(Button::Up),
                Some(Key::Down) => thermostat.press(Button::Down),
                Some(Key::Enter | Key::Right) => thermostat.press(Button::Enter),
                Some(Key::Escape | Key::Left) => thermostat.press(Button::Back),
                _ => {}
            }
            if measured.elapsed() >= MEASURING_PERIOD {
                thermostat.measure();
                measured = Instant::now();
            }
            show(&thermostat)?;
            viewer.show(chip)?;
        }
    }
}

pub(crate) fn run(display: &str) -> ExitCode {
    if let Err(error) = displays::run(display, Live) {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn main() -> ExitCode {
    run(&std::env::args().nth(1).unwrap_or_else(|| "hd44780".into()))
}
