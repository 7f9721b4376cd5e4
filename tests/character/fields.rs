//! Rows and fields.

use std::fmt::Write;

use embedded_graphics::{
    prelude::*,
    text::Alignment::{self, *},
};
use lcd_graphics::{character::*, font::Glyph};
use proptest::prelude::*;

use crate::{common::*, glyphs, mc21605, rw1063};

/// The first row of a screen full of `#`, after `pieces` were written to a field.
fn field(x: i32, width: u32, alignment: Alignment, pieces: &[&str]) -> String {
    let (_, chip, mut lcd) = rw1063(Rw1063::<10, 2>::new());
    lcd.clear('#'.into()).unwrap();
    let mut field = lcd.field(Point::new(x, 0), width).aligned(alignment);
    pieces.iter().for_each(|piece| field.write_str(piece).unwrap());
    lcd.flush().unwrap();
    assert_eq!(chip.characters()[1], "##########");
    chip.characters().remove(0)
}

#[test]
fn a_row_cuts_its_text_and_blanks_the_rest() {
    let (_, chip, mut lcd) = mc21605();
    write!(lcd.row(0), "1000").unwrap();
    writeln!(lcd.row(0), "999").unwrap();
    write!(lcd.row(1), "SSID: MyHomeNetwork").unwrap();
    for outside in [-1, 2, i32::MIN, i32::MAX] {
        write!(lcd.row(outside).aligned(Right), "1234567890123456789").unwrap();
        write!(lcd.field(Point::new(outside.saturating_mul(99), 0), 5).aligned(Center), "12")
            .unwrap();
    }
    lcd.flush().unwrap();
    assert_eq!(chip.characters(), ["999", "SSID: MyHomeNetw"]);
    assert_eq!(lcd.cursor_position(), Point::zero());
}

#[test]
fn a_number_is_whole_or_dashes() {
    for (text, expected) in [
        ("T 21.5", "T 21.5"),
        ("T 21.55", "T ----"),
        ("T 1234.5", "T ----"),
        ("Tx -123", "Tx ---"),
        ("t 12:30", "t ----"),
        ("1,000,000", "------"),
        ("Cups 1½", "Cups -"),
        ("T 21.5°C", "T 21.5"),
        ("Level: 5", "Level:"),
        ("Level:5", "Level:"),
        ("1 of 2.", "1 of 2"),
    ] {
        assert_eq!(field(2, 6, Right, &[text]), format!("##{expected}##"));
    }
    assert_eq!(field(7, 9, Left, &["12", "34"]), "#######---");
}

#[test]
fn glyphs_and_accents_take_one_cell_of_a_field() {
    assert_eq!(field(1, 5, Right, &["e", "\u{301}", "x\t\u{7}"]), "#  éx ####");
    let (_, chip, mut lcd) = mc21605();
    lcd.row(0).aligned(Right).write_cell(Glyph::FULL);
    lcd.flush().unwrap();
    assert_eq!(chip.characters()[0], format!("{:>16}", '█'));
}

#[test]
fn big_digits_in_a_field_leave_nothing_behind() {
    let shown = |texts: &[(&str, i32, Option<u32>)]| {
        let (_, chip, mut lcd) = mc21605();
        for &(text, x, width) in texts {
            let digits = BigDigits::new(text, Point::new(x, 0));
            width.map_or(digits, |width| digits.in_field(width, Right)).draw(&mut lcd).unwrap();
        }
        lcd.flush().unwrap();
        glyphs(&chip)
    };
    assert_eq!(shown(&[("100", 1, Some(11)), ("99", 1, Some(11))]), shown(&[("99", 5, None)]));
    assert_eq!(shown(&[("1000", 1, Some(10))]), shown(&[("-----", 1, None)]));
    assert_eq!(shown(&[("10kg", 1, Some(8))]), shown(&[("10k", 1, None)]));
}

#[test]
fn ufmt_writes_to_rows_and_the_cursor() {
    let (_, chip, mut lcd) = mc21605();
    ufmt::uwrite!(lcd, "Temp {}", 21).unwrap();
    ufmt::uwrite!(lcd.row(1), "Hum {}", 40).unwrap();
    lcd.flush().unwrap();
    assert_eq!(chip.characters(), ["Temp 21", "Hum 40"]);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_field_aligns_as_format_does(x in 0..9usize, width in 0..9usize, way in 0..3usize, pieces in proptest::collection::vec("[a-z ]{0,4}", 0..4)) {
        let width = width.min(9 - x);
        let text = pieces.concat();
        let aligned = [format!("{text:<width$.width$}"), format!("{text:^width$.width$}"), format!("{text:>width$.width$}")];
        let expected = format!("{:#<10}", "#".repeat(x) + &aligned[way]);
        let pieces = Vec::from_iter(pieces.iter().map(String::as_str));
        prop_assert_eq!(field(x as i32, width as u32, [Left, Center, Right][way], &pieces), expected);
    }
}
