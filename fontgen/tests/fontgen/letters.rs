//! What the letters of a sheet decide.

use embedded_graphics::mono_font::{MonoFont, iso_8859_1, iso_8859_5, jis_x0201};
use image::{DynamicImage, GrayImage, Luma, imageops};

use crate::{Folder, rows_of};

/// The recogniser has no reference that was made from this font.
const FONT: &MonoFont<'_> = &iso_8859_1::FONT_7X14;

fn ascii() -> String {
    (' '..='\x7F').collect()
}

/// Black on white, 16 cells to a row or to a column.
fn sheet(font: &MonoFont<'_>, text: &str, by_columns: bool) -> GrayImage {
    let glyphs = Vec::from_iter(text.chars().map(|character| rows_of(font, character)));
    let [width, height] = font.character_size.into();
    let lines = glyphs.len().div_ceil(16) as u32;
    let [columns, rows] = if by_columns { [lines, 16] } else { [16, lines] };
    GrayImage::from_fn(columns * width, rows * height, |x, y| {
        let index =
            if by_columns { x / width * 16 + y / height } else { y / height * 16 + x / width };
        let row = glyphs.get(index as usize).map_or(0, |rows| rows[(y % height) as usize]);
        Luma([if row >> (width - 1 - x % width) & 1 == 1 { 0 } else { 255 }])
    })
}

fn holding(image: &GrayImage) -> Folder {
    let folder = Folder::new();
    image.save(folder.path("sheet.png")).unwrap();
    folder
}

/// The lit dots of a glyph, enlarged by `zoom` and counted from the corner of its ink.
fn ink(rows: &[u64], zoom: usize) -> Vec<[usize; 2]> {
    let all = (0..rows.len() * zoom).flat_map(|y| (0..32).map(move |x| [x, y]));
    let lit = Vec::from_iter(all.filter(|[x, y]| rows[y / zoom] >> (x / zoom) & 1 == 1));
    let right = lit.iter().map(|[x, _]| x).min().unwrap();
    lit.iter().map(|[x, y]| [x - right, y - lit[0][1]]).collect()
}

#[track_caller]
fn assert_shows(run: crate::Run, font: &MonoFont<'_>, characters: &str) {
    let read = run.font();
    for character in characters.chars() {
        assert_eq!(read.get(&character), Some(&rows_of(font, character)), "{character}");
    }
}

#[test]
fn the_order_and_the_omitted_codes_are_found_and_said() {
    let text = ascii() + &String::from_iter('\u{A0}'..='ÿ');
    let folder = holding(&sheet(FONT, &text, true));
    for flags in ["", "--encoding Latin-1"] {
        let run = folder.run(&format!("mono sheet.png --format json {flags}"));
        assert_shows(run.says(&["--order columns", "Latin-1 without 0x80-0x9F"]), FONT, "Az°é");
    }
}

#[test]
fn spare_cells_after_the_last_code_do_not_run_past_the_encoding() {
    let text = String::from_iter((' '..='~').chain('\u{A0}'..='ÿ'));
    let folder = holding(&sheet(FONT, &text, false));
    assert_shows(folder.run("mono sheet.png --format json --encoding Latin-1"), FONT, "A~¡ÿ");
}

#[test]
fn other_scripts_are_recognised_by_their_shapes() {
    let cyrillic = String::from_iter(['\u{A0}'].into_iter().chain('Ё'..='я'));
    let katakana = String::from_iter([' '].into_iter().chain('｡'..='ﾟ'));
    for (font, upper, samples) in
        [(&iso_8859_5::FONT_9X18, cyrillic, "Жя"), (&jis_x0201::FONT_9X15, katakana, "ｱﾝ")]
    {
        let folder = holding(&sheet(font, &(ascii() + &" ".repeat(32) + &upper), false));
        assert_shows(folder.run("mono sheet.png --format json"), font, samples);
    }
}

#[test]
fn an_unknown_upper_half_is_left_out_with_a_warning() {
    let backwards = String::from_iter(('!'..='~').rev());
    let folder = holding(&sheet(FONT, &(ascii() + &" ".repeat(32) + &backwards), false));
    let font = folder.run("mono sheet.png --format json").says(&["warning", "left out"]).font();
    assert!(font.contains_key(&'z') && font.keys().all(char::is_ascii));
}

#[test]
fn in_its_makers_own_order_the_runs_are_labelled_and_the_rest_left_out() {
    let text =
        String::from_iter(('a'..='z').chain("+%@".chars()).chain('0'..='9').chain('A'..='Z'));
    let run = holding(&sheet(FONT, &text, false)).run("mono sheet.png --format json");
    let font = run.says(&["order of its own", "3 glyphs were not recognised"]).font();
    assert_eq!(font.keys().filter(|character| character.is_ascii_graphic()).count(), 62);
    assert!(font.iter().all(|(&character, rows)| *rows == rows_of(FONT, character)));
}

#[test]
fn a_given_flag_wins_and_the_warning_names_the_one_that_fits() {
    let folder = holding(&sheet(FONT, &ascii(), true));
    let run = folder.run("mono sheet.png --format json --order columns --first 0x21");
    assert_eq!(run.says(&["contradict", "--first 0x20"]).font()[&'B'], rows_of(FONT, 'A'));
    folder.run("mono sheet.png --order rows").says(&["contradict", "--order columns"]);
}

