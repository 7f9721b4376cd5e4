//! Drawing glass. Only whole numbers are used, so pictures are the same everywhere.

use std::string::String;

use embedded_graphics::{
    pixelcolor::{BinaryColor, Rgb888},
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle, RoundedRectangle},
};
use embedded_graphics_simulator::SimulatorDisplay;

/// The dots of a glass, with one pixel for each dot.
pub type Dots = SimulatorDisplay<BinaryColor>;

/// A picture of a module.
pub type Picture = SimulatorDisplay<Rgb888>;

/// Returns the dots as text, with a line for each row. `#` is a lit dot and `.` is a dark one.
pub fn as_text(dots: &Dots) -> String {
    let Size { width, height } = dots.size();
    let row = |y| {
        (0..width as i32)
            .map(move |x| if dots.get_pixel(Point::new(x, y)).is_on() { '#' } else { '.' })
    };
    (0..height as i32).flat_map(|y| row(y).chain(['\n'])).collect()
}

pub fn dots_from(width: usize, height: usize, lit: impl Fn(usize, usize) -> bool) -> Dots {
    let mut dots = Dots::new(Size::new(width as u32, height as u32));
    let points = dots.bounding_box().points();
    let Ok(()) = dots.draw_iter(
        points.map(|point| Pixel(point, lit(point.x as usize, point.y as usize).into())),
    );
    dots
}

#[derive(Clone, Copy)]
pub struct Palette {
    pub backlight: Rgb888,
    pub dark: Rgb888,
    pub lit: Rgb888,
}

impl Palette {
    pub const GREEN: Self = Self {
        backlight: Rgb888::new(172, 196, 96),
        dark: Rgb888::new(160, 185, 88),
        lit: Rgb888::new(24, 40, 28),
    };
    pub const BLUE: Self = Self {
        backlight: Rgb888::new(28, 64, 222),
        dark: Rgb888::new(22, 52, 196),
        lit: Rgb888::new(236, 242, 255),
    };
    pub const GREY: Self = Self {
        backlight: Rgb888::new(190, 198, 186),
        dark: Rgb888::new(178, 186, 175),
        lit: Rgb888::new(28, 32, 36),
    };
    pub const AMBER: Self = Self {
        backlight: Rgb888::new(246, 168, 48),
        dark: Rgb888::new(232, 155, 42),
        lit: Rgb888::new(44, 24, 10),
    };

    /// The colours while the backlight is off.
    pub fn unlit(self) -> Self {
        let dim = |color: Rgb888| Rgb888::new(color.r() / 2, color.g() / 2, color.b() / 2);
        Self { backlight: dim(self.backlight), dark: dim(self.dark), lit: dim(self.lit) }
    }
}

const BEZEL: u32 = 12;

/// A backlit glass in a frame. The origin of its coordinates is inside the margin.
pub struct Pane {
    pub picture: Picture,
    palette: Palette,
    origin: Point,
}

impl Pane {
    pub fn new(palette: Palette, size: Size, margin: Size) -> Self {
        let view = Rectangle::new(Point::zero() + Size::new_equal(BEZEL), size + margin * 2);
        let mut picture = Picture::with_default_color(
            view.size + Size::new_equal(2 * BEZEL),
            Rgb888::new(24, 24, 28),
        );
        let style = PrimitiveStyle::with_fill(palette.backlight);
        let Ok(()) = RoundedRectangle::with_equal_corners(view, Size::new_equal(6))
            .into_styled(style)
            .draw(&mut picture);
        Self { picture, palette, origin: view.top_left + margin }
    }

    pub fn block(&mut self, [x, y]: [usize; 2], [width, height]: [usize; 2], lit: bool) {
        let area = Rectangle::new(
            self.origin + Size::new(x as u32, y as u32),
            Size::new(width as u32, height as u32),
        );
        let Ok(()) =
            self.picture.fill_solid(&area, if lit { self.palette.lit } else { self.palette.dark });
    }

    /// `place` gives the corner of each dot.
    pub fn dots(
        &mut self,
        dots: &Dots,
        size: [usize; 2],
        place: impl Fn(usize, usize) -> [usize; 2],
    ) {
        for point in dots.bounding_box().points() {
            self.block(
                place(point.x as usize, point.y as usize),
                size,
                dots.get_pixel(point).is_on(),
            );
        }
    }
}
