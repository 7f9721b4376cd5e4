//! The small driver.

use std::fmt::Write;

use embedded_graphics::{
    prelude::*,
    text::{Alignment, Text},
};
use lcd_graphics::{
    Contrast, Index, bus,
    character::{self, *},
    font::{A02_ROM, Glyph, Rom, RomRun},
    sim::{self, BackpackModel, CharacterModel, Received, Wire, Wires},
};
use proptest::{collection::vec, prelude::*};

use crate::{
    common::{self, *},
    glyphs,
};

const HEART: Glyph = Glyph::from_rows([0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00]);
const BOX: Glyph = Glyph::from_rows([0x1F, 0x11, 0x11, 0x11, 0x11, 0x11, 0x1F, 0x00]);

fn on_i2c<C: character::Chip>(
    model: CharacterModel,
    address: u8,
    config: C,
) -> (Wires, sim::Chip<CharacterModel>, TextLcd<bus::I2c<sim::I2c>, sim::Delay, C>) {
    let wires = Wires::new();
    let lcd =
        TextLcd::new(bus::I2c::new(wires.i2c(100_000), address, 100_000), wires.delay(), config);
    (wires.clone(), wires.attach(model), lcd)
}

#[test]
fn a_character_that_it_lacks_shows_as_a_question_mark() {
    let (_, chip, mut lcd) = on_i2c(CharacterModel::rw1063(20, 2), 0x3C, Rw1063::<20, 2>::new());
    write!(lcd.row(0), "21°C \\~ éäe\u{301}ガ\u{10041}\u{200B}!").unwrap();
    for cell in [
        Cell::Code(0xF4),
        Cell::Code(3),
        Cell::Code(9),
        HEART.into(),
        Glyph::BLANK.into(),
        'x'.into(),
    ] {
        lcd.set_cursor_position(Point::new(lcd.cursor_position().x, 1));
        lcd.write_cell(cell);
    }
    lcd.flush().unwrap();
    assert_eq!(chip.characters(), ["21°C ?? ?????!", "Ω??? x"]);
}

#[test]
fn the_rom_of_the_config_gives_the_codes() {
    static UPPER_HALF: Rom = Rom::new(0x20, &[], &[RomRun::new('!', 'Z', 0xA1)]);
    for (rom, codes) in [(&A02_ROM, [0x41, 0x7E, 0xB0]), (&UPPER_HALF, [0xC1, 0xBF, 0xBF])] {
        let (_, chip, mut lcd) =
            on_i2c(CharacterModel::aip31068(16, 2), 0x3E, Aip31068::<16, 2>::new().rom(rom));
        lcd.flush().unwrap();
        write!(lcd, "A~°").unwrap();
        lcd.flush().unwrap();
        assert!(chip.take_received().ends_with(&codes.map(Received::Data)));
    }
}

#[test]
fn setting_a_slot_again_animates_its_cells_for_nine_bytes() {
    let (_, chip, mut lcd) = on_i2c(CharacterModel::rw1063(16, 2), 0x3C, Rw1063::<16, 2>::new());
    lcd.set_glyph(Index::saturating(7), '♥', HEART);
    write!(lcd, "♥a").unwrap();
    lcd.write_cell(Cell::Code(7));
    lcd.write_cell(HEART);
    lcd.flush().unwrap();
    assert_eq!([0, 2, 3].map(|x| glyphs(&chip)[0][x]), [HEART; 3]);

    chip.take_received();
    for _ in 0..2 {
        lcd.set_glyph(Index::saturating(7), '♥', BOX);
        lcd.flush().unwrap();
    }
    assert_eq!([0, 2, 3].map(|x| glyphs(&chip)[0][x]), [BOX; 3]);
    assert_eq!(chip.take_received().len(), 9);
}

#[test]
fn a_character_shows_the_slot_that_was_last_given_to_it() {
    let (_, chip, mut lcd) = on_i2c(CharacterModel::st7032(16, 2), 0x3E, St7032::<16, 2>::new());
    lcd.set_glyph(Index::saturating(0), 'A', HEART);
    write!(lcd, "A").unwrap();
    lcd.set_glyph(Index::saturating(1), 'A', BOX);
    write!(lcd, "A").unwrap();
    lcd.set_glyph(Index::saturating(1), '□', BOX);
    // This module has six slots.
    lcd.set_glyph(Index::saturating(6), '♥', HEART);
    write!(lcd, "A♥").unwrap();
    lcd.flush().unwrap();
    assert_eq!(glyphs(&chip)[0][..2], [HEART, BOX]);
    assert!(chip.characters()[0].ends_with("A?"));
}

