//! The simulator itself: that its models can fail, its traces, and its golden images.

mod common;

use common::corner;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_hal::{
    delay::DelayNs,
    digital::OutputPin,
    i2c::I2c as _,
    spi::{MODE_3, SpiBus as _, SpiDevice as _},
};
use lcd_graphics::{
    bus::{InputPort, OutputPort},
    sim::{ViolationKind::*, *},
};

fn replayed<M: Model>(model: M, trace: &str) -> Chip<M> {
    let chip = Wires::new().attach(model);
    chip.replay(&trace.replace(';', "\n").parse().unwrap());
    chip
}

#[track_caller]
fn reports(chip: &Chip<impl Model>, kind: ViolationKind, words: &str) {
    let violations = chip.take_violations();
    assert!(
        violations
            .iter()
            .any(|violation| violation.kind == kind && violation.message.contains(words)),
        "{words}: {violations:?}"
    );
}

#[test]
fn the_lh155ba_reports_prohibited_codes_addresses_and_waits() {
    for (trace, kind, words) in [
        ("C 10", Code, "does not exist"),
        ("C F1;C E3", Code, "boost code 11"),
        ("C F1;C D3", Code, "while RE is set"),
        ("C 23;C 34;D 00", Address, "no RAM at X 0, Y 43"),
        ("C 02;C 20;C 34;D 00", Address, "no RAM at X 2, Y 40"),
        ("C A1;C 00;D 00", Address, "undefined"),
        ("C 21;D 00", Address, "low half, then high"),
        ("C B1;W 100;C 81", Busy, "wait 128 µs after the software reset (line 3)"),
    ] {
        reports(&replayed(Lh155baModel::new(), trace), kind, words);
    }
    reports(&replayed(Lh155baModel::new().slave(), "C B1"), Code, "only on a master");
    reports(&replayed(Lh155baModel::new().supply_millivolts(3_600), "C B2"), Voltage, "14400 mV");
    replayed(Lh155baModel::new().supply_millivolts(3_500), "C 2F;C 37;C B1;W 120;C B2")
        .assert_no_violations();
}

#[test]
fn the_character_chips_report_prohibited_codes_addresses_and_waits() {
    let rw1063 = || CharacterModel::rw1063(16, 2);
    for (model, trace, kind, words) in [
        (rw1063(), "W 39000;C 38", Busy, "wait 40 ms"),
        (rw1063(), "W 40000;C 38;W 18;C 0C", Busy, "command 0C was lost"),
        (rw1063(), "W 40000;C 02;W 1060;D 41", Busy, "data 41 was lost"),
        (rw1063(), "W 40000;C 38;W 30;C A8;W 30;D 41", Address, "no DDRAM at address 28"),
        (rw1063(), "W 40000;I 3C: 00 28", Code, "DL"),
        (rw1063(), "W 40000;I 3D: 00 38", Bus, "does not answer"),
        (CharacterModel::lh1592(), "C 01;W 1650;C 0C", Busy, "lost"),
        (CharacterModel::apu0594(), "C 01;W 1340;C 0C", Busy, "lost"),
        (CharacterModel::lh1592(), "C 24;C 11;W 50;C 0C", Busy, "lost"),
        (CharacterModel::lh1592(), "C 24;C 14;C 20;C 01", Busy, "Clear was lost"),
        (CharacterModel::lh1592(), "C 24;C 14;C 11", Busy, "reset was lost"),
        (CharacterModel::lh1592(), "C 24;C 0C;C 20;C 18", Code, "icon row"),
        (CharacterModel::lh1592(), "C 24;C 05;C 2A", Code, "fewer rows"),
        (CharacterModel::apu0594(), "C 24;C 05;C 28", Code, "fewer rows"),
    ] {
        reports(&replayed(model, trace), kind, words);
    }
}

/// Runs words such as `Wr-` (low), `Rs+` (high), `100` (nanoseconds), `=5A`, `listen` and `read`.
fn wiggled<M: Model>(model: M, script: &str) -> Chip<M> {
    let wires = Wires::new();
    let (chip, mut port) = (wires.attach(model), wires.port());
    for word in script.split(' ') {
        let wire =
            [Wire::Rs, Wire::Wr, Wire::Rd, Wire::E, Wire::Reset, Wire::Ce, Wire::Cl, Wire::Di]
                .into_iter()
                .find(|wire| word.trim_end_matches(['+', '-']) == format!("{wire:?}"));
        match (wire, word) {
            (Some(wire), _) => wires.pin(wire).set_state(word.ends_with('+').into()).unwrap(),
            (_, "listen") => port.listen().unwrap(),
            (_, "read") => port.read().map(drop).unwrap(),
            _ if word.starts_with('=') => {
                port.write(u8::from_str_radix(&word[1..], 16).unwrap()).unwrap()
            }
            _ => wires.delay().delay_ns(word.parse().unwrap()),
        }
    }
    chip
}

