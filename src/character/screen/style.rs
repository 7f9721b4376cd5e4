//! Cells as an embedded-graphics text style.

use embedded_graphics::{
    prelude::*,
    text::{
        Baseline,
        renderer::{CharacterStyle, TextMetrics, TextRenderer},
    },
};

use super::{Cell, text::Cells};
use crate::draw::{number::mark_cut_numbers, row};

/// The embedded-graphics text style for character displays. The `y` of a text's position is its row,
/// for every baseline.
///
/// Text is clipped at the edges of the target. A number that an edge would cut shows as dashes, as in a field.
/// To scroll numbers, use a [`Marquee`](crate::Marquee).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct CellStyle;

impl CellStyle {
    /// The style.
    pub const fn new() -> Self {
        Self
    }
}

impl TextRenderer for CellStyle {
    type Color = Cell;

    fn draw_string<T: DrawTarget<Color = Cell>>(
        &self,
        text: &str,
        at: Point,
        _: Baseline,
        target: &mut T,
    ) -> Result<Point, T::Error> {
        let area = target.bounding_box();
        // No text has more cells than bytes. Looking for numbers would double the time of text that fits.
        let left = i64::from(at.x) - i64::from(area.top_left.x);
        if left >= 0 && left + text.len() as i64 <= area.size.width.into() {
            return row::draw(Cells::new(text), at, target);
        }
        let character_of =
            |cell: Cell| if let Cell::Char(character) = cell { character } else { ' ' };
        row::draw(
            mark_cut_numbers(Cells::new(text), character_of, Cell::Char('-'), at.x, &area),
            at,
            target,
        )
    }

    fn draw_whitespace<T: DrawTarget<Color = Cell>>(
        &self,
        width: u32,
        at: Point,
        _: Baseline,
        target: &mut T,
    ) -> Result<Point, T::Error> {
        row::draw_blanks(width, at, target)
    }

    fn measure_string(&self, text: &str, at: Point, _: Baseline) -> TextMetrics {
        row::metrics(Cells::new(text).count() as u32, at)
    }

    fn line_height(&self) -> u32 {
        1
    }
}

impl CharacterStyle for CellStyle {
    type Color = Cell;
}
