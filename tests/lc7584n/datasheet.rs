//! Facts from the datasheet's text, checked on the wires.

use std::{cell::RefCell, convert::Infallible, time::Duration};

use embedded_hal::{delay::DelayNs, digital};
use lcd_graphics::{
    Index,
    bus::Ccb,
    font::SEGMENT_FONT,
    lc7584n::*,
    sim::{Lc7584nModel, ViolationKind, Wire, Wires},
};

use crate::{driver, read, started};

/// A logic analyser: the bits with CE low, those with CE high, and the last wait.
#[derive(Default)]
struct Capture {
    levels: [bool; 3],
    bits: [String; 2],
    wait: u32,
}

struct Probe<'a>(&'a RefCell<Capture>, usize);

impl Probe<'_> {
    fn set(&mut self, high: bool) -> Result<(), Infallible> {
        let capture = &mut *self.0.borrow_mut();
        capture.levels[self.1] = high;
        if self.1 == 1 && high {
            capture.bits[usize::from(capture.levels[0])].push(if capture.levels[2] {
                '1'
            } else {
                '0'
            });
        }
        Ok(())
    }
}

impl digital::ErrorType for Probe<'_> {
    type Error = Infallible;
}

impl digital::OutputPin for Probe<'_> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.set(true)
    }
}

impl DelayNs for Probe<'_> {
    fn delay_ns(&mut self, nanos: u32) {
        self.0.borrow_mut().wait = nanos;
    }
}

fn capture(config: Config, command: Command) -> Capture {
    let capture = RefCell::default();
    Lc7584n::new(
        Ccb::new(Probe(&capture, 0), Probe(&capture, 1), Probe(&capture, 2)),
        Probe(&capture, 0),
        config,
    )
    .send(command)
    .unwrap();
    capture.into_inner()
}

fn data(command: Command) -> String {
    capture(Config::default(), command).bits[1].clone()
}

fn pla(code: u8) -> PlaCharacter {
    PlaCharacter { code: Index::saturating(code), a1: false, a2: false }
}

fn digit(position: u8) -> Digits {
    Digits::One(Index::saturating(position))
}

#[test]
fn the_address_is_4_or_with_as_high_5() {
    assert!(capture(Config::default(), Command::Reset).bits[0].ends_with("0010"));
    assert!(
        capture(Config::default().address_pin(AddressPin::High), Command::Reset).bits[0]
            .ends_with("1010")
    );
}

#[test]
fn each_command_has_its_code_and_is_waited_out_at_120_khz() {
    for (command, code, cycles) in [
        (Command::Control(Control::default()), "1000", 2),
        (Command::Hide(Digits::All, Parts::ALL), "0100", 10),
        (Command::Show(Digits::All, Parts::ALL), "1100", 10),
        (Command::Character(Digits::All, pla(0)), "0010", 10),
        (Command::AllCharacters([pla(0); 6]), "1010", 22),
        (Command::Strokes(Digits::All, Lines(0)), "0110", 10),
        (Command::InhibitedStrokes(Digits::All, Lines(0)), "1110", 10),
    ] {
        let (capture, least) = (capture(Config::default(), command), cycles * 1_000_000 / 120);
        assert!(capture.bits[1].ends_with(code), "{command:?}");
        // A delay may end one tick of 32,768 Hz early.
        assert!((least + 30_518..least + 33_000).contains(&capture.wait), "{command:?}");
    }
}

