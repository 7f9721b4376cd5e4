//! Drivers that others wrote, on the RW1063 model.

use std::time::Duration;

use i2c_character_display::{CharacterDisplayAIP31068, LcdDisplayType};
use lcd_graphics::sim::{CharacterModel, Chip, Pin, ViolationKind, Wire, Wires};
use lcd1602_driver::{
    lcd::{Config, Ext, Lcd},
    sender::ParallelSender,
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
