//! The cells of a display, whatever its chip and size.

use core::ops::Range;

use embedded_graphics::prelude::*;

use super::{Cell, Fonts};
use crate::character::content::{Changed, Content};

/// A driver's cells, borrowed for drawing.
#[derive(Debug)]
pub struct Screen<'a> {
    /// Row by row.
    pub cells: &'a mut [Content],
    pub changed: &'a mut Changed,
    pub columns: u8,
    pub rows: u8,
    pub fonts: Fonts,
}

impl Screen<'_> {
    pub fn size(&self) -> Size {
        Size::new(self.columns.into(), self.rows.into())
    }

    fn index(&self, point: Point) -> Option<usize> {
        let (x, y) = (point.x as u32, point.y as u32);
        (x < self.columns.into() && y < self.rows.into())
            .then(|| (y * u32::from(self.columns) + x) as usize)
    }

    /// Does nothing outside the screen.
    pub fn put(&mut self, point: Point, cell: Cell) {
        if let Some(index) = self.index(point) {
            self.set(index, self.fonts.resolve(cell));
        }
    }

    pub fn set(&mut self, index: usize, content: Content) {
        if let Some(old) = self.cells.get_mut(index) {
            let change = if let (Content::Rom(_), Content::Rom(_)) = (&*old, &content) {
                Changed::RomCodes
            } else {
                Changed::Glyphs
            };
            *self.changed = change.max(*self.changed);
            *old = content;
        }
    }

    /// `columns` must lie on the screen, but `row` need not.
    pub fn fill_row(&mut self, row: i32, columns: Range<u32>, cell: Cell) {
        let Some(row_start) = self.index(Point::new(0, row)) else { return };
        let content = self.fonts.resolve(cell);
        for column in columns {
            self.set(row_start + column as usize, content);
        }
    }

    /// Moves `count` cells along their row, and blanks those that they leave.
    pub fn slide(&mut self, first: Point, count: u32, distance: i32) {
        let Some(first) = self.index(first) else { return };
        for step in 0..count as usize {
            // The foremost cell goes first, so that none is overwritten before it has moved.
            let from = if distance > 0 { first + count as usize - 1 - step } else { first + step };
            let content = self.cells.get(from).copied().unwrap_or(Content::BLANK);
            self.set(from, Content::BLANK);
            self.set(from.wrapping_add_signed(distance as isize), content);
        }
    }

    pub fn fill(&mut self, cell: Cell) {
        *self.changed = Changed::Glyphs;
        self.cells.fill(self.fonts.resolve(cell));
    }

    /// Moves every row up by one, and blanks the last.
    pub fn scroll_up(&mut self) {
        for index in 0..self.cells.len() {
            let below = self.cells.get(index + usize::from(self.columns));
            self.set(index, below.copied().unwrap_or(Content::BLANK));
        }
    }
}
