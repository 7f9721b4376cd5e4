//! The two kinds of picture.

use std::string::String;

use embedded_graphics::{
    pixelcolor::{BinaryColor, Rgb888},
    prelude::*,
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

pub fn paint(size: Size, color: impl Fn(Point) -> Rgb888) -> Picture {
    let mut picture = Picture::new(size);
    let points = picture.bounding_box().points();
    let Ok(()) = picture.draw_iter(points.map(|point| Pixel(point, color(point))));
    picture
}

pub fn in_color<C: PixelColor + Into<Rgb888>>(picture: &SimulatorDisplay<C>) -> Picture {
    paint(picture.size(), |point| picture.get_pixel(point).into())
}
