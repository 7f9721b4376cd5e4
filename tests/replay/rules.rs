//! What `lcd-replay` reports, assumes and prints.

use std::{fmt::Write, fs::File};

use embedded_graphics::prelude::*;
use lcd_graphics::{bus, character::*, lc7584n::Lc7584n, sim::*};

use crate::{Host, replay};

const FLAGS: &str = "--chip hd44780 --characters";

#[test]
fn violations_are_grouped_with_a_count_and_the_first_time() {
    let host = Host::started().wait(1_000_000).command(0x01).text("lost").wait(2_000).text("kept");
    let outcome = replay(FLAGS, host.vcd());
    assert_eq!((outcome.status, outcome.output.as_str()), (1, "kept\n\n"));
    let lost = Vec::from_iter(outcome.errors.lines().filter(|line| line.contains("was lost")));
    assert!(
        matches!(lost[..], [line] if line.starts_with("violation (busy), 4 times, first at 1.0223")),
        "{lost:?}"
    );
}

#[test]
fn a_byte_that_only_a_fast_chip_takes_is_reported_and_shown() {
    let host = Host::started().command(0x01).wait(1_200).text("A");
    let outcome = replay(FLAGS, host.vcd());
    assert!(
        outcome.output == "A\n\n" && outcome.errors.contains("data 41 came early"),
        "{outcome:?}"
    );
    assert_eq!(replay(&format!("{FLAGS} --oscillator 270kHz"), host.vcd()).output, "\n\n");
    assert_eq!(replay(&format!("{FLAGS} --oscillator 350kHz"), host.vcd()).status, 0);
}

#[test]
fn a_short_pulse_is_a_violation_only_if_the_sample_rate_proves_it() {
    let vcd = Host { pulse: 250, ..Host::started() }.text("A").vcd();
    for (rate, status) in [("24MHz", 1), ("4MHz", 0)] {
        assert_eq!(replay(&format!("{FLAGS} --sample-rate {rate}"), &vcd).status, status);
        assert_eq!(
            replay(FLAGS, format!("$comment Acquisition at {rate} $end {vcd}")).status,
            status
        );
    }
    // With no rate stated, times that are all multiples of 250 ns prove nothing, and those of 50 ns do.
    assert_eq!(replay(FLAGS, &vcd).status, 0);
    assert_eq!(replay(FLAGS, Host { pulse: 150, ..Host::started() }.text("A").csv()).status, 1);
}

#[test]
fn a_capture_may_begin_after_the_start_up_even_within_a_byte() {
    for host in [Host::new(), Host::new().nibble(1, 0x4).wait(50)] {
        let outcome = replay(FLAGS, host.command(0xC2).text("late").vcd());
        assert_eq!((outcome.status, outcome.output.as_str()), (0, "\n  late\n"));
        assert!(outcome.errors.contains("no start-up"));
    }
    let outcome = replay(FLAGS, Host::new().nibble(1, 0x4).wait(50).text("text").vcd());
    assert_eq!(outcome.output, "text\n\n");
}

#[test]
fn a_start_up_that_forgets_the_display_is_blank_and_one_that_hurries_is_reported() {
    let dark = replay(FLAGS, Host::started().command(0x08).text("unseen").vcd());
    assert!(dark.output == "\n\n" && dark.errors.contains("the glass is blank"));
    let hurried = replay(&format!("{FLAGS} --begins at-power-on"), Host::started().vcd());
    assert!(hurried.errors.contains("after power-on; wait 40 ms"));
}

#[test]
fn the_listing_has_each_command_in_words_and_a_frame_can_be_chosen() {
    let vcd = Host::started().text("one").wait(500_000).command(0x80).text("two").vcd();
    let listing = replay(&format!("{FLAGS} --list"), &vcd).output;
    assert!(
        listing.contains("  0.020038 s  command 28  function set: 4 bits, two lines"),
        "{listing}"
    );
    assert!(listing.contains("data    77  'w' to DDRAM 01") && listing.ends_with("\ntwo\n\n"));
    for (time, screen) in [("1ms", "\n\n"), ("0.3", "one\n\n"), ("9s", "two\n\n")] {
        assert_eq!(replay(&format!("{FLAGS} --at {time}"), &vcd).output, screen);
    }
}

