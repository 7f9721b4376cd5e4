//! `--clip`, `--tabular` and `--add`, and what font files say about their lines and missing characters.

use super::*;

/// A font of three rows above the baseline and one below. Each glyph is its code, name, advance, BBX and rows.
fn bdf(properties: &str, glyphs: &[(&str, &str, u8, &str, &str)]) -> String {
    let glyphs = String::from_iter(glyphs.iter().map(|(code, name, advance, bounds, rows)| {
        format!("STARTCHAR {name}\nENCODING {code}\nDWIDTH {advance} 0\nBBX {bounds}\nBITMAP\n{}\nENDCHAR\n", rows.replace(' ', "\n"))
    }));
    format!("STARTFONT 2.1\nFONT_ASCENT 3\nFONT_DESCENT 1\n{properties}\n{glyphs}ENDFONT\n")
}

const A: (&str, &str, u8, &str, &str) = ("65", "A", 4, "3 3 0 0", "40 E0 A0");
const ONE: (&str, &str, u8, &str, &str) = ("49", "one", 2, "1 3 0 0", "80 80 80");
const ZERO: (&str, &str, u8, &str, &str) = ("48", "zero", 4, "3 3 0 0", "E0 A0 E0");

fn run(font: &str, line: &str) -> Run {
    let folder = Folder::new();
    folder.write("font.bdf", font);
    folder.write("icons.txt", "♥\n#.#\n.#.\n\n↕\n#\n#\n#\n#\n#\n");
    folder.write("more.txt", "baseline = 0\n\nA\n##\n#.\n");
    folder.run(&format!("{line} font.bdf --format json"))
}

#[test]
fn clip_keeps_the_fonts_own_cell_and_names_what_it_cuts() {
    let font = bdf("", &[A, ("87", "W", 4, "6 4 -1 0", "FC 84 84 FC")]);
    assert_eq!(
        run(&font, "mono").says(&["4x4", "6x5", "'W'", "--subset", "--clip"]).json()["cell"],
        Value::from([6, 5])
    );
    let clipped = run(&font, "mono --clip").says(&["cuts dots off 'W' U+0057\n"]);
    assert_eq!(clipped.rows(), [[0b0100, 0b1110, 0b1010, 0], [0, 0, 0b1111, 0]]);
    assert!(!run(&font, "mono --subset A").ok().stderr.contains("warning"));
}

#[test]
fn tabular_digits_share_an_advance_and_stay_centred() {
    let font = bdf("", &[ZERO, ONE, ("58", "colon", 2, "1 3 0 0", "80 00 80")]);
    assert_eq!(run(&font, "proportional").column::<u8>("advance"), [4, 2, 2]);
    assert_eq!(run(&font, "proportional --tabular").column::<u8>("advance"), [4, 4, 2]);
    assert_eq!(run(&font, "proportional --tabular").rows()[1], [0b0100, 0b0100, 0b0100, 0]);
    run(&bdf("", &[A]), "proportional --tabular").fails(1, &["has none"]);
}

#[test]
fn added_glyphs_stand_on_the_baseline_and_replace_the_fonts_own() {
    let font = bdf("", &[ZERO, A]);
    let added = || run(&font, "proportional --add icons.txt --subset 0♥");
    assert_eq!(added().json()["baseline"], 4);
    assert_eq!(added().rows(), [[0, 0, 14, 10, 14, 0], [0, 0, 0, 10, 4, 0], [2, 2, 2, 2, 2, 0]]);
    assert_eq!(added().column::<u8>("advance"), [4, 4, 2]);
    let both = run(&font, "mono --add icons.txt --add more.txt")
        .says(&["more.txt replaces the glyphs of 'A'"]);
    assert_eq!(both.font()[&'A'], [0, 0, 0, 0, 0b1100, 0b1000]);
}

#[test]
fn a_template_and_a_plain_picture_can_be_added_in_a_manifest() {
    let folder = Folder::new();
    folder.write("art/font.bdf", bdf("", &[A]));
    folder.write("icon.txt", "♥\n#.#\n.#.\n\nA\n...\n...\n");
    folder.run("template mono icon.txt -o art/icon.png").ok();
    folder.run("proportional art/font.bdf --add art/icon.png --add letters.png -o f.json --save art/fonts.toml").says(&["U+E000"]);
    folder.run("build art/fonts.toml --check").ok();
    let font = Run { status: 0, stdout: folder.read("f.json"), stderr: String::new() }.font();
    assert_eq!(String::from_iter(font.keys()), "A♥\u{E000}\u{E001}\u{E002}");
    assert!(font[&'A'].ends_with(&[4, 14, 10, 0]) && font[&'♥'].ends_with(&[10, 4, 0]));
    folder.run("mono art/font.bdf --add icon.txt -o icon.txt").fails(1, &["also an input"]);
}

#[test]
fn a_bdf_names_its_default_and_may_have_codes_of_no_encoding() {
    assert_eq!(run(&bdf("DEFAULT_CHAR 65", &[ZERO, A]), "mono").json()["replacement"], 1);
    run(&bdf("", &[A, ("-1 66", "B", 4, "1 1 0 0", "80")]), "mono")
        .says(&["warning", "ENCODING -1"]);
    let symbol = bdf(
        "CHARSET_REGISTRY Adobe\nCHARSET_ENCODING FontSpecific",
        &[("32", "space", 4, "0 0 0 0", ""), ("97", "alpha", 4, "1 1 0 0", "80")],
    );
    assert_eq!(String::from_iter(run(&symbol, "mono").says(&["left out"]).font().keys()), " ");
}

#[test]
fn a_subset_brings_a_bdf_under_the_limit() {
    let rows = vec!["0".repeat(256); 1_024].join(" ");
    let codes = Vec::from_iter((0x100..0x140).map(|code| code.to_string()));
    let large = codes.iter().map(|code| (code.as_str(), "x", 4, "1024 1024 0 0", rows.as_str()));
    let font = bdf("", &Vec::from_iter(large.chain([A])));
    run(&font, "mono").fails(1, &["limit", "--subset"]);
    assert_eq!(run(&font, "mono --subset A").rows(), [[4, 14, 10, 0]]);
}

#[test]
fn a_bmfont_has_a_charset_a_count_and_windows_paths() {
    let folder = Folder::new();
    folder.write("sub/p.png", folder.read("letters.png"));
    let text = "info face=\"x\" charset=\"RUSSIAN\" unicode=0\ncommon lineHeight=8 base=7\npage id=0 file=\"sub\\p.png\"\n\
                chars count=95\nchar id=195 x=1 y=1 width=5 height=8\n";
    folder.write("a.fnt", text);
    assert_eq!(
        folder.run("mono a.fnt --format json").says(&["95 glyphs but has 1"]).font()[&'Г'],
        LETTERS[0]
    );
}

#[test]
fn a_psf_needs_its_header_size_and_a_bdf_its_characters() {
    let folder = Folder::new();
    let header = [0x864A_B572_u32, 0, 0, 0, 1, 1, 1, 8].map(u32::to_le_bytes).concat();
    folder.write("a.psf", [header, vec![0x80]].concat());
    folder.run("mono a.psf").fails(1, &["header is damaged"]);
    folder.write("a.ino", "byte heart[8] = {0, 10, 31, 31, 14, 4, 0, 0};");
    folder.run("cgram a.ino -o a.bdf").says(&["warning", "--chars"]);
}
