//! Files from HDL simulators, newer analysers and noisy wires, none of which show a fault of the display.

use std::fmt::Write;

use crate::{Host, Outcome, replay};

const FLAGS: &str = "--chip hd44780 --characters";

fn hello() -> Host {
    Host::started().text("Hello")
}

#[track_caller]
fn assert_fine(outcome: Outcome, note: &str) {
    assert!(
        outcome.status == 0 && outcome.output.starts_with("Hello") && outcome.errors.contains(note),
        "{outcome:?}"
    );
}

/// The times and the levels of SCL and SDA, as a PCF8574 backpack gets `hello` at 100 kHz.
fn on_i2c() -> Vec<(u64, [u8; 2])> {
    let (mut changes, mut now, mut last) = (vec![(0, [1, 1])], 0, 0);
    for (at, levels) in hello().changes {
        now += 10_000 + at - last;
        last = at;
        let pins = levels & 1 | (levels & 2) << 1 | (levels >> 2) << 4;
        let bits = [0x27 << 1, pins]
            .into_iter()
            .flat_map(|byte: u8| (0..8).rev().map(move |bit| byte >> bit & 1).chain([0]));
        let clocked = bits.flat_map(|bit| [[0, bit], [1, bit]]);
        for levels in [[1, 0]].into_iter().chain(clocked).chain([[0, 0], [1, 0], [1, 1]]) {
            now += 5_000;
            changes.push((now, levels));
        }
    }
    changes
}

#[test]
fn a_spike_anywhere_on_i2c_is_dropped_and_counted() {
    let clean = on_i2c();
    let with_pulse = |place: usize, line: usize, nanos: u64| {
        let (at, levels) = clean[place];
        let mut flipped = levels;
        flipped[line] ^= 1;
        let mut changes = clean.clone();
        changes.splice(place + 1..place + 1, [(at + 2_000, flipped), (at + 2_000 + nanos, levels)]);
        let mut csv = String::from("Time [ns],SCL,SDA\n");
        changes.iter().for_each(|(at, [scl, sda])| writeln!(csv, "{at},{scl},{sda}").unwrap());
        replay(&format!("{FLAGS} --sample-rate 24MHz"), csv)
    };
    let places = || (1..clean.len()).step_by(clean.len() / 29);
    places().for_each(|place| assert_fine(with_pulse(place, place % 2, 42), "drops 1 spike"));
    assert!(places().any(|place| !with_pulse(place, 0, 500).output.starts_with("Hello")));
}

#[test]
fn a_sample_rate_never_changes_what_the_times_mean() {
    for rate in ["", " --sample-rate 1MHz", " --sample-rate 24MHz"] {
        let read = |heading: &str| {
            replay(&format!("{FLAGS}{rate}"), hello().csv().replace("Time [s]", heading))
        };
        assert_fine(read("Time"), "assumed to be in seconds");
        assert_fine(read("Time (seconds)"), "");
        assert!(read("Time [ticks]").errors.contains("names no unit that is known"));
    }
    let with_a_timer = hello().csv().replace('\n', "\n0,").replacen("Time", "TIMER,Time", 1);
    assert_fine(replay(FLAGS, with_a_timer.trim_end_matches("0,")), "");
}

#[test]
fn an_x_in_a_saleae_export_keeps_the_last_level() {
    let gap = |row: &str| format!("{row},X\n{},X,X,X,X,X,X,X\n", row.split(',').next().unwrap());
    let csv = hello().csv();
    let (heading, rows) = csv.split_once('\n').unwrap();
    assert_fine(
        replay(FLAGS, format!("{heading},RES\n{}", String::from_iter(rows.lines().map(gap)))),
        "some levels are X",
    );
}

