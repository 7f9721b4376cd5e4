//! Drivers that others wrote, on our models.

use embedded_graphics::prelude::Point;
use lcd_graphics::{
    bus::Backpack,
    character::{CharacterLcd, Hd44780},
};
use std::{fmt::Write, time::Duration};

use i2c_character_display::{CharacterDisplayAIP31068, CharacterDisplayPCF8574T, LcdDisplayType};
use lcd_graphics::sim::{BackpackModel, CharacterModel, Chip, Pin, ViolationKind, Wire, Wires};
use lcd1602_driver::{
    lcd::{Config, Ext, Lcd},
    sender::{I2cSender, ParallelSender},
};

use crate::read;

/// lcd1602-driver has no delays between pin changes, so it needs a slow MCU.
fn slow_board() -> (Wires, Chip<CharacterModel>, [Pin; 3]) {
    let wires = Wires::new();
    wires.set_pin_time(Duration::from_micros(1));
    let pins = [Wire::Rs, Wire::Rw, Wire::E].map(|wire| wires.pin(wire));
    (wires.clone(), wires.attach(CharacterModel::rw1063(16, 2).oscillator_hz(540_000)), pins)
}

fn greet(lcd: &mut impl Ext) {
    lcd.set_cursor_state(lcd1602_driver::command::State::Off);
    lcd.set_cursor_blink_state(lcd1602_driver::command::State::Off);
    lcd.write_str_to_cur("Hello,");
    lcd.write_str_to_pos("world!", (3, 1));
}

#[test]
fn lcd1602_driver_writes_over_four_pins() {
    let (wires, chip, [rs, rw, e]) = slow_board();
    let [_, _, _, _, d4, d5, d6, d7] = wires.data_pins();
    let mut sender = ParallelSender::new_4pin(rs, rw, e, d4, d5, d6, d7, None::<Pin>);
    greet(&mut Lcd::new(&mut sender, &mut wires.delay(), Config::default(), None));
    assert_eq!(read(&chip), ["Hello,", "   world!"]);
    chip.assert_no_violations();
}

#[test]
fn lcd1602_driver_writes_over_eight_pins() {
    let (wires, chip, [rs, rw, e]) = slow_board();
    let [d0, d1, d2, d3, d4, d5, d6, d7] = wires.data_pins();
    let mut sender =
        ParallelSender::new_8pin(rs, rw, e, d0, d1, d2, d3, d4, d5, d6, d7, None::<Pin>);
    let config = Config::default().set_data_width(lcd1602_driver::command::DataWidth::Bit8);
    greet(&mut Lcd::new(&mut sender, &mut wires.delay(), config, None));
    assert_eq!(read(&chip), ["Hello,", "   world!"]);
    chip.assert_no_violations();
}

#[test]
fn i2c_character_display_writes_and_its_departures_are_reported() {
    let wires = Wires::new();
    let chip = wires.attach(CharacterModel::rw1063(16, 2).i2c_address(0x3E));
    let mut lcd =
        CharacterDisplayAIP31068::new(wires.i2c(100_000), LcdDisplayType::Lcd16x2, wires.delay());
    assert!(lcd.init().is_ok());
    assert!(
        lcd.print("Hello,")
            .and_then(|lcd| lcd.set_cursor(3, 1))
            .and_then(|lcd| lcd.print("world!"))
            .is_ok()
    );
    assert_eq!(read(&chip), ["Hello,", "   world!"]);

    let violations = chip.take_violations();
    let has = |kind, words| {
        violations
            .iter()
            .any(|violation| violation.kind == kind && violation.message.contains(words))
    };
    assert!(
        has(ViolationKind::Busy, "wait 40 ms") && has(ViolationKind::Code, "clears DL"),
        "{violations:?}"
    );
}

/// A usual module on a usual backpack, which has had power for a while.
fn backpack() -> (Wires, Chip<CharacterModel>) {
    let wires = Wires::new();
    let model = CharacterModel::hd44780(16, 2).oscillator_hz(270_000);
    let chip = wires.attach(model.behind(BackpackModel::pcf8574(0x27)));
    wires.wait(Duration::from_millis(40));
    (wires, chip)
}

