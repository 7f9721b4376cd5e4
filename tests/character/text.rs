use std::fmt::Write;

use embedded_graphics::{
    image::{GetPixel, Image},
    mono_font::MonoTextStyle,
    pixelcolor::BinaryColor::{Off, On},
    prelude::*,
    text::{Alignment, Baseline, Text},
};
use embedded_text::{TextBox, alignment::HorizontalAlignment};
use lcd_graphics::{Marquee, character::*, font::*, sim::CharacterModel};

use crate::{common::*, glyphs, mc21605, on_i2c, read, rw1063};

/// The first row for `text`, which `write!` and `Text` must agree on.
fn shown(config: Rw1063<16, 2>, text: &str) -> Vec<Glyph> {
    let [written, drawn] = [true, false].map(|by_write| {
        let (_, chip, mut lcd) = rw1063(config);
        if by_write {
            lcd.write_str(text).unwrap()
        } else {
            Text::new(text, Point::zero(), CellStyle::new()).draw(&mut lcd).map(drop).unwrap()
        }
        lcd.flush().unwrap();
        glyphs(&chip).remove(0)
    });
    assert_eq!(written, drawn);
    written
        .into_iter()
        .rev()
        .skip_while(|glyph| *glyph == Glyph::BLANK)
        .collect::<Vec<_>>()
        .into_iter()
        .rev()
        .collect()
}

#[test]
fn accents_micro_signs_backslash_and_tilde_take_one_right_cell_each() {
    let (code, latin) =
        (|code| RW1063_ROM.glyph(code).unwrap(), |letter| LATIN_1.glyph(letter).unwrap());
    let greeting = [
        code(b'G'),
        code(b'r'),
        code(0xF5),
        code(0xE2),
        code(b'e'),
        code(b' '),
        latin('æ'),
        latin('ø'),
        latin('å'),
        code(b' '),
        code(b'2'),
        code(b'1'),
        code(0xDF),
        code(b'C'),
    ];
    assert_eq!(shown(Rw1063::new(), "Grüße æøå 21°C"), greeting);
    let backslash = Glyph::from_rows([0, 0x10, 0x08, 0x04, 0x02, 0x01, 0, 0]);
    assert_eq!(
        shown(Rw1063::new(), "\u{b5}\u{3bc}\\~"),
        [code(0xE4), code(0xE4), backslash, latin('~')]
    );
    assert_eq!(
        shown(Rw1063::new(), "e\u{301}u\u{308}x\u{301}\u{200d}!"),
        [latin('é'), code(0xF5), code(b'x'), code(b'!')]
    );
    assert_eq!(shown(Rw1063::new(), "ｱアガパ"), [0xB1, 0xB1, 0xB6, 0xDE, 0xCA, 0xDF].map(code));
    assert_eq!(shown(Rw1063::new(), "ж🦀"), [latin('\u{fffd}'); 2]);
}

#[test]
fn every_character_of_the_sets_has_a_glyph_of_its_own_on_both_roms() {
    let (_, chip, mut lcd) = on_i2c(CharacterModel::apu0594(), 0x3A, Apu0594::new());
    let mut seen = Vec::new();
    for character in
        ('!'..='~').chain('¡'..='ÿ').chain(['€']).filter(|&character| character != '\u{ad}')
    {
        Pixel(Point::zero(), character.into()).draw(&mut lcd).unwrap();
        lcd.flush().unwrap();
        let glyph = glyphs(&chip)[0][0];
        assert!(!seen.contains(&glyph) && glyph != Glyph::BLANK, "{character}");
        seen.push(glyph);
    }
    let replacement = LATIN_1.glyph('\u{fffd}').unwrap();
    assert!(!seen.contains(&replacement));
    let config = Rw1063::new().glyph_sets(&[LATIN_EXTENDED_A, GREEK, CYRILLIC]);
    let all: Vec<char> =
        ('!'..='~').chain('¡'..='ſ').chain('Α'..='Ρ').chain('Σ'..='ώ').chain('Ѐ'..='џ').collect();
    for eight in all.chunks(8) {
        let glyphs = shown(config, &String::from_iter(eight));
        assert!(glyphs.len() == eight.len() && !glyphs.contains(&replacement), "{eight:?}");
    }
}

