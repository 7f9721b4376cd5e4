//! Where two pictures differ, and a picture that shows it.

use std::vec::Vec;

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_9X15},
    pixelcolor::Rgb888,
    prelude::*,
    primitives::Rectangle,
    text::Text,
};

use crate::sim::{
    Picture, SimulatorDisplay,
    pictures::{backlight_of, distance, paint},
};

/// Blue and orange differ in lightness too, and every common form of colour blindness tells them apart.
const ADDED: Rgb888 = Rgb888::new(0, 114, 178);
const REMOVED: Rgb888 = Rgb888::new(230, 159, 0);

/// A narrower picture is enlarged.
const LEAST_WIDTH: u32 = 256;
const GAP: u32 = 12;
const TITLE_HEIGHT: u32 = 30;

fn at<C: PixelColor>(picture: &SimulatorDisplay<C>, point: Point) -> Option<C> {
    picture.bounding_box().contains(point).then(|| picture.get_pixel(point))
}

/// A point that only one of the pictures has is a change too.
pub fn changed_points<C: PixelColor>(
    a: &SimulatorDisplay<C>,
    b: &SimulatorDisplay<C>,
) -> Vec<Point> {
    let both = Rectangle::new(Point::zero(), a.size().component_max(b.size()));
    both.points().filter(|&point| at(a, point) != at(b, point)).collect()
}

pub fn bounds(points: &[Point]) -> Rectangle {
    let corner =
        |pick: fn(Point, Point) -> Point| points.iter().copied().reduce(pick).unwrap_or_default();
    Rectangle::with_corners(corner(Point::component_min), corner(Point::component_max))
}

/// Draws the expected picture, the actual one and the change. The change is from `before`, which is the
/// expected picture, or the same dots in the actual colours.
pub fn side_by_side(expected: &Picture, before: &Picture, actual: &Picture) -> Picture {
    let size = expected.size().component_max(actual.size());
    let scale = LEAST_WIDTH.div_ceil(size.width.max(size.height).max(1));
    let pitch = (size.width * scale).max(LEAST_WIDTH) + GAP;
    let whole = Size::new(GAP + 3 * pitch, TITLE_HEIGHT + size.height * scale + GAP);
    let mut sheet = Picture::with_default_color(whole, Rgb888::WHITE);

    let background = backlight_of(actual).unwrap_or(Rgb888::BLACK);
    let change =
        paint(size, |point| color_of_change(at(before, point), at(actual, point), background));
    let panels: [(&Picture, &[(&str, Rgb888)]); 3] = [
        (expected, &[("expected", Rgb888::BLACK)]),
        (actual, &[("actual", Rgb888::BLACK)]),
        (&change, &[("change: ", Rgb888::BLACK), ("added ", ADDED), ("removed", REMOVED)]),
    ];
    for (index, (picture, title)) in (0..).zip(panels) {
        let corner = Point::zero() + Size::new(GAP + index * pitch, TITLE_HEIGHT);
        let mut pen = corner - Point::new(0, 10);
        for &(word, color) in title {
            Ok(pen) = Text::new(word, pen, MonoTextStyle::new(&FONT_9X15, color)).draw(&mut sheet);
        }
        let area = Rectangle::new(corner, picture.size() * scale);
        let Ok(()) = sheet.fill_contiguous(
            &area,
            area.points().map(|point| picture.get_pixel((point - corner) / scale as i32)),
        );
    }
    sheet
}

/// A pixel is added if it now stands out more from the background. One that is unchanged is pale.
fn color_of_change(before: Option<Rgb888>, after: Option<Rgb888>, background: Rgb888) -> Rgb888 {
    let strength = |color: Option<Rgb888>| color.map(|color| distance(color, background));
    if before == after {
        let grey = 245 - (strength(after).unwrap_or(0).min(400) / 8) as u8;
        Rgb888::new(grey, grey, grey)
    } else if strength(after) > strength(before) {
        ADDED
    } else {
        REMOVED
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::Palette;

    #[test]
    fn a_dot_that_is_switched_on_is_added_whether_it_is_light_or_dark() {
        for Palette { backlight, dark, lit } in [Palette::GREEN, Palette::BLUE] {
            assert_eq!(color_of_change(Some(dark), Some(lit), backlight), ADDED);
            assert_eq!(color_of_change(Some(lit), Some(dark), backlight), REMOVED);
        }
    }

    #[test]
    fn the_bounds_hold_every_point() {
        let points = [Point::new(4, 1), Point::new(2, 7), Point::new(3, 3)];
        assert_eq!(bounds(&points), Rectangle::new(Point::new(2, 1), Size::new(3, 7)));
    }
}