/// Calls `show` to put texts at their columns and rows. Returns the bytes and the microseconds of a
/// full screen and of one character, which are the figures of `docs/performance.md`.
fn costs(
    wires: &Wires,
    chip: &Chip<CharacterModel>,
    mut show: impl FnMut(&[(u8, u8, &str)]),
) -> [(u64, u128); 2] {
    let costs = [&[(0, 0, "ABCDEFGHIJKLMNOP"), (0, 1, "abcdefghijklmnop")][..], &[(3, 1, "*")]]
        .map(|texts| {
            let (bytes, start) = (wires.bytes(), wires.now());
            show(texts);
            (wires.bytes() - bytes, (wires.now() - start).as_micros())
        });
    assert_eq!(chip.characters(), ["ABCDEFGHIJKLMNOP", "abc*efghijklmnop"]);
    costs
}

/// The rules that were broken, without their figures.
fn broken_rules(chip: &Chip<CharacterModel>) -> Vec<String> {
    let rule = |message: &str| match message.split_once(" was ") {
        _ if message.contains("busy") => "the busy time".into(),
        Some((rule, _)) => rule.into(),
        None => message.into(),
    };
    let rules = chip.take_violations().into_iter().map(|violation| rule(&violation.message));
    std::collections::BTreeSet::from_iter(rules).into_iter().collect()
}

#[test]
fn our_driver_on_a_backpack() {
    let (wires, chip) = backpack();
    let bus = Backpack::pcf8574(wires.i2c(100_000), 0x27, 100_000);
    let mut lcd = CharacterLcd::new(bus, wires.delay(), Hd44780::<16, 2>::new());
    lcd.flush().unwrap();
    let costs = costs(&wires, &chip, |texts| {
        for &(x, y, text) in texts {
            write!(lcd.field(Point::new(x.into(), y.into()), text.len() as u32), "{text}").unwrap();
        }
        lcd.flush().unwrap();
    });
    assert_eq!((costs, broken_rules(&chip)), ([(148, 13_320), (12, 1_080)], vec![]));
}

#[test]
fn i2c_character_display_on_a_backpack() {
    let (wires, chip) = backpack();
    let mut lcd =
        CharacterDisplayPCF8574T::new(wires.i2c(100_000), LcdDisplayType::Lcd16x2, wires.delay());
    assert!(lcd.init().is_ok());
    let costs = costs(&wires, &chip, |texts| {
        assert!(
            texts
                .iter()
                .all(|&(x, y, text)| lcd.set_cursor(x, y).and_then(|lcd| lcd.print(text)).is_ok())
        );
    });
    assert_eq!(
        (costs, broken_rules(&chip).join("; ")),
        ([(272, 24_480), (16, 1_440)], "the busy time; the setup time of RS, R/W and CS".into())
    );
}

#[test]
fn lcd_lcm1602_i2c_on_a_backpack() {
    let (wires, chip) = backpack();
    let (mut i2c, mut delay) = (wires.i2c(100_000), wires.delay());
    let lcd =
        lcd_lcm1602_i2c::sync_lcd::Lcd::new(&mut i2c, &mut delay).with_address(0x27).with_rows(2);
    let mut lcd = lcd.with_cursor_on(false).init().unwrap();
    let costs = costs(&wires, &chip, |texts| {
        for &(x, y, text) in texts {
            lcd.set_cursor(y, x).and_then(|()| lcd.write_str(text)).unwrap();
        }
    });
    assert_eq!(
        (costs, broken_rules(&chip).join("; ")),
        (
            [(408, 84_320), (24, 4_960)],
            "the data hold time; the hold time of RS, R/W and CS".into()
        )
    );
}

#[test]
fn lcd1602_driver_on_a_backpack() {
    let (wires, chip) = backpack();
    let (mut i2c, mut delay) = (wires.i2c(100_000), wires.delay());
    let mut sender = I2cSender::new(&mut i2c, 0x27_u8);
    let mut lcd = Lcd::new(&mut sender, &mut delay, Config::default(), None);
    let costs = costs(&wires, &chip, |texts| {
        texts.iter().for_each(|&(x, y, text)| lcd.write_str_to_pos(text, (x, y)));
    });
    assert_eq!((costs, broken_rules(&chip).join("; ")), ([(680, 61_200), (40, 3_600)], "".into()));
}