/// As a test bench has it. Its inner scope has another `e`, and its reset is active high.
fn from_hdl(unknown: char, [low, high]: [char; 2]) -> String {
    let mut vcd = format!(
        "$timescale 1 ns $end\n$scope module tb $end\n$scope module fifo $end\n$var reg 1 q e $end\n$upscope $end\n\
         $var reg 1 U rs $end\n$var reg 1 H e $end\n$var reg 4 L db[7:4] $end\n$var reg 1 r rst $end\n$upscope $end\n\
         $enddefinitions $end\n#0\n{unknown}U\n{unknown}H\nb{unknown}{unknown}{unknown}{unknown} L\n0q\n1r\n"
    );
    for (at, levels) in hello().changes {
        let level = |bit: u8| if levels >> bit & 1 == 1 { high } else { low };
        writeln!(
            vcd,
            "#{}\n0r\n{}U\n{}H\nb{} L",
            at + 5_000,
            level(0),
            level(1),
            String::from_iter((2..6).rev().map(level))
        )
        .unwrap();
    }
    vcd
}

#[test]
fn a_test_bench_may_have_ranges_scopes_nine_levels_and_a_floating_strobe() {
    for (unknown, levels) in
        [('U', ['0', '1']), ('W', ['L', 'H']), ('-', ['0', 'H']), ('z', ['0', '1'])]
    {
        let outcome = replay(&format!("{FLAGS} --list --pins e=tb.e"), from_hdl(unknown, levels));
        assert_eq!(
            outcome.output,
            replay(&format!("{FLAGS} --list --pins e=tb.e"), from_hdl('0', ['0', '1'])).output
        );
        assert_fine(replay(&format!("{FLAGS} --pins e=tb.e"), from_hdl(unknown, levels)), "");
    }
    assert!(
        replay(FLAGS, from_hdl('U', ['0', '1']))
            .errors
            .contains("the first, \"tb.fifo.e\", is used and not \"tb.e\"")
    );
}

#[test]
fn a_reset_that_is_not_the_chips_can_be_left_unconnected() {
    let play = |pins| {
        replay(
            &format!("--chip rw1063 --characters --pins e=tb.e{pins}"),
            from_hdl('0', ['0', '1']),
        )
    };
    let st7032 = replay("--chip st7032 --pins e=tb.e", from_hdl('0', ['0', '1']));
    assert!(st7032.errors.contains("give --pins res=-"), "{st7032:?}");
    assert!(
        !replay("--chip st7032 --pins e=tb.e,res=-", from_hdl('0', ['0', '1']))
            .errors
            .contains("reset pin")
    );
    assert!(play(",res=-").output.starts_with("Hello"));
}

#[cfg(unix)]
#[test]
fn outputs_are_written_through_links_and_never_onto_each_other() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    for (flag, magic) in [("gif", &b"GIF8"[..]), ("png", b"\x89PNG")] {
        let (link, target) = (path(&format!("link.{flag}")), path(&format!("target.{flag}")));
        std::os::unix::fs::symlink(&target, &link).unwrap();
        assert_fine(replay(&format!("{FLAGS} --{flag} {link}"), hello().csv()), "");
        assert!(
            std::fs::read_link(&link).is_ok() && std::fs::read(&target).unwrap().starts_with(magic)
        );
    }
    for (png, gif) in [("o.png", "./o.png"), ("o.png", "new/../o.png"), ("link.png", "target.png")]
    {
        let outcome =
            replay(&format!("{FLAGS} --png {} --gif {}", path(png), path(gif)), hello().csv());
        assert!(outcome.status == 2 && outcome.errors.contains("the same file"), "{outcome:?}");
    }
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn other_tools_files_show_their_text_with_no_violation() {
    let folder = std::env::var("LCD_CORPUS")
        .ok()
        .filter(|folder| !folder.is_empty())
        .expect("LCD_CORPUS must name the corpus");
    for (file, flags, text) in [
        ("time-column.csv", " --sample-rate 1MHz", "Hello"),
        ("time-in-seconds.csv", "", "Hello"),
        ("timer-channel.csv", "", "Hello"),
        ("ghdl-range.vcd", "", "Hi"),
        ("ghdl-uninitialised.vcd", "", "Hi"),
        ("icarus-floating-e.vcd", " --pins e=tb.e", "Hi"),
        ("icarus-rst.vcd", " --pins res=-", "Hi"),
    ] {
        let outcome = replay(
            &format!("{FLAGS}{flags}"),
            std::fs::read(format!("{folder}/captures-made/{file}")).unwrap(),
        );
        assert!(outcome.status == 0 && outcome.output.starts_with(text), "{file}: {outcome:?}");
    }
}
