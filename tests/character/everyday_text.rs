//! Text as people write it: newlines, punctuation, control characters and other scripts.

use std::{collections::HashMap, fmt::Write};

use embedded_graphics::prelude::*;
use lcd_graphics::{Marquee, character::*, font::*, sim::CharacterModel};

use crate::{glyphs, mc21605, on_i2c, rw1063};

const SETS: &[GlyphSet] = &[LATIN_EXTENDED_A, GREEK, CYRILLIC];

fn written(text: &str) -> Vec<String> {
    let (_, chip, mut lcd) = rw1063(Rw1063::<20, 2>::new().glyph_sets(SETS));
    lcd.write_str(text).unwrap();
    lcd.flush().unwrap();
    chip.characters()
}

/// The first row, while eight drawings in the others hold every slot.
fn without_slots(text: &str) -> String {
    let (_, chip, mut lcd) = rw1063(Rw1063::<20, 4>::new().glyph_sets(SETS));
    writeln!(lcd, "{text}").unwrap();
    (0..56).for_each(|cell| lcd.write_cell(Glyph::from_rows([cell % 8 + 1; 8])));
    lcd.flush().unwrap();
    chip.characters().remove(0)
}

#[test]
fn the_last_newline_scrolls_only_when_more_follows() {
    assert_eq!(written("one\ntwo\n"), ["one", "two"]);
    assert_eq!(written("one\r\ntwo\r\n"), ["one", "two"]);
    assert_eq!(written("one\ntwo\nthree\n"), ["two", "three"]);
    assert_eq!(written("one\ntwo\n\nfour"), ["", "four"]);
}

#[test]
fn backspace_and_form_feed_act_and_other_controls_take_no_cell() {
    assert_eq!(written("123\x08"), ["12", ""]);
    assert_eq!(written("\x08a\x08 \x08b\0\x07\x1b\x7f\u{85}c"), ["bc", ""]);
    assert_eq!(written("12345678901234567890x\x08\x08"), ["1234567890123456789", ""]);
    assert_eq!(written("old\nold\n\x0cnew"), ["new", ""]);
}

#[test]
fn the_cursor_can_write_a_glyph_and_clear_the_rest_of_its_row() {
    let (_, chip, mut lcd) = mc21605();
    write!(lcd, "top\n1000 rpm\r99").unwrap();
    lcd.write_cell(Glyph::FULL);
    lcd.clear_to_end_of_row();
    writeln!(lcd).unwrap();
    lcd.clear_to_end_of_row();
    lcd.flush().unwrap();
    assert_eq!(chip.characters(), ["top", "99█"]);
    lcd.clear_screen();
    lcd.flush().unwrap();
    assert_eq!(chip.characters(), ["", ""]);
}

#[test]
fn typographic_punctuation_shows_on_both_roms() {
    let (text, expected) = ("Don’t “go”… –„1‚", "Don't \"go\"… -\"1'");
    assert_eq!(written(text)[0], expected);
    let (_, chip, mut lcd) = on_i2c(CharacterModel::apu0594(), 0x3A, Apu0594::new());
    lcd.write_str(text).unwrap();
    lcd.flush().unwrap();
    assert_eq!(chip.characters()[0], expected);
}

#[test]
fn a_stand_in_goes_by_look_and_changes_no_number_or_unit() {
    assert_eq!(without_slots("1½ 10² ±5 «7 5€"), "1? 10? ?5 \"7 5?");
    assert_eq!(without_slots("Влажность 5 мВ"), "B?a?HocTb 5 ?B");
    assert_eq!(without_slots("Łódź, crème"), "Lodz, creme");
    assert_eq!(without_slots("5 μA 3 Ω"), "5 µA 3 Ω");

    let (_, chip, mut lcd) = on_i2c(CharacterModel::lh1592(), 0x3A, Lh1592::new());
    writeln!(lcd, "→5 20°C 5μA").unwrap();
    (0..24).for_each(|cell| lcd.write_cell(Glyph::from_rows([cell % 8 + 1; 8])));
    lcd.flush().unwrap();
    assert_eq!(chip.characters()[0], "?5 20?C 5uA");
}

#[test]
fn only_true_look_alikes_share_their_dots() {
    const ALIKE: &str = "AΑА BΒВ CС EΕЕ HΗН IΙІ JЈ KΚК MΜМ NΝ OΟО PΡР SЅ TΤТ XΧХ YΥ ZΖ ΓГ ΠП ΦФ ÈЀ ËЁ ÏΪЇ ŸΫ ÐĐ \
        aа cс eе iі jј oοо pр sѕ vν xх yу èѐ ëё ïї óό ħћ ĸκк µμ";
    let mut letters: HashMap<[u8; 8], String> = HashMap::new();
    for letter in ('A'..='ſ').chain('Ά'..='ώ').chain('Ѐ'..='џ').chain(['Ґ', 'ґ']) {
        let (_, chip, mut lcd) = rw1063(Rw1063::<1, 1>::new().glyph_sets(SETS));
        lcd.write_char(letter).unwrap();
        lcd.flush().unwrap();
        if letter.is_alphabetic() {
            letters.entry(glyphs(&chip)[0][0].rows()).or_default().push(letter);
        }
    }
    for group in letters.values().filter(|group| group.chars().count() > 1) {
        let is_known =
            ALIKE.split(' ').any(|alike| group.chars().all(|letter| alike.contains(letter)));
        assert!(is_known, "{group}");
    }
}

#[test]
fn words_of_eight_languages_read_back() {
    for word in [
        "Größe",
        "déjà cœur",
        "Zażółć",
        "Příliš",
        "yağız şoföre",
        "Ωραία μέρα",
        "Привет, мир",
        "Україна чує",
    ] {
        assert_eq!(written(word)[0], word);
    }
}

#[test]
fn a_set_works_in_any_order() {
    const fn entry(character: char, row: u8) -> SetGlyph {
        SetGlyph::new(character, Glyph::from_rows([row; 8]))
    }
    const ICONS: GlyphSet =
        GlyphSet::new(&[entry('♥', 1), entry('⌂', 2), entry('♪', 3), entry('↑', 4)]);
    const ROM: Rom =
        Rom::new(0x20, &[], &[RomRun::new('a', 'z', 0x61), RomRun::new('0', '9', 0x30)]);
    let model = CharacterModel::rw1063(16, 2).glyph_sets(&[ICONS]);
    let (_, chip, mut lcd) = on_i2c(model, 0x3C, Rw1063::<16, 2>::new().glyph_sets(&[ICONS]));
    write!(lcd, "↑♪⌂♥☃").unwrap();
    lcd.flush().unwrap();
    assert_eq!(chip.characters()[0], "↑♪⌂♥\u{fffd}");
    assert_eq!(
        ['5', 'b', 'B'].map(|character| ROM.code(character)),
        [Some(0x35), Some(0x62), None]
    );
}

#[test]
fn a_marquee_changes_its_text_without_restarting() {
    let (_, chip, mut lcd) = mc21605();
    let mut marquee = Marquee::new("Temp 21 C", Point::zero(), 5, CellStyle::new()).at_offset(2);
    marquee.step();
    for (text, expected) in [("Temp 22 C", "p 22"), ("Off", "Off")] {
        marquee.set_text(text);
        marquee.draw(&mut lcd).unwrap();
        lcd.flush().unwrap();
        assert_eq!(chip.characters()[0], expected);
    }
}
