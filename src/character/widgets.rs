//! Drawables that fit the eight CGRAM slots.

use embedded_graphics::{image::ImageDrawable, prelude::*, primitives::Rectangle};

use super::Cell;
use crate::{
    draw::area,
    draw::row,
    font::{Glyph, Sprite},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Growth {
    Right,
    Up,
}

/// A bar that is exact to one dot. It takes one slot, and one more if the ROM has no full block.
///
/// Any number of bars of one direction fit the slots together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bar {
    area: Rectangle,
    dots: u32,
    growth: Growth,
}

impl Bar {
    /// Fills the cells of `area` from the left, by `dots` columns of dots, five a cell.
    pub const fn horizontal(area: Rectangle, dots: u32) -> Self {
        Self { area, dots, growth: Growth::Right }
    }

    /// Fills the cells of `area` from the bottom, by `dots` rows of dots, eight a cell.
    pub const fn vertical(area: Rectangle, dots: u32) -> Self {
        Self { area, dots, growth: Growth::Up }
    }

    fn glyph(&self, cell: Point) -> Glyph {
        let rest = |cells_before: u32, per_cell| {
            self.dots.saturating_sub(cells_before.saturating_mul(per_cell)).min(per_cell)
        };
        Glyph::from_columns(match self.growth {
            Growth::Right => {
                let lit = rest(cell.x.abs_diff(self.area.top_left.x), 5);
                [0, 1, 2, 3, 4].map(|x| if x < lit { 0xFF } else { 0 })
            }
            Growth::Up => {
                let below = self
                    .area
                    .size
                    .height
                    .wrapping_sub(cell.y.abs_diff(self.area.top_left.y))
                    .wrapping_sub(1);
                [(0xFF00_u32 >> rest(below, 8)) as u8; 5]
            }
        })
    }
}

impl Drawable for Bar {
    type Color = Cell;
    type Output = ();

    fn draw<T: DrawTarget<Color = Cell>>(&self, target: &mut T) -> Result<(), T::Error> {
        // A translated target need not begin at the origin.
        let Rectangle { top_left: corner, size } = target.bounding_box();
        let Point { x, y } = self.area.top_left;
        let moved = Rectangle::new(
            Point::new(x.saturating_sub(corner.x), y.saturating_sub(corner.y)),
            self.area.size,
        );
        let mut outcome = Ok(());
        area::for_each_point(&moved, size, |point| {
            let point =
                Point::new(point.x.saturating_add(corner.x), point.y.saturating_add(corner.y));
            if outcome.is_ok() {
                outcome = target.draw_iter([Pixel(point, self.glyph(point).into())]);
            }
        });
        outcome
    }
}

/// Digits three cells wide and two high, in at most five slots.
///
/// `-`, `.` and `:` are big too. Any other character stands in the lower row, as a unit would.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BigDigits<'a> {
    text: &'a str,
    top_left: Point,
}

impl<'a> BigDigits<'a> {
    /// Drawing it returns the point after the last character.
    pub const fn new(text: &'a str, top_left: Point) -> Self {
        Self { text, top_left }
    }
}

/// The upper and the lower row: a full cell, a bar at the top, at the bottom or both, or a dot.
fn shape(character: char) -> Option<[&'static [u8]; 2]> {
    Some(match character {
        '0' => [b"#^#", b"#_#"],
        '1' => [b"^# ", b"_#_"],
        '2' => [b"==#", b"#__"],
        '3' => [b"^=#", b"__#"],
        '4' => [b"#_#", b"  #"],
        '5' => [b"#==", b"__#"],
        '6' => [b"#==", b"#_#"],
        '7' => [b"^^#", b"  #"],
        '8' => [b"#=#", b"#_#"],
        '9' => [b"#=#", b"__#"],
        '-' => [b"__", b"  "],
        '.' => [b" ", b"o"],
        ':' => [b"o", b"o"],
        _ => return None,
    })
}

fn piece(symbol: u8) -> Cell {
    Cell::Glyph(Glyph::from_columns(match symbol {
        b'#' => [0xFF; 5],
        b'^' => [0x03; 5],
        b'_' => [0xC0; 5],
        b'=' => [0xC3; 5],
        b'o' => [0, 0x70, 0x70, 0x70, 0],
        _ => [0; 5],
    }))
}

impl Drawable for BigDigits<'_> {
    type Color = Cell;
    type Output = Point;

    fn draw<T: DrawTarget<Color = Cell>>(&self, target: &mut T) -> Result<Point, T::Error> {
        let (mut at, mut after_digit) = (self.top_left, false);
        for character in self.text.chars() {
            let gap = (after_digit && character.is_ascii_digit()).then_some(Cell::BLANK);
            let corners = [at, Point::new(at.x, at.y.saturating_add(1))];
            for (row, corner) in corners.into_iter().enumerate() {
                let small = if row == 0 { Cell::BLANK } else { Cell::Char(character) };
                at.x = match shape(character) {
                    Some(rows) => {
                        row::draw(
                            gap.into_iter().chain(rows[row % 2].iter().copied().map(piece)),
                            corner,
                            target,
                        )?
                        .x
                    }
                    None => row::draw([small].into_iter(), corner, target)?.x,
                };
            }
            after_digit = character.is_ascii_digit();
        }
        Ok(at)
    }
}

impl ImageDrawable for Sprite {
    type Color = Cell;

    fn draw<T: DrawTarget<Color = Cell>>(&self, target: &mut T) -> Result<(), T::Error> {
        self.draw_sub_image(target, &self.bounding_box())
    }

    fn draw_sub_image<T: DrawTarget<Color = Cell>>(
        &self,
        target: &mut T,
        part: &Rectangle,
    ) -> Result<(), T::Error> {
        let Some((columns, rows)) = area::visible(part, self.size()) else {
            return Ok(());
        };
        let size = Size::new(columns.len() as u32, rows.len() as u32);
        let indices =
            rows.flat_map(|y| columns.clone().map(move |x| (y * self.size().width + x) as usize));
        let cells =
            indices.filter_map(|index| self.glyphs.get(index)).map(|&glyph| Cell::Glyph(glyph));
        target.fill_contiguous(&Rectangle::new(Point::zero(), size), cells)
    }
}
