//! What a module shows, and where. A picture is painted from this, and a golden image is read back by it.
//!
//! Only whole numbers are used, so pictures are the same everywhere.

use std::vec::Vec;

use embedded_graphics::{
    pixelcolor::Rgb888,
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle, RoundedRectangle},
};

use super::{Dots, Palette, Picture, distance};

const BEZEL: u32 = 12;
const BEZEL_COLOR: Rgb888 = Rgb888::new(24, 24, 28);
/// In every preset, a dark dot is nearer to the backlight than this, and a lit one is farther.
const LEAST_CONTRAST: u32 = 96;

/// What the dots of a layer stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Dot,
    /// A dot of a character cell of this size.
    CellDot(Size),
    /// Each column is a digit, and the rows are in the order of the bits of `Strokes`.
    Stroke,
    Icon,
    Annunciator,
    Segment,
    MeterStep,
}

/// The parts of one kind, each of which is on or off.
#[derive(Clone)]
pub struct Layer {
    pub part: Part,
    pub dots: Dots,
    /// Each of these belongs to one of the dots. The origin is inside the margin.
    pub blocks: Vec<(Point, Rectangle)>,
}

impl Layer {
    /// `place` gives the corner of each dot.
    pub fn grid(
        part: Part,
        dots: Dots,
        [width, height]: [usize; 2],
        place: impl Fn(usize, usize) -> [usize; 2],
    ) -> Self {
        let block = |dot: Point| {
            let [x, y] = place(dot.x as usize, dot.y as usize);
            (
                dot,
                Rectangle::new(
                    Point::new(x as i32, y as i32),
                    Size::new(width as u32, height as u32),
                ),
            )
        };
        Self { part, blocks: dots.bounding_box().points().map(block).collect(), dots }
    }
}

/// A backlit glass in a frame.
#[derive(Clone)]
pub struct Module {
    pub palette: Palette,
    pub size: Size,
    pub margin: Size,
    /// The dots, cells or digits.
    pub main: Layer,
    pub others: Vec<Layer>,
}

impl Module {
    pub fn layers(&self) -> impl Iterator<Item = &Layer> {
        [&self.main].into_iter().chain(&self.others)
    }

    fn view(&self) -> Rectangle {
        Rectangle::new(Point::new_equal(BEZEL as i32), self.size + self.margin * 2)
    }

    fn picture_size(&self) -> Size {
        self.view().size + Size::new_equal(2 * BEZEL)
    }

    fn in_the_picture(&self, block: &Rectangle) -> Rectangle {
        block.translate(self.view().top_left + self.margin)
    }

    pub fn picture(&self) -> Picture {
        let mut picture = Picture::with_default_color(self.picture_size(), BEZEL_COLOR);
        let glass = RoundedRectangle::with_equal_corners(self.view(), Size::new_equal(6));
        let Ok(()) =
            glass.into_styled(PrimitiveStyle::with_fill(self.palette.backlight)).draw(&mut picture);
        for layer in self.layers() {
            for (dot, block) in &layer.blocks {
                let color = if layer.dots.get_pixel(*dot).is_on() {
                    self.palette.lit
                } else {
                    self.palette.dark
                };
                let Ok(()) = picture.fill_solid(&self.in_the_picture(block), color);
            }
        }
        picture
    }

    /// Reads a picture of a module like this one, which may have other colours. Returns `None` for any
    /// other picture.
    pub fn read(&self, picture: &Picture) -> Option<Self> {
        let backlight = backlight_of(picture).filter(|_| picture.size() == self.picture_size())?;
        let color_of = |block: &Rectangle| picture.get_pixel(self.in_the_picture(block).top_left);
        let colors =
            || self.layers().flat_map(|layer| &layer.blocks).map(|(_, block)| color_of(block));
        let contrast = |color: &Rgb888| distance(*color, backlight);
        let (dark, lit) = match (colors().min_by_key(contrast)?, colors().max_by_key(contrast)?) {
            (a, b)
                if [a, b]
                    .iter()
                    .all(|color| [self.palette.dark, self.palette.lit].contains(color))
                    && backlight == self.palette.backlight =>
            {
                (self.palette.dark, self.palette.lit)
            }
            (faint, strong) if faint != strong => (faint, strong),
            (only, _) if contrast(&only) < LEAST_CONTRAST => (only, self.palette.lit),
            (only, _) => (backlight, only),
        };
        let mut shown = Self { palette: Palette::new(backlight, dark, lit), ..self.clone() };
        for Layer { dots, blocks, .. } in [&mut shown.main].into_iter().chain(&mut shown.others) {
            let Ok(()) = dots.draw_iter(
                blocks.iter().map(|(dot, block)| Pixel(*dot, (color_of(block) == lit).into())),
            );
        }
        (shown.picture() == *picture).then_some(shown)
    }
}

/// Returns `None` if this is not a picture of a module.
pub fn backlight_of(picture: &Picture) -> Option<Rgb888> {
    let top_of_the_glass = Point::new(picture.size().width as i32 / 2, BEZEL as i32);
    let has_a_bezel = picture.bounding_box().contains(top_of_the_glass)
        && picture.get_pixel(Point::zero()) == BEZEL_COLOR;
    has_a_bezel.then(|| picture.get_pixel(top_of_the_glass))
}
