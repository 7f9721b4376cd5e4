//! Bar graphs that fit the CGRAM slots.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::Cell;
use crate::{draw::area, font::Glyph};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Growth {
    Right,
    Up,
}

/// A bar graph with a resolution of one dot. It takes one CGRAM slot, and a second one if the ROM has
/// no full block.
///
/// Any number of bars in the same direction fit into the chip's slots together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bar {
    area: Rectangle,
    dots: u32,
    growth: Growth,
}

impl Bar {
    /// Creates a bar that fills the cells of `area` from the left. `dots` is its length, and each cell
    /// is five dots wide.
    pub const fn horizontal(area: Rectangle, dots: u32) -> Self {
        Self { area, dots, growth: Growth::Right }
    }

    /// Creates a bar that fills the cells of `area` from the bottom. `dots` is its height, and each
    /// cell is eight dots high.
    pub const fn vertical(area: Rectangle, dots: u32) -> Self {
        Self { area, dots, growth: Growth::Up }
    }

    /// The glyph of the cell that lies `across` and `down` from the bar's top left.
    fn glyph(&self, across: u32, down: u32) -> Glyph {
        let lit_in_cell = |cells_before: u32, per_cell: u32| {
            self.dots.saturating_sub(cells_before.saturating_mul(per_cell)).min(per_cell)
        };
        match self.growth {
            Growth::Right => {
                let lit = lit_in_cell(across, 5);
                Glyph::from_columns([0, 1, 2, 3, 4].map(|x| if x < lit { 0xFF } else { 0 }))
            }
            Growth::Up => {
                let cells_below = self.area.size.height.saturating_sub(down).saturating_sub(1);
                // A column has its lowest dot in its highest bit.
                let column = (0xFF00_u32 >> lit_in_cell(cells_below, 8)) as u8;
                Glyph::from_columns([column; 5])
            }
        }
    }
}

impl Drawable for Bar {
    type Color = Cell;
    type Output = ();

    fn draw<T: DrawTarget<Color = Cell>>(&self, target: &mut T) -> Result<(), T::Error> {
        let Point { x: left, y: top } = self.area.top_left;
        let visible = area::overlap(&self.area, &target.bounding_box());
        for y in visible.rows {
            for x in visible.columns.clone() {
                let glyph = self.glyph(x.abs_diff(left), y.abs_diff(top));
                target.draw_iter([Pixel(Point::new(x, y), glyph.into())])?;
            }
        }
        Ok(())
    }
}
