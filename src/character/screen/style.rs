//! Cells as an embedded-graphics text style.

use embedded_graphics::{
    prelude::*,
    text::{
        Baseline,
        renderer::{CharacterStyle, TextMetrics, TextRenderer},
    },
};

use super::{Cell, text::Cells};
use crate::draw::row;

/// The embedded-graphics text style for character displays. The `y` of a text's position is its row,
/// for every baseline.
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
        row::draw(Cells::new(text), at, target)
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
