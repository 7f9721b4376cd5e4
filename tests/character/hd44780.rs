//! The HD44780 on its own pins, and the AiP31068.

use std::{fmt::Write, time::Duration};

use embedded_graphics::prelude::*;
use lcd_graphics::{
    Index,
    bus::{self, Pacing, Parallel},
    character::*,
    font::{A02_ROM, CYRILLIC},
    sim::{
        CharacterModel,
        Received::{Command as C, Data as D},
        ViolationKind, Wire, Wires,
    },
};

use crate::{common::bytes_of, glyphs};

type FourLines = Parallel<
    bus::Motorola6800,
    lcd_graphics::sim::Port<bus::FourBit>,
    lcd_graphics::sim::Pin,
    lcd_graphics::sim::Pin,
>;

fn four_lines(wires: &Wires) -> FourLines {
    Parallel::new_6800(wires.four_bit_port(), wires.pin(Wire::Rs), wires.pin(Wire::E))
        .with_pacing(Pacing::PreciseDelay)
}

#[test]
fn the_start_on_four_lines_is_the_datasheets() {
    let wires = Wires::new();
    let chip = wires.attach(CharacterModel::hd44780(16, 2));
    CharacterLcd::new(four_lines(&wires), wires.delay(), Hd44780::<16, 2>::new()).flush().unwrap();
    // The four lines that are not wired are pulled up.
    let received = chip.take_received();
    assert_eq!(received[..8], [0x3F, 0x3F, 0x3F, 0x2F, 0x28, 0x08, 0x01, 0x06].map(C));
    assert_eq!(received.last(), Some(&C(0x0C)));
    chip.assert_no_violations();
}

#[test]
fn a_stated_oscillator_shortens_the_waits_and_must_be_true() {
    let time_and_violations = |stated, real| {
        let wires = Wires::new();
        let chip = wires.attach(CharacterModel::hd44780(16, 2).oscillator_hz(real));
        let mut lcd = CharacterLcd::new(
            four_lines(&wires),
            wires.delay(),
            Hd44780::<16, 2>::new().oscillator_hz(stated),
        );
        lcd.flush().unwrap();
        let start = wires.now();
        write!(lcd, "0123456789").unwrap();
        lcd.flush().unwrap();
        (wires.now() - start, chip.take_violations().len())
    };
    let (slow, fast) =
        (time_and_violations(125_000, 125_000), time_and_violations(270_000, 270_000));
    assert!(slow.1 == 0 && fast.1 == 0 && 2 * fast.0 < slow.0, "{slow:?} {fast:?}");
    assert_ne!(time_and_violations(270_000, 125_000).1, 0);
    assert_eq!(time_and_violations(0, 60_000).1, 0);
}

#[test]
fn ram_and_the_busy_flag_are_read_on_four_lines() {
    let wires = Wires::new();
    let chip = wires.attach(CharacterModel::hd44780(20, 4));
    let bus = four_lines(&wires).with_read_pin(wires.pin(Wire::Rw));
    let mut lcd = CharacterLcd::new(bus, wires.delay(), Hd44780::<20, 4>::new());
    write!(lcd.row(3), "Hi").unwrap();
    lcd.flush().unwrap();
    let mut bytes = [0; 2];
    lcd.read_ram(Address::Ddram(Index::saturating(0x54)), &mut bytes).unwrap();
    lcd.wait_until_ready(Duration::from_millis(1)).unwrap();
    assert_eq!((&bytes, lcd.read_status().unwrap().address), (b"Hi", 0x56));
    chip.assert_no_violations();
}

#[test]
fn the_european_rom_needs_no_slot_for_its_letters_and_lines_the_others_up() {
    let wires = Wires::new();
    let chip = wires.attach(CharacterModel::hd44780(16, 2).rom(&A02_ROM));
    let config = Hd44780::<16, 2>::new().rom(&A02_ROM).glyph_sets(&[CYRILLIC]);
    let mut lcd = CharacterLcd::new(four_lines(&wires), wires.delay(), config);
    lcd.flush().unwrap();
    chip.take_received();
    write!(lcd.row(1), "éЖ~").unwrap();
    lcd.flush().unwrap();
    assert_eq!(chip.take_received(), [C(0xC0), D(0xE9), D(0x82), D(0x7E)]);

    write!(lcd.row(0), "Пит").unwrap();
    lcd.flush().unwrap();
    assert!(glyphs(&chip)[0][..3].iter().all(|glyph| glyph.rows()[7] != 0));
    assert_eq!(chip.characters()[0], "Пит");
}

