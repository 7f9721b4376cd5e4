//! The LC7584N driver against the chip model. Both share the inferred tables, so only
//! `datasheet` proves anything about a real chip.

#[path = "../common/mod.rs"]
mod common;

mod datasheet;
mod properties;
mod text;

use lcd_graphics::{
    bus::Ccb,
    font::{SEGMENT_FONT, Strokes},
    lc7584n::{Config, Lc7584n},
    sim::{Chip, Delay, Lc7584nModel, Pin, Wire, Wires},
};

type Lcd = Lc7584n<Ccb<Pin, Pin, Pin>, Delay>;

fn driver(wires: &Wires, config: Config) -> Lcd {
    Lc7584n::new(
        Ccb::new(wires.pin(Wire::Ce), wires.pin(Wire::Cl), wires.pin(Wire::Di)),
        wires.delay(),
        config,
    )
}

/// After the first flush.
fn started() -> (Wires, Chip<Lc7584nModel>, Lcd) {
    let wires = Wires::new();
    let (chip, mut lcd) = (wires.attach(Lc7584nModel::new()), driver(&wires, Config::default()));
    lcd.flush().unwrap();
    chip.take_commands();
    (wires, chip, lcd)
}

fn strokes(character: char) -> Strokes {
    SEGMENT_FONT.glyph(character).unwrap().strokes()
}

/// Each digit as a character, followed by `.` if its point is lit.
fn read(chip: &Chip<Lc7584nModel>) -> String {
    let digit = |lit: Strokes| {
        let character = ('0'..='9')
            .chain('A'..='Z')
            .chain(' '..='~')
            .find(|&character| strokes(character).bits() == lit.bits() & 0x3FFF);
        format!(
            "{}{}",
            character.unwrap_or('#'),
            if lit.contains(Strokes::POINT) { "." } else { "" }
        )
    };
    chip.digits().map(digit).concat()
}
