//! Which glyphs get the eight slots, and what a flush costs.

use std::fmt::Write;

use embedded_graphics::prelude::*;
use lcd_graphics::{
    bus,
    character::*,
    font::Glyph,
    sim::{CharacterModel, Received, Wires},
};

use crate::{Lcd, common::*, glyphs, mc21605, on_i2c, read, rom};

/// A glyph that is far from the ROM's and from the others.
fn custom(number: u8) -> Glyph {
    Glyph::from_rows([number, number, number, 0x15, 0x0A, !number, !number, 0x1B])
}

fn show(lcd: &mut Lcd<Rw1063<16, 2>>, numbers: &[u8]) {
    lcd.clear(Cell::BLANK).unwrap();
    lcd.fill_contiguous(&area(0, 0, 16, 2), numbers.iter().map(|&number| custom(number).into()))
        .unwrap();
    lcd.flush().unwrap();
}

fn slots_written(received: Vec<Received>) -> Vec<u8> {
    received
        .into_iter()
        .filter_map(|byte| {
            if let Received::Command(byte @ 0x40..0x80) = byte { Some(byte / 8 % 8) } else { None }
        })
        .collect()
}

#[test]
fn screens_cost_no_more_than_their_limits_on_i2c() {
    let (wires, _, mut lcd) = mc21605();
    lcd.flush().unwrap();
    let mut cost = |text| {
        lcd.clear(Cell::BLANK).unwrap();
        lcd.write_str(text).unwrap();
        bytes_of(&wires, || lcd.flush().unwrap())
    };
    assert_eq!(cost("0123456789abcdefghijklmnopqrstuv"), 40);
    assert_eq!(cost("0123456789abcdefghijklmnopqrstuv"), 0);
    assert_eq!(cost("012X456789abcdefghijklmnopqrstuv"), 5);
    assert_eq!(cost("012XX56789abcdefghijklmnopqrstuv"), 3, "the address is already there");
    assert_eq!(cost("Y12XY56789abcdefghijklmnopqrstuv"), 9, "a gap of three is bridged");
    assert_eq!(cost("Z12XY5Z789abcdefghijklmnopqrstuv"), 10, "a gap of five is not");
}

#[test]
fn above_340_khz_each_byte_gets_a_control_byte() {
    let wires = Wires::new();
    let chip = wires.attach(CharacterModel::rw1063(16, 2));
    let mut lcd = CharacterLcd::new(
        bus::I2c::new(wires.i2c(400_000), 0x3C, 400_000),
        wires.delay(),
        Rw1063::<16, 2>::new(),
    );
    lcd.flush().unwrap();
    write!(lcd, "a b  c").unwrap();
    assert_eq!(bytes_of(&wires, || lcd.flush().unwrap()), (1 + 2 * 4) + (1 + 2 * 2));
    assert_eq!(read(&chip)[0], "a b  c");
    chip.assert_no_violations();
}

#[test]
fn equal_glyphs_share_a_slot_and_none_is_sent_twice() {
    let (_, chip, mut lcd) = mc21605();
    lcd.flush().unwrap();
    chip.take_received();
    for (screen, written) in [
        (&[1, 2, 1, 2][..], &[0, 1][..]),
        (&[2, 3], &[2]),
        (&[1], &[]),
        // An empty slot is used first, then one whose glyph is not shown, and last one whose glyph is
        // shown.
        (&[4], &[3]),
        (&[1, 2, 3, 4, 5, 6, 7, 8], &[4, 5, 6, 7]),
        (&[1, 2, 4], &[]),
        (&[9, 10], &[2, 4]),
        // The new glyph is used more often, but the old glyph still keeps the first slot.
        (&[11, 11, 1], &[1]),
    ] {
        show(&mut lcd, screen);
        assert_eq!(slots_written(chip.take_received()), written, "{screen:?}");
        assert_eq!(
            glyphs(&chip)[0][..screen.len()],
            screen.iter().map(|&number| custom(number)).collect::<Vec<_>>()
        );
    }
}

#[test]
fn the_most_used_glyphs_win_and_the_choice_is_stable() {
    let (wires, chip, mut lcd) = mc21605();
    let exact = |screen: &[u8]| {
        screen
            .iter()
            .zip(&glyphs(&chip)[0])
            .map(|(&number, glyph)| u8::from(custom(number) == *glyph))
            .collect::<Vec<_>>()
    };
    let screen = [1, 2, 3, 4, 5, 6, 7, 8, 9, 9, 10, 10, 10];
    show(&mut lcd, &screen);
    assert_eq!(
        (exact(&screen), lcd.approximated()),
        (vec![1, 1, 1, 1, 1, 1, 0, 0, 1, 1, 1, 1, 1], 2)
    );
    assert_eq!(bytes_of(&wires, || show(&mut lcd, &screen)), 0);

    let reordered = [8, 7, 6, 5, 4, 3, 2, 1, 9, 10];
    show(&mut lcd, &reordered);
    assert_eq!(
        exact(&reordered),
        [0, 0, 1, 1, 1, 1, 1, 1, 1, 1],
        "ties go to those that have a slot"
    );

    let popular = [1, 2, 3, 4, 5, 6, 9, 10, 7, 7];
    show(&mut lcd, &popular);
    assert_eq!(exact(&popular), [1, 1, 1, 1, 1, 1, 1, 0, 1, 1], "but one more use beats a slot");
}

