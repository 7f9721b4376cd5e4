//! Fonts whose glyphs each have their own width.

use image::{Rgba, RgbaImage};
use serde_json::json;

use crate::{BLACK, Folder, WHITE, repository};

const MAGENTA: [u8; 4] = [255, 0, 255, 255];
const CLEAR: [u8; 4] = [0; 4];

#[test]
fn a_font_files_advances_and_overhangs_are_kept() {
    let font = Folder::new().run("proportional small.bdf --format json").json();
    assert_eq!(
        font["glyphs"][3],
        json!({"code": 106, "chars": "j", "rows": [2, 0, 2, 2, 4], "width": 3, "left": -1, "advance": 2})
    );
    let advances = |flags| {
        Folder::new()
            .run(&format!("proportional small.bdf --format json {flags}"))
            .column::<u8>("advance")
    };
    assert_eq!(advances(""), [3, 4, 2, 2, 4]);
    assert_eq!(advances("--spacing 2 --space 1"), [1, 6, 4, 4, 6]);
    assert_eq!(advances("--trim"), [2, 4, 2, 3, 4]);
    let bytes = Folder::new().run("proportional small.bdf --subset j --format bin").ok().stdout;
    assert_eq!(bytes, [2, 0xFF, 2, 0x40, 0, 0x40, 0x40, 0x80]);
}

#[test]
fn a_grid_is_trimmed_and_gets_one_dot_of_spacing() {
    let sheet = repository().join("fonts/a00.png");
    let run = |flags| {
        Folder::new().run_with(
            &format!("proportional --format json {flags} --subset"),
            &[" !IW", sheet.to_str().unwrap()],
        )
    };
    assert_eq!(run("").column::<u8>("advance"), [2, 2, 4, 6]);
    assert_eq!(run("--spacing 0").column::<u8>("advance"), [2, 1, 3, 5]);
    assert_eq!(run("").font()[&'I'], [7, 2, 2, 2, 2, 2, 7, 0]);
    Folder::new().run("proportional small.bdf --spacing 300").fails(1, &["too wide", "255"]);
}

/// A column of the font is `Some` glyph's index and rows, and `None` lies between two glyphs.
fn strip(
    glyphs: &[(u64, Vec<u64>)],
    between: usize,
    pixel: impl Fn(u32, Option<(usize, bool)>) -> [u8; 4],
    top: u32,
    height: u32,
) -> RgbaImage {
    let own = |(index, (width, _)): (usize, &(u64, _))| {
        vec![None; between].into_iter().chain((0..*width).rev().map(move |bit| Some((index, bit))))
    };
    let columns =
        Vec::from_iter(glyphs.iter().enumerate().flat_map(own).chain(vec![None; between]));
    RgbaImage::from_fn(columns.len() as u32, height, |x, y| {
        let is_lit = |index: usize, bit: u64| {
            glyphs[index].1.get(y.wrapping_sub(top) as usize).is_some_and(|row| row >> bit & 1 == 1)
        };
        Rgba(pixel(y, columns[x as usize].map(|(index, bit)| (index, is_lit(index, bit)))))
    })
}

#[test]
fn boxed_and_marked_sheets_give_each_glyph_its_width() {
    let (folder, sans) = (Folder::new(), repository().join("fonts/sans.png"));
    let source =
        || folder.run_with("proportional --format json --subset", &[" -~", sans.to_str().unwrap()]);
    let glyphs = Vec::from_iter(source().column::<u64>("width").into_iter().zip(source().rows()));
    let shade = |is_lit| if is_lit { WHITE } else { CLEAR };
    let boxed = |y, dot: Option<(usize, bool)>| {
        dot.filter(|_| (1..10).contains(&y)).map_or(MAGENTA, |dot| shade(dot.1))
    };
    let separated =
        |_, dot: Option<(usize, bool)>| dot.map_or([255, 255, 0, 255], |dot| shade(dot.1));
    let marked_above = |y, dot: Option<(usize, bool)>| {
        dot.map_or(if y == 0 { MAGENTA } else { CLEAR }, |dot| shade(dot.1))
    };
    let marked_below = |y, dot: Option<(usize, bool)>| {
        if dot.is_some_and(|(index, is_lit)| is_lit || y == 9 && index % 2 == 0) {
            WHITE
        } else {
            BLACK
        }
    };
    for (name, image) in [
        ("allegro.png", strip(&glyphs, 2, boxed, 1, 11)),
        ("love.png", strip(&glyphs, 1, separated, 0, 9)),
        ("sfont.png", strip(&glyphs[1..], 2, marked_above, 1, 10)),
        ("thumby.png", strip(&glyphs, 0, marked_below, 0, 10)),
    ] {
        image.save(folder.path(name)).unwrap();
        let run = |flags| folder.run(&format!("proportional {name} --format json {flags}"));
        assert_eq!(run("").font(), source().font(), "{name}");
        assert_eq!(
            run("").column::<u64>("advance")[1..],
            source().column::<u64>("advance")[1..],
            "{name}"
        );
        assert_eq!(
            run("--spacing 0").column::<u64>("advance")[1..],
            source().column::<u64>("width")[1..],
            "{name}"
        );
    }
}
