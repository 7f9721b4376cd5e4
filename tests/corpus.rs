//! Other people's traces and the ROM's dots, from the folder that `LCD_CORPUS` names.

use lcd_graphics::{font::*, sim::*};

fn corpus(file: &str) -> String {
    let folder = std::env::var("LCD_CORPUS")
        .ok()
        .filter(|folder| !folder.is_empty())
        .expect("LCD_CORPUS must name the corpus");
    std::fs::read_to_string(format!("{folder}/{file}")).unwrap()
}

fn replay(model: impl Model, name: &str) -> Vec<Violation> {
    let chip = Wires::new().attach(model);
    chip.replay(&corpus(&format!("traces/{name}.trace")).parse().unwrap());
    assert_eq!(chip.text(), corpus(&format!("traces/{name}.expected")));
    chip.take_violations()
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn correct_drivers_show_their_pictures_with_no_violation() {
    assert_eq!(replay(Lh155baModel::new().mirror_x(true), "lh155ba-pg12864"), []);
    assert_eq!(replay(Lh155baModel::new(), "lh155ba-serdisplib"), []);
    assert_eq!(replay(CharacterModel::rw1063(20, 4), "rw1063-crystalfontz"), []);
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn a_command_sent_during_clear_is_lost_and_reported() {
    let violations = replay(CharacterModel::rw1063(20, 4), "rw1063-lcdrw1063");
    assert!(
        matches!(&violations[..], [only] if only.message.starts_with("command 04 was lost")),
        "{violations:?}"
    );
}

fn hex(text: &str) -> u32 {
    u32::from_str_radix(text, 16).unwrap()
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn the_roms_have_the_published_dots() {
    for (rom, name, count) in [
        (RW1063_ROM, "rw1063-0a", 240),
        (A00_ROM, "ks0066-f00", 240),
        (A02_ROM, "hd44780u-a02", 240),
        (ST7032_ROM, "st7032-0d", 256),
    ] {
        let dots = corpus(&format!("roms/{name}-dots.txt"));
        let lines = dots.lines().filter(|line| !line.starts_with('#'));
        let glyphs = Vec::from_iter(lines.filter_map(|line| line.split_once(": ")));
        assert_eq!(glyphs.len(), count);
        for (code, rows) in glyphs {
            let rows: Vec<u8> = rows.split(' ').map(|row| hex(row) as u8).collect();
            assert_eq!(rom.glyph(hex(code) as u8).unwrap().rows(), *rows, "{name} {code}");
        }
    }
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn the_european_roms_have_the_listed_characters() {
    for (rom, name) in [(A02_ROM, "a02"), (ST7032_ROM, "st7032-0d")] {
        for line in corpus(&format!("roms/{name}-unicode.tsv")).lines().skip(1) {
            let (code, rest) = line.split_once("\tU+").unwrap_or(("0", "0020"));
            let character = char::from_u32(hex(rest.split('\t').next().unwrap())).unwrap();
            // Lower codes belong to CGRAM, and a sign that is in the ROM twice is mapped to its other
            // code.
            if hex(code) >= 0x10 && !line.contains("also at") {
                assert_eq!(rom.code(character), Some(hex(code) as u8), "{name} {character}");
            }
        }
    }
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn the_japanese_roms_have_the_listed_characters() {
    for line in corpus("roms/a00-unicode.tsv").lines().skip(1) {
        let [code, usual, _, alternates, ..] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let numbers =
            [usual].into_iter().filter(|usual| !usual.contains(' ')).chain(alternates.split(' '));
        for character in
            numbers.filter_map(|number| char::from_u32(hex(number.strip_prefix("U+")?)))
        {
            // A letter that is in the ROM twice is mapped to its ASCII code. The other three glyphs
            // look too different from their characters to be mapped.
            if !(hex(code) >= 0xE0 && character.is_ascii() || "ΘЬ£".contains(character)) {
                let codes = [RW1063_ROM, A00_ROM].map(|rom| rom.code(character));
                assert_eq!(codes, [Some(hex(code) as u8); 2], "{character}");
            }
        }
    }
}
