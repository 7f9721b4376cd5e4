//! A release's generated tables on today's drivers. `.ci/released` adds this to that release's tests.

use embedded_graphics::prelude::*;
use lcd_graphics::{bus, character::*, font::GlyphSet, lc7584n, sim::*};
use released::*;

const SETS: &[GlyphSet] = &[LATIN_1, LATIN_EXTENDED_A, GREEK, CYRILLIC];

/// From the second release on, the Greek table asks for its own shapes of these letters.
fn is_over_rom(character: char) -> bool {
    "βμρΩ".contains(character) && include_str!("../tables/greek.rs").contains("over_rom")
}

#[test]
fn each_character_shows_the_dots_of_its_table() {
    let wires = Wires::new();
    let chip = wires.attach(CharacterModel::rw1063(1, 1).rom(&RW1063_ROM));
    let config = Rw1063::<1, 1>::new().rom(&RW1063_ROM).glyph_sets(SETS);
    let bus = bus::I2c::new(wires.i2c(100_000), 0x3C, 100_000);
    let mut lcd = CharacterLcd::new(bus, wires.delay(), config);
    for character in ('!'..='~').chain('®'..='ſ').chain('α'..='ω').chain('Ѐ'..='џ') {
        let in_rom = RW1063_ROM.code(character).and_then(|code| RW1063_ROM.glyph(code));
        let in_rom = in_rom.filter(|_| !is_over_rom(character));
        let glyph = in_rom.or_else(|| SETS.iter().find_map(|set| set.glyph(character))).unwrap();
        let expected = glyph.rows().map(|row| format!("{row:05b}\n")).concat();

        Pixel(Point::zero(), Cell::Char(character)).draw(&mut lcd).unwrap();
        lcd.flush().unwrap();
        assert_eq!(chip.text(), expected.replace('0', ".").replace('1', "#"), "{character}");
    }
}

#[test]
fn each_digit_shows_the_strokes_of_its_table() {
    let wires = Wires::new();
    let chip = wires.attach(Lc7584nModel::new());
    let bus = bus::Ccb::new(wires.pin(Wire::Ce), wires.pin(Wire::Cl), wires.pin(Wire::Di));
    let config = lc7584n::Config::new().font(&SEGMENT_FONT);
    let mut lcd = lc7584n::Lc7584n::new(bus, wires.delay(), config);
    for character in ' '..='~' {
        Pixel(Point::zero(), character.into()).draw(&mut lcd).unwrap();
        lcd.flush().unwrap();
        assert_eq!(chip.digits()[0], SEGMENT_FONT.glyph(character).unwrap().strokes());
    }
}