#[test]
fn each_broken_timing_rule_is_reported() {
    wiggled(Lh155baModel::new(), "Rs+ =D1 40 Wr- 100 Wr+ 60 Rs- listen 290 Rd- 220 read 50 Rd+")
        .assert_no_violations();
    for (script, kind, words) in [
        (
            "Rs+ 39 Wr-",
            Timing,
            "setup time of RS, R/W and CS was 39 ns; the chip needs at least 40 ns",
        ),
        ("Wr- 99 Wr+", Timing, "write strobe"),
        ("E+ 99 E-", Timing, "write strobe"),
        ("Wr- 50 =00 99 Wr+", Timing, "data setup"),
        ("Wr- 100 Wr+ 39 =00", Timing, "data hold"),
        ("Wr- 100 Wr+ 59 Rs+", Timing, "hold time of RS"),
        ("Wr- 100 Wr+ 349 Wr-", Timing, "one strobe to the next"),
        ("Wr- 50 Rs+", Timing, "during a strobe"),
        ("Rd- 269 Rd+", Timing, "read strobe"),
        ("Rd- 219 read", Timing, "chip's output"),
        ("=00 Rd-", Bus, "drives the data lines"),
        ("Wr- Rd-", Bus, "two strobes"),
        ("Reset- 9999 Reset+", Timing, "reset pulse"),
        ("Reset- Wr- 100 Wr+", Busy, "reset pin is low"),
    ] {
        reports(&wiggled(Lh155baModel::new(), script), kind, words);
    }
    reports(
        &wiggled(Lh155baModel::new().supply_millivolts(1_800), "Wr- 399 Wr+"),
        Timing,
        "400 ns",
    );
    reports(&wiggled(CharacterModel::rw1063(16, 2), "Wr-"), Bus, "no 8080 bus");
    for (script, kind, words) in [
        ("Cl+ 499 Cl-", Timing, "high time"),
        ("Di+ 499 Cl+", Timing, "setup time of DI"),
        ("Cl+ 499 Di+", Timing, "hold time of DI"),
        ("Ce+ 999 Cl+", Timing, "CE to CL"),
        ("Cl+ Cl- Cl+ Cl- Di+ Cl+ Cl- Di- Cl+ Cl- Ce+ Ce-", Code, "0 bits is no command"),
    ] {
        reports(&wiggled(Lc7584nModel::new(), script), kind, words);
    }
}

#[test]
fn wrong_serial_settings_are_reported() {
    let wires = Wires::new();
    let chip = wires.attach(Lh155baModel::new());
    chip.spi(1_000_001).write(&[0]).unwrap();
    reports(&chip, Clock, "at most 1000000 Hz");
    wires.spi_bus(1_000_000, MODE_3).write(&[0]).unwrap();
    reports(&chip, Bus, "SPI mode");
    let chip = wires.attach(CharacterModel::lh1592());
    wires.i2c(400_000).write(0x3A, &[]).unwrap();
    reports(&chip, Clock, "at most 100000 Hz");
    let chip = wires.attach(CharacterModel::rw1063(16, 2));
    assert_eq!(wires.i2c(100_000).read(0x3C, &mut [0]), Err(BusError::NoAcknowledge));
    reports(&chip, Bus, "cannot be read");
}

#[test]
fn faults_fall_on_the_chosen_transfer() {
    let wires = Wires::new();
    let chip = wires.attach(Lh155baModel::new());
    let mut spi = chip.spi(1_000_000);
    wires.fail_transfer(1);
    assert_eq!([1, 2, 3].map(|byte| spi.write(&[byte]).is_ok()), [true, false, true]);
    wires.fail_part_way(0, 1);
    assert_eq!(spi.write(&[4, 5]), Err(BusError::Injected));
    assert_eq!(chip.take_received(), [1, 3, 4].map(Received::Data));
}

#[test]
fn ram_starts_as_seeded_noise_and_the_glass_needs_power_and_display_on() {
    let shown = |seed, trace| replayed(Lh155baModel::new().seed(seed), trace);
    assert!(shown(1, "C B2;C 81").has_shown_random_ram());
    assert_eq!(shown(1, "C B2;C 81").text(), shown(1, "C B2;C 81").text());
    assert_ne!(shown(1, "C B2;C 81").text(), shown(2, "C B2;C 81").text());
    for trace in ["C 83", "C B2;C 82", "C B6;C 83"] {
        assert!(!shown(1, trace).text().contains('#'), "{trace}");
    }
}

