//! Drawing on a `TextLcd` with glyphs that no slot has yet.

use core::convert::Infallible;

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::{Cell, Chip, TextLcd};
use crate::draw::area;

/// A target that loads each glyph before it is shown. The driver itself does not, so that a program with
/// no drawings links none of this.
pub(crate) struct SpareSlots<'a, B, D, C: Chip>(&'a mut TextLcd<B, D, C>);

impl<B, D, C: Chip> TextLcd<B, D, C> {
    pub(crate) fn with_spare_slots(&mut self) -> SpareSlots<'_, B, D, C> {
        SpareSlots(self)
    }
}

impl<B, D, C: Chip> SpareSlots<'_, B, D, C> {
    fn put(&mut self, point: Point, cell: Cell) {
        if let (Cell::Glyph(glyph), Some(_)) = (cell, self.0.glass().cell_at(point)) {
            // The cell's old glyph may be the only one that can give way.
            self.0.put(point, Cell::BLANK);
            self.0.screen.load_into_a_spare_slot(&glyph);
        }
        self.0.put(point, cell);
    }
}

impl<B, D, C: Chip> OriginDimensions for SpareSlots<'_, B, D, C> {
    fn size(&self) -> Size {
        self.0.size()
    }
}

impl<B, D, C: Chip> DrawTarget for SpareSlots<'_, B, D, C> {
    type Color = Cell;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Cell>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        pixels.into_iter().for_each(|Pixel(point, cell)| self.put(point, cell));
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = Cell>>(
        &mut self,
        area: &Rectangle,
        cells: I,
    ) -> Result<(), Infallible> {
        area::for_each_color(area, self.size(), cells.into_iter(), |point, cell| {
            self.put(point, cell)
        });
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, cell: Cell) -> Result<(), Infallible> {
        area::for_each_point(area, self.size(), |point| self.put(point, cell));
        Ok(())
    }
}
