//! A rough rectangle around the glyphs of a screenshot gives the exact reading.

use embedded_graphics::mono_font::ascii::{FONT_5X8, FONT_6X10, FONT_7X13_BOLD};
use image::{Rgba, RgbaImage, imageops};
use proptest::{prelude::*, test_runner::RngSeed};

use crate::{Folder, WHITE, ascii, sheet_of};

/// The sheet, enlarged, in a window with a dark title bar. Its corner is at 40, 60.
fn screenshot(sheet: &RgbaImage, zoom: f64, is_smooth: bool) -> RgbaImage {
    let [width, height] =
        [sheet.width(), sheet.height()].map(|side| (f64::from(side) * zoom) as u32);
    let sharp = imageops::resize(sheet, 4 * sheet.width(), 4 * sheet.height(), imageops::Nearest);
    let filter = if is_smooth { imageops::Triangle } else { imageops::Nearest };
    let color = |_, y| Rgba(if y < 24 { [30, 60, 120, 255] } else { WHITE });
    let mut window = RgbaImage::from_fn(width + 90, height + 100, color);
    imageops::overlay(&mut window, &imageops::resize(&sharp, width, height, filter), 40, 60);
    window
}

/// The glyphs, their width, and the number of columns.
fn glyphs() -> impl Strategy<Value = (Vec<Vec<u64>>, u32, u32)> {
    let fonts = prop::sample::select(vec![&FONT_5X8, &FONT_6X10, &FONT_7X13_BOLD]);
    // Fewer than half of the dots are lit, as in real icons. Otherwise nothing tells ink from paper.
    let row = (0..32_u64, 0..32_u64).prop_map(|(a, b)| a & b);
    let icons = prop::collection::vec(prop::collection::vec(row, 8), 8);
    prop_oneof![
        fonts.prop_map(|font| (ascii(font), font.character_size.width, 16)),
        (icons, prop::sample::select(vec![4, 8])).prop_map(|(icons, columns)| (icons, 5, columns)),
    ]
}

/// No picture shows on which side of its cells a font has its blank lines.
fn in_the_corner(glyphs: &[Vec<u64>]) -> Vec<Vec<u64>> {
    let right = glyphs.iter().flatten().fold(0, |all, row| all | row).trailing_zeros();
    let inked =
        Vec::from_iter((0..glyphs[0].len()).filter(|&y| glyphs.iter().any(|rows| rows[y] > 0)));
    let moved = |rows: &Vec<u64>| {
        rows[inked[0]..=inked[inked.len() - 1]].iter().map(|row| row >> right).collect()
    };
    glyphs.iter().map(moved).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: std::env::var("REGIONS").map_or(24, |text| text.parse().unwrap()),
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_rough_region_gives_the_glyphs_and_a_reading_that_gives_them_again(
        (glyphs, width, columns) in glyphs(),
        gap in 0..3_u32,
        zoom in 2.5..9.0,
        is_smooth: bool,
        errors in [-4.0..4.0, -4.0..4.0, -4.0..4.0, -4.0..4.0],
    ) {
        let (folder, sheet) = (Folder::new(), sheet_of(&glyphs, width, columns, gap));
        screenshot(&sheet, zoom, is_smooth).save(folder.path("shot.png")).unwrap();
        let [left, top, right, bottom] = [(40.0, gap), (60.0, gap), (40.0, sheet.width() - gap), (60.0, sheet.height() - gap)]
            .map(|(corner, dots)| corner + f64::from(dots) * zoom);
        let [left, top, right, bottom] = [left + errors[0], top + errors[1], right + errors[2], bottom + errors[3]];
        let line = format!(
            "mono shot.png --region {left:.0},{top:.0},{:.0}x{:.0} --cell {width}x{} --grid {columns}x{}",
            right - left, bottom - top, glyphs[0].len(), glyphs.len() as u32 / columns
        );
        let run = folder.run(&format!("{line} --format json")).ok();
        let said = run.stderr.clone();
        let read = run.rows();
        // Eight random icons can have so few edges that a wrong grid meets as many. The proof must then say so.
        let is_excused = glyphs.len() == 8 && said.contains("cut through the strokes");
        assert!(in_the_corner(&read) == in_the_corner(&glyphs) || is_excused, "{line}, at {zoom} with gap {gap}: {said}");
        folder.assert_flags_reproduce(&line);
        let reading = said.lines().next().unwrap();
        assert!(folder.run(&format!("mono shot.png --format json {reading}")).rows() == read);
    }
}

#[test]
fn a_region_alone_chooses_one_of_two_sheets() {
    let (folder, small, large) = (Folder::new(), ascii(&FONT_5X8), ascii(&FONT_6X10));
    let mut both = RgbaImage::from_pixel(300, 100, Rgba(WHITE));
    imageops::overlay(&mut both, &sheet_of(&small, 5, 16, 1), 10, 10);
    imageops::overlay(&mut both, &sheet_of(&large, 6, 16, 1), 150, 20);
    both.save(folder.path("both.png")).unwrap();
    for (region, glyphs) in [("10,10,97x55", small), ("150,20,113x67", large)] {
        let font = folder.run(&format!("mono both.png --region {region} --format json")).font();
        assert_eq!(font[&'R'], glyphs[usize::from(b'R' - b' ')]);
    }
    folder.run("mono both.png --region 400,0,9x9").fails(1, &["--region has none", "300x100"]);
}

#[test]
fn a_font_at_a_zoom_of_no_whole_number_is_not_taken_for_a_large_font() {
    let folder = Folder::new();
    for zoom in [3.5, 4.667, 5.333] {
        screenshot(&sheet_of(&ascii(&FONT_6X10), 6, 16, 0), zoom, false)
            .save(folder.path("shot.png"))
            .unwrap();
        folder.run("mono shot.png").fails(1, &["--region"]);
    }
}
