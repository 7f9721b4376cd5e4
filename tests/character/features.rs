use std::{fmt::Write, time::Duration};

use embedded_hal::{delay::DelayNs, digital::OutputPin};
use lcd_graphics::{
    ConfigError, Contrast, Error, Index, bus,
    character::*,
    font::Glyph,
    sim::{CharacterModel, Received, Wire, Wires, as_text},
};

use crate::{common::*, glyphs, mc21605, on_i2c, read, rom, rw1063};

/// Half a blink at the models' oscillators.
const RW1063_BLINK: Duration = Duration::from_millis(263);
const LH1592_BLINK: Duration = Duration::from_millis(825);

fn inverted(glyph: Glyph) -> Glyph {
    Glyph::from_rows(glyph.rows().map(|row| !row))
}

#[test]
fn a_noise_pulse_or_an_mcu_reset_between_two_nibbles_is_recovered_from() {
    for nibble in 0..16 {
        let wires = Wires::new();
        let chip = wires.attach(CharacterModel::rw1063(16, 2));
        let driver = || {
            CharacterLcd::new(
                bus::Parallel::new_6800(
                    wires.four_bit_port(),
                    wires.pin(Wire::Rs),
                    wires.pin(Wire::E),
                ),
                wires.delay(),
                Rw1063::<16, 2>::new(),
            )
        };
        let mut lcd = driver();
        for is_mcu_reset in [false, true] {
            write!(lcd, "\rcafé").unwrap();
            lcd.flush().unwrap();
            let before = chip.text();
            bus::OutputPort::write(&mut wires.four_bit_port(), nibble).unwrap();
            for level in [true, false] {
                wires.delay().delay_us(1);
                wires.pin(Wire::E).set_state(level.into()).unwrap();
            }
            if is_mcu_reset {
                lcd = driver();
                write!(lcd, "café").unwrap();
            } else {
                lcd.invalidate();
            }
            lcd.flush().unwrap();
            assert_eq!(chip.text(), before);
        }
        chip.assert_no_violations();
    }
}

#[test]
fn the_slowest_oscillator_loses_nothing_and_a_slower_one_would() {
    for (hz, is_fine) in [(380_000, true), (300_000, false)] {
        let wires = Wires::new();
        let chip = wires.attach(CharacterModel::rw1063(16, 2).oscillator_hz(hz));
        let mut lcd = CharacterLcd::new(
            bus::Parallel::new_6800(wires.port(), wires.pin(Wire::Rs), wires.pin(Wire::E))
                .with_pacing(bus::Pacing::PreciseDelay),
            wires.delay(),
            Rw1063::<16, 2>::new(),
        );
        write!(lcd, "every letter").unwrap();
        lcd.flush().unwrap();
        assert_eq!(
            (read(&chip)[0] == "every letter", chip.take_violations().is_empty()),
            (is_fine, is_fine)
        );
    }
}

#[test]
fn a_repair_cures_a_brown_out_and_sends_no_clear_or_display_off() {
    let (_, chip, mut lcd) = mc21605();
    write!(lcd, "café").unwrap();
    lcd.set_shift(-1);
    lcd.flush().unwrap();
    let before = chip.text();
    chip.cut_power();
    assert!(matches!(
        {
            lcd.invalidate();
            lcd.flush()
        },
        Err(Error::Bus(_))
    ));
    chip.restore_power();
    chip.take_received();
    lcd.flush().unwrap();
    assert_eq!(chip.text(), before);
    let received = chip.take_received();
    assert!(
        !received.contains(&Received::Command(0x01))
            && !received.contains(&Received::Command(0x08))
    );
    assert_eq!(received.iter().filter(|byte| matches!(byte, Received::Data(_))).count(), 64 + 80);
    chip.assert_no_violations();
}

#[test]
fn the_display_shifts_the_shorter_way_round() {
    let (_, chip, mut lcd) = mc21605();
    write!(lcd, "abc\ndef").unwrap();
    lcd.flush().unwrap();
    for (shift, rows, commands) in [
        (1, ["bc", "ef"], 1),
        (-2, ["  abc", "  def"], 3),
        (41, ["bc", "ef"], 3),
        (20, ["", ""], 19),
        (0, ["abc", "def"], 20),
    ] {
        chip.take_received();
        lcd.set_shift(shift);
        lcd.flush().unwrap();
        assert_eq!(
            (read(&chip), chip.take_received().len()),
            (rows.map(String::from).into(), commands)
        );
    }
    lcd.set_display_on(false);
    lcd.flush().unwrap();
    assert_eq!(read(&chip), ["", ""]);
}

