use std::fmt::Write;

use embedded_graphics::{
    prelude::*,
    text::{Alignment, Text},
};
use lcd_graphics::{
    Marquee, SideBySide,
    font::Strokes,
    lc7584n::*,
    sim::{Lc7584nModel, Wires},
};

use crate::{common::*, driver, read, started};

#[test]
fn every_point_and_sign_shows() {
    let (_, chip, mut lcd) = started();
    for (text, expected) in [
        ("1..2", "1. .2   "),
        (".5", " .5    "),
        ("-0.5", "-0.5   "),
        ("1.2.3.4.5.6.", "1.2.3.4.5.6."),
        ("Café", "Cafe  "),
        ("ж", "?     "),
        ("\u{2212}5\u{7}’", "-5'   "),
        ("e\u{301}.", "e.     "),
    ] {
        assert_eq!(lcd.set_text(text), Fit::Whole);
        lcd.flush().unwrap();
        assert_eq!(read(&chip), expected);

        lcd.clear(Digit::BLANK).unwrap();
        Text::new(text, Point::zero(), DigitStyle::new()).draw(&mut lcd).unwrap();
        extreme_areas().for_each(|area| lcd.fill_solid(&area, '8'.into()).unwrap());
        lcd.flush().unwrap();
        assert_eq!(read(&chip), expected);
    }
}

#[test]
fn a_number_that_does_not_fit_is_never_cut() {
    let (_, chip, mut lcd) = started();
    for (text, fit, expected) in [
        ("1234567", Fit::Overflow, "------"),
        ("VOLUME: 1", Fit::Overflow, "VOLUME"),
        ("STANDBY", Fit::Cut, "STANDB"),
        ("TUNING ", Fit::Whole, "TUNING"),
    ] {
        assert_eq!(lcd.set_text(text), fit);
        lcd.flush().unwrap();
        assert_eq!(read(&chip), expected);
    }
    lcd.clear(Digit::BLANK).unwrap();
    assert!(write!(lcd, "VOL {}", std::hint::black_box(123)).is_err());
    lcd.flush().unwrap();
    assert_eq!(read(&chip), "VOL --");
    for value in [1.25, -20.5] {
        writeln!(lcd, "\r{value:>6.1}C").unwrap();
    }
    lcd.flush().unwrap();
    assert_eq!(read(&chip), " -20.5C");
}

#[test]
fn drawn_text_is_clipped_but_a_number_is_not() {
    let (_, chip, mut lcd) = started();
    for (text, x, expected) in [
        ("123456", 0, "123456"),
        ("1234567", 0, "------"),
        ("FM 98.5", 1, " FM --"),
        ("FM 98.5", -1, "M 98.5 "),
        ("-123456", -1, "------"),
        ("-12 AB", -1, "-- AB "),
        (".5 AB", -1, "- AB  "),
        ("12 ABCDEF", 0, "12 ABC"),
        ("12 ABC", -2, " ABC  "),
        ("12", i32::MAX, "      "),
        ("12", i32::MIN, "      "),
    ] {
        lcd.clear(Digit::BLANK).unwrap();
        Text::new(text, Point::new(x, 0), DigitStyle::new()).draw(&mut lcd).unwrap();
        lcd.flush().unwrap();
        assert_eq!(read(&chip), expected, "{text} at {x}");
    }
}

#[test]
fn scrolling_text_with_points_moves_one_digit_a_step() {
    let (_, chip, mut lcd) = started();
    let mut marquee = Marquee::new("10.0.0.254", Point::zero(), 6, DigitStyle::new());
    for expected in ["10.0.0.25", "0.0.0.254", "0.0.254 ", "0.254  ", "254   ", "54   1", "4   10."]
    {
        marquee.draw(&mut lcd).unwrap();
        marquee.step();
        lcd.flush().unwrap();
        assert_eq!(read(&chip), expected);
    }
}