#[test]
fn digit_codes_and_control_fields_are_the_datasheets() {
    let code = |command| data(command)[8..11].to_owned();
    assert_eq!(
        [digit(0), digit(5), Digits::All].map(|digits| code(Command::Show(digits, Parts::ALL))),
        ["100", "011", "111"]
    );
    assert_eq!([Command::ShowMeter, Command::HideMeter].map(code), ["000"; 2]);
    let control = |divider, meter, period| {
        data(Command::Control(Control { divider, meter, period }))[..7].to_owned()
    };
    // R, CM, C0, C1, C2, C3, C4
    assert_eq!(control(Divider::Kohm2, Meter::Off, MeterPeriod::Ms6), "0000000");
    assert_eq!(control(Divider::Kohm50, Meter::Mono, MeterPeriod::Ms50), "0101010");
    assert_eq!(
        control(Divider::Kohm2, Meter::StereoLog { peak_hold: true }, MeterPeriod::Ms100),
        "0010101"
    );
    assert_eq!(
        control(Divider::Kohm2, Meter::StereoLinear { peak_hold: false }, MeterPeriod::Ms200),
        "0001111"
    );
    assert_eq!(
        control(Divider::Kohm2, Meter::StereoLinear { peak_hold: true }, MeterPeriod::Ms6),
        "0011100"
    );
    assert!(data(Command::Reset).starts_with('1'));
    assert_eq!(
        data(Command::Character(
            digit(1),
            PlaCharacter { code: Index::saturating(0x22), a1: true, a2: false }
        )),
        "0100011001000010"
    );
    assert_eq!(
        data(Command::Character(digit(1), PlaCharacter { a2: true, ..pla(0) }))[..8],
        *"00000001"
    );
    assert_eq!(
        data(Command::Hide(digit(2), Parts { character: true, a1: false, a2: true })),
        "0000101011000100"
    );
}

#[test]
fn the_font_has_exactly_the_40_known_pla_codes() {
    let mut coded: Vec<(u8, char)> = (' '..='~')
        .chain(['°'])
        .filter_map(|character| {
            Some((SEGMENT_FONT.glyph(character).unwrap().pla_code()?, character))
        })
        .collect();
    coded.sort();
    let known = (0..).zip(" ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789".chars()).chain([
        (0x35, 'd'),
        (0x36, 'h'),
        (0x37, 'r'),
    ]);
    assert_eq!((coded.len(), coded), (40, known.collect()));
}

#[test]
fn dt4_inhibits_dt2_but_not_dt1_until_dt3_or_a_reset() {
    let (_, chip, mut lcd) = started();
    let mut after = |commands: &[Command]| {
        commands.iter().for_each(|&command| lcd.send(command).unwrap());
        read(&chip)
    };
    let (dash, all) = (Lines(0xC0), |code| Command::AllCharacters([pla(code); 6]));
    assert_eq!(
        after(&[
            Command::InhibitedStrokes(digit(0), dash),
            Command::Strokes(digit(1), dash),
            all(1)
        ]),
        "-AAAAA"
    );
    assert_eq!(after(&[Command::Character(digit(0), pla(2)), all(3)]), "BCCCCC");
    assert_eq!(after(&[Command::Strokes(digit(0), dash), all(4)]), "DDDDDD");
    assert_eq!(
        after(&[
            Command::InhibitedStrokes(Digits::All, dash),
            Command::Reset,
            Command::Control(Control::default()),
            all(5)
        ]),
        "      "
    );
    assert_eq!(after(&[Command::Show(Digits::All, Parts::ALL)]), "EEEEEE");
    chip.assert_no_violations();
}

#[test]
fn a_chip_slower_than_the_datasheet_allows_loses_frames() {
    let wires = Wires::new();
    let (chip, mut lcd) =
        (wires.attach(Lc7584nModel::new().oscillator_hz(6_000)), driver(&wires, Config::default()));
    lcd.flush().unwrap();
    assert_eq!(chip.take_violations()[0].kind, ViolationKind::Busy);
}

