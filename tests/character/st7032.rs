//! The ST7032's drive, icons, double height and slots.

use std::{fmt::Write, time::Duration};

use embedded_graphics::prelude::*;
use lcd_graphics::{
    Index,
    character::*,
    sim::{CharacterModel, Received, ViolationKind, Wire, Wires, as_text},
};

use crate::{Board, glyphs, on_i2c};

fn module(config: St7032<16, 2>) -> Board<St7032<16, 2>> {
    on_i2c(CharacterModel::st7032(16, 2), 0x3E, config)
}

fn commands(received: Vec<Received>) -> Vec<u8> {
    let command = |byte| if let Received::Command(byte) = byte { Some(byte) } else { None };
    received.into_iter().filter_map(command).collect()
}

#[test]
fn the_start_sets_the_drive_for_either_supply() {
    for (voltage, millivolts, drive) in [
        (SupplyVoltage::V3_3, 3_300, [0x39, 0x14, 0x72, 0x56, 0x6C]),
        (SupplyVoltage::V5, 5_000, [0x39, 0x14, 0x72, 0x52, 0x69]),
    ] {
        let model = CharacterModel::st7032(16, 2).supply_millivolts(millivolts);
        let (_, chip, mut lcd) =
            on_i2c(model, 0x3E, St7032::<16, 2>::new().supply_voltage(voltage));
        write!(lcd, "Çà et là").unwrap();
        lcd.flush().unwrap();
        assert_eq!(commands(chip.take_received())[5..10], drive);
        assert_eq!(chip.characters(), ["Çà et là", ""]);
        chip.assert_no_violations();
    }
}

#[test]
fn the_model_reports_a_booster_on_5_volts_and_a_glass_that_is_on_too_soon() {
    let model = CharacterModel::st7032(16, 2).supply_millivolts(5_000);
    let (_, chip, mut lcd) = on_i2c(model, 0x3E, St7032::<16, 2>::new());
    lcd.flush().unwrap();
    assert_eq!(chip.take_violations()[0].kind, ViolationKind::Voltage);

    for (commands, words) in
        [("39 6c 0c", "wait 200 ms"), ("3c", "double height"), ("3a", "for tests")]
    {
        let chip = Wires::new().attach(CharacterModel::st7032(16, 2));
        chip.replay(&format!("W 40000\nI 3e: 00 {commands}").parse().unwrap());
        assert!(chip.take_violations()[0].message.contains(words));
    }
}

#[test]
fn a_driver_for_the_plain_instruction_set_leaves_the_glass_blank() {
    let (_, chip, mut lcd) = on_i2c(CharacterModel::st7032(16, 2), 0x3E, Aip31068::<16, 2>::new());
    write!(lcd, "Unseen").unwrap();
    lcd.flush().unwrap();
    assert_eq!(chip.characters(), ["", ""]);
}

#[test]
fn contrast_and_icons_change_with_no_long_wait_and_leave_the_first_table_selected() {
    let (wires, chip, mut lcd) = module(St7032::new());
    lcd.flush().unwrap();
    chip.take_received();
    let start = wires.now();
    lcd.set_contrast(St7032Contrast::saturating(0x2B));
    lcd.set_icon(Index::saturating(6), true);
    lcd.flush().unwrap();

    assert!(wires.now() - start < Duration::from_millis(5));
    assert_eq!(commands(chip.take_received()), [0x39, 0x7B, 0x5E, 0x41, 0x38]);
    assert_eq!((chip.contrast(), as_text(&chip.icons()).find('#')), (0x2B, Some(6)));
    assert_eq!(as_text(&chip.icons()).matches('#').count(), 1);
    chip.assert_no_violations();
}

#[test]
fn double_height_shows_the_first_row_and_keeps_the_second() {
    for shift in [0, 1] {
        let (_, chip, mut lcd) = module(St7032::new());
        write!(lcd, " Big\n small").unwrap();
        lcd.set_shift(shift);
        lcd.flush().unwrap();
        let plain: Vec<String> = chip.text().lines().map(String::from).collect();

        lcd.set_double_height(true);
        write!(lcd, " ñ€").unwrap();
        for _ in 0..2 {
            lcd.flush().unwrap();
            assert!(chip.text().lines().enumerate().all(|(y, line)| line == plain[y / 2]));
            lcd.invalidate();
        }
        lcd.flush().unwrap();
        lcd.set_double_height(false);
        lcd.flush().unwrap();
        assert_eq!(chip.characters(), [&" Big"[shift as usize..], &" small ñ€"[shift as usize..]]);
        chip.assert_no_violations();
    }
}

#[test]
fn only_the_slots_that_the_module_has_are_used() {
    let wanted = [1, 2, 3, 4, 5, 6, 7, 8]
        .map(|row| lcd_graphics::font::Glyph::from_rows([row, 21, 10, 21, 10, 21, 10, row]));
    for (slots, real) in
        [(CgramSlots::Eight, 8), (CgramSlots::Six, 8), (CgramSlots::Six, 6), (CgramSlots::None, 0)]
    {
        let model = CharacterModel::st7032(16, 2).cgram_slots(real);
        let (_, chip, mut lcd) = on_i2c(model, 0x3E, St7032::<16, 2>::new().cgram_slots(slots));
        // The second screen finds the slots taken.
        for screen in [&wanted[4..], &wanted[..]] {
            lcd.clear(Cell::BLANK).unwrap();
            screen.iter().for_each(|&glyph| lcd.write_cell(glyph));
            lcd.flush().unwrap();
        }
        let exact =
            glyphs(&chip)[0].iter().zip(wanted).filter(|(shown, wanted)| *shown == wanted).count();
        assert_eq!((exact, lcd.approximated()), (slots as usize, 8 - slots as usize));
    }
}

#[test]
fn a_reset_starts_the_chip_afresh() {
    let (wires, chip, mut lcd) = module(St7032::new());
    write!(lcd, "Again").unwrap();
    lcd.flush().unwrap();
    lcd.reset(&mut wires.pin(Wire::Reset)).unwrap();
    assert_eq!(chip.characters(), ["", ""]);
    lcd.flush().unwrap();
    assert_eq!(chip.characters(), ["Again", ""]);
    chip.assert_no_violations();
}
