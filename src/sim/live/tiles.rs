//! A module as the coloured characters of a terminal.

use std::{format, string::String, vec, vec::Vec};

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Line};

use crate::sim::{
    Palette, Picture,
    pictures::{Layer, Module, Part},
};

/// One character of the terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tile {
    pub character: char,
    /// The colours of the character and of its background, if they are not the terminal's own.
    pub colors: Option<[Rgb888; 2]>,
}

impl Tile {
    pub const BLANK: Self = Self { character: ' ', colors: None };
}

pub type Tiles = Vec<Vec<Tile>>;

/// How many dots one character shows.
#[derive(Clone, Copy)]
enum Density {
    HalfBlocks,
    Quadrants,
    Braille,
}

/// The ends of each stroke, in the order of the bits of `Strokes`.
const STROKES: [[[i32; 2]; 2]; 16] = [
    [[1, 0], [7, 0]],
    [[8, 1], [8, 6]],
    [[8, 8], [8, 13]],
    [[1, 14], [7, 14]],
    [[0, 8], [0, 13]],
    [[0, 1], [0, 6]],
    [[1, 7], [3, 7]],
    [[5, 7], [7, 7]],
    [[1, 1], [3, 6]],
    [[4, 1], [4, 6]],
    [[7, 1], [5, 6]],
    [[3, 8], [1, 13]],
    [[4, 8], [4, 13]],
    [[5, 8], [7, 13]],
    [[10, 14], [10, 14]],
    [[10, 0], [10, 1]],
];
const DIGIT_PITCH: i32 = 13;
const MARGIN: i32 = 2;
/// These lines of the terminal are not for the module.
const STATUS_LINES: u32 = 2;

/// Returns the clearest form that fits into the terminal, or else a message. `rows` is the module as text.
pub fn of_module(module: &Module, rows: &[String], terminal: Size) -> Tiles {
    let fits =
        |size: Size| size.width <= terminal.width && size.height + STATUS_LINES <= terminal.height;
    let (framed, bare) = (raster(module, MARGIN), raster(module, 0));
    for density in [Density::HalfBlocks, Density::Quadrants, Density::Braille] {
        if let Some(raster) =
            [&framed, &bare].into_iter().find(|raster| fits(density.tiles_for(raster)))
        {
            return density.draw(raster, module.palette);
        }
    }
    let Size { width, height } = Density::Braille.tiles_for(&bare);
    let mut lines = vec![
        String::from("The terminal is too small."),
        format!("It needs {width}x{}.", height + STATUS_LINES),
    ];
    lines.extend(rows.iter().map(|row| format!("|{row}")));
    lines.iter().map(|line| of_text(line)).collect()
}

pub fn of_text(text: &str) -> Vec<Tile> {
    // The terminal gives other characters two columns or none.
    let narrow = |character: char| {
        if matches!(character, ' '..='~' | '\u{A1}'..='\u{2FF}' | '\u{370}'..='\u{25FC}' | '｡'..='ﾟ')
        {
            character
        } else {
            '▯'
        }
    };
    text.chars().map(|character| Tile { character: narrow(character), colors: None }).collect()
}

/// The places of one part of a layer, in dots.
fn places(part: Part, dot: Point) -> Vec<Point> {
    let bar = |pitch: i32, down: i32| {
        (0..pitch - 1).map(|x| Point::new(dot.x * pitch + x, dot.y * down)).collect()
    };
    match part {
        Part::Dot => vec![dot],
        Part::CellDot(cell) => vec![dot + dot.component_div(Point::zero() + cell)],
        Part::Icon => vec![Point::new(dot.x + dot.x / 5, 0)],
        Part::Annunciator | Part::Segment => bar(4, 1),
        Part::MeterStep => bar(5, 2),
        Part::Stroke => {
            let [start, end] =
                STROKES[dot.y as usize % 16].map(|[x, y]| Point::new(x + DIGIT_PITCH * dot.x, y));
            Line::new(start, end).points().collect()
        }
    }
}

