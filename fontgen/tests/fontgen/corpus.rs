//! Other people's sheets and test suites, from the folder that `LCD_CORPUS` names.

use std::fs;

use crate::Folder;

pub fn corpus(file: &str) -> String {
    let folder = std::env::var("LCD_CORPUS")
        .ok()
        .filter(|folder| !folder.is_empty())
        .expect("LCD_CORPUS must name the corpus");
    std::path::absolute(format!("{folder}/{file}")).unwrap().display().to_string()
}

fn hex_lines(file: &str) -> Vec<Vec<u64>> {
    let text = fs::read_to_string(corpus(file)).unwrap();
    text.lines()
        .map(|line| {
            line.split_whitespace().map(|word| u64::from_str_radix(word, 16).unwrap()).collect()
        })
        .collect()
}

/// The path, the truth, and the index's cell, origin, gap, scale, grid and order.
fn sheets() -> Vec<(String, Vec<Vec<u64>>, Vec<String>)> {
    let index = fs::read_to_string(corpus("sheets/INDEX.tsv")).unwrap();
    let sheet = |line: &str| {
        let (file, rest) = line.split_once('\t').unwrap();
        let flags = ["cell", "origin", "gap", "scale", "grid", "order"]
            .iter()
            .zip(rest.split('\t'))
            .map(|(flag, value)| format!("--{flag} {value}"));
        (
            corpus(&format!("sheets/{file}")),
            hex_lines(&format!("sheets/truth/{}.txt", file.split('.').next().unwrap())),
            flags.collect(),
        )
    };
    index.lines().skip(1).map(sheet).collect()
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn given_the_cell_eleven_sheets_read_true_and_given_its_geometry_the_chart() {
    for (number, (path, truth, flags)) in sheets().into_iter().enumerate() {
        let flags =
            if number < 11 { format!("{} {}", flags[0], flags[5]) } else { flags.join(" ") };
        assert_eq!(
            Folder::new().run_with(&format!("inspect --json {flags}"), &[&path]).rows(),
            truth,
            "{path}"
        );
    }
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn given_only_the_order_every_sheet_reads_true() {
    let without_padding = |glyphs: Vec<Vec<u64>>| {
        let blank = glyphs.iter().flatten().fold(0, |all, row| all | row).trailing_zeros();
        glyphs
            .into_iter()
            .map(|rows| rows.into_iter().map(|row| row >> blank).collect())
            .collect::<Vec<Vec<_>>>()
    };
    for (path, truth, flags) in sheets() {
        let run = Folder::new().run_with(&format!("inspect --json {}", flags[5]), &[&path]);
        assert_eq!(without_padding(run.rows()), without_padding(truth), "{path}");
    }
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn the_slanted_segment_chart_reads_true() {
    let flags =
        "pla --format bin --cell 125x151 --origin 75,75 --gap 25,29 --grid 16x6 --ink #ff0000";
    let bytes = Folder::new().run_with(flags, &[&corpus("sheets/seg14_ascii.png")]).ok().stdout;
    let truth: Vec<u8> = hex_lines("sheets/truth/seg14_ascii.tsv")
        .iter()
        .flat_map(|line| (line[1] as u16).to_le_bytes())
        .collect();
    assert_eq!((bytes.len(), bytes), (2 * 96, truth));
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn every_file_of_the_suites_decodes() {
    let files = ["pngsuite", "bmpsuite"]
        .into_iter()
        .flat_map(|suite| fs::read_dir(corpus(&format!("suites/{suite}"))).unwrap());
    let files: Vec<String> = files
        .map(|file| file.unwrap().path().display().to_string())
        .filter(|path| path.ends_with(".png") || path.ends_with(".bmp"))
        .collect();
    assert!(files.len() > 180);
    let folder = Folder::new();
    for file in files {
        folder
            .run_with(
                "inspect --cell 1x1 --origin 0,0 --gap 0,0 --scale 1 --grid 1x1 --ink dark",
                &[&file],
            )
            .ok();
        let run = folder.run_with("inspect", &[&file]);
        assert!(
            run.status == 0
                || run.status == 1
                    && (run.stderr.contains("give --") || run.stderr.contains("one colour")),
            "{}",
            run.stderr
        );
    }
}

fn sheet(name: &str) -> String {
    let paths =
        ["sheets", "sheets/more", "sheets/hard"].map(|folder| corpus(&format!("{folder}/{name}")));
    paths.into_iter().find(|path| fs::exists(path).unwrap()).unwrap()
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn with_no_flags_each_sheet_has_its_letters_in_the_listed_cells() {
    for line in fs::read_to_string(corpus("sheets/LETTERS.tsv")).unwrap().lines().skip(1) {
        let [file, _, a, e_acute] = *Vec::from_iter(line.split('\t')) else { panic!("{line}") };
        let cells: Vec<String> =
            Folder::new().run_with("inspect --json", &[&sheet(file)]).column("chars");
        for (letter, cell) in [('A', a), ('é', e_acute)] {
            let found = cells.iter().position(|characters| characters.contains(letter));
            assert_eq!(found, cell.parse().ok(), "{letter} in {file}");
        }
    }
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn what_cannot_be_read_is_named() {
    let run = |line, file| Folder::new().run_with(line, &[&sheet(file)]);
    run("pla", "dmadison_16seg.png").fails(1, &["16 segments"]);
    run("mono", "bmfont_6x13.png").fails(1, &["packed atlas"]);
    run("mono --cell 8x8", "atari_scenery.gif").says(&["#000000 count as paper"]);
}

#[test]
#[ignore = "needs LCD_CORPUS and pdftoppm"]
fn a_datasheets_page_gives_its_rom_at_each_resolution() {
    let folder = Folder::new();
    for (datasheet, page, rom) in [
        ("hd44780u", "17", "hd44780u-a00"),
        ("hd44780u", "18", "hd44780u-a02"),
        ("rw1063", "52", "rw1063-0a"),
        ("st7032", "62", "st7032-0d"),
    ] {
        for dpi in ["150", "160", "171", "300"] {
            let mut render = std::process::Command::new("pdftoppm");
            render.args(["-png", "-singlefile", "-r", dpi, "-f", page, "-l", page]);
            assert!(
                render
                    .arg(corpus(&format!("datasheets/{datasheet}.pdf")))
                    .arg(folder.path("page"))
                    .status()
                    .unwrap()
                    .success()
            );
            assert_gives_rom(&folder, "page.png", &format!("roms/{rom}-dots.txt"));
        }
    }
}

#[track_caller]
fn assert_gives_rom(folder: &Folder, page: &str, truth: &str) {
    let json = folder.run_with("cgrom --format json", &[page]).json();
    let hex = |word| u64::from_str_radix(word, 16).unwrap();
    let text = fs::read_to_string(corpus(truth)).unwrap();
    for (code, rows) in
        text.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(':'))
    {
        let glyph =
            json["glyphs"].as_array().unwrap().iter().find(|glyph| glyph["code"] == hex(code));
        let rows = serde_json::json!(Vec::from_iter(rows.split_whitespace().take(8).map(hex)));
        assert_eq!(glyph.map(|glyph| &glyph["rows"]), Some(&rows), "{truth}, code {code}");
    }
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn other_makers_pages_give_their_roms_and_flags_that_repeat_them() {
    for name in ["pcf2119x-a", "us2066-a", "ws0010-japanese", "ws0010-russian"] {
        let (folder, page) = (Folder::new(), corpus(&format!("charts/{name}.png")));
        assert_gives_rom(&folder, &page, &format!("charts/{name}-dots.txt"));
        folder.assert_flags_reproduce(&format!("cgrom {page}"));
    }
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn hard_sheets_have_their_characters_in_the_right_cells() {
    for (kind, file, character, cell) in [
        ("mono", "rb_smalldigits.bmp", "0", 0),
        ("mono", "rb_clock_segments.bmp", "0", 0),
        ("mono", "rdl_7seg.png", "0", 3),
        ("mono", "eg_7segment_22x40.png", "0", 0),
        ("mono", "picolove_font.png", "0", 41),
        ("mono", "etx_05x07.png", "A", 33),
        ("cgrom", "pyd_latin1_5x8.png", "A", 65),
        ("pla", "dseg14_italic.png", "A", 10),
        ("pla", "lcd14_ascii_crop.png", "A", 33),
        ("pla --subset 0-9", "rb_clock_segments.bmp", "9", 9),
    ] {
        let folder = Folder::new();
        let cells: Vec<String> = folder
            .run_with(&format!("inspect --json --kind {kind}"), &[&sheet(file)])
            .column("chars");
        assert_eq!(cells.iter().position(|own| own.starts_with(character)), Some(cell), "{file}");
        folder.assert_flags_reproduce(&format!("{kind} {}", sheet(file)));
    }
    let run = |line, file| Folder::new().run_with(line, &[&sheet(file)]);
    run("mono", "pyd_3x5.png").fails(1, &["'M'", "'N'"]);
    run("cgram", "seetron_chars1.bmp").fails(1, &["--cell 6x8"]);
    run("mono --cell 8x8", "rb_status_8x8.bmp").fails(1, &["--ink dark"]);
    let icons = run("mono --format json --cell 8x8 --ink dark", "rb_status_8x8.bmp").rows();
    assert_eq!(icons[1], [0x6C, 0x6C, 0x6C, 0x6C, 0x6C, 0x6C, 0x6C, 0]);
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn other_peoples_font_files_are_read() {
    let run = |line, file| Folder::new().run_with(line, &[&corpus(&format!("font-files/{file}"))]);
    assert!(run("mono --format json", "streamline_romance.bdf").font().contains_key(&'0'));
    assert!(run("proportional --format json", "win_crox1h.bdf").font().contains_key(&'Ж'));
    run("cgram --subset é", "spleen-5x8.bdf").says(&["blank for 'é'"]);
    run("mono", "PressStart2P.ttf").says(&["--size 8\n"]);
    let m = run("mono --format json --subset M", "upperascii_3x5.fnt").rows();
    assert_eq!(m[0], [0b110110, 0b101010, 0b100010, 0b100010, 0b100010, 0]);
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn published_proportional_sheets_have_a_narrow_i_and_a_wide_w() {
    for file in [
        "allegro_small_font.png",
        "love_hawkthorne_small.png",
        "sfont_copperplate.png",
        "aseprite_mini.png",
    ] {
        let run = Folder::new().run_with("proportional --subset Wi --format json", &[&sheet(file)]);
        let widths: Vec<(String, u8)> = run.json()["glyphs"]
            .as_array()
            .unwrap()
            .iter()
            .map(|glyph| (glyph["chars"].to_string(), glyph["advance"].as_u64().unwrap() as u8))
            .collect();
        let of =
            |letter| widths.iter().find(|(characters, _)| characters.contains(letter)).unwrap().1;
        assert!(of('i') < of('W'), "{file}: {widths:?}");
    }
}
