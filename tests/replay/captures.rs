//! Recordings of real HD44780 modules, from the folder that `LCD_CORPUS` names.

use std::collections::BTreeSet;

use lcd_graphics::font::A00_ROM;

use crate::replay;

fn capture(name: &str) -> Vec<u8> {
    let folder = std::env::var("LCD_CORPUS").ok().filter(|folder| !folder.is_empty());
    std::fs::read(format!(
        "{}/captures/hd44780-{name}",
        folder.expect("LCD_CORPUS must name the corpus")
    ))
    .unwrap()
}

/// The rows of each cell of a 16x2 screen of dots.
fn cells(dots: &str) -> Vec<[u8; 8]> {
    let lines = Vec::from_iter(dots.lines());
    let row = |line: &str, x: usize| {
        line[5 * x..][..5].chars().fold(0, |bits, dot| bits << 1 | u8::from(dot == '#'))
    };
    (0..32).map(|cell| std::array::from_fn(|y| row(lines[cell / 16 * 8 + y], cell % 16))).collect()
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn each_capture_ends_on_its_screen_and_departs_from_the_datasheet_as_is_known() {
    for (name, screen, departures) in [
        ("blink", "hello, world!\n\n", 1),
        ("customcharacter", "I ▯ Arduino! ▯\n    ▯\n", 1),
        ("scroll", "d!\n\n", 1),
        ("reset-init-hello", "Hello LCD\n00unter 0x0\n", 2),
    ] {
        for format in ["sr", "vcd"] {
            let outcome =
                replay("--chip hd44780 --characters", capture(&format!("{name}.{format}")));
            assert_eq!(outcome.output, screen);
            assert_eq!(
                outcome.errors.matches("violation (").count(),
                departures,
                "{}",
                outcome.errors
            );
            assert!(outcome.errors.contains("changed during a strobe"));
        }
    }
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn the_custom_glyph_is_a_heart() {
    let shown = cells(&replay("--chip hd44780", capture("customcharacter.sr")).output);
    assert_eq!(shown[2], [0x00, 0x0A, 0x1F, 0x1F, 0x1F, 0x0E, 0x04, 0x00]);
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn the_frames_of_the_font_capture_show_every_code() {
    let dots = |code| A00_ROM.glyph(code).unwrap().rows();
    for file in [capture("font.sr"), capture("font.vcd")] {
        let frame = |flags: &str| cells(&replay(&format!("--chip hd44780{flags}"), &file).output);
        assert_eq!(frame("")[..16], Vec::from_iter((0xF0..=0xFF).map(dots)));
        let shown =
            BTreeSet::from_iter((0..100).flat_map(|step| frame(&format!(" --at {}ms", 50 * step))));
        assert!((0x10..=0xFF).all(|code| shown.contains(&dots(code))));
    }
}
