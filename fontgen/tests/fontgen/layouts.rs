//! Fonts that fontgen has no reference for, in random layouts, read with no flags.
//!
//! `LAYOUTS=3000` runs the whole experiment, and `--nocapture` shows its results. `FIRST_LAYOUT` sets
//! the number of the first layout, to try new ones or to repeat one.

use std::collections::BTreeMap;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use image::{Rgba, RgbaImage};
use lcd_fontgen::{Options, Sheet};
use proptest::{prelude::*, sample::select, strategy::ValueTree, test_runner::TestRunner};
use u8g2_fonts::{
    FontRenderer,
    fonts::*,
    types::{FontColor, VerticalPosition},
};

use crate::{BLACK, WHITE};

/// No rule or threshold was fitted to the layouts from this number on.
const UNSEEN: usize = 20_000;

const FONTS: [FontRenderer; 16] = [
    FontRenderer::new::<u8g2_font_profont11_tf>(),
    FontRenderer::new::<u8g2_font_profont17_tf>(),
    FontRenderer::new::<u8g2_font_t0_11_tf>(),
    FontRenderer::new::<u8g2_font_t0_14b_tf>(),
    FontRenderer::new::<u8g2_font_spleen8x16_mf>(),
    FontRenderer::new::<u8g2_font_timR10_tf>(),
    FontRenderer::new::<u8g2_font_pxplusibmvga8_tf>(),
    FontRenderer::new::<u8g2_font_courR10_tf>(),
    FontRenderer::new::<u8g2_font_courB08_tf>(),
    FontRenderer::new::<u8g2_font_spleen6x12_mf>(),
    FontRenderer::new::<u8g2_font_NokiaSmallBold_tf>(),
    FontRenderer::new::<u8g2_font_tom_thumb_4x6_tf>(),
    FontRenderer::new::<u8g2_font_helvR08_tf>(),
    FontRenderer::new::<u8g2_font_ncenR10_tf>(),
    FontRenderer::new::<u8g2_font_lubR08_tf>(),
    FontRenderer::new::<u8g2_font_VCR_OSD_tf>(),
];

/// The lit dots of a glyph, row by row.
#[derive(Default, Clone)]
struct Dots(Vec<[i32; 2]>);

impl DrawTarget for Dots {
    type Color = BinaryColor;
    type Error = std::convert::Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Self::Error> {
        self.0.extend(pixels.into_iter().map(|Pixel(at, _)| [at.x + 50, at.y + 50]));
        Ok(())
    }
}

impl OriginDimensions for Dots {
    fn size(&self) -> Size {
        Size::new(100, 100)
    }
}

#[derive(Clone, Debug)]
struct Layout {
    font: usize,
    codes: Vec<std::ops::Range<u32>>,
    /// The cells of a row, or of a column.
    line: usize,
    by_columns: bool,
    scale: i32,
    gap: [i32; 2],
    /// Before and after the cells, along each axis.
    margins: [[i32; 2]; 2],
    /// Ink, paper, and what lies between the cells.
    colors: [[u8; 4]; 3],
}

fn layout() -> impl Strategy<Value = Layout> {
    let codes = [
        (0x20..0x80, 0..0),
        (0..0x80, 0..0),
        (0..0x100, 0..0),
        (0x20..0x100, 0..0),
        (0x20..0x80, 0xA0..0x100),
    ];
    let codes = select(Vec::from_iter(codes.map(|(low, high)| vec![low, high])));
    let colors = select(vec![
        [BLACK, WHITE, WHITE],
        [WHITE, BLACK, BLACK],
        [BLACK, WHITE, [200, 200, 255, 255]],
        [WHITE, BLACK, [255, 0, 255, 255]],
        [[20, 40, 20, 255], [150, 190, 60, 255], [170, 210, 80, 255]],
        [BLACK, [0; 4], [0; 4]],
    ]);
    let margins =
        prop_oneof![(0..5).prop_map(|margin| [[margin; 2]; 2]), [[0..9, 0..9], [0..9, 0..9]]];
    (
        0..FONTS.len(),
        codes,
        select(vec![8, 10, 12, 16, 16, 20, 32]),
        any::<bool>(),
        1..4,
        [0..3, 0..3],
        margins,
        colors,
    )
        .prop_map(|(font, codes, line, by_columns, scale, gap, margins, colors)| Layout {
            font,
            codes,
            line,
            by_columns,
            scale,
            gap,
            margins,
            colors,
        })
}

impl Layout {
    fn glyphs(&self) -> Vec<(char, Dots)> {
        let glyph = |character: char| {
            let mut dots = Dots::default();
            if !character.is_control() {
                let color = FontColor::Transparent(BinaryColor::On);
                let _ = FONTS[self.font].render(
                    character,
                    Point::zero(),
                    VerticalPosition::Baseline,
                    color,
                    &mut dots,
                );
            }
            dots.0.sort_by_key(|&[x, y]| (y, x));
            (character, dots)
        };
        self.codes.iter().cloned().flatten().filter_map(char::from_u32).map(glyph).collect()
    }

