//! The HD44780 behind an 8-bit latch.

use std::{convert::Infallible, fmt::Write, time::Duration};

use embedded_graphics::prelude::*;
use embedded_hal::digital::PinState;
use lcd_graphics::{
    ConfigError, Error,
    bus::{AsyncLatch, Backpack, Latch, LatchPin::*, Pcf8574, PinMap},
    character::{CharacterLcd, Command, Hd44780},
    sim::{
        self, BackpackModel, CharacterModel, Chip, Delay, Received, ViolationKind, Wires, block_on,
    },
};

use crate::common::bytes_of;

type Lcd = CharacterLcd<Backpack<Pcf8574<sim::I2c>>, Delay, Hd44780<16, 2>>;

fn board(model: BackpackModel, map: PinMap, hz: u32) -> (Wires, Chip<CharacterModel>, Lcd) {
    let wires = Wires::new();
    let chip = wires.attach(CharacterModel::hd44780(16, 2).behind(model.max_clock_hz(400_000)));
    let bus = Backpack::pcf8574(wires.i2c(hz), 0x27, hz).with_pins(map);
    (wires.clone(), chip, CharacterLcd::new(bus, wires.delay(), Hd44780::new()))
}

fn common(hz: u32) -> (Wires, Chip<CharacterModel>, Lcd) {
    board(BackpackModel::pcf8574(0x27), PinMap::COMMON, hz)
}

/// A latch of a user's own, which notes each write.
#[derive(Default)]
struct Notes(Vec<Vec<u8>>);

impl Latch for &mut Notes {
    type Error = Infallible;

    fn write(&mut self, bytes: &[u8]) -> Result<(), Infallible> {
        self.0.push(bytes.into());
        Ok(())
    }
}

struct AsyncNotes<'a>(&'a mut Notes);

impl AsyncLatch for AsyncNotes<'_> {
    type Error = Infallible;

    async fn write(&mut self, bytes: &[u8]) -> Result<(), Infallible> {
        self.0.write(bytes)
    }
}

#[test]
fn a_screen_takes_at_most_150_bytes_and_a_character_12() {
    let (wires, chip, mut lcd) = common(100_000);
    lcd.flush().unwrap();
    write!(lcd, "ABCDEFGHIJKLMNOPabcdefghijklmnop").unwrap();
    assert_eq!(bytes_of(&wires, || lcd.flush().unwrap()), 148);
    write!(lcd.field(Point::new(3, 1), 1), "*").unwrap();
    assert_eq!(bytes_of(&wires, || lcd.flush().unwrap()), 12);
    assert_eq!(bytes_of(&wires, || lcd.flush().unwrap()), 0);
    assert_eq!(chip.characters(), ["ABCDEFGHIJKLMNOP", "abc*efghijklmnop"]);
    chip.assert_no_violations();
}

#[test]
fn a_character_is_its_nibbles_strobed_after_rs_has_settled() {
    let mut notes = Notes::default();
    let bus = Backpack::new(&mut notes, PinMap::COMMON).with_write_time(Duration::from_micros(90));
    let mut lcd = CharacterLcd::new(bus, Wires::new().delay(), Hd44780::<16, 2>::new());
    lcd.flush().unwrap();
    write!(lcd.field(Point::new(1, 1), 1), "A").unwrap();
    lcd.flush().unwrap();

    // Address C1, then data 41. The low bits are the backlight (8), E (4) and RS (1).
    assert_eq!(
        notes.0[notes.0.len() - 2..],
        [[0xC8, 0xCC, 0xC8, 0x1C, 0x18], [0x49, 0x4D, 0x49, 0x1D, 0x19]]
    );
    let levels = [vec![0xFF], notes.0.concat()].concat();
    for pair in levels.windows(2) {
        let moved = pair[0] ^ pair[1];
        let is_falling = pair[0] & 0x04 != 0;
        assert!(
            moved & 0x04 == 0 || moved & if is_falling { 0xF3 } else { 0x03 } == 0,
            "{pair:02X?}"
        );
    }
}

#[test]
fn a_latch_that_is_only_async_gets_the_same_writes() {
    let (mut blocking, mut other) = (Notes::default(), Notes::default());
    let (delay, config) = (Wires::new().delay(), Hd44780::<16, 2>::new());
    CharacterLcd::new(Backpack::new(&mut blocking, PinMap::MLT), delay.clone(), config)
        .flush()
        .unwrap();
    let bus = Backpack::new_async(AsyncNotes(&mut other), PinMap::MLT);
    block_on(CharacterLcd::new(bus, delay, config).flush_async()).unwrap();
    assert!(!other.0.is_empty() && other.0 == blocking.0);
}

#[test]
fn no_clock_outruns_the_slowest_chip() {
    for hz in (10_000..=400_000).step_by(6_500) {
        let (_, chip, mut lcd) = common(hz);
        write!(lcd, "Grüße, Café 21°C\nsecond row").unwrap();
        lcd.flush().unwrap();
        assert_eq!(chip.characters(), ["Grüße, Café 21°C", "second row"], "{hz}");
        chip.assert_no_violations();
    }
}

