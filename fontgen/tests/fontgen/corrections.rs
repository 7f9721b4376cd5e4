//! The flags that correct a part of a reading, and the doubts that call for them.

use embedded_graphics::mono_font::ascii::{FONT_5X8, FONT_6X10};
use image::{Rgba, RgbaImage, imageops};

use crate::{Folder, LETTERS, ascii, letters, repository, sheet_of};

#[test]
fn a_threshold_decides_about_grey_dots() {
    let (folder, mut picture) = (Folder::new(), letters());
    picture.put_pixel(1, 8, Rgba([150, 150, 150, 255]));
    picture.save(folder.path("grey.png")).unwrap();
    let last_row = |threshold| {
        folder.run(&format!("cgram grey.png --format json --threshold {threshold}")).rows()[0][7]
    };
    assert_eq!([last_row(150), last_row(151)], [0, 16]);
    folder.run("cgram grey.png --threshold 256").fails(2, &["255"]);
}

#[test]
fn labels_go_on_top_of_an_encoding() {
    let (folder, glyphs) = (Folder::new(), ascii(&FONT_5X8));
    sheet_of(&glyphs, 5, 16, 1).save(folder.path("font.png")).unwrap();
    let line = "mono font.png --label 60=¥ --label 93=→← --label 1-2=";
    let font = folder.run(&format!("{line} --format json")).font();
    assert_eq!([&font[&'¥'], &font[&'←'], &font[&'A']], [&glyphs[60], &glyphs[94], &glyphs[33]]);
    assert!("\\~!\"".chars().all(|character| !font.contains_key(&character)));
    folder.assert_flags_reproduce(line);
    folder.run("mono font.png --label 96=x").fails(1, &["96"]);
}

#[test]
fn a_column_that_lies_beside_the_grid_is_doubted_and_can_be_moved() {
    let (folder, glyphs) = (Folder::new(), ascii(&FONT_5X8));
    let even = imageops::resize(&sheet_of(&glyphs, 5, 16, 3), 131 * 4, 69 * 4, imageops::Nearest);
    // The gap before the last column is one dot narrower.
    let uneven =
        RgbaImage::from_fn(130 * 4, 69 * 4, |x, y| *even.get_pixel(x + 4 * u32::from(x >= 484), y));
    uneven.save(folder.path("uneven.png")).unwrap();
    let line =
        "mono uneven.png --format json --cell 5x8 --origin 12,12 --gap 12,12 --scale 4 --grid 16x6";
    folder.run(line).says(&["does not line up", "'O'"]);
    let moved = folder.run(&format!("{line} --move-column 15=-4"));
    assert!(!moved.stderr.contains("warning"), "{}", moved.stderr);
    assert_eq!(moved.rows(), glyphs);
}

#[test]
fn a_padding_colour_marks_the_widths() {
    let (folder, glyphs) = (Folder::new(), ascii(&FONT_6X10));
    let mut picture = sheet_of(&glyphs, 6, 16, 0);
    let width =
        |glyph: &[u64]| (7 - glyph.iter().fold(32, |all, row| all | row).trailing_zeros()).min(6);
    for (x, y, pixel) in picture.enumerate_pixels_mut() {
        if x % 6 >= width(&glyphs[(y / 10 * 16 + x / 6) as usize]) {
            *pixel = Rgba([255, 0, 255, 255]);
        }
    }
    picture.save(folder.path("padded.png")).unwrap();
    let advances: Vec<u32> = folder
        .run("proportional padded.png --format json")
        .says(&["--padding '#ff00ff'"])
        .column("advance");
    assert_eq!(advances[..95], Vec::from_iter(glyphs[..95].iter().map(|glyph| width(glyph))));
}

#[test]
fn cp1252_has_the_euro_sign() {
    let font =
        Folder::new().run("mono letters.png --first 0x7F --encoding CP1252 --format json").font();
    assert_eq!(font[&'€'], LETTERS[1]);
}

#[test]
fn letters_that_a_wide_neighbour_has_pushed_are_named() {
    let (folder, glyphs) = (Folder::new(), ascii(&FONT_6X10));
    let even = sheet_of(&glyphs, 6, 16, 0);
    // M gets two more columns.
    let source =
        |x: u32, y: u32| if y / 10 == 2 && x > 80 { x.saturating_sub(2).max(80) } else { x };
    RgbaImage::from_fn(96, 60, |x, y| *even.get_pixel(source(x, y), y))
        .save(folder.path("atlas.png"))
        .unwrap();
    folder.run("mono atlas.png").fails(1, &["'N'", "'O'"]);
}

#[test]
fn the_reading_of_each_template_gives_its_table_again() {
    for (kind, name) in [("cgram", "icons"), ("cgrom", "a00"), ("cgram", "latin-1")] {
        let folder = Folder::new();
        std::fs::copy(repository().join(format!("fonts/{name}.png")), folder.path("sheet.png"))
            .unwrap();
        folder.assert_flags_reproduce(&format!("{kind} sheet.png"));
    }
}

#[test]
fn a_large_photograph_is_refused_as_one() {
    let folder = Folder::new();
    let color = |x: u32, y: u32| Rgba([(x / 5) as u8, (y / 4) as u8, ((x + y) / 9) as u8, 255]);
    RgbaImage::from_fn(1280, 1000, color).save(folder.path("photo.bmp")).unwrap();
    folder.run("cgrom photo.bmp").fails(1, &["photograph"]);
}

#[cfg(unix)]
#[test]
fn an_output_is_written_through_a_link_whose_target_is_missing() {
    let folder = Folder::new();
    std::os::unix::fs::symlink("target.bin", folder.path("link.bin")).unwrap();
    folder.run("cgram letters.png -o link.bin").ok();
    assert!(folder.path("link.bin").is_symlink());
    assert_eq!(
        folder.read("target.bin"),
        LETTERS.as_flattened().iter().map(|&row| row as u8).collect::<Vec<_>>()
    );
}