#[test]
fn it_has_the_setters_of_its_chip_and_bus() {
    let (wires, chip, mut lcd) = on_i2c(CharacterModel::lh1592(), 0x3A, Lh1592::new());
    lcd.reset(&mut wires.pin(Wire::Reset)).unwrap();
    lcd.set_contrast(Contrast::MIN);
    lcd.set_all_on(true);
    lcd.flush().unwrap();
    assert_eq!(glyphs(&chip).concat(), [Glyph::FULL; 48]);

    let chip = wires.attach(CharacterModel::hd44780(16, 2).behind(BackpackModel::pcf8574(0x27)));
    let backpack = bus::Backpack::pcf8574(wires.i2c(100_000), 0x27, 100_000);
    let mut lcd = TextLcd::new(backpack, wires.delay(), Hd44780::<16, 2>::new());
    ufmt::uwrite!(lcd, "{} V", 12).unwrap();
    lcd.set_backlight(false);
    lcd_graphics::Flush::flush(&mut lcd).unwrap();
    assert_eq!((chip.characters()[0].as_str(), chip.is_backlit()), ("12 V", false));
}

#[derive(Clone, Debug)]
enum Edit {
    Console(String),
    Field(Point, u32, Alignment, String),
    Text(Point, String),
    Cursor(Point, Cursor),
    ClearToEnd,
    Shift(i32),
    Flush(common::Flush),
}

fn edit() -> impl Strategy<Value = Edit> {
    let point = || (-3..22, -1..5).prop_map(|(x, y)| Point::new(x, y));
    let alignment =
        proptest::sample::select(&[Alignment::Left, Alignment::Center, Alignment::Right]);
    let cursor = proptest::sample::select(&[Cursor::Hidden, Cursor::Underline]);
    prop_oneof![
        "[a-e0-9 \n\r\x08\x0C\t]{0,30}".prop_map(Edit::Console),
        (point(), 0..24u32, alignment, "[a-e0-9 .-]{0,24}")
            .prop_map(|(at, width, alignment, text)| Edit::Field(at, width, alignment, text)),
        (point(), "[A-Z\n]{0,24}").prop_map(|(at, text)| Edit::Text(at, text)),
        (point(), cursor).prop_map(|(at, cursor)| Edit::Cursor(at, cursor)),
        Just(Edit::ClearToEnd),
        (-50..50).prop_map(Edit::Shift),
        common::Flush::any(300).prop_map(Edit::Flush),
    ]
}

/// Returns what the chip received, and what it shows.
macro_rules! run {
    ($driver:ident, $edits:expr, $hal:expr, $model:expr, $bus:expr, $config:expr) => {{
        let wires = $hal.wires();
        let chip = wires.attach($model);
        let mut lcd = $driver::new($bus(&wires), wires.delay(), $config);
        for edit in $edits.iter().cloned() {
            match edit {
                Edit::Console(text) => lcd.write_str(&text).unwrap(),
                Edit::Field(at, width, alignment, text) => {
                    lcd.field(at, width).aligned(alignment).write_str(&text).unwrap()
                }
                Edit::Text(at, text) => _ = Text::new(&text, at, CellStyle::new()).draw(&mut lcd),
                Edit::Cursor(at, cursor) => {
                    lcd.set_cursor_position(at);
                    lcd.set_cursor(cursor);
                }
                Edit::ClearToEnd => lcd.clear_to_end_of_row(),
                Edit::Shift(cells) => lcd.set_shift(cells),
                Edit::Flush(flush) => {
                    _ = flush.run(&wires, &mut lcd, $driver::flush, $driver::flush_async)
                }
            }
        }
        lcd.flush().unwrap();
        (chip.take_received(), chip.text(), chip.take_violations(), lcd.cursor_position())
    }};
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn ascii_gives_the_bytes_that_the_full_driver_sends(hal in Hal::any(), setup in 0..6, edits in vec(edit(), 1..20)) {
        macro_rules! compare {
            ($model:expr, $bus:expr, $config:expr) => {
                assert_eq!(run!(TextLcd, edits, hal, $model, $bus, $config), run!(CharacterLcd, edits, hal, $model, $bus, $config))
            };
        }
        let i2c = |address| move |wires: &Wires| bus::I2c::new(wires.i2c(100_000), address, 100_000);
        let backpack = |wires: &Wires| bus::Backpack::pcf8574(wires.i2c(100_000), 0x27, 100_000);
        let port = |wires: &Wires| bus::Parallel::new_8080(wires.port(), wires.pin(Wire::Rs), wires.pin(Wire::Wr));
        match setup {
            0 => compare!(CharacterModel::hd44780(20, 4).behind(BackpackModel::pcf8574(0x27)), backpack, Hd44780::<20, 4>::new()),
            1 => compare!(CharacterModel::rw1063(16, 1).wired_as_two_rows(), i2c(0x3C), Rw1063::<16, 1>::new().wired_as_two_rows()),
            2 => compare!(CharacterModel::aip31068(16, 2), i2c(0x3E), Aip31068::<16, 2>::new()),
            3 => compare!(CharacterModel::st7032(8, 2), i2c(0x3E), St7032::<8, 2>::new()),
            4 => compare!(CharacterModel::lh1592().glass_rows(3), i2c(0x3A), Lh1592::new().three_rows()),
            _ => compare!(CharacterModel::apu0594(), port, Apu0594::new()),
        }
    }
}
