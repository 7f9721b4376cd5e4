//! BMFont's text format, with its picture.

use crate::{Folder, LETTERS};

const DESCRIPTION: &str = "info face=\"A b=c\" size=8\ncommon lineHeight=8 base=7 pages=1\npage id=0 file=\"letters.png\"\n\
    char id=70 x=1 y=1 width=5 height=7 xoffset=0 yoffset=0 xadvance=6 page=0\n\
    char id=92   x=13 y=2 width=9 height=20 xoffset=0 yoffset=1 xadvance=9 page=0\n";

#[test]
fn each_glyph_comes_from_its_box_even_past_the_edge() {
    let folder = Folder::new();
    for text in [DESCRIPTION.to_owned(), format!("\u{feff}{}", DESCRIPTION.replace('\n', "\r\n"))] {
        folder.write("font.fnt", text);
        let font = folder.run("cgram font.fnt --format json").font();
        assert_eq!([&font[&'F'], &font[&'\\']], [&LETTERS[0], &LETTERS[2]]);
        assert_eq!(
            folder.run("proportional font.fnt --format json").column::<u8>("advance"),
            [6, 9]
        );
    }
}

#[test]
fn a_fault_is_named_with_its_line() {
    let folder = Folder::new();
    for (old, new, words) in [
        ("width=5", "width=-5", "line 4: `width`"),
        ("letters.png", "../letters.png", "line 3: `file`"),
        ("letters.png", "gone.png", "gone.png: cannot read"),
        ("xadvance=9 page=0", "page=1", "page 1"),
    ] {
        folder.write("font.fnt", DESCRIPTION.replace(old, new));
        folder.run("mono font.fnt").fails(1, &[words]);
    }
}

#[test]
fn a_refused_picture_points_to_the_description_beside_it() {
    let folder = Folder::new();
    image::GrayImage::from_fn(60, 9, |x, y| image::Luma([if (x + y) % 11 < 3 { 0 } else { 255 }]))
        .save(folder.path("atlas_0.png"))
        .unwrap();
    folder.write("atlas.fnt", DESCRIPTION);
    folder.run("mono atlas_0.png").fails(1, &["atlas.fnt"]);
}