#[test]
fn a_byte_during_a_clear_is_lost_but_the_nibbles_stay_in_step() {
    let chip = Wires::new().attach(CharacterModel::hd44780(16, 2).oscillator_hz(270_000));
    let trace = "W 40000\nC 20\nW 40\nC 00\nC c0\nW 40\nC 00\nC 10\nD 40\nD 10\nW 2000\nD 40\nD 20";
    chip.replay(&trace.parse().unwrap());
    assert_eq!(chip.characters()[0], "B");
    assert!(
        chip.take_violations()
            .iter()
            .any(|violation| violation.message.starts_with("data 41 was lost"))
    );
}

#[test]
fn the_aip31068_gets_bytes_as_densely_as_the_clock_allows() {
    // Four characters in a burst, with a control byte each, and with a transfer each.
    for (hz, bytes) in [(147_000, 8), (147_001, 11), (294_000, 11), (294_001, 15), (400_000, 15)] {
        let wires = Wires::new();
        let chip = wires.attach(CharacterModel::aip31068(16, 2));
        let mut lcd = CharacterLcd::new(
            bus::I2c::new(wires.i2c(hz), 0x3E, hz),
            wires.delay(),
            Aip31068::<16, 2>::new(),
        );
        lcd.flush().unwrap();
        write!(lcd.field(Point::new(2, 1), 4), "21°C").unwrap();
        assert_eq!(bytes_of(&wires, || lcd.flush().unwrap()), bytes, "{hz}");
        assert_eq!(chip.characters(), ["", "  21°C"]);
        chip.assert_no_violations();
    }
}

#[test]
fn a_burst_at_a_higher_clock_than_was_stated_outruns_the_aip31068() {
    let wires = Wires::new();
    let chip = wires.attach(CharacterModel::aip31068(16, 2));
    let bus = bus::I2c::new(wires.i2c(160_000), 0x3E, 100_000);
    CharacterLcd::new(bus, wires.delay(), Aip31068::<16, 2>::new()).flush().unwrap();
    assert_eq!(chip.take_violations()[0].kind, ViolationKind::Busy);
}

#[test]
fn a_size_that_is_read_at_run_time_is_one_type_and_is_checked() {
    use lcd_graphics::{
        ConfigError,
        character::{Aip31068, Rw1063, St7032},
    };
    for (columns, rows) in [(8, 1), (80, 1), (40, 2), (16, 4), (20, 4)] {
        let wires = Wires::new();
        let chip = wires.attach(CharacterModel::hd44780(columns, rows));
        let port = lcd_graphics::bus::Parallel::new_6800(
            wires.port(),
            wires.pin(Wire::Rs),
            wires.pin(Wire::E),
        );
        let config: Hd44780 = Hd44780::with_size(columns, rows).unwrap();
        let mut lcd = CharacterLcd::new(port, wires.delay(), config);
        let row = |y: u8| char::from(b'a' + y).to_string().repeat(columns.into());
        (0..=rows).for_each(|y| lcd.write_str(&row(y)).unwrap());
        lcd.flush().unwrap();
        assert_eq!(chip.characters(), Vec::from_iter((1..=rows).map(row)));
        chip.assert_no_violations();
    }
    for (columns, rows) in [(0, 1), (16, 0), (81, 1), (41, 2), (21, 3), (40, 4), (8, 5), (255, 255)]
    {
        let errors = [
            Hd44780::with_size(columns, rows).err(),
            Aip31068::with_size(columns, rows).err(),
            Rw1063::with_size(columns, rows).err(),
            St7032::with_size(columns, rows).err(),
        ];
        assert_eq!(errors, [Some(ConfigError::UnsupportedSize); 4]);
    }
    assert!(St7032::with_size(20, 4).is_err() && St7032::with_size(41, 1).is_err());
}
