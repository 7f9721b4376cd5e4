//! Templates after they have been edited in a paint program.

use image::{DynamicImage, Rgba, RgbaImage, imageops};

use crate::{BLACK, Folder, LETTERS, WHITE, repository};

fn filled() -> (Folder, RgbaImage) {
    let folder = Folder::new();
    folder.run("template cgram letters.png --chars F7x -o template.png").ok();
    let image = image::open(folder.path("template.png")).unwrap().into_rgba8();
    (folder, image)
}

#[test]
fn a_template_survives_enlarging_a_canvas_jpeg_and_coloured_ink() {
    let (folder, template) = filled();
    let (width, height) = template.dimensions();
    let mut canvas = RgbaImage::from_pixel(width + 301, height + 77, Rgba(WHITE));
    imageops::replace(&mut canvas, &template, 33, 20);
    let mut orange = template.clone();
    let drawn = orange
        .enumerate_pixels_mut()
        .filter(|(x, y, pixel)| *x > 70 && *y < 95 && pixel.0 == BLACK);
    assert!(drawn.map(|(.., pixel)| pixel.0 = [255, 140, 0, 255]).count() > 500);
    for (name, image) in [
        ("twice.png", imageops::resize(&template, 2 * width, 2 * height, imageops::Nearest)),
        (
            "smooth.png",
            imageops::resize(&template, 3 * width / 2, 3 * height / 2, imageops::Triangle),
        ),
        ("canvas.png", canvas),
        ("orange.png", orange),
        ("lossy.jpg", template),
    ] {
        DynamicImage::from(image).into_rgb8().save(folder.path(name)).unwrap();
        let font = folder.run(&format!("cgram {name} --format json")).font();
        assert_eq!(
            ['F', '7', 'x'].map(|character| &font[&character]),
            LETTERS.each_ref(),
            "{name}"
        );
    }
}

#[test]
fn a_template_of_very_few_cells_reads_back() {
    let folder = Folder::new();
    for kind in ["cgram", "cgrom", "pla", "mono --cell 1x1", "proportional --cell 7x9"] {
        for characters in ["♥", "ab", "abc"] {
            folder.run(&format!("template {kind} --chars {characters} -o few.png --force")).ok();
            let read = folder.run("inspect few.png --json").column::<String>("chars");
            assert_eq!(read.concat(), characters, "{kind}");
        }
    }
}

#[test]
fn a_stroke_across_all_cells_of_a_template_is_no_grid_line() {
    let cross = [4, 4, 14, 31, 14, 21, 4, 4];
    let frame = [31, 17, 17, 21, 21, 17, 17, 31];
    let bars = [[0, 0, 0, 0, 0, 0, 31, 31], [0, 0, 0, 0, 31, 31, 31, 31], [31; 8]];
    for glyphs in [&[cross][..], &[frame], &[cross, cross], &[[31; 8]], &bars] {
        let folder = Folder::new();
        let characters = &"abc"[..glyphs.len()];
        folder.run(&format!("template cgram --chars {characters} -o drawn.png")).ok();
        let mut image = image::open(folder.path("drawn.png")).unwrap().into_rgba8();
        for (x, y, pixel) in image.enumerate_pixels_mut().filter(|(x, y, _)| *x >= 16 && *y >= 28) {
            let (cell, column, row) = ((x - 16) / 56, (x - 16) % 56 / 8, (y - 28) / 8);
            let dots = glyphs.get(cell as usize).and_then(|rows| rows.get(row as usize));
            // A paint bucket leaves the guides as they are.
            if pixel.0 == WHITE && dots.is_some_and(|dots| dots << column & 16 != 0) {
                pixel.0 = BLACK;
            }
        }
        image.save(folder.path("drawn.png")).unwrap();
        assert_eq!(folder.run("cgram drawn.png --format json").column::<[u32; 8]>("rows"), glyphs);
    }
}

#[test]
fn a_strip_that_was_painted_over_is_called_damaged() {
    let (folder, template) = filled();
    for (columns, color) in [(0..template.width(), WHITE), (170..180, BLACK)] {
        let mut image = template.clone();
        for (x, y) in columns.flat_map(|x| (1..12).map(move |y| (x, y))) {
            image.put_pixel(x, template.height() - y, Rgba(color));
        }
        image.save(folder.path("painted.png")).unwrap();
        folder.run("cgram painted.png").fails(1, &["template", "damaged", "fresh template"]);
    }
}

#[test]
fn a_segment_template_reads_back_however_little_is_drawn() {
    let folder = Folder::new();
    let segments = repository().join("fonts/segments.png");
    folder.run_with("template pla -o full.png", &[segments.to_str().unwrap()]).ok();
    let read = |file: &str| {
        folder.run(&format!("pla {file} --format json")).column::<Vec<String>>("segments")
    };
    let (full, strokes) =
        (image::open(folder.path("full.png")).unwrap().into_rgba8(), read("full.png"));
    let geometry = folder.run("inspect full.png --json").json();
    let number = |key: &str, axis: usize| geometry[key][axis].as_u64().unwrap() as u32;
    let place = |at: u32, axis| {
        at.saturating_sub(number("origin", axis)) / (number("cell", axis) + number("gap", axis))
    };
    for drawn in ["", "1", "EFL", "+"] {
        let is_kept = |cell: u32| drawn.contains(char::from(0x20 + cell as u8));
        let mut image = full.clone();
        for (x, y, pixel) in image.enumerate_pixels_mut() {
            let row = place(y, 1);
            if pixel.0 == BLACK
                && row < number("grid", 1)
                && !is_kept(row * number("grid", 0) + place(x, 0))
            {
                pixel.0 = WHITE;
            }
        }
        image.save(folder.path("drawn.png")).unwrap();
        for (cell, (read, all)) in (0..).zip(read("drawn.png").iter().zip(&strokes)) {
            assert_eq!(
                &read[..],
                if is_kept(cell) { &all[..] } else { &[] },
                "{drawn}, cell {cell}"
            );
        }
    }
    assert_eq!(strokes[usize::from(b'L' - 0x20)], ["d", "e", "f"]);
    let shown = String::from_utf8(folder.run("inspect full.png").ok().stdout).unwrap();
    assert!(shown.contains("d e f") && !shown.contains("####"));
}

#[test]
fn the_cells_that_fill_the_last_row_get_no_codes() {
    let folder = Folder::new();
    for (kind, flags, last) in
        [("cgrom", "--first 8", 0xFF), ("mono", "--encoding CP437 --first 0x21", 0xFF)]
    {
        folder.run(&format!("template {kind} {flags} -o padded.png --force")).ok();
        let codes = folder.run(&format!("{kind} padded.png --format json")).column::<u32>("code");
        assert_eq!(codes.last(), Some(&last), "{kind}");
    }
}

#[test]
fn omit_wins_over_the_footer() {
    let folder = Folder::new();
    folder.run("template mono --grid 4x1 -o four.png").ok();
    let codes = folder.run("mono four.png --omit 0x22-0x2F --format json").column::<u32>("code");
    assert_eq!(codes, [0x20, 0x21, 0x30, 0x31]);
}
