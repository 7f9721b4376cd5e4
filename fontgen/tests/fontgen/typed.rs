//! Glyphs typed as text.

use embedded_graphics::mono_font::ascii::FONT_6X10;

use super::*;

const HEART: [u64; 8] = [10, 31, 14, 4, 0, 0, 0, 0];

fn run(command: &str, text: impl AsRef<[u8]>) -> Run {
    let folder = Folder::new();
    folder.write("icons.txt", text);
    folder.run(&format!("{command} icons.txt --format json"))
}

#[test]
fn a_glyph_may_be_typed_in_many_ways() {
    let plain = "♥ heart\n.#.#.\n#####\n.###.\n..#..\n";
    let utf_16: Vec<u8> =
        format!("\u{FEFF}{plain}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(run("cgram", utf_16).font()[&'♥'], HEART);
    for text in [
        plain.into(),
        format!("\u{FEFF}{}", plain.replace('\n', "\r\n")),
        format!("\n\n\t{}", plain.replace('\n', "  \n\t")),
        plain.replace('#', "X"),
        plain.replace('#', "█"),
        plain.replace('#', "1").replace('.', "0"),
        plain.replace('#', "█").replace('.', " "),
        plain.replace('#', "# ").replace('.', ". "),
        plain.replace('♥', "♥\u{FE0F}"),
        format!("# My icons\n// More\n\n# The first\n{}", plain.trim_end()),
    ] {
        let run = run("cgram", &text).ok();
        assert!(String::from_utf8_lossy(&run.stdout).contains(r#""name":"heart""#), "{text}");
        assert_eq!(run.font()[&'♥'], HEART, "{text}");
    }
}

#[test]
fn a_mark_can_be_the_character_of_a_glyph() {
    let font = run(
        "mono",
        "#\n#.\n.#\n\n. dot\n..\n#.\n\nX\n##\n##\n\n1\n.#\n.#\n\n}\n#.\n#.\n\n;\n..\n.#",
    )
    .font();
    let expected =
        [('#', [2, 1]), ('.', [0, 2]), ('X', [3, 3]), ('1', [1, 1]), ('}', [2, 2]), (';', [0, 1])];
    assert_eq!(font, expected.map(|(character, rows)| (character, rows.to_vec())).into());
}

#[test]
fn rows_with_no_headings_take_their_characters_from_flags() {
    assert_eq!(run("cgram --chars ♥", ".#.#.\n#####\n.###.\n..#..").font()[&'♥'], HEART);
    assert_eq!(run("cgram", "B01010,\nB11111,\nB01110,\nB00100\n\n00000\n11111").rows()[0], HEART);
}

#[test]
fn a_proportional_glyph_is_as_wide_as_it_is_typed() {
    assert_eq!(
        run("proportional", "i\n#\n#\n\nM\n#.#\n###\n\nspace\n..\n..").column::<u32>("advance"),
        [2, 4, 3]
    );
}

#[test]
fn a_glyph_of_a_rom_has_its_own_code_or_the_next() {
    let rom = run("cgrom", "A\n#.\n\n♥\n.#\n\n♪ code=0x3F\n##").ok();
    let codes: Vec<u32> = serde_json::from_slice::<Value>(&rom.stdout).unwrap()["glyphs"]
        .as_array()
        .unwrap()
        .iter()
        .map(|glyph| glyph["code"].as_u64().unwrap() as u32)
        .collect();
    assert_eq!(codes, [0x3F, 0x40, 0x41, 0x42]);
    assert_eq!(rom.column::<String>("chars"), ["♪", "", "A", "♥"]);
}

#[test]
fn an_error_gives_the_line() {
    for (text, words) in [
        ("A\n.#.\n.#\n###", ["line 3", "2 dots"]),
        ("A\n.#\n.#.\n###", ["line 2", "2 dots"]),
        ("A\n.#.\n.Q.", ["line 3", "'Q'"]),
        ("A\n.#.\nB\n.#.", ["line 3", "blank line"]),
        ("A\n.#.\n\n.#.\n###", ["line 4", "no heading"]),
        ("A\n.#.\n\nA\n###", ["line 4", "at line 1"]),
        ("A\n.#.\n\nB", ["line 4", "no rows"]),
        ("A\n#.....\n######", ["line 3", "5x8"]),
        (&format!("A{}", "\n#.".repeat(9)), ["line 10", "5x8"]),
        ("A size=3\n.#.", ["line 1", "`size=`"]),
        ("\nbaseline = x\n\nA\n.#.", ["line 2", "number"]),
        ("U+D800\n.#.", ["line 1", "not a Unicode character"]),
    ] {
        run("cgram", text).fails(1, &words);
    }
    run("cgram", b"\n\xB0\n.#.").fails(1, &["line 2", "UTF-8"]);
    run("pla", "A\nstrokes: a z").fails(1, &["line 2", "not a stroke"]);
}

#[test]
fn text_reads_back_to_the_same_table() {
    let folder = Folder::new();
    sheet_of(&ascii(&FONT_6X10), 6, 16, 1).save(folder.path("ascii.png")).unwrap();
    for name in ["a00", "icons", "sans", "segments"] {
        std::fs::copy(
            repository().join(format!("fonts/{name}.png")),
            folder.path(&format!("{name}.png")),
        )
        .unwrap();
    }
    for (command, source) in [
        ("cgrom", "a00.png"),
        ("cgram", "icons.png"),
        ("cgram", "letters.png --names x,Xo,space --alias ,=!"),
        ("cgram --sprite", "letters.png"),
        ("pla", "segments.png"),
        ("mono", "ascii.png --spacing 2 --baseline 3 --replacement #"),
        ("mono", "ascii.png --subset 0-9 --crop"),
        ("mono", "small.bdf"),
        ("proportional", "ascii.png --space 1"),
        ("proportional", "sans.png"),
        ("proportional", "small.bdf --spacing 1"),
    ] {
        folder.run(&format!("{command} {source} --format txt -o typed.txt")).ok();
        for format in ["rust", "json", "txt"] {
            let table = |source| {
                String::from_utf8(
                    folder
                        .run(&format!("{command} {source} --name T --format {format}"))
                        .ok()
                        .stdout,
                )
                .unwrap()
            };
            assert_eq!(table("typed.txt"), table(source), "{command} {source}");
        }
    }
}
