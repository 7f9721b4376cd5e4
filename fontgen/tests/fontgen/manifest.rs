use crate::{Folder, repository};

const TABLE: &str =
    "[[table]]\nkind = \"cgram\"\nsheet = \"../letters.png\"\noutput = \"out/a.rs\"\n";

fn manifest(rest: &str) -> String {
    format!("version = 1\n{TABLE}{rest}")
}

#[test]
fn the_checked_in_tables_are_up_to_date() {
    Folder::new()
        .run_with("build --check", &[repository().join("fonts/fonts.toml").to_str().unwrap()])
        .ok();
}

#[test]
fn check_writes_nothing_and_names_each_stale_file() {
    let folder = Folder::new();
    folder.write(
        "fonts/fonts.toml",
        manifest(&format!("cell = [5, 8]\nfirst = 0x41\n{}", TABLE.replace("a.rs", "b.json"))),
    );
    folder
        .run("build fonts/fonts.toml --check")
        .fails(1, &["out of date: fonts/out/a.rs, fonts/out/b.json"]);
    assert!(!folder.path("fonts/out").exists());
    folder.run("build fonts/fonts.toml").ok();
    folder.run("build fonts/fonts.toml --check").ok();
    assert_eq!(folder.read("fonts/out/a.rs"), folder.run("cgram letters.png --first 0x41").stdout);
    folder.write("fonts/out/b.json", "");
    folder.run("build fonts/fonts.toml --check").fails(1, &["out of date: fonts/out/b.json;"]);
}

#[test]
fn build_writes_nothing_unless_every_table_succeeds() {
    let folder = Folder::new();
    folder.write("fonts/out/a.rs", "old");
    folder.write("fonts/file", "");
    for broken in
        [TABLE.replace("a.rs", "b.rs") + "chars = \"abcd\"", TABLE.replace("out/a.rs", "file/b.rs")]
    {
        folder.write("fonts/fonts.toml", manifest(&broken));
        folder.run("build fonts/fonts.toml").fails(1, &[]);
        assert_eq!(folder.read("fonts/out/a.rs"), b"old");
        assert_eq!(std::fs::read_dir(folder.path("fonts/out")).unwrap().count(), 1);
    }
}

#[test]
fn errors_show_the_line() {
    let folder = Folder::new();
    for (text, words) in [
        (manifest("celll = \"5x8\""), ["line 6", "unknown key \"celll\"", "celll = \"5x8\""]),
        (manifest("\ncell = \"5x0\""), ["line 7", "like 5x8", "5x0"]),
        (
            manifest("chars = \"ab\"\nencoding = \"A00\""),
            ["line 7", "cannot be used with", "--chars"],
        ),
        (manifest("chars = \"aba\""), ["line 2", "duplicate character 'a'", "cells 0 and 2"]),
        (manifest("chars = \"abcd\""), ["letters.png", "4 characters", "3 cells"]),
        (manifest("chars = "), ["line 6", "fonts.toml", "chars ="]),
        (manifest(TABLE), ["line 6", "a.rs", "another table"]),
        (
            manifest("").replace("out/a.rs", "../fonts/../letters.png"),
            ["line 2", "letters.png", "also an input"],
        ),
        (manifest("").replace("out/a.rs", "fonts.toml"), ["line 2", "fonts.toml", "also an input"]),
        (manifest("").replace("= 1", "= 3"), ["line 1", "not 3", "upgrade"]),
        (manifest("").replace("[[table]]", "[[tables]]"), ["line 2", "unknown field", "tables"]),
        (TABLE.into(), ["line 1", "version = 1", "missing"]),
        (manifest(&"#\n".repeat(1 << 19)), ["fonts.toml", "limit", "1 MiB"]),
    ] {
        folder.write("fonts/fonts.toml", text);
        folder.run("build fonts/fonts.toml").fails(1, &words);
    }
}

#[test]
fn text_files_mean_the_same_however_an_editor_saved_them() {
    let folder = Folder::new();
    let expected = folder.run("cgram letters.png --chars é€ü").ok().stdout;
    let savers: [fn(&str) -> Vec<u8>; 5] = [
        |text| format!("\u{feff}{text}").into(),
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('é', "e\u{301}").replace('ü', "u\u{308}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for (save, key) in savers.into_iter().flat_map(|save| {
        ["chars = \"\"\"\né€\nü\"\"\"\n", "chars-file = \"chars.txt\"\n"].map(|key| (save, key))
    }) {
        folder.write("fonts/chars.txt", save("é€\nü\n"));
        folder.write("fonts/fonts.toml", save(&manifest(key)));
        folder.write("fonts/out/a.rs", "");
        folder.run("build fonts/fonts.toml").ok();
        assert_eq!(folder.read("fonts/out/a.rs"), expected);
    }
    folder.write("chars.txt", b"\xE9\x80\xFC");
    folder
        .run("cgram letters.png --chars-file chars.txt")
        .fails(1, &["chars.txt", "legacy code page"]);
}

#[test]
fn a_stray_space_in_a_list_does_not_shift_the_characters() {
    let folder = Folder::new();
    for (list, line) in [("F \r\n7\r\n", "line 1"), ("F\r\n\t7", "line 2"), ("F\n \n7", "line 2")] {
        folder.write("chars.txt", list);
        folder.run("mono letters.png --chars-file chars.txt").fails(1, &[line, "space", "cell 1"]);
    }
    let codes = |flags: &[&str]| {
        folder.run_with("inspect letters.png --json", flags).column::<Option<u32>>("code")
    };
    assert_eq!(codes(&["--chars", "F 7\n"]), [Some(0x46), Some(0x20), Some(0x37)]);
    assert_eq!(codes(&["--chars", "F \n7", "--skip", " "]), [Some(0x46), None, Some(0x37)]);

    let segments = repository().join("fonts/segments.png");
    let pla = |list| folder.run_with("pla --chars", &[list, segments.to_str().unwrap()]);
    pla(" !\n\"").ok();
    pla("! \n\"").fails(1, &["line 1", "space", "cell 1"]);
}
