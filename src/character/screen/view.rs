//! The cells of a display, whatever its chip and size.

use embedded_graphics::prelude::*;

use super::{Cell, Fonts};
use crate::character::content::Content;

/// A driver's cells, borrowed for drawing.
#[derive(Debug)]
pub struct Screen<'a> {
    /// Row by row.
    pub cells: &'a mut [Content],
    pub columns: u8,
    pub rows: u8,
    pub fonts: Fonts,
}

impl Screen<'_> {
    pub fn size(&self) -> Size {
        Size::new(self.columns.into(), self.rows.into())
    }

    /// Does nothing outside the screen.
    pub fn put(&mut self, point: Point, cell: Cell) {
        let (x, y) = (point.x as u32, point.y as u32);
        if x < self.columns.into()
            && y < self.rows.into()
            && let Some(content) = self.cells.get_mut((y * u32::from(self.columns) + x) as usize)
        {
            *content = self.fonts.resolve(cell);
        }
    }

    pub fn fill(&mut self, cell: Cell) {
        self.cells.fill(self.fonts.resolve(cell));
    }

    /// Moves every row up by one, and blanks the last.
    pub fn scroll_up(&mut self) {
        for index in 0..self.cells.len() {
            let below = self.cells.get(index + usize::from(self.columns));
            self.cells[index] = below.copied().unwrap_or(Content::BLANK);
        }
    }
}
