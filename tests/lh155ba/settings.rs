use embedded_graphics::{pixelcolor::BinaryColor::On, prelude::*};
use lcd_graphics::{
    ConfigError, Contrast, Error,
    lh155ba::*,
    sim::{Lh155baModel, Received, ViolationKind, Wire, as_text},
};

use crate::{on_spi, started};

fn commands_of_a_first_flush(config: Config) -> Vec<u8> {
    let (_, chip, mut lcd) = on_spi(Lh155baModel::new(), config);
    lcd.flush().unwrap();
    chip.take_received()
        .into_iter()
        .filter_map(|byte| if let Received::Command(byte) = byte { Some(byte) } else { None })
        .collect()
}

#[test]
fn the_first_flush_turns_the_glass_on_last_and_never_shows_random_ram() {
    let (_, chip, mut lcd) = on_spi(Lh155baModel::new(), Config::default());
    lcd.flush().unwrap();
    let received = chip.take_received();
    assert_eq!(received[..2], [0xF0, 0x80].map(Received::Command), "RE may have been left set");
    assert_eq!(received.last(), Some(&Received::Command(0x81)));
    assert_eq!(received.iter().filter(|byte| matches!(byte, Received::Data(0))).count(), 1024 + 6);
    assert!(!chip.has_shown_random_ram());
}

#[test]
fn a_repair_sends_no_display_off() {
    let (_, chip, mut lcd) = started();
    lcd.invalidate();
    lcd.flush().unwrap();
    let received = chip.take_received();
    let before_extended_bank = |pair: &[Received]| pair[0] == Received::Command(0xF1);
    assert!(
        received
            .windows(2)
            .all(|pair| pair[1] != Received::Command(0x80) || before_extended_bank(pair))
    );
    assert!(received.len() > 1024);
}

#[test]
fn each_option_sets_the_datasheets_bits() {
    let config = Config::default;
    let cases: &[(Config, &[u8])] = &[
        (config(), &[0xF1, 0xE0, 0xF0]),
        (config(), &[0xDD, 0xB2]),
        (config().bias(Bias::OneSeventh).contrast(Contrast::saturating(3)), &[0xD3, 0xBA]),
        (config().supply(Supply::Internal(Boost::Times3)), &[0xF1, 0xE1, 0xF0]),
        (config().supply(Supply::External), &[0xDD, 0xB0]),
        (config().role(Role::Slave), &[0xE2, 0x81]),
        (config().icon_clock(IconClock::External), &[0xE2, 0x81]),
        (config().glass_size(Size::new(128, 48)), &[0xF1, 0xE4, 0xF0]),
        (config().glass_size(Size::new(128, 32)), &[0xF1, 0xE8, 0xF0]),
        (config().glass_size(Size::new(128, 16)), &[0xF1, 0xEC, 0xF0]),
        (config().glass_size(Size::new(128, 16)).duty(Duty::Lines48), &[0xF1, 0xE4, 0xF0]),
        (config().alternation(Alternation::new(19)), &[0x62, 0x71, 0x96]),
        (config().segment_display(true), &[0xF1, 0x82, 0xF0]),
    ];
    for (config, expected) in cases {
        assert!(
            commands_of_a_first_flush(*config)
                .windows(expected.len())
                .any(|sent| sent == *expected),
            "{expected:02X?}"
        );
    }
}

#[test]
fn the_presets_match_their_glass() {
    for (config, model) in [
        (Config::PG12864, Lh155baModel::new().mirror_x(true)),
        (Config::DK4, Lh155baModel::new().mirror_y(true)),
    ] {
        let (_, chip, mut lcd) = on_spi(model, config);
        Pixel(Point::zero(), On).draw(&mut lcd).unwrap();
        lcd.flush().unwrap();
        assert!(chip.text().starts_with('#'));
    }
}