/// One pixel for each dot. The small layers stand side by side, below digits and above anything else.
fn raster(module: &Module, margin: i32) -> Picture {
    let Palette { backlight, dark, lit } = module.palette;
    let pixels_of = |layer: &Layer, corner: Point| {
        let placed = |dot: Point| {
            let color = if layer.dots.get_pixel(dot).is_on() { lit } else { dark };
            places(layer.part, dot).into_iter().map(move |place| Pixel(corner + place, color))
        };
        Vec::from_iter(layer.dots.bounding_box().points().flat_map(placed))
    };
    let end_of = |pixels: &[Pixel<Rgb888>]| {
        pixels
            .iter()
            .fold(Point::zero(), |end, pixel| end.component_max(pixel.0 + Point::new(1, 1)))
    };
    let below = |pixels: &[Pixel<Rgb888>]| {
        if pixels.is_empty() { 0 } else { (end_of(pixels).y + 2) / 2 * 2 }
    };

    let is_main_first = module.main.part == Part::Stroke;
    let mut pixels =
        if is_main_first { pixels_of(&module.main, Point::zero()) } else { Vec::new() };
    let mut corner = Point::new(0, below(&pixels));
    for layer in &module.others {
        let small = pixels_of(layer, corner);
        corner.x = end_of(&small).x + 3;
        pixels.extend(small);
    }
    if !is_main_first {
        pixels.extend(pixels_of(&module.main, Point::new(0, below(&pixels))));
    }
    let end = end_of(&pixels) + Point::new_equal(2 * margin);
    let mut raster = Picture::with_default_color(Size::new(end.x as u32, end.y as u32), backlight);
    let Ok(()) = raster.translated(Point::new_equal(margin)).draw_iter(pixels);
    raster
}

impl Density {
    fn dots(self) -> Size {
        match self {
            Self::HalfBlocks => Size::new(1, 2),
            Self::Quadrants => Size::new(2, 2),
            Self::Braille => Size::new(2, 4),
        }
    }

    fn tiles_for(self, raster: &Picture) -> Size {
        Size::new(
            raster.size().width.div_ceil(self.dots().width),
            raster.size().height.div_ceil(self.dots().height),
        )
    }

    fn draw(self, raster: &Picture, palette: Palette) -> Tiles {
        let tile = |column: u32, row: u32| {
            let corner = Point::zero() + self.dots().component_mul(Size::new(column, row));
            self.tile(palette, |x, y| {
                let point = corner + Point::new(x, y);
                if raster.bounding_box().contains(point) {
                    raster.get_pixel(point)
                } else {
                    palette.backlight
                }
            })
        };
        let Size { width, height } = self.tiles_for(raster);
        (0..height).map(|row| (0..width).map(|column| tile(column, row)).collect()).collect()
    }

    /// The character has the shape of the lit dots, so the picture can be read without colours too.
    fn tile(
        self,
        Palette { backlight, lit, .. }: Palette,
        color_at: impl Fn(i32, i32) -> Rgb888,
    ) -> Tile {
        let lit_bits = |dots: &[[i32; 2]]| {
            dots.iter().rev().fold(0, |bits, &[x, y]| 2 * bits + u32::from(color_at(x, y) == lit))
        };
        let shape = |shapes: &str, bits: u32| shapes.chars().nth(bits as usize);
        let (character, background) = match self {
            Self::HalfBlocks => {
                let unlit =
                    [color_at(0, 0), color_at(0, 1)].into_iter().find(|&color| color != lit);
                (shape(" ▀▄█", lit_bits(&[[0, 0], [0, 1]])), unlit.unwrap_or(lit))
            }
            Self::Quadrants => {
                (shape(" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█", lit_bits(&[[0, 0], [1, 0], [0, 1], [1, 1]])), backlight)
            }
            Self::Braille => (
                char::from_u32(
                    0x2800
                        + lit_bits(&[
                            [0, 0],
                            [0, 1],
                            [0, 2],
                            [1, 0],
                            [1, 1],
                            [1, 2],
                            [0, 3],
                            [1, 3],
                        ]),
                ),
                backlight,
            ),
        };
        Tile { character: character.unwrap_or(' '), colors: Some([lit, background]) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_density_has_the_character_that_unicode_gives_to_the_lit_dots() {
        let palette = Palette::GREEN;
        let with = |density: Density, dots: &[[i32; 2]]| {
            density
                .tile(
                    palette,
                    |x, y| if dots.contains(&[x, y]) { palette.lit } else { palette.dark },
                )
                .character
        };
        assert_eq!(with(Density::HalfBlocks, &[[0, 1]]), '\u{2584}');
        assert_eq!(with(Density::Quadrants, &[[1, 0], [0, 1]]), '\u{259E}');
        assert_eq!(with(Density::Quadrants, &[[0, 0], [0, 1], [1, 1]]), '\u{2599}');
        assert_eq!(with(Density::Braille, &[[1, 0], [0, 3]]), '\u{2848}');
    }
}
