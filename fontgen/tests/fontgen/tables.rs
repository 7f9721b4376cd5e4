use std::process::Command;

use image::{Rgba, RgbaImage};

use crate::{BLACK, Folder, LETTERS, WHITE, repository};

#[test]
fn each_format_holds_the_glyphs_codes_and_characters() {
    let folder = Folder::new();
    assert_eq!(
        folder.run("cgrom letters.png --format bin").ok().stdout,
        LETTERS.concat().iter().map(|&row| row as u8).collect::<Vec<_>>()
    );
    assert_eq!(folder.run("mono letters.png --format bin").ok().stdout[..2], [0xF8, 0x80]);
    assert_eq!(
        folder.run("cgram letters.png --format json --chars é€").column::<u32>("code"),
        [0xE9, 0x20AC]
    );
    for (flags, characters) in [
        ("--encoding A00 --first 0xDF", ["ﾟ°\u{309c}\u{309a}", "α", "ä"]),
        ("--encoding cp437 --first 0xE0", ["α", "ß", "Γ"]),
        ("--encoding jis-x-0201 --first 0xB0", ["ｰー", "ｱア", "ｲイ"]),
        ("--encoding latin1 --first 0x9F", ["", "\u{a0}", "¡"]),
        ("--chars a_c --skip _ --alias бß=c", ["a", "", "cбß"]),
    ] {
        assert_eq!(
            folder
                .run(&format!("cgrom letters.png --format json {flags}"))
                .column::<String>("chars"),
            characters
        );
    }
    assert_eq!(folder.run("mono letters.png --chars F7? --format json").json()["baseline"], 6);
}

#[test]
fn short_cells_are_padded_and_ink_that_does_not_fit_is_named() {
    let folder = Folder::new();
    RgbaImage::from_fn(12, 5, |x, y| Rgba(if y == 0 && x != 5 || x == 0 { BLACK } else { WHITE }))
        .save(folder.path("wide.png"))
        .unwrap();
    let flags = "--origin 0,0 --gap 0,0 --scale 1 --cell 6x5 --ink dark --chars ab";
    folder.run(&format!("cgram wide.png {flags}")).fails(1, &["wide.png", "'b'", "cell 1", "5x8"]);
    assert_eq!(folder.run("cgram wide.png --format json --origin 0,0 --gap 0,0 --scale 1 --cell 6x5 --grid 1x1 --ink dark").rows(), [[31, 16, 16, 16, 16, 0, 0, 0]]);
}

#[test]
fn templates_read_back_with_no_flags() {
    let folder = Folder::new();
    for (kind, cells) in [("cgrom", 256), ("cgram", 8), ("pla", 96), ("mono", 96)] {
        folder.run(&format!("template {kind} -o {kind}.png")).ok();
        assert_eq!(
            folder.run(&format!("{kind} {kind}.png --format json")).column::<u32>("code").len(),
            cells
        );
        assert!(
            folder
                .run(&format!("{kind} {kind}.png --format bin"))
                .ok()
                .stdout
                .iter()
                .all(|&byte| byte == 0)
        );
    }
    folder.run("template cgram letters.png --chars é-\" --names a,b,c -o filled.png").ok();
    let from_sheet =
        folder.run("cgram letters.png --name n --chars é-\" --names a,b,c").ok().stdout;
    assert_eq!(folder.run("cgram filled.png --name n").ok().stdout, from_sheet);
    folder.run("template cgram -o filled.png").fails(1, &["--force"]);
    folder.run("inspect filled.png --png grid.png").ok();
    assert!(
        image::open(folder.path("grid.png"))
            .unwrap()
            .to_rgb8()
            .pixels()
            .any(|pixel| pixel.0 == [0, 170, 255])
    );
}