#[test]
fn the_bit_order_and_both_readings_of_the_open_points_follow_the_datasheet() {
    let lit = |model: Lh155baModel, setup: &str| {
        let blank = format!("C A3;C 00;C 20;C 30{}", ";D 00".repeat(1024));
        let dots =
            replayed(model, &format!("{blank};C B2;C 81;{setup};C 00;C 20;C 30;D 01;D 01")).dots();
        dots.bounding_box()
            .points()
            .filter(|&point| dots.get_pixel(point).is_on())
            .map(|point| (point.x, point.y))
            .collect::<Vec<_>>()
    };
    let (model, other) = (Lh155baModel::new, |point| Lh155baModel::new().other_reading(point));
    assert_eq!(lit(model(), "C 90"), [(0, 0), (8, 0)]);
    assert_eq!(lit(model(), "C 92"), [(7, 0), (15, 0)]);
    assert_eq!(lit(model(), "C 91"), [(119, 0), (127, 0)]);
    assert_eq!(lit(other(OpenPoint::ReflectedIncrement), "C 91"), [(127, 0), (7, 1)]);
    assert_eq!(lit(model(), "C 89;C F1;C E8;C F0"), [(0, 63), (8, 63)]);
    assert_eq!(
        lit(other(OpenPoint::ReversedScanPosition), "C 89;C F1;C E8;C F0"),
        [(0, 31), (8, 31)]
    );
    assert_eq!(lit(model(), "C 41;C 50"), [(0, 63), (8, 63)]);
}

#[test]
fn traces_parse_as_editors_save_them_and_errors_name_the_line() {
    let text = "# Grüße\nW 50000\nI 3c: 00 38 0C # on\n\nI 3c: 40 7C\n";
    let utf16: Vec<u8> =
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in
        [text.into(), format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes(), utf16]
    {
        let chip = Wires::new().attach(CharacterModel::rw1063(8, 1));
        chip.replay(&Trace::from_bytes(&bytes).unwrap());
        assert_eq!(corner(&chip.text(), 5, 1), ["..#.."]);
    }
    for line in
        ["C", "C 100", "D zz", "C 01 02", "W -1", "W 1.5", "I 3c 00", "I 80: 00", "X 00", "C +1"]
    {
        assert_eq!(format!("W 1\n\n{line}").parse::<Trace>().unwrap_err().line, 3, "{line}");
    }
    replayed(CharacterModel::lh1592(), "W 18446744073709551615;W 18446744073709551615;C 01")
        .assert_no_violations();
}

#[test]
fn a_missing_or_different_golden_fails_and_names_its_evidence() {
    if std::env::var_os("UPDATE_GOLDEN").is_some() {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let (path, mut dots) = (folder.path().join("screen.png"), Dots::new(Size::new(4, 2)));
    assert!(check_golden(&dots, &path).unwrap_err().to_string().contains("is missing"));
    assert!(!path.exists());
    save_png(&dots, &path).unwrap();
    assert_golden(&dots, &path);

    Pixel(Point::new(1, 1), BinaryColor::On).draw(&mut dots).unwrap();
    let message = check_golden(&dots, &path).unwrap_err().to_string();
    assert!(message.contains("differs in 1 pixels"));
    for name in ["screen.actual.png", "screen.diff.png"] {
        assert!(message.contains(name) && folder.path().join(name).exists());
    }
    assert!(
        check_golden(&Dots::new(Size::new(5, 2)), &path).unwrap_err().to_string().contains("4 x 2")
    );
}

#[test]
fn what_a_datasheet_calls_dont_care_or_halted_is_no_violation() {
    replayed(CharacterModel::lh1592(), "C 24;C 4C;D 00;D 00;D 00;D 00").assert_no_violations();
    replayed(Lh155baModel::new().supply_millivolts(5_000), "C B6").assert_no_violations();
    let chip = replayed(CharacterModel::apu0594(), "C 01;W 1400;C 24;C 12;C 20;C 0C;C A0;D 41");
    chip.assert_no_violations();
    assert_eq!(chip.characters(), ["A", ""]);
}

#[test]
fn a_tripler_at_5_volts_is_reported_and_a_doubler_is_not() {
    for model in [CharacterModel::lh1592(), CharacterModel::apu0594()] {
        let power_on = "C 24;C 12";
        replayed(model.clone().supply_millivolts(3_600), power_on).assert_no_violations();
        let model = model.supply_millivolts(5_000);
        replayed(model.clone().doubling_booster(), power_on).assert_no_violations();
        assert!(replayed(model, power_on).take_violations()[0].message.contains("15000 mV"));
    }
}