#[test]
fn look_alikes_take_no_slot() {
    let (_, chip, mut lcd) =
        on_i2c(CharacterModel::lh1592(), 0x3A, Lh1592::new().glyph_sets(&[GREEK, CYRILLIC]));
    write!(lcd, "АВЕКМНОРСТХаΖΙΝΥеорсух").unwrap();
    lcd.flush().unwrap();
    assert_eq!(
        (read(&chip)[..2].concat(), lcd.approximated()),
        ("ABEKMHOPCTXaZINYeopcyx".into(), 0)
    );
}

#[test]
fn text_wraps_in_row_order_on_every_size() {
    let text: String = ('0'..='Z').chain('a'..='z').cycle().take(80).collect();
    fn check<C: Chip>((_, chip, mut lcd): crate::Board<C>, text: &str)
    where
        lcd_graphics::bus::I2c<lcd_graphics::sim::I2c>: Connection<C>,
    {
        let text = &text[..(lcd.size().width * lcd.size().height) as usize];
        lcd.write_str(text).unwrap();
        lcd.flush().unwrap();
        assert_eq!(read(&chip).concat(), text);
        chip.assert_no_violations();
    }
    check(rw1063(Rw1063::<20, 4>::new()), &text);
    check(rw1063(Rw1063::<16, 4>::new()), &text);
    check(rw1063(Rw1063::<80, 1>::new()), &text);
    check(
        on_i2c(
            CharacterModel::rw1063(16, 1).wired_as_two_rows(),
            0x3C,
            Rw1063::<16, 1>::new().wired_as_two_rows(),
        ),
        &text,
    );
}

#[test]
fn a_newline_after_a_full_row_moves_down_once_and_the_last_row_scrolls() {
    let (_, chip, mut lcd) = rw1063(Rw1063::<8, 2>::new());
    for (text, rows) in [
        ("12345678\nab", ["12345678", "ab"]),
        ("\rX\r\nc", ["Xb", "c"]),
        ("defghijk", ["cdefghij", "k"]),
    ] {
        lcd.write_str(text).unwrap();
        lcd.flush().unwrap();
        assert_eq!(read(&chip), rows);
    }
    lcd.clear(Cell::BLANK).unwrap();
    assert_eq!(lcd.cursor_position(), Point::zero());
}

#[test]
fn alignment_and_text_boxes_count_cells() {
    let (_, chip, mut lcd) = rw1063(Rw1063::<16, 4>::new());
    Text::with_alignment("e\u{301}nd", Point::new(15, 0), CellStyle::new(), Alignment::Right)
        .draw(&mut lcd)
        .unwrap();
    Text::with_baseline("mid", Point::new(2, 0), CellStyle::new(), Baseline::Bottom)
        .draw(&mut lcd)
        .unwrap();
    TextBox::with_alignment(
        "one two three four",
        area(1, 1, 9, 3),
        CellStyle::new(),
        HorizontalAlignment::Center,
    )
    .draw(&mut lcd)
    .unwrap();
    lcd.flush().unwrap();
    assert_eq!(read(&chip), ["  mid        *nd", "  one two", "   three", "    four"]);
}