#[test]
fn each_preset_fits_its_board() {
    let board_with = |rs, e, data| BackpackModel::pcf8574(0x27).pins(rs, e, data);
    let (low, high) = ([0, 1, 2, 3], [4, 5, 6, 7]);
    for (map, model) in [
        (PinMap::COMMON, board_with(0, 2, high).rw(1).backlight_on_high(3)),
        (PinMap::ROBOT_ARDUINO, board_with(0, 2, high).rw(1).backlight_on_low(3)),
        (PinMap::MJKDZ, board_with(6, 4, low).rw(5).backlight_on_low(7)),
        (PinMap::LCDXIO, board_with(4, 6, low).rw(5).backlight_on_low(7)),
        (PinMap::UPPER_OF_40X4, board_with(0, 2, high).backlight_on_high(3)),
        (PinMap::LOWER_OF_40X4, board_with(0, 1, high).backlight_on_high(3)),
        (PinMap::ADAFRUIT, board_with(1, 2, [3, 4, 5, 6]).backlight_on_high(7)),
        (PinMap::WIDE_HK, board_with(4, 7, low).rw(5).backlight_on_high(6)),
        (PinMap::JEELABS, board_with(4, 6, low).backlight_on_high(7)),
        (PinMap::ELECFREAKS, board_with(7, 6, [5, 4, 3, 2]).backlight_on_high(1)),
        (PinMap::MLT, board_with(1, 3, high).backlight_on_high(0)),
    ] {
        let (_, chip, mut lcd) = board(model, map, 100_000);
        write!(lcd, "Hello").unwrap();
        for on in [true, false] {
            lcd.set_backlight(on);
            lcd.flush().unwrap();
            assert_eq!(
                (chip.characters()[0].as_str(), chip.is_backlit()),
                ("Hello", on),
                "{map:?}"
            );
        }
        chip.assert_no_violations();
    }
}

#[test]
fn the_backlight_changes_at_the_flush_and_not_before() {
    let (wires, chip, mut lcd) = common(100_000);
    lcd.flush().unwrap();
    lcd.set_backlight(false);
    lcd.send(Command::Home).unwrap();
    assert!(chip.is_backlit());
    lcd.flush().unwrap();
    assert!(!chip.is_backlit());

    lcd.set_backlight(true);
    chip.take_received();
    assert_eq!(bytes_of(&wires, || lcd.flush().unwrap()), 2);
    assert_eq!((chip.is_backlit(), chip.take_received()), (true, vec![]));

    lcd.set_backlight(false);
    wires.fail_transfer(0);
    assert!(lcd.flush().is_err() && lcd.flush().is_ok() && !chip.is_backlit());
}

#[test]
fn an_error_at_any_byte_is_repaired_without_blanking_the_glass() {
    for (transfer, bytes) in (0..6).flat_map(|transfer| (0..34).map(move |bytes| (transfer, bytes)))
    {
        let (wires, chip, mut lcd) = common(100_000);
        lcd.flush().unwrap();
        write!(lcd, "é and a long row").unwrap();
        wires.fail_part_way(transfer, bytes);
        assert!(lcd.flush().is_err());
        chip.take_received();
        lcd.flush().unwrap();

        assert_eq!(chip.characters(), ["é and a long row", ""], "{transfer} {bytes}");
        let received = chip.take_received();
        assert!(!received.iter().any(|byte| matches!(byte, Received::Command(0x01 | 0x08..=0x0B))));
        // If E was left high, the data moves as the repair lowers it. RS must not.
        let violations = chip.take_violations();
        assert!(
            violations.iter().all(|violation| violation.message.contains("data hold")),
            "{violations:?}"
        );
    }
}

#[test]
fn an_mcp23008_is_set_up_again_after_it_lost_power() {
    let wires = Wires::new();
    let chip = wires.attach(CharacterModel::hd44780(16, 2).behind(BackpackModel::mcp23008(0x20)));
    let bus = Backpack::mcp23008(wires.i2c(100_000), 0x20, 100_000);
    let mut lcd = CharacterLcd::new(bus, wires.delay(), Hd44780::<16, 2>::new());
    write!(lcd, "Back").unwrap();
    lcd.flush().unwrap();
    chip.cut_power();
    chip.restore_power();
    lcd.invalidate();
    lcd.flush().unwrap();
    assert_eq!(chip.characters(), ["Back", ""]);
    chip.assert_no_violations();
}

#[test]
fn a_bus_that_cannot_work_is_refused_before_anything_is_sent() {
    let twice = PinMap::COMMON.with_backlight(P2, PinState::High);
    for (address, hz, map, error) in [
        (0x80, 100_000, PinMap::COMMON, ConfigError::I2cAddress),
        (0x27, 0, PinMap::COMMON, ConfigError::I2cClock),
        (0x27, 1_000_000, PinMap::COMMON, ConfigError::I2cClock),
        (0x27, 100_000, twice, ConfigError::PinUsedTwice),
        (0x27, 100_000, PinMap::new(P0, P1, [P4, P4, P6, P7]), ConfigError::PinUsedTwice),
    ] {
        let wires = Wires::new();
        let bus = Backpack::pcf8574(wires.i2c(100_000), address, hz).with_pins(map);
        let outcome = CharacterLcd::new(bus, wires.delay(), Hd44780::<16, 2>::new()).flush();
        assert_eq!((outcome, wires.transfers()), (Err(Error::Config(error)), 0));
    }
}

#[test]
fn the_model_reports_a_fast_clock_and_a_chip_that_is_outrun() {
    let wires = Wires::new();
    let chip = wires.attach(CharacterModel::hd44780(16, 2).behind(BackpackModel::pcf8574(0x27)));
    let understated = Backpack::pcf8574(wires.i2c(400_000), 0x27, 100_000);
    CharacterLcd::new(understated, wires.delay(), Hd44780::<16, 2>::new()).flush().unwrap();
    let kinds = Vec::from_iter(chip.take_violations().into_iter().map(|violation| violation.kind));
    assert!(kinds.contains(&ViolationKind::Clock) && kinds.contains(&ViolationKind::Busy));
}
