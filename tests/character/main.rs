//! The character driver against the three chip models.

#[path = "../common/mod.rs"]
mod common;

mod backpack;
mod cgram;
mod commands;
mod datasheets;
mod everyday_text;
mod features;
mod fields;
mod hd44780;
mod languages;
mod other_drivers;
mod properties;
mod st7032;
mod text;
mod text_lcd;

use embedded_graphics::prelude::*;
use lcd_graphics::{
    bus,
    character::{self, CharacterLcd, Rw1063},
    font::{Glyph, RW1063_ROM},
    sim::{CharacterModel, Chip, Delay, I2c, Wires},
};

type Lcd<C> = CharacterLcd<bus::I2c<I2c>, Delay, C>;
type Board<C> = (Wires, Chip<CharacterModel>, Lcd<C>);

fn on_i2c<C: character::Chip>(model: CharacterModel, address: u8, config: C) -> Board<C> {
    let wires = Wires::new();
    let lcd = CharacterLcd::new(
        bus::I2c::new(wires.i2c(100_000), address, 100_000),
        wires.delay(),
        config,
    );
    (wires.clone(), wires.attach(model), lcd)
}

fn rw1063<const COLUMNS: usize, const ROWS: usize>(
    config: Rw1063<COLUMNS, ROWS>,
) -> Board<Rw1063<COLUMNS, ROWS>> {
    on_i2c(CharacterModel::rw1063(COLUMNS as u8, ROWS as u8), 0x3C, config)
}

fn mc21605() -> Board<Rw1063<16, 2>> {
    rw1063(Rw1063::new())
}

/// The glass, cell by cell.
fn glyphs(chip: &Chip<CharacterModel>) -> Vec<Vec<Glyph>> {
    let dots = chip.dots();
    let row = |left: i32, y| {
        (left..left + 5)
            .fold(0, |row, x| row << 1 | u8::from(dots.get_pixel(Point::new(x, y)).is_on()))
    };
    let cell = |x, y| Glyph::from_rows(std::array::from_fn(|line| row(5 * x, 8 * y + line as i32)));
    (0..dots.size().height as i32 / 8)
        .map(|y| (0..dots.size().width as i32 / 5).map(|x| cell(x, y)).collect())
        .collect()
}

fn rom(character: char) -> Glyph {
    RW1063_ROM.glyph(RW1063_ROM.code(character).unwrap()).unwrap()
}

/// The glass as ASCII, with `*` for other glyphs and no trailing spaces.
fn read(chip: &Chip<CharacterModel>) -> Vec<String> {
    let letter = |glyph: &Glyph| {
        (' '..='}')
            .filter(|&letter| letter != '\\')
            .find(|&letter| rom(letter) == *glyph)
            .unwrap_or('*')
    };
    glyphs(chip)
        .iter()
        .map(|row| row.iter().map(letter).collect::<String>().trim_end().to_owned())
        .collect()
}