#[test]
fn an_impossible_config_fails_before_anything_is_sent() {
    let cases = [
        (Config::default().glass_size(Size::new(129, 64)), ConfigError::GlassOutsideChip),
        (Config::default().glass_size(Size::new(0, 64)), ConfigError::GlassOutsideChip),
        (Config::default().glass_size(Size::new(384, 320)), ConfigError::GlassOutsideChip),
        (Config::default().glass_offset(Point::new(0, -1)), ConfigError::GlassOutsideChip),
        (Config::default().duty(Duty::Lines48), ConfigError::DutyTooSmall),
    ];
    for (config, error) in cases {
        let (wires, _, mut lcd) = on_spi(Lh155baModel::new(), config);
        lcd.clear(On).unwrap();
        assert_eq!((lcd.flush(), wires.transfers()), (Err(Error::Config(error)), 0));
    }
}

#[test]
fn the_boost_is_set_before_the_supply_starts() {
    for (boost, kinds) in [(Boost::Times2, vec![]), (Boost::Times3, vec![ViolationKind::Voltage])] {
        let (_, chip, mut lcd) = on_spi(
            Lh155baModel::new().supply_millivolts(5_000),
            Config::default().supply(Supply::Internal(boost)),
        );
        lcd.flush().unwrap();
        assert_eq!(
            chip.take_violations()
                .iter()
                .take(1)
                .map(|violation| violation.kind)
                .collect::<Vec<_>>(),
            kinds
        );
    }
}

#[test]
fn the_picture_comes_back_after_a_reset_or_a_power_down() {
    let (wires, chip, mut lcd) = started();
    lcd.clear(On).unwrap();
    for way in 0..3 {
        lcd.flush().unwrap();
        assert!(!chip.text().contains('.'));
        match way {
            0 => lcd.reset(&mut wires.pin(Wire::Reset)).unwrap(),
            1 => lcd.power_down().unwrap(),
            _ => lcd.send(Command::Reset).unwrap(),
        }
        assert!(!chip.text().contains('#'));
    }
    lcd.flush().unwrap();
    assert!(!chip.text().contains('.'));
    chip.assert_no_violations();
}

#[test]
fn a_dot_lands_in_its_place_after_a_segment_has_moved_the_address() {
    let (_, chip, mut lcd) = started();
    lcd.set_segment(SegmentRow::MIN, SegmentColumn::MIN, true);
    Pixel(Point::zero(), On).draw(&mut lcd).unwrap();
    lcd.flush().unwrap();
    assert!(chip.dots().get_pixel(Point::zero()).is_on());
    chip.assert_no_violations();
}

#[test]
fn a_segment_changes_alone() {
    let (_, chip, mut lcd) = on_spi(Lh155baModel::new(), Config::default().segment_display(true));
    for (column, on) in [(1, true), (2, true), (3, true), (2, false)] {
        lcd.set_segment(SegmentRow::MIN, SegmentColumn::saturating(column), on);
    }
    lcd.flush().unwrap();
    assert_eq!(as_text(&chip.segments()).lines().next(), Some(".#.#........"));
}

#[test]
fn no_doubtful_or_dangerous_boost_is_ever_running() {
    let wires = lcd_graphics::sim::Wires::new();
    let chip = wires.attach(Lh155baModel::new().supply_millivolts(5_000).external_supply());
    let lcd = |supply| {
        let spi = lcd_graphics::bus::Spi::new(chip.spi(1_000_000), wires.pin(Wire::Rs));
        Lh155ba::new(spi, wires.delay(), Config::default().supply(supply))
    };
    lcd(Supply::Internal(Boost::Times2)).power_down().unwrap();
    assert_eq!(chip.take_received().last(), Some(&Received::Command(0xB4)));
    lcd(Supply::External).flush().unwrap();
    assert!(
        chip.take_received().windows(2).any(|pair| pair == [0xF1, 0xE1].map(Received::Command))
    );
    chip.assert_no_violations();
}
