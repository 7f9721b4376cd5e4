//! The models against the datasheets' worked examples and shift tables.

use embedded_hal::i2c::I2c;
use lcd_graphics::sim::{CharacterModel, Chip, Wires};

use crate::{glyphs, read};

fn play(chip: &Chip<CharacterModel>, trace: &str) {
    chip.replay(&trace.replace(';', "\n").parse().unwrap());
    chip.assert_no_violations();
}

fn hex(text: &str, prefix: &str) -> String {
    text.bytes().map(|byte| format!("{prefix} {byte:02X}")).collect()
}

/// The examples omit the wait after Clear and never set PON.
fn examples() -> [(CharacterModel, &'static str, &'static str); 2] {
    [
        (CharacterModel::lh1592().external_supply(), "SHARP", "8C"),
        (CharacterModel::apu0594().external_supply(), "ANPEC", "90"),
    ]
}

#[test]
fn the_parallel_examples_show_what_the_datasheets_show() {
    for (model, maker, second_row) in examples() {
        let chip = Wires::new().attach(model);
        play(&chip, &format!("C 20;C 01;W 1700;C 0E;C 06{}", hex(maker, ";D")));
        assert_eq!(read(&chip)[..2], [format!("{maker}*"), String::new()]);
        assert_eq!(glyphs(&chip)[0][5].rows(), [0, 0, 0, 0, 0, 0, 0, 0x1F]);
        play(&chip, &format!("C {second_row}{}", hex("LCDDRIVER", ";D")));
        assert_eq!(read(&chip)[..2], [maker, "LCDDRIVER*"]);
        play(&chip, "C 02");
        assert_eq!((&*read(&chip)[1], glyphs(&chip)[0][0].rows()[7]), ("LCDDRIVER", 0x1F));
    }
}

#[test]
fn the_i2c_examples_show_and_read_what_the_datasheets_show() {
    for (model, maker, second_row) in examples() {
        let wires = Wires::new();
        let chip = wires.attach(model);
        play(
            &chip,
            "I 3A: 00 20 01;W 1700;I 3A: 00 0E 06 40;I 3A: 40 11 11 11 0A 04 04 04 00;I 3A: 00 80",
        );
        play(
            &chip,
            &format!(
                "I 3A: 40{};I 3A: 00 {second_row};I 3A: 40{}",
                hex(maker, ""),
                hex("LCDDRIVER", "")
            ),
        );
        assert_eq!(read(&chip)[..2], [maker, "LCDDRIVER*"]);
        let mut bytes = [0; 5];
        wires.i2c(100_000).write_read(0x3A, &[0x80, 0x80, 0x60], &mut bytes).unwrap();
        assert_eq!(bytes, maker.as_bytes());
        play(&chip, "I 3A: 00 0C 80;I 3A: 40 00 08");
        assert!(
            read(&chip)[0].starts_with("YY"),
            "codes 00 and 08 both show the datasheet's CGRAM example"
        );
    }
}

/// The DDRAM address in the first cell of each row, and in the very last cell, after a shift.
fn addresses_after(
    model: CharacterModel,
    setup: &str,
    addresses: impl Iterator<Item = u8>,
    shift: &str,
) -> Vec<u8> {
    let chip = Wires::new().attach(model.external_supply());
    play(&chip, &format!("W 40000;{setup};W 50;C 0C;W 50"));
    let addresses: Vec<u8> = addresses.collect();
    let letters: Vec<char> = ('+'..='}').filter(|&letter| letter != '\\').collect();
    for (address, letter) in addresses.iter().zip(&letters) {
        play(&chip, &format!("C {:02X};W 50;D {:02X};W 50", 0x80 | address, *letter as u8));
    }
    play(&chip, shift);
    let rows = read(&chip);
    let shown =
        rows.iter().map(|row| row.chars().next()).chain([rows.last().unwrap().chars().last()]);
    shown
        .map(|shown| addresses[letters.iter().position(|&letter| Some(letter) == shown).unwrap()])
        .collect()
}

#[test]
fn shifts_follow_the_datasheets_tables() {
    let (left, right) = ("C 18", "C 1C");
    assert_eq!(
        addresses_after(CharacterModel::lh1592(), "C 20", 0..48, right),
        [0x2F, 0x0B, 0x17, 0x23, 0x2E]
    );
    assert_eq!(
        addresses_after(CharacterModel::lh1592(), "C 20", 0..48, left),
        [0x01, 0x0D, 0x19, 0x25, 0x00]
    );
    assert_eq!(
        addresses_after(CharacterModel::apu0594(), "C 20", 0..32, right),
        [0x1F, 0x0F, 0x1E]
    );
    assert_eq!(addresses_after(CharacterModel::apu0594(), "C 20", 0..32, left), [0x01, 0x11, 0x00]);
    assert_eq!(addresses_after(CharacterModel::rw1063(8, 1), "C 30", 0..80, left), [0x01, 0x08]);
    assert_eq!(addresses_after(CharacterModel::rw1063(8, 1), "C 30", 0..80, right), [0x4F, 0x06]);
    let two_lines = || (0..0x28).chain(0x40..0x68);
    assert_eq!(
        addresses_after(CharacterModel::rw1063(16, 2), "C 38", two_lines(), left),
        [0x01, 0x41, 0x50]
    );
    assert_eq!(
        addresses_after(CharacterModel::rw1063(16, 2), "C 38", two_lines(), right),
        [0x27, 0x67, 0x4E]
    );
}
