//! Sheets of embedded-graphics' fonts, in which a few glyphs reach their neighbours.

use embedded_graphics::{
    image::GetPixel,
    mono_font::{MonoFont, iso_8859_2, iso_8859_3, iso_8859_4, iso_8859_5, iso_8859_14},
    prelude::*,
};
use image::{GrayImage, Luma};

use crate::{Folder, Run};

const FONTS: [&MonoFont<'_>; 5] = [
    &iso_8859_2::FONT_5X8,
    &iso_8859_2::FONT_7X14,
    &iso_8859_4::FONT_4X6,
    &iso_8859_5::FONT_6X10,
    &iso_8859_14::FONT_6X9,
];

struct Drawing {
    font: &'static MonoFont<'static>,
    glyphs: std::ops::Range<u32>,
    columns: u32,
    gap: u32,
    /// At the top and left, and at the bottom and right.
    margins: [u32; 2],
    between: u8,
}

impl Drawing {
    fn packed(font: &'static MonoFont<'static>, columns: u32, margins: [u32; 2]) -> Self {
        Self { font, glyphs: 0..192, columns, gap: 0, margins, between: 0 }
    }

    fn dot(&self, glyph: u32, x: u32, y: u32) -> bool {
        let Size { width, height } = self.font.character_size;
        let at = Point::zero() + Size::new(glyph % 16 * width + x, glyph / 16 * height + y);
        self.font.image.pixel(at).unwrap().is_on()
    }

    fn truth(&self) -> Vec<Vec<u64>> {
        let Size { width, height } = self.font.character_size;
        let row =
            |glyph, y| (0..width).fold(0, |row, x| row << 1 | u64::from(self.dot(glyph, x, y)));
        self.glyphs.clone().map(|glyph| (0..height).map(|y| row(glyph, y)).collect()).collect()
    }

    /// Draws white on black, and reads that with the cell given.
    fn read(&self, flags: &str) -> Run {
        let (Size { width, height }, [start, end]) = (self.font.character_size, self.margins);
        let length = |cells, cell| start + cells * (cell + self.gap) - self.gap + end;
        let rows = self.glyphs.len() as u32 / self.columns;
        let mut image = GrayImage::from_pixel(
            length(self.columns, width),
            length(rows, height),
            Luma([self.between]),
        );
        for (index, glyph) in (0..).zip(self.glyphs.clone()) {
            let left = start + index % self.columns * (width + self.gap);
            let top = start + index / self.columns * (height + self.gap);
            for (x, y) in (0..width).flat_map(|x| (0..height).map(move |y| (x, y))) {
                image.put_pixel(left + x, top + y, Luma([255 * u8::from(self.dot(glyph, x, y))]));
            }
        }
        let folder = Folder::new();
        image.save(folder.path("sheet.png")).unwrap();
        folder.run(&format!("inspect sheet.png --json --cell {width}x{height} {flags}"))
    }
}

#[test]
fn equal_margins_place_glyphs_that_touch() {
    for font in FONTS {
        for (columns, margin) in [(16, 1), (16, 4), (8, 2), (8, 4), (32, 3), (32, 5)] {
            let drawing = Drawing::packed(font, columns, [margin; 2]);
            let run = drawing.read("");
            let found = run.stderr.clone();
            assert!(run.rows() == drawing.truth(), "{columns} columns, margin {margin}: {found}");
        }
    }
}

#[test]
fn the_letters_place_glyphs_that_touch_between_uneven_margins() {
    for font in FONTS {
        for margins in [[1, 0], [3, 0], [2, 1], [4, 2], [5, 2]] {
            let drawing = Drawing::packed(font, 16, margins);
            let run = drawing.read("");
            let said = run.stderr.clone();
            assert!(run.rows() == drawing.truth(), "{margins:?}: {said}");
        }
    }
}

#[test]
fn a_dense_font_between_wide_grid_lines_is_not_read_inverted() {
    let drawing = Drawing {
        font: &iso_8859_3::FONT_4X6,
        glyphs: 32..96,
        columns: 16,
        gap: 3,
        margins: [0; 2],
        between: 155,
    };
    assert!(drawing.read("--ink light").rows() == drawing.truth());
    assert!(drawing.read("").rows() == drawing.truth());
    drawing.read("--no-letters").fails(1, &["lit in nearly every glyph", "--ink light"]);
}