#[test]
fn strokes_are_read_upright_or_slanted_with_or_without_outlines() {
    let (folder, template) = (Folder::new(), repository().join("fonts/segments.png"));
    let source = image::open(&template).unwrap().to_rgba8();
    let run = || folder.run_with("pla --format json", &[template.to_str().unwrap()]);
    let (expected, codes) =
        (run().column::<Vec<String>>("segments"), run().column::<Option<u8>>("pla"));
    assert_eq!(
        (expected[0x41 - 0x20].join(" "), codes[0x41 - 0x20], codes[1]),
        ("a b c e f g1 g2".into(), Some(1), None)
    );
    for (slant, outlines) in [(0, false), (10, true), (18, false)] {
        let sheet = RgbaImage::from_fn(16 * 80, 6 * 84, |x, y| {
            let pixel = (x % 80)
                .checked_sub((84 - y % 84) * slant / 100)
                .filter(|&x| x < 60)
                .map(|across| source[(16 + x / 80 * 72 + across, 28 + y / 84 * 106 + y % 84)]);
            pixel.filter(|pixel| outlines || pixel[0] < 128).unwrap_or(Rgba(WHITE))
        });
        sheet.save(folder.path("sheet.png")).unwrap();
        assert_eq!(
            folder
                .run("pla sheet.png --format json --cell 80x84")
                .column::<Vec<String>>("segments"),
            expected,
            "{slant}"
        );
    }

    let mut half = source;
    (0..24).for_each(|x| {
        (0..12).for_each(|y| half.put_pixel(16 + 72 + x, 28 + 2 * 106 + y, Rgba(WHITE)))
    });
    half.save(folder.path("half.png")).unwrap();
    folder.run("pla half.png").fails(1, &["stroke a of 'A'", "half drawn"]);
}

const HOSTILE_NAMES: &str = "type,2nd */ \"x\" \\,Self\n//";
const HOSTILE_CHARACTERS: &str = "\\'\u{202e}";

#[test]
fn generated_c_compiles_without_warnings() {
    let folder = Folder::new();
    folder
        .run_with(
            "cgram letters.png -o a.h --name */int --names",
            &[HOSTILE_NAMES, "--chars", HOSTILE_CHARACTERS],
        )
        .ok();
    for command in [
        "cgrom letters.png -o b.h --name 2nd",
        "mono letters.png -o c.h",
        "proportional small.bdf -o f.h",
        "cgram letters.png --sprite -o d.h --name char",
    ] {
        folder.run(command).ok();
    }
    folder
        .run_with("pla -o e.h", &[repository().join("fonts/segments.png").to_str().unwrap()])
        .ok();
    let includes =
        ["a", "b", "c", "d", "e", "f"].map(|name| format!("#include \"{name}.h\"\n")).concat();
    folder.write("main.c", includes + "int main(void) { return int_glyphs[INT_INDEX_TYPE][3] != 30 || font_2nd_map[1][1] != 0x21 || small_data[small_glyphs[3][0] + 4] != 0x80; }\n");
    assert!(
        Command::new("cc")
            .current_dir(folder.0.path())
            .args("-std=c99 -Wall -Werror main.c -o main".split(' '))
            .status()
            .unwrap()
            .success()
    );
    assert!(Command::new(folder.path("main")).status().unwrap().success());
}

/// Builds a small crate, so it is the slowest test here.
#[test]
fn generated_rust_compiles_and_draws_with_awkward_names_and_two_fonts() {
    let folder = Folder::new();
    folder.write("2nd-font.png", folder.read("letters.png"));
    folder.write("type.png", folder.read("letters.png"));
    folder.run("mono 2nd-font.png --chars F7? --spacing 1 -o src/second.rs").ok();
    folder.run("mono type.png --first U+0410 -o src/keyword.rs").ok();
    folder.run("proportional small.bdf -o src/small.rs").ok();
    folder.run("mono letters.png --chars F7x --subset 7 -o src/digits.rs").ok();
    folder.run("cgrom type.png --name self -o src/rom.rs").ok();
    folder.run("cgram type.png --sprite --name logo -o src/sprite.rs").ok();
    folder
        .run_with(
            "cgram type.png -o src/icons.rs --names",
            &[HOSTILE_NAMES, "--chars", HOSTILE_CHARACTERS],
        )
        .ok();
    let dependencies =
        format!("embedded-graphics = \"0.8\"\nlcd-graphics.path = {:?}\n", repository());
    folder.write("Cargo.toml", format!("[package]\nname = \"user\"\nedition = \"2021\"\n[workspace]\n[dependencies]\n{dependencies}"));
    folder.write("Cargo.lock", std::fs::read(repository().join("Cargo.lock")).unwrap());
    folder.write("src/main.rs", include_str!("user_program.txt"));
    let target = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("user");
    let output = Command::new(env!("CARGO"))
        .current_dir(folder.0.path())
        .env("CARGO_TARGET_DIR", target)
        .args(["run", "--offline"])
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}
