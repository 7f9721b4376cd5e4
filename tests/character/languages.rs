//! Text in languages for which the ROM has only some of the letters.

use std::fmt::Write;

use embedded_graphics::{
    image::GetPixel,
    mono_font::MonoTextStyleBuilder,
    pixelcolor::BinaryColor,
    prelude::*,
    text::{Baseline, Text},
};
use lcd_graphics::{character::*, font::*, sim::CharacterModel};

use crate::{glyphs, on_i2c, read, rw1063};

const RUSSIAN: [&str; 4] =
    ["Радио Шансон", "Громкость 12", "Подключение к сети", "Будильник Выключен"];

/// The first row for `text`, which `write!` and `Text` must agree on, and the number of missing characters.
fn shown(text: &str) -> (Vec<Glyph>, usize) {
    let [written, drawn] = [true, false].map(|by_write| {
        let (_, chip, mut lcd) = rw1063(Rw1063::<20, 4>::new());
        if by_write {
            lcd.write_str(text).unwrap();
        } else {
            Text::new(text, Point::zero(), CellStyle::new()).draw(&mut lcd).unwrap();
        }
        lcd.flush().unwrap();
        (glyphs(&chip).remove(0), lcd.missing())
    });
    assert_eq!(written, drawn, "{text}");
    written
}

#[test]
fn a_character_with_no_glyph_shows_its_readable_form() {
    for (text, form) in [
        ("Dvořák Łódź Győr", "Dvorák Lódz Gyor"),
        ("Việt Nữ Știință", "Viet Nu Stiinta"),
        ("おんど ２５℃ ５０％", "オンド 25°C 50%"),
        ("CO₂ C₁₂H₂₂ 77℉", "CO2 C12H22 77°F"),
        ("ぱぴゔ", "パピヴ"),
    ] {
        assert_eq!(shown(text), (shown(form).0, 0), "{text}");
    }
}

#[test]
fn no_replacement_changes_a_number() {
    assert_eq!(shown("10⁴ 10₂"), (shown("10\u{FFFD} 10\u{FFFD}").0, 2));
    let (_, chip, mut lcd) = rw1063(Rw1063::<16, 2>::new());
    write!(lcd.field(Point::zero(), 4), "T－１２５").unwrap();
    lcd.flush().unwrap();
    assert_eq!(read(&chip)[0], "T---");
}

#[test]
fn a_programs_own_glyph_wins_over_a_replacement() {
    const DOTS: Glyph = Glyph::from_rows([8, 20, 8, 3, 4, 4, 3, 0]);
    const OWN: GlyphSet = GlyphSet::new(&[SetGlyph::new('℃', DOTS)]);
    let (_, chip, mut lcd) = rw1063(Rw1063::<16, 2>::new().glyph_sets(&[OWN]));
    write!(lcd, "℃").unwrap();
    lcd.flush().unwrap();
    assert_eq!(glyphs(&chip)[0][..2], [DOTS, Glyph::BLANK]);
}

#[test]
fn slots_go_first_to_letters_that_have_no_stand_in_and_stay_there() {
    let (_, chip, mut lcd) = rw1063(Rw1063::<20, 4>::new().glyph_sets(&[CYRILLIC]));
    for pass in 0..2 {
        for (y, text) in (0..).zip(RUSSIAN) {
            lcd.row(y).write_str(text).unwrap();
        }
        lcd.flush().unwrap();
        assert_eq!(chip.take_received().is_empty(), pass == 1);
    }
    // Eleven letters have no stand-in, and the three that are left over are each used once.
    let text = read(&chip).concat();
    assert_eq!((text.matches('?').count(), lcd.missing()), (3, 3), "{text}");
    assert_eq!(read(&chip)[2].split_once(' ').unwrap().1, "k ceT*");
}