#[test]
fn the_cursor_blinks_by_virtual_time_in_each_chips_way() {
    let (wires, chip, mut lcd) = mc21605();
    write!(lcd, "a\r").unwrap();
    lcd.set_cursor(Cursor::Blinking);
    lcd.flush().unwrap();
    for expected in [rom('a'), Glyph::FULL, rom('a')] {
        assert_eq!(glyphs(&chip)[0][0], expected);
        wires.wait(RW1063_BLINK);
    }
    let (wires, chip, mut lcd) = on_i2c(CharacterModel::apu0594(), 0x3A, Apu0594::new());
    write!(lcd, "a\r").unwrap();
    lcd.set_cursor(Cursor::Blinking);
    wires.wait(Duration::from_secs(1));
    for (blink_type, expected) in
        [(BlinkType::Inverse, inverted(rom('a'))), (BlinkType::Block, Glyph::FULL)]
    {
        lcd.set_blink_type(blink_type);
        lcd.flush().unwrap();
        assert_eq!(glyphs(&chip)[0][0], expected);
    }
}

#[test]
fn the_tall_font_uses_only_the_rom() {
    let (_, chip, mut lcd) = rw1063(Rw1063::<8, 1>::new().tall_font());
    write!(lcd, "café").unwrap();
    lcd.flush().unwrap();
    assert_eq!(
        (chip.text().lines().count(), &*read(&chip)[0], lcd.approximated()),
        (11, "cafe", 1)
    );
    assert!(!chip.take_received().iter().any(|byte| matches!(byte, Received::Command(0x40..0x80))));
}

#[test]
fn the_lh1592s_settings_show_on_the_glass() {
    let (wires, chip, mut lcd) = on_i2c(
        CharacterModel::lh1592().mirror_y(true),
        0x3A,
        Lh1592::new().mirror_y(true).with_icon_row(),
    );
    write!(lcd, "a\nb\nc\nd").unwrap();
    let mut after = |change: fn(&mut crate::Lcd<Lh1592>)| {
        change(&mut lcd);
        lcd.flush().unwrap();
        glyphs(&chip).iter().map(|row| row[0]).collect::<Vec<_>>()
    };
    let [a, b, c, d] = ['a', 'b', 'c', 'd'].map(rom);
    let half = |glyph: Glyph, first: usize| {
        Glyph::from_rows(std::array::from_fn(|line| glyph.rows()[first + line / 2]))
    };
    assert_eq!(after(|lcd| lcd.set_contrast(Contrast::saturating(4))), [a, b, c, d]);
    assert_eq!(chip.contrast(), 4);
    assert_eq!(
        after(|lcd| lcd.set_double_height(Some(DoubleHeight::Second))),
        [a, half(b, 0), half(b, 4), c]
    );
    assert_eq!(
        after(|lcd| lcd.set_double_height(Some(DoubleHeight::FirstAndSecond))),
        [half(a, 0), half(a, 4), half(b, 0), half(b, 4)]
    );
    after(|lcd| lcd.set_double_height(None));
    assert_eq!(after(|lcd| lcd.set_inverted(true)), [a, b, c, d].map(inverted));
    assert_eq!(after(|lcd| lcd.set_all_on(true)), [Glyph::FULL; 4]);
    assert_eq!(after(|lcd| lcd.sleep()), [Glyph::BLANK; 4]);
    after(|lcd| {
        lcd.wake();
        lcd.set_all_on(false);
        lcd.set_inverted(false);
        lcd.set_blinking_row(Index::new(2));
        [0, 1, 5, 6, 59].into_iter().for_each(|dot| lcd.set_icon(Index::saturating(dot), true));
        lcd.set_icon_blink(Index::saturating(0), IconBlink::First);
        lcd.set_icon_blink(Index::saturating(1), IconBlink::All);
        [0, 5, 7].into_iter().for_each(|mark| lcd.set_annunciator(Index::saturating(mark), true));
    });
    assert_eq!(as_text(&chip.annunciators()), "#....#.#\n");
    assert!(
        as_text(&chip.icons()).starts_with("##...##.") && as_text(&chip.icons()).ends_with(".#\n")
    );
    wires.wait(LH1592_BLINK);
    assert!(as_text(&chip.icons()).starts_with(".#......"));
    assert_eq!(
        after(|lcd| lcd.set_annunciator(Index::saturating(5), false)),
        [a, b, inverted(c), d]
    );
    assert_eq!(as_text(&chip.annunciators()), "#......#\n");

    let before = chip.picture();
    lcd.reset(&mut wires.pin(Wire::Reset)).unwrap();
    assert!(!chip.text().contains('#'));
    lcd.flush().unwrap();
    assert!(chip.picture() == before);
    chip.assert_no_violations();
}