#[test]
fn the_meter_converts_in_48ths_of_vdd_at_each_period_and_holds_peaks() {
    let (wires, chip, mut lcd) = started();
    let after = |left, right, millis| {
        chip.set_input_millivolts(left, right);
        wires.wait(Duration::from_millis(millis));
        chip.meter().map(|ladder| (ladder.level, ladder.peak))
    };
    assert_eq!(after(5_000, 5_000, 100), [(0, 0); 2]);
    lcd.set_meter(Meter::Mono);
    lcd.flush().unwrap();
    // Full scale is 31/48 of 5 V.
    assert_eq!([after(3_230, 3_230, 100)[0], after(3_229, 3_229, 100)[0]], [(26, 0), (25, 0)]);
    lcd.set_meter(Meter::StereoLinear { peak_hold: true });
    lcd.flush().unwrap();
    assert_eq!(after(3_300, 0, 4_000), [(13, 13), (0, 0)]);
    assert_eq!(after(1_700, 1_700, 2_800), [(6, 13), (6, 6)]);
    assert_eq!(after(1_700, 0, 400), [(6, 6), (0, 6)]);
    lcd.set_meter(Meter::StereoLog { peak_hold: false });
    lcd.set_meter_period(MeterPeriod::Ms200);
    lcd.flush().unwrap();
    assert_eq!([after(1_700, 0, 300), after(0, 0, 1)], [[(10, 0), (0, 0)]; 2]);
    lcd.set_meter_visible(false);
    lcd.flush().unwrap();
    assert_eq!(after(3_300, 3_300, 300), [(0, 0); 2]);
}

#[test]
fn res_blanks_everything_until_the_next_flush() {
    let wires = Wires::new();
    let (chip, mut lcd) = (
        wires.attach(Lc7584nModel::new()),
        driver(&wires, Config::default().divider(Divider::Kohm50)),
    );
    chip.set_direct_inputs([true, false]);
    lcd.set_text("ON");
    for _ in 0..2 {
        assert_eq!((&*read(&chip), chip.direct_segments()), ("      ", [false; 2]));
        lcd.flush().unwrap();
        assert_eq!(
            (&*read(&chip), chip.direct_segments(), chip.has_high_divider()),
            ("ON    ", [true, false], true)
        );
        lcd.reset(&mut wires.pin(Wire::Reset)).unwrap();
    }
    chip.assert_no_violations();
}

#[test]
fn a_start_resets_what_an_earlier_program_turned_on() {
    let (wires, chip, mut lcd) = started();
    lcd.set_text("STALE");
    lcd.flush().unwrap();
    let mut lcd = driver(&wires, Config::default());
    lcd.set_text("HIDDEN");
    lcd.set_display_on(false);
    lcd.flush().unwrap();
    assert_eq!(read(&chip), "      ");
    chip.assert_no_violations();
}

#[test]
fn a_meter_period_replaces_the_one_before() {
    let (wires, chip, mut lcd) = started();
    lcd.set_meter(Meter::Mono);
    lcd.set_meter_period(MeterPeriod::Ms200);
    lcd.set_meter_period(MeterPeriod::Ms6);
    lcd.flush().unwrap();
    for (millivolts, level) in [(5_000, 26), (0, 0)] {
        chip.set_input_millivolts(millivolts, millivolts);
        wires.wait(Duration::from_millis(9));
        assert_eq!(chip.meter()[0].level, level);
    }
}

#[test]
fn a_sleeping_chip_stays_halted_until_it_is_woken() {
    let (wires, chip, mut lcd) = started();
    lcd.set_text("AB");
    lcd.sleep();
    lcd.flush().unwrap();
    assert_eq!((chip.take_commands(), chip.characters()), (vec!["CTL"], vec![String::new()]));
    lcd.set_text("ABC");
    let before = wires.transfers();
    lcd.flush().unwrap();
    assert_eq!(wires.transfers(), before);
    lcd.wake();
    lcd.flush().unwrap();
    assert_eq!(chip.characters(), ["ABC"]);
    chip.assert_no_violations();
}

#[test]
fn a_halted_converter_holds_no_peak() {
    let (wires, chip, mut lcd) = started();
    chip.set_input_millivolts(3_000, 3_000);
    wires.wait(std::time::Duration::from_millis(300));
    chip.set_input_millivolts(0, 0);
    lcd.set_meter(Meter::StereoLinear { peak_hold: true });
    lcd.flush().unwrap();
    wires.wait(std::time::Duration::from_millis(300));
    assert_eq!(chip.meter().map(|ladder| ladder.peak), [0, 0]);
}