#[test]
fn the_last_frame_of_the_animation_is_the_picture() {
    let folder = tempfile::tempdir().unwrap();
    let (gif, png) = (folder.path().join("a.gif"), folder.path().join("a.png"));
    let vcd = Host::started().text("one").wait(500_000).command(0x80).text("two").vcd();
    replay(&format!("{FLAGS} --gif {} --png {}", gif.display(), png.display()), vcd);

    let mut picture = Picture::load_png(&png).unwrap();
    let expected = picture.clone();
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let mut delays = Vec::new();
    for frame in options.read_info(File::open(gif).unwrap()).unwrap() {
        let frame = frame.unwrap();
        let area = crate::common::area(
            frame.left.into(),
            frame.top.into(),
            frame.width.into(),
            frame.height.into(),
        );
        let colors = frame
            .buffer
            .chunks(4)
            .map(|pixel| embedded_graphics::pixelcolor::Rgb888::new(pixel[0], pixel[1], pixel[2]));
        picture.fill_contiguous(&area, colors).unwrap();
        delays.push(frame.delay);
    }
    assert!(picture == expected);
    assert_eq!(delays, [2, 50, 100]);
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn the_wrong_driver_for_a_backpack_and_a_wrong_address_are_named() {
    let record = |address| {
        let wires = Wires::new();
        let recording = wires.record();
        wires.attach(CharacterModel::hd44780(16, 2).behind(BackpackModel::pcf8574(0x3F)));
        let mut lcd = CharacterLcd::new(
            bus::I2c::new(wires.i2c(100_000), address, 100_000),
            wires.delay(),
            Rw1063::<16, 2>::new(),
        );
        write!(lcd, "Hello").unwrap();
        let _ = lcd.flush();
        replay(FLAGS, recording.vcd())
    };
    assert!(record(0x3F).errors.contains("a backpack needs another driver"));
    assert!(
        record(0x27).errors.contains("4 times, first at 0.040")
            && record(0x27).errors.contains("nothing acknowledged I2C address 27")
    );
    assert!(record(0x50).errors.contains("those seen are 50"));
}

#[test]
fn a_fast_clock_is_reported() {
    let wires = Wires::new();
    let recording = wires.record();
    wires.attach(CharacterModel::hd44780(16, 2).behind(BackpackModel::pcf8574(0x27)));
    let backpack = bus::Backpack::pcf8574(wires.i2c(400_000), 0x27, 400_000);
    CharacterLcd::new(backpack, wires.delay(), Hd44780::<16, 2>::new()).flush().unwrap();
    assert!(replay(FLAGS, recording.vcd()).errors.contains("the I2C clock is 400000 Hz"));
}

#[test]
fn a_host_that_polls_a_fast_chip_breaks_no_rule() {
    use lcd1602_driver::{
        lcd::{Config, Ext, Lcd},
        sender::ParallelSender,
    };
    let wires = Wires::new();
    wires.set_pin_time(std::time::Duration::from_micros(3));
    let recording = wires.record();
    wires.attach(CharacterModel::hd44780(16, 2).oscillator_hz(350_000));
    let ([rs, rw, e], [_, _, _, _, d4, d5, d6, d7]) =
        ([Wire::Rs, Wire::Rw, Wire::E].map(|wire| wires.pin(wire)), wires.data_pins());
    let mut sender = ParallelSender::new_4pin(rs, rw, e, d4, d5, d6, d7, None::<Pin>);
    Lcd::new(&mut sender, &mut wires.delay(), Config::default(), None).write_str_to_cur("Polled");
    let outcome = replay(FLAGS, recording.vcd());
    assert_eq!((outcome.status, outcome.output.as_str()), (0, "Polled\n\n"), "{}", outcome.errors);
}

#[test]
fn the_listing_of_an_lc7584n_has_the_raw_bits_of_frames_that_the_model_does_not_know() {
    let wires = Wires::new();
    let recording = wires.record();
    let ccb = bus::Ccb::new(wires.pin(Wire::Ce), wires.pin(Wire::Cl), wires.pin(Wire::Di));
    Lc7584n::new(ccb, wires.delay(), Default::default()).flush().unwrap();
    // At another address, no frame is carried out.
    let listing = replay("--chip lc7584n --list --address 5", recording.vcd()).output;
    assert!(
        listing.contains("address 00000010  (8 bits")
            && listing.contains("frame   1000010000001000  (16 bits"),
        "{listing}"
    );
}

#[test]
fn the_manual_shows_what_its_capture_gives() {
    let pins = "rs=Channel+0,e=Channel+1,d4=Channel+2,d5=Channel+3,d6=Channel+4,d7=Channel+5";
    let outcome = replay(&format!("{FLAGS} --pins {pins}"), include_str!("blank.csv"));
    assert!(outcome.errors.contains("command 0C was lost"));
    assert!(include_str!("../../docs/replay.md").contains(&(outcome.output + &outcome.errors)));
}
