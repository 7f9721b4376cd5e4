//! `--save` stores a reading, and `build` then only applies it.

use embedded_graphics::mono_font::ascii::FONT_5X8;

use crate::{Folder, ascii, repository, sheet_of};

fn manifest(folder: &Folder) -> String {
    String::from_utf8(folder.read("fonts.toml")).unwrap()
}

#[test]
fn every_kind_of_input_is_saved_whole() {
    let folder = Folder::new();
    let inputs = [
        ("mono", "ruled.png"),
        ("mono", "own-order.png"),
        ("cgrom", "chart-apart.png"),
        ("pla", "segments.png"),
        ("proportional", "boxes.png"),
        ("cgram", "icons.png"),
        ("proportional", "sans.bdf"),
        ("proportional", "pixel.ttf"),
        ("proportional", "atlas.fnt"),
        ("proportional", "gfx.h"),
        ("mono", "console.psf"),
        ("mono", "columns.c"),
        ("pla", "masks.c"),
        ("cgram", "sketch.ino"),
    ];
    for (kind, file) in inputs {
        let input = repository().join("fontgen/tests/frozen").join(file);
        folder
            .run_with(
                &format!("{kind} -o out/{file}.rs --save fonts.toml"),
                &[input.to_str().unwrap()],
            )
            .ok();
    }
    assert_eq!(manifest(&folder).matches("[[table]]").count(), inputs.len());
    let check = folder.run("build --check").ok();
    assert!(
        !check.stderr.contains("guess") && !check.stderr.contains("note: the letters"),
        "{}",
        check.stderr
    );
}

#[test]
fn build_saves_the_entries_that_guess_and_keeps_the_comments() {
    let folder = Folder::new();
    let old = "# Our fonts\r\nversion = 2\r\n\r\n[[table]] # menu\r\nkind   = 'cgram'\r\nsheet  = 'letters.png' # drawn\r\noutput = 'a.rs'\r\n";
    folder.write("fonts.toml", old);
    folder.run("build").says(&["guessed on every build", "fontgen build fonts.toml --save"]);
    let table = folder.read("a.rs");
    folder.run("build --save").says(&["saved"]);
    assert!(
        manifest(&folder).starts_with(old) && manifest(&folder).contains("origin = \"1,1\"\r\n")
    );
    assert!(!folder.run("build --check").ok().stderr.contains("guess"));
    assert_eq!(folder.read("a.rs"), table);
}

#[test]
fn saving_again_updates_the_entry() {
    let folder = Folder::new();
    folder.run("cgram letters.png -o src/a.rs --save fonts/fonts.toml --chars abc").ok();
    folder.run("cgram letters.png -o src/a.rs --save fonts/fonts.toml --chars xyz").ok();
    let text = String::from_utf8(folder.read("fonts/fonts.toml")).unwrap();
    assert!(
        text.contains("\"../src/a.rs\"") && text.contains("xyz") && !text.contains("abc"),
        "{text}"
    );
    folder.run("build fonts/fonts.toml --check").ok();
}

#[test]
fn labels_stay_when_the_letters_are_erased_and_another_size_is_refused() {
    let (folder, mut glyphs) = (Folder::new(), ascii(&FONT_5X8));
    glyphs.rotate_right(1);
    glyphs.splice(0..0, vec![vec![0; 8]; 31]);
    glyphs.push(vec![0; 8]);
    sheet_of(&glyphs, 5, 16, 1).save(folder.path("font.png")).unwrap();
    folder.run("mono font.png -o font.json --save fonts.toml").says(&["--first 0x00"]);
    glyphs[0x30..0x7B].fill(vec![0; 8]);
    glyphs[0x41] = vec![31; 8];
    sheet_of(&glyphs, 5, 16, 1).save(folder.path("font.png")).unwrap();
    folder.run("build").ok();
    let json: serde_json::Value = serde_json::from_slice(&folder.read("font.json")).unwrap();
    let block = json["glyphs"]
        .as_array()
        .unwrap()
        .iter()
        .find(|glyph| glyph["rows"][7] == 31 && glyph["rows"][0] == 31);
    assert_eq!(block.unwrap()["chars"], "A");
    sheet_of(&glyphs, 5, 16, 2).save(folder.path("font.png")).unwrap();
    folder.run("build").fails(1, &["size has changed from 97x73 to 114x82", "--save"]);
}

#[test]
fn a_broken_manifest_is_left_alone_and_nothing_is_written() {
    let folder = Folder::new();
    folder.write("fonts.toml", "version = 2\n[table]\nkind = 'mono'\n");
    folder.run("cgram letters.png -o a.rs --save fonts.toml").fails(1, &["[[table]]"]);
    assert!(!folder.path("a.rs").exists() && manifest(&folder).ends_with("'mono'\n"));
}
