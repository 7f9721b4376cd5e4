//! The traits for the three displays of cells.

use embedded_graphics::{prelude::*, text::Alignment};

use super::{TextDisplay, TextField};
use crate::{
    Terminal,
    character::{Cell, CharacterLcd, Chip, Cursor, Field, TextLcd},
};

/// The methods that each of the three has under the same name.
macro_rules! inherent_methods {
    () => {
        type Field<'a>
            = Field<'a>
        where
            Self: 'a;

        fn size(&self) -> Size {
            Self::size(self)
        }

        fn field(&mut self, left: Point, width: u32) -> Field<'_> {
            Self::field(self, left, width)
        }

        fn clear_screen(&mut self) {
            Self::clear_screen(self);
        }

        fn set_cursor(&mut self, cursor: Cursor) {
            Self::set_cursor(self, cursor);
        }

        fn set_cursor_position(&mut self, position: Point) {
            Self::set_cursor_position(self, position);
        }

        fn missing(&self) -> usize {
            Self::missing(self)
        }
    };
}

impl<B, D, C: Chip> TextDisplay for CharacterLcd<B, D, C> {
    inherent_methods!();

    fn draw_cells<T: Drawable<Color = Cell>>(&mut self, drawable: &T) -> T::Output {
        let Ok(output) = drawable.draw(self);
        output
    }
}

impl<B, D, C: Chip> TextDisplay for TextLcd<B, D, C> {
    inherent_methods!();

    fn draw_cells<T: Drawable<Color = Cell>>(&mut self, drawable: &T) -> T::Output {
        let Ok(output) = drawable.draw(&mut self.with_spare_slots());
        output
    }
}

impl<const COLUMNS: usize, const ROWS: usize> TextDisplay for Terminal<COLUMNS, ROWS> {
    inherent_methods!();

    fn draw_cells<T: Drawable<Color = Cell>>(&mut self, drawable: &T) -> T::Output {
        let Ok(output) = drawable.draw(self);
        output
    }

    fn highlight(&mut self, left: Point, width: u32) {
        Self::highlight(self, left, width);
    }
}

impl TextField for Field<'_> {
    fn set_alignment(&mut self, alignment: Alignment) {
        Self::set_alignment(self, alignment);
    }

    fn set_truncated(&mut self) {
        Self::set_truncated(self);
    }

    fn write_cell(&mut self, cell: impl Into<Cell>) {
        Self::write_cell(self, cell);
    }
}