#[test]
fn dots_mix_with_text_and_a_drawn_rom_glyph_takes_no_slot() {
    let (_, chip, mut lcd) = mc21605();
    write!(lcd, "-").unwrap();
    lcd.dots().fill_solid(&area(2, 1, 1, 5), On).unwrap();
    Text::with_baseline(
        "ABCDEFGHIJKL",
        Point::new(0, 9),
        MonoTextStyle::new(&RW1063_FONT, On),
        Baseline::Top,
    )
    .draw(&mut lcd.dots_with_gaps())
    .unwrap();
    for area in extreme_areas() {
        lcd.fill_solid(&area, 'x'.into()).unwrap();
        lcd.dots().fill_contiguous(&area, std::iter::repeat(On)).unwrap();
        Bar::vertical(area, u32::MAX).draw(&mut lcd).unwrap();
        Marquee::new("far away", area.top_left, 3, CellStyle::new()).draw(&mut lcd).unwrap();
        BigDigits::new("88", area.top_left).draw(&mut lcd).unwrap();
    }
    lcd.flush().unwrap();
    assert_eq!((read(&chip), lcd.approximated()), (vec!["+".to_owned(), "ABCDEFGHIJKL".into()], 0));
    assert_eq!(
        (lcd.dots().size(), lcd.dots_with_gaps().size()),
        (Size::new(80, 16), Size::new(95, 17))
    );
    assert_eq!(
        [(2, 1), (3, 1), (80, 0)].map(|point| lcd.dots().pixel(point.into())),
        [Some(On), Some(Off), None]
    );
}

#[test]
fn bars_are_exact_to_one_dot() {
    let (_, chip, mut lcd) = rw1063(Rw1063::<4, 2>::new());
    for dots in 0..=20 {
        Bar::horizontal(area(0, 0, 3, 2), dots).draw(&mut lcd).unwrap();
        Bar::vertical(area(3, 0, 1, 2), dots).draw(&mut lcd).unwrap();
        lcd.flush().unwrap();
        let lit = |point: Point| {
            if point.x < 15 { point.x < dots as i32 } else { 16 - point.y <= dots as i32 }
        };
        let glass = chip.dots();
        assert!(
            glass.bounding_box().points().all(|point| glass.get_pixel(point).is_on() == lit(point)),
            "{dots}"
        );
    }
}

#[test]
fn big_digits_differ_and_fit_the_slots_together() {
    let (_, chip, mut lcd) = rw1063(Rw1063::<40, 2>::new());
    assert_eq!(BigDigits::new("0123456789.", Point::zero()).draw(&mut lcd), Ok(Point::new(40, 0)));
    lcd.flush().unwrap();
    let rows = glyphs(&chip);
    let digit = |n: usize| [&rows[0][4 * n..][..3], &rows[1][4 * n..][..3]];
    assert!((0..10).all(|a| (0..a).all(|b| digit(a) != digit(b))) && lcd.approximated() == 0);
}

#[test]
fn a_marquee_moves_one_cell_a_step_inside_its_window() {
    let (_, chip, mut lcd) = mc21605();
    write!(lcd, "[    ]").unwrap();
    let mut marquee = Marquee::new("abcde", Point::new(1, 0), 4, CellStyle::new());
    for expected in ["abcd", "bcde", "cde ", "de  ", "e   ", "   a", "  ab", " abc", "abcd", "bcde"]
    {
        marquee.draw(&mut lcd).unwrap();
        marquee.step();
        lcd.flush().unwrap();
        assert_eq!(read(&chip)[0], format!("[{expected}]"));
    }
}

#[test]
fn sprites_raw_codes_and_a_users_rom_show() {
    const DOT: Glyph = Glyph::from_rows([1; 8]);
    const ROM: Rom = Rom::new(0x20, &[Glyph::BLANK, DOT], &[RomRun::new('ж', 'ж', 0x21)]);
    let (_, chip, mut lcd) =
        on_i2c(CharacterModel::apu0594().rom(&ROM), 0x3A, Apu0594::new().rom(&ROM));
    lcd.fill_contiguous(&area(0, 0, 2, 1), [Cell::Char('ж'), Cell::Code(0x21)]).unwrap();
    Image::new(&Sprite::new(2, &[Glyph::FULL, DOT, DOT, Glyph::BLANK]), Point::new(2, 0))
        .draw(&mut lcd)
        .unwrap();
    lcd.flush().unwrap();
    assert_eq!(
        [&glyphs(&chip)[0][..4], &glyphs(&chip)[1][2..4]].concat(),
        [DOT, DOT, Glyph::FULL, DOT, DOT, Glyph::BLANK]
    );
}
