//! Sheets and fonts of 14-segment digits. The fonts are those of Debian's fonts-dseg.

use std::{collections::BTreeMap, fs};

use image::{GrayImage, Luma, imageops};

use crate::{Folder, repository};

fn strokes(folder: &Folder, arguments: &[&str]) -> BTreeMap<String, String> {
    let run = || folder.run_with("pla --format json", arguments);
    let strokes = run().column::<Vec<String>>("segments").into_iter().map(|names| names.join(" "));
    run().column("chars").into_iter().zip(strokes).collect()
}

#[test]
fn runs_in_any_order_are_labelled_at_a_pitch_of_no_whole_number() {
    let (folder, source) = (Folder::new(), repository().join("fonts/segments.png"));
    let expected = strokes(&folder, &[source.to_str().unwrap()]);
    let cells = folder.run_with("inspect --json", &[source.to_str().unwrap()]).json();
    let number = |key: &str, axis: usize| cells[key][axis].as_u64().unwrap() as u32;
    let template = image::open(source).unwrap().into_luma8();
    for text in ["ABCDEFGHIJKLMNOPQRSTUVWXYZ1234567890", "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"] {
        let mut sheet = GrayImage::from_pixel(9 * 131, 4 * 107, Luma([255]));
        for (place, character) in (0..).zip(text.chars()) {
            let (cell, columns) = (u32::from(character) - 0x20, number("grid", 0));
            let left = number("origin", 0) + cell % columns * (60 + number("gap", 0));
            let top = number("origin", 1) + cell / columns * (84 + number("gap", 1));
            let glyph = GrayImage::from_fn(60, 84, |x, y| {
                Luma([if template.get_pixel(left + x, top + y)[0] < 128 { 0 } else { 255 }])
            });
            imageops::replace(&mut sheet, &glyph, 20 + place % 9 * 131, 9 + place / 9 * 107);
        }
        imageops::resize(&sheet, 913, 331, imageops::Triangle)
            .save(folder.path("sheet.png"))
            .unwrap();
        let read = strokes(&folder, &["sheet.png"]);
        assert_eq!(read.len(), 36);
        assert!(
            read.iter().all(|(character, strokes)| expected[character] == *strokes),
            "{read:?}"
        );
        folder.assert_flags_reproduce("pla sheet.png");
    }
}

#[test]
#[ignore = "needs fonts-dseg"]
fn every_face_of_dseg14_has_the_same_strokes() {
    let (folder, files) = (Folder::new(), fs::read_dir("/usr/share/fonts/truetype/dseg").unwrap());
    let files = files.map(|file| file.unwrap().path().display().to_string());
    let faces = Vec::from_iter(
        files.filter(|path| path.contains("DSEG14")).map(|path| strokes(&folder, &[&path])),
    );
    assert_eq!(faces.len(), 24);
    for (character, expected) in [
        ("A", "a b c e f g1 g2"),
        ("K", "e f g1 k n"),
        ("T", "a j m"),
        ("X", "h k l n"),
        ("-", "g1 g2"),
        (".", "dp"),
        (" ", ""),
    ] {
        assert_eq!(faces[0][character], expected, "{character}");
    }
    assert!(faces.iter().all(|face| *face == faces[0]));
}

#[test]
fn a_font_of_dots_is_not_taken_for_one_of_segments() {
    Folder::new().run("pla small.bdf").fails(1, &["not a 14-segment font"]);
}