#[test]
fn the_apu0594s_own_settings_reach_the_chip() {
    let config = Apu0594::new().bias(Bias::OneFourth).supply(Supply::External).with_icon_row();
    let (wires, chip, mut lcd) = on_i2c(CharacterModel::apu0594().external_supply(), 0x3A, config);
    write!(lcd, "-").unwrap();
    lcd.set_double_height(true);
    lcd.set_annunciator(Index::saturating(9), true);
    lcd.flush().unwrap();
    assert!(chip.take_received().contains(&Received::Command(0x18)));
    assert_eq!(corner(&chip.text(), 5, 9)[5..], [".....", "#####", "#####", "....."]);
    assert_eq!(as_text(&chip.annunciators()), ".........#\n");

    lcd.set_icon(Index::saturating(79), true);
    // Set RE, address and write the one byte; then clear RE.
    assert_eq!(bytes_of(&wires, || lcd.flush().unwrap()), 7 + 3);
    assert_eq!(as_text(&chip.icons()).find('#'), Some(79));
    chip.assert_no_violations();
}

#[test]
fn forbidden_combinations_fail_before_anything_is_sent() {
    macro_rules! refused {
        ($config:expr, $address:expr, $hz:expr, |$lcd:ident| $change:expr, $error:ident) => {{
            let wires = Wires::new();
            let mut $lcd = CharacterLcd::new(
                bus::I2c::new(wires.i2c(100_000), $address, $hz),
                wires.delay(),
                $config,
            );
            $change;
            assert_eq!(
                ($lcd.flush(), wires.transfers()),
                (Err(Error::Config(ConfigError::$error)), 0)
            );
        }};
    }
    refused!(
        Lh1592::new().with_icon_row(),
        0x3A,
        100_000,
        |lcd| lcd.set_shift(1),
        ShiftWithIconRow
    );
    refused!(
        Lh1592::new(),
        0x3A,
        100_000,
        |lcd| lcd.set_icon(Index::saturating(0), true),
        NoIconRow
    );
    refused!(
        Lh1592::new().three_rows(),
        0x3A,
        100_000,
        |lcd| lcd.set_double_height(Some(DoubleHeight::Third)),
        TooFewRows
    );
    refused!(
        Lh1592::new().three_rows(),
        0x3A,
        100_000,
        |lcd| lcd.set_blinking_row(Index::new(3)),
        TooFewRows
    );
    refused!(
        Apu0594::new().one_row(),
        0x3A,
        100_000,
        |lcd| lcd.set_double_height(true),
        TooFewRows
    );
    refused!(Apu0594::new(), 0x3A, 100_001, |lcd| lcd.wake(), I2cClock);
    refused!(Rw1063::<16, 2>::new(), 0x3C, 400_001, |lcd| lcd.invalidate(), I2cClock);
    refused!(Rw1063::<16, 2>::new(), 0x80, 100_000, |lcd| lcd.invalidate(), I2cAddress);
    refused!(
        Rw1063::<16, 1>::new().tall_font().wired_as_two_rows(),
        0x3C,
        100_000,
        |lcd| lcd.invalidate(),
        TallFontNeedsOneLine
    );
}

#[test]
fn a_start_follows_the_datasheet_and_wipes_what_an_earlier_program_left() {
    let (wires, chip, mut lcd) = mc21605();
    write!(lcd, "stale text").unwrap();
    lcd.flush().unwrap();
    chip.take_received();
    let bus = bus::I2c::new(wires.i2c(100_000), 0x3C, 100_000);
    let mut lcd = CharacterLcd::new(bus, wires.delay(), Rw1063::<16, 2>::new());
    write!(lcd, "new").unwrap();
    lcd.flush().unwrap();
    assert_eq!(read(&chip), ["new", ""]);
    assert_eq!(chip.take_received()[..4], [0x38, 0x08, 0x01, 0x06].map(Received::Command));
}

#[test]
fn an_lh1592_is_dark_while_it_starts_but_not_while_it_is_repaired() {
    let (_, chip, mut lcd) = on_i2c(CharacterModel::lh1592(), 0x3A, Lh1592::new());
    for start in [&[0x20, 0x08, 0x02, 0x06][..], &[0x20, 0x02, 0x06]] {
        lcd.flush().unwrap();
        let expected = Vec::from_iter(start.iter().map(|&byte| Received::Command(byte)));
        assert_eq!(chip.take_received()[..start.len()], expected);
        lcd.invalidate();
    }
}
