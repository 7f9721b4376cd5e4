//! The viewer in a pseudo-terminal. Each test starts this program again, which then runs `child`.

use std::{process::Command, time::Duration};

use lcd_graphics::{
    character::Cursor,
    font::{A00_ROM, RW1063_ROM, Rom},
    sim::{CharacterModel, Key, Viewer},
};
use portable_pty::{CommandBuilder, PtySize};

use crate::{again, break_a_rule, emulator::Emulator, role, showing, thermostat};

fn child(role: &str) {
    if role != "own" {
        std::process::exit((thermostat::run(role) != std::process::ExitCode::SUCCESS).into());
    }
    let (wires, chip, mut lcd) = showing(CharacterModel::rw1063(16, 2), "Hi");
    let mut viewer = Viewer::open().unwrap();
    assert!(Viewer::open().is_err());
    loop {
        match viewer.key() {
            Some(Key::Char('p')) => panic!("on purpose"),
            Some(Key::Char('h')) => std::thread::sleep(Duration::MAX),
            Some(Key::Char('b')) => lcd.set_cursor(Cursor::Blinking),
            Some(Key::Char('v')) => break_a_rule(&wires),
            _ => {}
        }
        lcd.flush().unwrap();
        viewer.show(&chip).unwrap();
    }
}

fn start(role: &str, columns: u16, rows: u16) -> Emulator {
    let mut command = CommandBuilder::from_argv(again("viewer::with_no_terminal_it_says_so"));
    command.arg("--nocapture");
    command.env("ROLE", role);
    command.env("RUST_BACKTRACE", "0");
    let mut terminal = Emulator::start(command, columns, rows).unwrap();
    terminal.wait_for(|screen| screen.contents().contains("No violations")).unwrap();
    terminal
}

/// Whether the half blocks hold the text, in the shapes of the ROM and with a gap between the cells.
fn shows(rom: &'static Rom, text: &'static str) -> impl Fn(&vt100::Screen) -> bool {
    move |screen| {
        let (rows, columns) = (screen.size().0.get(), screen.size().1.get());
        let dot = |x, y: u16| {
            ["█", ["▀", "▄"][usize::from(y % 2)]]
                .contains(&screen.cell(y / 2, x).unwrap().contents())
        };
        let lines =
            Vec::from_iter((0..2 * rows).map(|y| {
                String::from_iter((0..columns).map(|x| if dot(x, y) { '1' } else { '0' }))
            }));
        let wanted = |line| {
            String::from_iter(text.chars().map(|letter| {
                format!("{:05b}0", rom.glyph(rom.code(letter).unwrap()).unwrap().rows()[line])
            }))
        };
        lines.windows(7).any(|lines| {
            lines[0]
                .match_indices('0')
                .chain(lines[0].match_indices('1'))
                .any(|(x, _)| (0..7).all(|line| lines[line][x..].starts_with(&wanted(line))))
        })
    }
}

fn assert_restored(terminal: &mut Emulator) -> portable_pty::ExitStatus {
    terminal.wait_for(|screen| !screen.alternate_screen() && !screen.hide_cursor()).unwrap();
    let status = terminal.child.wait().unwrap();
    let modes = format!("{:?}", terminal.pty.get_termios().unwrap().local_flags);
    assert!(modes.contains("ICANON") && modes.contains("ISIG"), "{modes}");
    status
}

#[test]
fn with_no_terminal_it_says_so() {
    if let Some(role) = role() {
        return child(&role);
    }
    let command = again("viewer::with_no_terminal_it_says_so");
    let output = Command::new(&command[0])
        .args(&command[1..])
        .arg("--nocapture")
        .env("ROLE", "hd44780")
        .output()
        .unwrap();
    assert!(!output.status.success());
    assert!(String::from_utf8_lossy(&output.stderr).contains("needs a terminal"));
}

#[test]
fn the_thermostat_follows_its_keys_and_q_ends_it() {
    let mut terminal = start("hd44780", 130, 30);
    for (keys, text) in [
        ("", "Target 23"),
        ("\r", ">Target"),
        ("\x1b[B", ">Night"),
        ("\r\x1b[A", "18"),
        ("\x1b", ">Night"),
    ] {
        terminal.press(keys).unwrap();
        terminal.wait_for(shows(&A00_ROM, text)).unwrap();
    }
    assert!(terminal.parser.screen().contents().contains(" bus bytes, "));
    assert_eq!(terminal.watch(Duration::from_millis(200)), 0, "a still picture is not drawn again");
    terminal.press("q").unwrap();
    assert!(assert_restored(&mut terminal).success());
}

#[test]
fn every_family_fits_80_by_24() {
    for (display, sign) in [("lh155ba", '⣿'), ("lc7584n", '█'), ("hd44780", '▌')] {
        let contents = start(display, 80, 24).parser.screen().contents();
        println!("{contents}");
        assert!(contents.contains(sign), "{display}");
    }
}

#[test]
fn a_terminal_that_is_too_small_gets_the_text_until_it_grows() {
    let mut terminal = start("own", 30, 8);
    let contents = terminal.parser.screen().contents();
    assert!(contents.contains("too small") && contents.contains("|Hi"), "{contents}");
    terminal.parser.screen_mut().set_size(20.try_into().unwrap(), 110.try_into().unwrap());
    terminal.pty.resize(PtySize { rows: 20, cols: 110, ..PtySize::default() }).unwrap();
    terminal.wait_for(shows(&RW1063_ROM, "Hi ")).unwrap();
}

#[test]
fn the_cursor_blinks_by_itself_and_a_violation_shows() {
    let mut terminal = start("own", 110, 20);
    terminal.press("b").unwrap();
    let is_blank = shows(&RW1063_ROM, "Hi ");
    terminal.wait_for(|screen| !is_blank(screen)).unwrap();
    terminal.wait_for(&is_blank).unwrap();
    terminal.press("v").unwrap();
    terminal.wait_for(|screen| screen.contents().contains("Violation 1, at ")).unwrap();
}

#[test]
fn a_panic_ctrl_c_in_a_program_that_hangs_and_kill_all_restore_the_terminal() {
    let mut terminal = start("own", 110, 20);
    terminal.press("p").unwrap();
    assert!(!assert_restored(&mut terminal).success());
    terminal.wait_for(|screen| screen.contents().contains("on purpose")).unwrap();

    let mut terminal = start("own", 110, 20);
    terminal.press("h").unwrap();
    terminal.watch(Duration::from_millis(100));
    terminal.press("\x03").unwrap();
    assert!(!assert_restored(&mut terminal).success());

    let mut terminal = start("own", 110, 20);
    let kill = format!("kill {}", terminal.child.process_id().unwrap());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    assert!(!assert_restored(&mut terminal).success());
}