#[test]
fn two_chips_on_the_same_wires_show_twelve_digits() {
    let wires = Wires::new();
    let chips = [Lc7584nModel::new(), Lc7584nModel::new().address_pin_high()]
        .map(|model| wires.attach(model));
    let [mut left, mut right] = [AddressPin::Low, AddressPin::High]
        .map(|level| driver(&wires, Config::default().address_pin(level)));
    Text::with_alignment("RADIO 101.7", Point::new(11, 0), DigitStyle::new(), Alignment::Right)
        .draw(&mut SideBySide::new(&mut left, &mut right))
        .unwrap();
    left.flush().unwrap();
    right.flush().unwrap();
    assert_eq!(chips.each_ref().map(read), ["  RADI", "O 101.7"]);
    chips.iter().for_each(|chip| chip.assert_no_violations());
}

#[test]
fn a_flush_takes_the_cheapest_frames() {
    let (wires, chip, mut lcd) = started();
    let before = wires.now();
    lcd.flush().unwrap();
    assert_eq!(wires.now(), before, "an unchanged screen takes no time");
    let steps: &[(&str, &[&str])] = &[
        ("      ", &[]),
        ("A     ", &["DT1"]),
        ("ABC   ", &["DT1", "DT1"]),
        ("123456", &["DT2"]),
        ("88.8888", &["DT1", "DT1"]),
        ("-12345", &["DT2", "DT4"]),
        ("-67890", &["DT2"]),
        ("++++++", &["DT3"]),
        ("+=====", &["DT3", "DT4"]),
        ("ABCDEF", &["DT2", "DT1"]),
        ("=-+)))", &["DT3", "DT4", "DT4", "DT4"]),
        ("-+=*/(", &["DT4"; 6]),
        ("UVWXYZ", &["DT3", "DT2"]),
    ];
    for (text, commands) in steps {
        lcd.set_text(text);
        lcd.flush().unwrap();
        assert_eq!((&*read(&chip), &*chip.take_commands()), (*text, *commands));
    }
    lcd.set_display_on(false);
    lcd.flush().unwrap();
    assert_eq!(chip.take_commands(), ["DP1", "DP1"]);
    lcd.set_display_on(true);
    lcd.invalidate();
    lcd.flush().unwrap();
    assert_eq!(chip.take_commands(), ["CTL", "DT3", "DT2", "DP2", "DP2"]);
}

#[test]
fn glass_wired_in_another_order_needs_only_a_table() {
    const ORDER: [Strokes; 16] = crate::properties::shuffled(16);
    const GLASS: Wiring = checked!(Wiring::new(ORDER));
    let wires = Wires::new();
    let (chip, mut lcd) = (
        wires.attach(Lc7584nModel::new().rewired_glass(ORDER)),
        driver(&wires, Config::default().wiring(&GLASS)),
    );
    lcd.set_text("FM 98.5");
    lcd.flush().unwrap();
    assert_eq!(read(&chip), "FM 98.5");
}

#[test]
fn faulty_tables_are_rejected() {
    let control = |control| Layout::new(Frames { control, ..Frames::DEFAULT }).err();
    let with = |extra: &[Bit]| control([Frames::DEFAULT.control, extra].concat().leak());
    assert_eq!(control(&Frames::DEFAULT.control[1..]), Some(TableError::Omitted));
    assert_eq!(with(&[Bit::C4]), Some(TableError::Repeated));
    assert_eq!(
        [with(&[Bit::M1]), with(&[Bit::M7.of_digit(1)]), with(&[Bit::M1.of_digit(7)])],
        [Some(TableError::Foreign); 3]
    );
    assert_eq!(
        [with(&[Bit::ONE; 104]), with(&[Bit::ZERO; 105])],
        [None, Some(TableError::TooLong)]
    );
    let wiring = |first| {
        Wiring::new(std::array::from_fn(|line| {
            if line == 0 { first } else { Strokes::from_bits(1 << line) }
        }))
    };
    assert_eq!(wiring(Strokes::A), Ok(Wiring::DEFAULT));
    assert_eq!(
        [Strokes::NONE, Strokes::B, Strokes::A | Strokes::B].map(wiring),
        [TableError::Omitted, TableError::Repeated, TableError::Foreign].map(Err)
    );
}