#[test]
fn the_cyrillic_rom_has_every_russian_letter_at_its_confirmed_code() {
    for (first, letters) in
        [(0xA0, "БГЁЖЗИЙЛПУФЧШЪЫЭЮЯ"), (0xB2, "бвгёжзийклмнптчшъыьэюя"), (0xE0, "ДЦЩдфцщ")]
    {
        assert!(
            letters
                .chars()
                .zip(first..)
                .all(|(letter, code)| CYRILLIC_ROM.code(letter) == Some(code))
        );
    }
    assert!(
        "АВЕКМНОРСТХаеорсухЬ"
            .chars()
            .zip("ABEKMHOPCTXaeopcyxb".bytes())
            .all(|(letter, twin)| CYRILLIC_ROM.code(letter) == Some(twin))
    );
    assert_eq!(['\\', '{', '~', '°'].map(|sign| CYRILLIC_ROM.code(sign)), [None; 4]);

    let model = CharacterModel::rw1063(20, 4).rom(&CYRILLIC_ROM).cgram_slots(0);
    let (_, chip, mut lcd) = on_i2c(model, 0x3C, Rw1063::<20, 4>::new().rom(&CYRILLIC_ROM));
    lcd.write_str(&RUSSIAN.join("\n")).unwrap();
    lcd.flush().unwrap();
    assert_eq!((lcd.missing(), lcd.approximated()), (0, 0));
    assert_eq!(Some(glyphs(&chip)[3][0]), CYRILLIC_ROM.glyph(0xA0));
}

#[test]
fn an_inverted_or_marked_letter_with_no_slot_shows_as_itself() {
    const TEXT: &str = "Backlight timeout: 5";
    type Lcd = crate::Lcd<Rw1063<20, 4>>;
    fn edit(lcd: &mut Lcd, is_lit: fn(Point, bool) -> bool) {
        lcd.write_str(TEXT).unwrap();
        for at in (0..8).flat_map(|y| (0..100).map(move |x| Point::new(x, y))) {
            let was_lit = lcd.dots().pixel(at).unwrap().is_on();
            Pixel(at, is_lit(at, was_lit).into()).draw(&mut lcd.dots()).unwrap();
        }
    }
    let ways: [fn(&mut Lcd); 4] = [
        |lcd| edit(lcd, |_, was_lit| !was_lit),
        |lcd| edit(lcd, |at, was_lit| was_lit || at.y == 7),
        |lcd| edit(lcd, |at, was_lit| was_lit || at.y == 3),
        |lcd| {
            let style = MonoTextStyleBuilder::new()
                .font(&RW1063_FONT)
                .text_color(BinaryColor::Off)
                .background_color(BinaryColor::On);
            Text::with_baseline(TEXT, Point::zero(), style.build(), Baseline::Top)
                .draw(&mut lcd.dots_with_gaps())
                .unwrap();
        },
    ];
    for (way, draw) in ways.into_iter().enumerate() {
        let (_, chip, mut lcd) = rw1063(Rw1063::<20, 4>::new());
        draw(&mut lcd);
        lcd.flush().unwrap();
        assert!(lcd.approximated() >= 5, "{way}");
        for (x, (glyph, letter)) in (0..).zip(glyphs(&chip)[0].iter().zip(TEXT.chars())) {
            let is_as_drawn = (0..40)
                .map(|at| Point::new(at % 5, at / 5))
                .all(|at| glyph.pixel(at) == lcd.dots().pixel(at + Point::new(5 * x, 0)));
            assert!(
                is_as_drawn || letter == ' ' || *glyph == crate::rom(letter),
                "{letter} in way {way}"
            );
        }
    }
}

#[test]
fn narrow_digits_fit_a_clock_and_wide_blanks_keep_its_places() {
    let screen = |digits: BigDigits<'_>| {
        let (_, chip, mut lcd) = rw1063(Rw1063::<20, 4>::new());
        let end = digits.draw(&mut lcd).unwrap().x;
        lcd.flush().unwrap();
        assert_eq!(lcd.approximated(), 0);
        (end, glyphs(&chip))
    };
    let at_home = |text| BigDigits::new(text, Point::zero());
    assert_eq!(screen(at_home("12:34:56").narrow()).0, 20);
    let shapes = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"]
        .map(|digit| format!("{:?}", screen(at_home(digit).narrow())));
    assert_eq!(std::collections::BTreeSet::from(shapes).len(), 10);
    for style in [|digits| digits, BigDigits::narrow] {
        let [early, late] =
            [" 9:59", "19:59"].map(|time| screen(style(at_home(time).wide_blanks())));
        assert_eq!((early.0, &early.1[1][3..]), (late.0, &late.1[1][3..]));
        assert_eq!(early.1[1][..3], [Glyph::BLANK; 3]);
    }
}