#[test]
fn without_a_slot_text_falls_back_to_its_letter_and_a_drawing_to_the_nearest_glyph() {
    let with_a_dot = |glyph: Glyph| {
        Glyph::from_rows(std::array::from_fn(|line| glyph.rows()[line] ^ u8::from(line == 0)))
    };
    let extras = [
        Cell::Char('é'),
        with_a_dot(custom(3)).into(),
        with_a_dot(rom('A')).into(),
        with_a_dot(Glyph::BLANK).into(),
    ];
    let cells = (1..=8).map(|number| custom(number).into()).chain(extras);

    let (_, chip, mut lcd) = mc21605();
    lcd.fill_contiguous(&area(0, 0, 16, 1), cells.clone()).unwrap();
    lcd.flush().unwrap();
    assert_eq!(
        (&glyphs(&chip)[0][8..12], lcd.approximated()),
        (&[rom('e'), custom(3), rom('A'), Glyph::BLANK][..], 4)
    );

    let (_, chip, mut lcd) = on_i2c(CharacterModel::apu0594(), 0x3A, Apu0594::new());
    lcd.fill_contiguous(&area(0, 0, 16, 1), cells).unwrap();
    Pixel(Point::new(12, 0), rom('B').into()).draw(&mut lcd).unwrap();
    lcd.flush().unwrap();
    assert!(!read(&chip)[0].contains(['A', 'B']), "an assumed ROM's shapes are never relied on");
    assert_eq!(lcd.approximated(), 5);
}

#[test]
fn text_after_a_custom_glyph_shows_and_the_cursor_stays() {
    let (_, chip, mut lcd) = mc21605();
    write!(lcd, "ab").unwrap();
    lcd.set_cursor(Cursor::Underline);
    lcd.flush().unwrap();
    Pixel(Point::new(0, 1), custom(1).into()).draw(&mut lcd).unwrap();
    Pixel(Point::new(1, 1), 'c'.into()).draw(&mut lcd).unwrap();
    lcd.flush().unwrap();
    assert_eq!(read(&chip), ["ab*", "*c"]);
    assert_eq!(glyphs(&chip)[0][2].rows(), [0, 0, 0, 0, 0, 0, 0, 0x1F]);
}

/// The driver keeps the result of its search for a cell from flush to flush. This test searches again
/// each time.
#[test]
fn a_drawing_without_a_slot_shows_the_nearest_dots_that_the_chip_has() {
    let distance = |one: &Glyph, other: &Glyph| -> u32 {
        one.rows().iter().zip(other.rows()).map(|(one, other)| (one ^ other).count_ones()).sum()
    };
    let mut seed = 1_u32;
    let mut random = || {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (seed >> 24) as u8
    };
    let (_, chip, mut lcd) = mc21605();
    let mut wanted = [Glyph::BLANK; 32];
    for _ in 0..40 {
        for _ in 0..6 {
            let cell = usize::from(random() % 32);
            let thinning = if random() % 2 == 0 { 0x1F } else { random() };
            wanted[cell] = Glyph::from_rows(std::array::from_fn(|_| random() & thinning));
            let at = Point::new(cell as i32 % 16, cell as i32 / 16);
            Pixel(at, wanted[cell].into()).draw(&mut lcd).unwrap();
        }
        lcd.flush().unwrap();

        let shown = glyphs(&chip).concat();
        let in_rom = (0x10..=0xFF).filter_map(|code| lcd_graphics::font::RW1063_ROM.glyph(code));
        let available: Vec<Glyph> = in_rom.chain(shown.iter().copied()).collect();
        for (wanted, shown) in wanted.iter().zip(&shown) {
            let least = available.iter().map(|glyph| distance(wanted, glyph)).min();
            assert_eq!(Some(distance(wanted, shown)), least, "{wanted:?}");
        }
        let inexact = wanted.iter().zip(&shown).filter(|(wanted, shown)| wanted != shown).count();
        assert_eq!(lcd.approximated(), inexact);
    }
}

#[test]
fn text_that_changes_beside_custom_glyphs_leaves_them_and_their_count_alone() {
    let (_, chip, mut lcd) = mc21605();
    show(&mut lcd, &[1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
    let (before, approximated) = (glyphs(&chip)[0].clone(), lcd.approximated());
    assert_eq!(approximated, 2);
    for text in ["21.5", "21.6", ""] {
        write!(lcd.row(1), "{text}").unwrap();
        lcd.flush().unwrap();
        assert_eq!((&glyphs(&chip)[0], lcd.approximated()), (&before, approximated));
        assert_eq!(read(&chip)[1], text);
    }
}