    /// The cell is the smallest that holds every glyph, so some of them touch.
    fn picture(&self, glyphs: &[(char, Dots)]) -> RgbaImage {
        let all =
            |axis: usize| glyphs.iter().flat_map(|glyph| &glyph.1.0).map(move |dot| dot[axis]);
        let corner = [0, 1].map(|axis| all(axis).min().unwrap());
        let cell = [0, 1].map(|axis| (all(axis).max().unwrap() + 1 - corner[axis]) * self.scale);
        let turned = |[a, b]: [usize; 2]| {
            if self.by_columns { [b as i32, a as i32] } else { [a as i32, b as i32] }
        };
        let count = turned([self.line, glyphs.len().div_ceil(self.line)]);
        let start =
            |axis: usize, place: i32| self.margins[axis][0] + place * (cell[axis] + self.gap[axis]);
        let [width, height] =
            [0, 1].map(|axis| start(axis, count[axis]) - self.gap[axis] + self.margins[axis][1]);

        let mut image = RgbaImage::from_pixel(width as u32, height as u32, Rgba(self.colors[2]));
        let mut fill = |[left, top]: [i32; 2], [width, height]: [i32; 2], color| {
            for (x, y) in
                (left..left + width).flat_map(|x| (top..top + height).map(move |y| (x, y)))
            {
                image.put_pixel(x as u32, y as u32, Rgba(color));
            }
        };
        for index in 0..(count[0] * count[1]) as usize {
            let place = turned([index % self.line, index / self.line]);
            let origin = [0, 1].map(|axis| start(axis, place[axis]));
            fill(origin, cell, self.colors[1]);
            for dot in glyphs.get(index).iter().flat_map(|glyph| &glyph.1.0) {
                let at = [0, 1].map(|axis| origin[axis] + (dot[axis] - corner[axis]) * self.scale);
                fill(at, [self.scale; 2], self.colors[0]);
            }
        }
        image
    }
}

/// Each character must have its own dots, all moved by the same amount, and only those after ASCII may be
/// left out. Returns whether any was.
fn check(sheet: &Sheet, truth: &[(char, Dots)]) -> Result<bool, String> {
    let mut read = BTreeMap::new();
    for glyph in sheet.glyphs() {
        let rows = glyph.rows().zip(0..);
        let dots = Vec::from_iter(rows.flat_map(|(row, y)| {
            row.iter().zip(0..).filter(|dot| *dot.0).map(move |(_, x)| [x, y])
        }));
        read.extend(glyph.characters().iter().map(|&character| (character, dots.clone())));
    }
    let mut shift = None;
    let mut is_partial = false;
    for (character, Dots(own)) in truth.iter().filter(|glyph| !glyph.1.0.is_empty()) {
        let Some(dots) = read.remove(character) else {
            is_partial = true;
            if character.is_ascii_alphanumeric() {
                return Err(format!("{character} is missing"));
            }
            continue;
        };
        let mut shifts = own.iter().zip(&dots).map(|(a, b)| [a[0] - b[0], a[1] - b[1]]);
        if dots.len() != own.len() || !shifts.all(|own| own == *shift.get_or_insert(own)) {
            return Err(format!("{character} has the wrong dots"));
        }
    }
    match read.iter().find(|(_, dots)| !dots.is_empty()) {
        Some((character, _)) => Err(format!("{character} is not on the sheet")),
        None => Ok(is_partial),
    }
}

#[test]
fn letters_that_run_down_a_few_long_columns_are_found() {
    let file = tempfile::Builder::new().suffix(".png").tempfile().unwrap();
    for (font, line, end, gap, margins) in
        [(8, 16, 0x80, [1, 0], [[6, 6], [6, 4]]), (5, 32, 0x100, [2, 0], [[4, 4], [4, 4]])]
    {
        let (codes, colors) = (vec![0x20..end, 0..0], [BLACK, WHITE, WHITE]);
        let layout = Layout { font, codes, line, by_columns: true, scale: 2, gap, margins, colors };
        let glyphs = layout.glyphs();
        layout.picture(&glyphs).save(&file).unwrap();
        let sheet = Sheet::read(file.path(), &Options::default()).unwrap();
        assert_eq!(check(&sheet, &glyphs), Ok(false), "{}", sheet.flags());
    }
}

#[test]
fn no_random_layout_of_an_unknown_font_is_misread() {
    let number = |name, default| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    let (first, runs): (usize, usize) = (number("FIRST_LAYOUT", UNSEEN), number("LAYOUTS", 100));
    let (mut runner, file) =
        (TestRunner::deterministic(), tempfile::Builder::new().suffix(".png").tempfile().unwrap());
    let (mut whole, mut partial, mut refused, mut wrong) = (0, 0, 0, Vec::new());
    let mut layouts = std::iter::repeat_with(|| layout().new_tree(&mut runner).unwrap().current());
    layouts.by_ref().take(first).for_each(drop);
    for (run, layout) in (first..first + runs).zip(layouts) {
        let glyphs = layout.glyphs();
        layout.picture(&glyphs).save(&file).unwrap();
        match Sheet::read(file.path(), &Options::default())
            .map(|sheet| (check(&sheet, &glyphs), sheet))
        {
            Ok((Ok(false), _)) => whole += 1,
            Ok((Ok(true), _)) => partial += 1,
            Ok((Err(fault), sheet)) => {
                wrong.push(format!("{run}: {fault}: {layout:?} read as {}", sheet.flags()))
            }
            Err(_) => refused += 1,
        }
    }
    println!(
        "{whole} whole, {partial} with some left out, {refused} refused, {} wrong",
        wrong.len()
    );
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    assert!(10 * whole >= 8 * runs && 10 * refused < runs);
}