#[test]
fn a_version_1_manifest_reads_as_it_did_and_names_the_keys_to_add() {
    let folder = holding(&sheet(FONT, &ascii(), true));
    let table = "[[table]]\nkind = 'mono'\nsheet = 'sheet.png'\noutput = 'font.bin'\n";
    for (version, flags, words) in
        [(1, "--no-letters", "add order = \"columns\""), (2, "", "--order columns")]
    {
        folder.write("fonts.toml", format!("version = {version}\n{table}"));
        folder.run("build").says(&[words]);
        assert_eq!(
            folder.read("font.bin"),
            folder.run(&format!("mono sheet.png --format bin {flags}")).stdout
        );
    }
}

#[test]
fn an_enlarged_smoothed_or_framed_sheet_keeps_its_glyphs() {
    const FONT: &MonoFont<'_> = &iso_8859_1::FONT_6X13;
    let small = sheet(FONT, &ascii(), false);
    let twice = |filter| imageops::resize(&small, 2 * small.width(), 2 * small.height(), filter);
    let mut canvas = GrayImage::from_pixel(700, 500, Luma([255]));
    imageops::replace(&mut canvas, &small, 301, 223);
    for (image, flags) in [
        (twice(imageops::Nearest), "--cell 12x26"),
        (twice(imageops::CatmullRom), "--cell 6x13"),
        (canvas, ""),
    ] {
        let font = holding(&image)
            .run(&format!("inspect sheet.png --json {flags}"))
            .says(&["A in cell 33"])
            .font();
        let zoom = if flags == "--cell 12x26" { 2 } else { 1 };
        for character in '!'..='~' {
            assert_eq!(
                ink(&font[&character], 1),
                ink(&rows_of(FONT, character), zoom),
                "{character} with {flags}"
            );
        }
    }
}

#[test]
fn jpeg_tga_and_pbm_are_read_whatever_their_names() {
    let (folder, image) = (Folder::new(), DynamicImage::from(sheet(FONT, &ascii(), false)));
    for name in ["sheet.jpg", "sheet.tga", "sheet.pgm"] {
        image.save(folder.path(name)).unwrap();
        folder.write("sheet", folder.read(name));
        assert_shows(folder.run("mono sheet --format json"), FONT, "Ag7");
    }
    let dots =
        String::from_iter(image.as_bytes().iter().map(|&tone| if tone == 0 { "1 " } else { "0 " }));
    folder.write("sheet", format!("P1\n112 84\n{dots}"));
    assert_shows(folder.run("mono sheet --format json"), FONT, "Ag7");
}

#[test]
fn digits_are_labelled_by_their_shapes_in_either_order() {
    for text in
        ["0123456789", "1234567890", "-.0123456789", "ABCDEFGHIJKLMNOPQRSTUVWXYZ/1234567890"]
    {
        let run = holding(&sheet(FONT, text, false)).run("mono sheet.png --format json");
        let font = run.font();
        for digit in '0'..='9' {
            assert_eq!(ink(&font[&digit], 1), ink(&rows_of(FONT, digit), 1), "{digit} of {text}");
        }
    }
}

#[test]
fn the_printed_flags_give_the_same_table() {
    let backwards = String::from_iter(('!'..='@').rev());
    let latin_1 = String::from_iter('\u{A0}'..='ÿ');
    let own_order = String::from_iter(('a'..='z').chain("+%@".chars()).chain('0'..='9'));
    for text in [ascii() + &" ".repeat(32) + &latin_1 + &backwards, ascii() + &latin_1, own_order] {
        holding(&sheet(FONT, &text, true)).assert_flags_reproduce("mono sheet.png");
    }
}

#[test]
fn a_rom_leaves_out_the_cells_after_its_last_code() {
    let text =
        " ".repeat(32) + &ascii() + &" ".repeat(32) + &String::from_iter('\u{A0}'..='ÿ') + "<>";
    let folder = holding(&sheet(&iso_8859_1::FONT_5X8, &text, false));
    let run =
        folder.run("cgrom sheet.png --format json").says(&["warning: a ROM ends at code 0xFF"]);
    assert_eq!(run.column::<u32>("code"), Vec::from_iter(0..256));
    folder.assert_flags_reproduce("cgrom sheet.png");
}

#[test]
fn an_atlas_that_is_nearly_a_grid_is_refused_with_its_sliced_letters() {
    let mut image = sheet(FONT, &ascii(), false);
    // The L becomes narrower, and the M moves left until its stem stands in the cell of the L.
    let (left, top) = (13 * 7, 2 * 14);
    let m = imageops::crop_imm(&image, left, top, 7, 14).to_image();
    let i = imageops::crop_imm(&image, 9 * 7 + 1, top, 6, 14).to_image();
    imageops::replace(&mut image, &i, i64::from(left) - 7, top.into());
    imageops::replace(&mut image, &m, i64::from(left) - 1, top.into());
    let folder = holding(&image);
    folder.run("mono sheet.png").fails(1, &["'L'", "'M'", "inspect --png"]);
    folder.run("inspect sheet.png --png grid.png").fails(1, &["'M'"]);
    assert!(folder.path("grid.png").exists());
    folder.run("mono sheet.png --cell 7x14").says(&["warning: a part of a letter", "'M'"]);
}
