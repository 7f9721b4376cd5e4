//! The traits, and the rule for text that does not fit, on the drivers.

use std::fmt::Write;

use embedded_graphics::{prelude::*, text::Text};
use lcd_graphics::{
    FlushStep, bus,
    character::{BigDigits, CellStyle, CharacterLcd, Hd44780, TextLcd},
    font::{GlyphSet, LATIN_1, SetGlyph},
    lc7584n::{Config, Lc7584n},
    prelude::*,
    sim::{self, BackpackModel, CharacterModel, Lc7584nModel, Wire, Wires},
};

fn board() -> (sim::Chip<CharacterModel>, bus::Backpack<bus::Pcf8574<sim::I2c>>, sim::Delay) {
    let wires = Wires::new();
    let chip = wires.attach(CharacterModel::hd44780(16, 2).behind(BackpackModel::pcf8574(0x27)));
    (chip, bus::Backpack::pcf8574(wires.i2c(100_000), 0x27, 100_000), wires.delay())
}

/// Takes its display by value, so that a reference must have the traits too.
fn show(mut lcd: impl TextDisplay + StepFlush, text: &str, is_a_name: bool) {
    let mut field = lcd.field(Point::zero(), 6);
    if is_a_name {
        field.set_truncated();
    }
    write!(field, "{text}").unwrap();
    drop(field);
    lcd.invalidate();
    assert!(matches!(lcd.flush_step(1), Ok(FlushStep::More { .. })));
    assert!(lcd.flush().is_ok());
}

fn on_segments(text: &str, is_a_name: bool) -> String {
    let wires = Wires::new();
    let chip = wires.attach(Lc7584nModel::new());
    let ccb = bus::Ccb::new(wires.pin(Wire::Ce), wires.pin(Wire::Cl), wires.pin(Wire::Di));
    show(&mut Lc7584n::new(ccb, wires.delay(), Config::default()), text, is_a_name);
    chip.text()
}

#[test]
fn only_the_places_of_a_number_that_would_be_cut_become_dashes() {
    for (text, is_a_name, expected) in [
        ("Radio 1", false, "Radio"),
        ("Volume", false, "Volume"),
        ("Bright light", false, "Bright"),
        ("Vol 123", false, "Vol --"),
        ("Vol 12 dB", false, "Vol 12"),
        ("1234567", false, "------"),
        ("20241224194700123.csv", true, "202412"),
    ] {
        let (chip, bus, delay) = board();
        show(&mut TextLcd::new(bus, delay, Hd44780::<16, 2>::new()), text, is_a_name);
        assert_eq!(chip.characters()[0], expected);
        let (chip, bus, delay) = board();
        show(&mut CharacterLcd::new(bus, delay, Hd44780::<16, 2>::new()), text, is_a_name);
        assert_eq!(chip.characters()[0], expected);
        assert_eq!(on_segments(text, is_a_name), on_segments(expected, true), "{text}");
    }
}

#[test]
fn text_at_the_right_edge_follows_the_same_rule() {
    let (chip, bus, delay) = board();
    let mut lcd = CharacterLcd::new(bus, delay, Hd44780::<16, 2>::new());
    Text::new("1234", Point::new(13, 0), CellStyle::new()).draw(&mut lcd).unwrap();
    Text::new("abcd", Point::new(13, 1), CellStyle::new()).draw(&mut lcd).unwrap();
    lcd.flush().unwrap();
    assert_eq!(chip.characters(), [format!("{:>16}", "---"), format!("{:>16}", "abc")]);
}

#[test]
fn a_text_lcd_counts_what_it_cannot_show_and_loads_a_set() {
    let (_, bus, delay) = board();
    let mut lcd = TextLcd::new(bus, delay, Hd44780::<16, 2>::new());
    write!(lcd.row(0), "why? é").unwrap();
    assert_eq!(lcd.missing(), 1);
    BigDigits::new("8", Point::zero()).draw(&mut lcd).unwrap();
    assert!(lcd.missing() > 1);
    lcd.clear_screen();
    lcd.draw_cells(&BigDigits::new("8", Point::zero()));
    assert_eq!(lcd.missing(), 0);

    let (chip, bus, delay) = board();
    let mut lcd = TextLcd::new(bus, delay, Hd44780::<16, 2>::new());
    let wanted = LATIN_1.iter().filter(|(character, _)| "öß".contains(*character));
    let set = Vec::from_iter(wanted.map(|(character, glyph)| SetGlyph::new(character, glyph)));
    assert_eq!(lcd.set_glyphs(GlyphSet::new(set.leak())), 0);
    write!(lcd.row(0), "Größe").unwrap();
    lcd.flush().unwrap();
    assert_eq!((chip.characters()[0].as_str(), lcd.missing()), ("Größe", 0));
}
