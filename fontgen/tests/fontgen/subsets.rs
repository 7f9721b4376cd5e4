//! Choosing some of a font's characters.

use crate::{Folder, LETTERS, repository};

fn characters(folder: &Folder, flags: &[&str]) -> String {
    let sheet = repository().join("fonts/a02.png");
    let run = folder.run_with("mono --format json", &[&[sheet.to_str().unwrap()], flags].concat());
    run.font().into_keys().collect()
}

#[test]
fn a_subset_takes_characters_ranges_and_codes() {
    for (subset, expected) in [
        ("0123°C", "0123C°"),
        ("a-dX-Z", "XYZabcd"),
        ("-0-2", "-012"),
        ("89-.", "-.89"),
        ("U+0041-U+0043,0xE9 U+00B0", "ABC°é"),
        ("e\u{301}0x", "0xé"),
        ("320x240", "0234x"),
        ("10x20", "012x"),
        ("}-¡", "}~\u{a0}¡"),
    ] {
        assert_eq!(characters(&Folder::new(), &["--subset", subset]), expected);
    }
    assert_eq!(characters(&Folder::new(), &["--subset=a", "--subset=b", "--replacement=#"]), "#ab");
}

#[test]
fn a_wanted_character_that_is_missing_is_named() {
    let folder = Folder::new();
    folder
        .run("mono small.bdf --subset g-j€")
        .fails(1, &["small.bdf", "lacks 'h' U+0068, '€' U+20AC"]);
    folder.run("mono letters.png --chars F7x --subset A-Z").fails(1, &["'A' U+0041", "and 5 more"]);
    folder.run("mono small.bdf --subset h --alias h=g").ok();
}

#[test]
fn of_a_text_file_all_counts_and_of_rust_only_the_literals() {
    let folder = Folder::new();
    folder.write("menu.txt", "\u{feff}Caf\u{65}\u{301}\r\n\t12");
    folder.write("main.rs", "//! 日\n/// 本\n#[doc = \"語\"] fn f() { write!(lcd, \"{t:>4}\\u{b0}{{\\n\"); g('!', r\"Z\"); } // ✓");
    assert_eq!(characters(&folder, &["--subset-from", "menu.txt"]), "12Café");
    assert_eq!(characters(&folder, &["--subset-from", "main.rs", "--subset", "0-2"]), "!012Z{°");
    folder.run("mono small.bdf --subset-from menu.txt -o menu.txt").fails(1, &["also an input"]);
}

#[test]
fn a_manifest_goes_stale_when_the_text_needs_another_character() {
    let folder = Folder::new();
    let table =
        "kind = 'proportional'\nsheet = '../small.bdf'\noutput = 'font.rs'\nsubset-from = ['text']";
    folder.write("fonts/fonts.toml", format!("version = 2\n[[table]]\n{table}"));
    folder.write("fonts/text", "gig");
    folder.run("build fonts/fonts.toml").ok();
    folder.write("fonts/text", "jig");
    folder.run("build fonts/fonts.toml --check").fails(1, &["out of date"]);
}

#[test]
fn cgram_glyphs_and_their_names_follow_the_subset_and_a_sheets_keep_their_dots() {
    let folder = Folder::new();
    let run = || folder.run("cgram small.bdf --subset łg --names stroke,tail --format json");
    assert_eq!(run().column::<String>("name"), ["stroke", "tail"]);
    assert_eq!(run().rows()[0], [0, 0, 0, 0b01000, 0b01100, 0b11000, 0b01000, 0]);
    assert_eq!(
        folder.run("cgram letters.png --chars F7x --subset 7 --format json").rows(),
        [LETTERS[1]]
    );
}