#[test]
fn glyphs_can_be_added_in_any_order_and_a_colon_can_take_no_digit() {
    use lcd_graphics::font::{SegmentFont, SegmentGlyph};
    const MORE: SegmentFont = SegmentFont::new(&[
        SegmentGlyph::new('→', Strokes::G1.union(Strokes::G2)),
        SegmentGlyph::new('é', Strokes::B.union(Strokes::C)),
        SegmentGlyph::new('↓', Strokes::D),
    ]);
    let wires = Wires::new();
    let chip = wires.attach(Lc7584nModel::new());
    let mut lcd = driver(&wires, Config::default().extra_glyphs(&MORE).colon(Colon::ExtraSegment));
    assert_eq!(lcd.set_text("12:30→↓"), Fit::Whole);
    lcd.flush().unwrap();
    assert_eq!(chip.characters(), ["12:30-_"]);

    lcd.clear_screen();
    Text::new("1:23:45", Point::zero(), DigitStyle::new().colon(Colon::ExtraSegment))
        .draw(&mut lcd)
        .unwrap();
    lcd.flush().unwrap();
    assert_eq!(chip.characters(), ["1:23:45"]);

    write!(lcd, "\x0c123\x08\x084").unwrap();
    lcd.flush().unwrap();
    assert_eq!(chip.characters(), ["14"]);
}

#[test]
fn a_field_aligns_its_digits_and_not_its_points() {
    let (_, chip, mut lcd) = started();
    for (alignment, value, expected, fit) in [
        (Alignment::Right, 98.5, "FM 98.5", Fit::Whole),
        (Alignment::Right, 107.9, "FM107.9", Fit::Whole),
        (Alignment::Left, 1.0, "FM1.0  ", Fit::Whole),
        (Alignment::Center, 1.0, "FM 1.0 ", Fit::Whole),
        (Alignment::Right, 1234.5, "FM----", Fit::Overflow),
    ] {
        write!(lcd.field(0, 2), "FMX").unwrap();
        let mut field = lcd.field(2, 99).aligned(alignment);
        write!(field, "{value:.1}").unwrap();
        assert_eq!(field.fit(), fit);
        write!(lcd.field(usize::MAX, 3), "12.").unwrap();
        lcd.flush().unwrap();
        assert_eq!(read(&chip), expected);
    }
}

#[test]
fn a_field_takes_uwrite() {
    let (_, chip, mut lcd) = started();
    ufmt::uwrite!(lcd.field(0, 2), "{}", 123).unwrap();
    ufmt::uwrite!(lcd.field(2, 4).aligned(Alignment::Right), "{}.{}", 98, 5).unwrap();
    lcd.flush().unwrap();
    assert_eq!(read(&chip), "-- 98.5");
}

#[test]
fn a_character_with_no_glyph_follows_the_rule_of_character_displays() {
    let (_, chip, mut lcd) = started();
    for (text, form, missing) in [
        ("VIỆT", "VIET", 0),
        ("２．５℃", "2.5°C", 0),
        ("CO₂", "CO2", 0),
        ("10₂ 日", "10? ?", 2),
        ("WHY?", "WHY?", 0),
    ] {
        lcd.set_text(form);
        lcd.flush().unwrap();
        let expected = chip.digits();
        lcd.set_text(text);
        lcd.flush().unwrap();
        assert_eq!((chip.digits(), lcd.missing()), (expected, missing), "{text}");
        lcd.clear_screen();
        Text::new(text, Point::zero(), DigitStyle::new()).draw(&mut lcd).unwrap();
        lcd.flush().unwrap();
        assert_eq!((chip.digits(), lcd.missing()), (expected, missing), "{text}");
    }
}
